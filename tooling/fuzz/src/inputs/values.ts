import type { Random } from "./random.js";

const EDGES = [0x7f, 0x80, 0xff, 0x100, 0x3fff, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, 0x80000000, 0xffffffff];
export const EXTREME_FLOATS = [NaN, Infinity, -Infinity, 3e38, -3e38, 1e9, 1e-9, 1e-38, 2 ** -16, 0.5];

/** Text that would do harm if it were ever taken for more than text. */
export const AWKWARD_TEXTS = [
  '"><script>x</script>',
  "]]><!--&x;",
  ") Tj /JS (\\",
  "\x1b[2J\x07\x9b\0",
  "\nENDFONT\n",
  "../../CON",
  "__proto__",
  "constructor",
];

/** A value likely to upset a field that held `old`. */
export function upsettingNumber(old: number, random: Random): number {
  switch (random.below(8)) {
    case 0:
      return random.pick([0, 0, 1, -1]);
    case 1:
      return random.pick(EDGES);
    case 2:
      return -random.pick(EDGES);
    case 3:
      return old + random.below(9) - 4;
    case 4:
      return old * random.pick([-1, 2, 16, 256]);
    case 5:
      return old ^ (1 << random.below(16));
    default:
      // Modes, depths and other codes are small.
      return random.size(64);
  }
}

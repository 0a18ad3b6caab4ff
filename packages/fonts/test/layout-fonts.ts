// A small font with Apple's layout tables. Glyph n is a box 0.4 em wide and n tenths of an em tall, 0.5 em apart.
import { be16, be32, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";
import { NameId, nameTable, writeTables } from "../src/sfnt/tables.js";

/** The characters of glyphs 1 to 5. */
export const LETTERS = "abcfi";
export const GLYPH = { a: 1, b: 2, c: 3, f: 4, i: 5, fi: 6, smallA: 7, finalB: 8 };
const COUNT = 9;
const ids = Array.from({ length: COUNT }, (_, id) => id);

export function boxFont(extra: Record<string, Uint8Array> = {}): Uint8Array {
  const box = (id: number) =>
    bytes(be16(1, 0, 0, 400, 100 * id, 3, 0), [1, 1, 1, 1], be16(0, 0, 400, 0, 0, 100 * id, 0, -100 * id));
  const codes = Array.from({ length: 256 }, (_, code) => LETTERS.indexOf(String.fromCharCode(code)) + 1);
  const tables = {
    head: bytes(fixed(1, 1), be32(0, 0x5f0f3cf5), be16(0, 1000), zeros(16), be16(0, 0, 400, 900, 0, 8, 2, 0, 0)),
    hhea: bytes(fixed(1), be16(900, -100), zeros(26), be16(COUNT)),
    maxp: bytes(fixed(1), be16(COUNT), zeros(26)),
    hmtx: bytes(ids.map(() => be16(500, 0))),
    loca: be16(...[...ids, COUNT].map((id) => (id * box(0).length) / 2)),
    glyf: bytes(ids.map(box)),
    cmap: bytes(be16(0, 1, /* Unicode */ 0, 3), be32(12), be16(6, 10 + 512, 0, 0, 256, ...codes)),
    name: nameTable({ [NameId.family]: "Boxes", [NameId.postScript]: "Boxes", /* the axis */ 256: "Weight" }),
  };
  return writeTables(new Map(Object.entries({ ...tables, ...extra })));
}

export const FEATURE = {
  noLigatures: { type: 1, selector: 3 },
  smallCaps: { type: 3, selector: 3 },
  finalSwashes: { type: 8, selector: 2 },
  reordering: { type: 5, selector: 0 },
  insertion: { type: 2, selector: 2 },
};

const entry = ({ type, selector }: { type: number; selector: number }, enable: number, disable = -1) =>
  bytes(be16(type, selector), be32(enable, disable));
const FEATURES = [
  entry(FEATURE.noLigatures, 0, ~1),
  entry(FEATURE.smallCaps, 2),
  entry(FEATURE.finalSwashes, 4),
  entry(FEATURE.reordering, 8),
  entry(FEATURE.insertion, 16),
];
const SMALL_A = be16(/* single glyphs */ 6, 4, 1, 4, 0, 0, GLYPH.a, GLYPH.smallA);

// A state table here has three states, and two classes of its own after the four fixed ones.
const CLASSES_AT = 16;
const STATES_AT = 28;
const ENTRIES_AT = 48;
const DATA_AT = 80;
const START = STATES_AT;
const SEEN_FIRST = STATES_AT + 12;
const MARK = 0x8000;

/** Takes entry 1 at `first`, entry 2 if `second` comes next, and otherwise entry 0. */
function pairMachine(first: number, second: number | "end", entries: number[][], data: BytePart = []): Uint8Array {
  const classes = ids.slice(1).map((id) => (id === first ? 4 : id === second ? 5 : 1));
  const idle = [0, 0, 0, 0, 1, 0];
  const waiting = second === "end" ? [2, 0, 0, 0, 1, 0] : [0, 0, 0, 0, 1, 2];
  const list = be16(...entries.flat());
  return bytes(
    be16(6, CLASSES_AT, STATES_AT, ENTRIES_AT, DATA_AT, DATA_AT + 8, DATA_AT + 12, 0),
    be16(1, classes.length),
    classes,
    [...idle, ...idle, ...waiting, 0, 0],
    list,
    zeros(DATA_AT - ENTRIES_AT - list.length),
    data,
  );
}

function mortOf(...subtables: (readonly [type: number, flag: number, body: Uint8Array])[]): Uint8Array {
  const all = bytes(
    FEATURES,
    subtables.map(([type, flag, body]) => bytes(be16(8 + body.length, type), be32(flag), body)),
  );
  return bytes(fixed(1), be32(1, /* default flags */ 1, 12 + all.length), be16(FEATURES.length, subtables.length), all);
}

/** Where a glyph's word lies at `at`, the offset that leads there from the glyph. */
const wordOffset = (at: number, glyph: number): number => at / 2 - glyph;

/** By default f and i make a ligature. Features give a small a, a final b, "ca" for "ac", and an i after "cb". */
export const MORT = mortOf(
  [
    2,
    1,
    pairMachine(
      GLYPH.f,
      GLYPH.i,
      [
        [START, 0],
        [SEEN_FIRST, MARK],
        [START, MARK | DATA_AT],
      ],
      [
        be32(wordOffset(DATA_AT + 8, GLYPH.i), 0x80000000 + wordOffset(DATA_AT + 10, GLYPH.f)),
        be16(0, DATA_AT + 12, GLYPH.fi, 0),
      ],
    ),
  ],
  [4, 2, SMALL_A],
  [
    1,
    4,
    pairMachine(
      GLYPH.b,
      "end",
      [
        [START, 0, 0, 0],
        [SEEN_FIRST, MARK, 0, 0],
        [START, 0, wordOffset(DATA_AT, GLYPH.b), 0],
      ],
      be16(GLYPH.finalB, 0),
    ),
  ],
  [
    0,
    8,
    pairMachine(GLYPH.a, GLYPH.c, [
      [START, 0],
      [SEEN_FIRST, MARK],
      [START, /* mark last, Ax to xA */ 0x2001],
    ]),
  ],
  [
    5,
    16,
    pairMachine(
      GLYPH.c,
      GLYPH.b,
      [
        [START, 0, 0, 0],
        [SEEN_FIRST, 0, 0, 0],
        [START, /* one glyph */ 0x20, DATA_AT, 0],
      ],
      be16(GLYPH.i, 0),
    ),
  ],
);

/** Its machine stays at the first a for ever. */
export const ENDLESS_MORT = mortOf([
  0,
  1,
  pairMachine(GLYPH.a, GLYPH.b, [
    [START, 0],
    [START, 0x4000],
  ]),
]);

/** Only the small a. */
export const MORX = bytes(
  be16(2, 0),
  be32(1, /* default flags */ 1, 16 + 12 * FEATURES.length + 12 + SMALL_A.length, FEATURES.length, 1),
  FEATURES,
  be32(12 + SMALL_A.length, 4, 2),
  SMALL_A,
);

/** Draws a and b 0.1 em closer. */
export const KERN = bytes(fixed(1), be32(1, 22), be16(0, 0, 1, 6, 0, 0, GLYPH.a, GLYPH.b, -100));

/** At 10 and 30 points, the tight track takes 0.05 and 0.15 em, and the normal one 0 and 0. */
export const TRAK = bytes(
  fixed(1),
  be16(0, 12, 0, 0, /* tracks, sizes */ 2, 2),
  be32(36),
  [fixed(-1), be16(256, 44), fixed(0), be16(257, 48)],
  fixed(10, 30),
  be16(-50, -150, 0, 0),
);

const DELTAS = bytes(/* all points */ 0, /* 8 words */ 0x47, be16(0, 0, 200, 200, 0, 200, 0, 0), /* 8 zeros */ 0x87);
const VARIATION = bytes(be16(1, 10, DELTAS.length, /* its own peak and points */ 0xa000, 0x4000), DELTAS, 0);

/** A weight from 1 to 3, at which each box and its advance are 0.2 em wider. */
export const WEIGHT_TABLES = {
  fvar: bytes(fixed(1), be16(16, 2, 1, 20, 0, 8), "wght", fixed(1, 1, 3), be16(0, 256)),
  gvar: bytes(
    be16(1, 0, 1, 0),
    be32(0),
    be16(COUNT, 0),
    be32(20 + 2 * (COUNT + 1)),
    be16(...[...ids, COUNT].map((id) => (id * VARIATION.length) / 2)),
    ids.map(() => VARIATION),
  ),
};

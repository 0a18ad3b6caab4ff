import { asBytes, type BytesLike, type OwnBytes } from "./bytes.js";

/** The size of what a run repeats. Unpacking must be given the same. */
export interface PackOptions {
  /** Bytes in one unit. 16-bit PICT rows use 2. Default: 1. */
  readonly unit?: 1 | 2;
}

const MAX_UNITS = 128;

/** The most bytes that packing `length` bytes can give. */
export function maxPackedLength(length: number, { unit = 1 }: PackOptions = {}): number {
  return length + Math.ceil(length / unit / MAX_UNITS);
}

/** The shortest packing of `source`. It never uses the ambiguous control byte 128. */
export function pack(input: BytesLike, options?: PackOptions): OwnBytes {
  const source = asBytes(input);
  const target = new Uint8Array(maxPackedLength(source.length, options));
  return target.slice(0, packInto(source, target, options));
}

/** As `pack`, into the start of `target`. Returns the packed length; throws a `RangeError` if that does not fit. */
export function packInto(source: Uint8Array, target: Uint8Array, { unit = 1 }: PackOptions = {}): number {
  if (source.length % unit !== 0) throw new RangeError(`${source.length} bytes are not a whole number of words`);
  const controls = new Int8Array(source.length / unit);
  const length = chooseControls(source, unit, controls);
  if (length > target.length) throw new RangeError(`the target needs ${length} bytes, but has ${target.length}`);
  for (let index = 0, to = 0; index < controls.length;) {
    const control = controls[index];
    const end = (index + 1 + Math.max(control, 0)) * unit;
    target[to++] = control;
    for (let from = index * unit; from < end; from++) target[to++] = source[from];
    index += Math.abs(control) + 1;
  }
  return length;
}

/** Works backwards to find the best control byte to start with at each unit. Returns the packed length. */
function chooseControls(source: Uint8Array, unit: number, controls: Int8Array): number {
  // The packed length of everything from a unit on, kept by index modulo 128, which is as far as a packet reaches.
  const costs = new Array<number>(MAX_UNITS).fill(0);
  let cost = 0;
  let run = 0;
  let literal = MAX_UNITS;
  let literalCost = 0;
  for (let index = controls.length - 1; index >= 0; index--) {
    const at = index * unit;
    const repeats = source[at] === source[at + unit] && source[at + unit - 1] === source[at + 2 * unit - 1];
    run = repeats ? Math.min(run + 1, MAX_UNITS) : 1;
    literal = literalCost === cost && literal < MAX_UNITS ? literal + 1 : 1;
    literalCost = cost + unit + (literal === 1 ? 1 : 0);
    const runCost = run > 1 ? costs[(index + run) % MAX_UNITS] + unit + 1 : literalCost + 1;
    controls[index] = runCost <= literalCost ? 1 - run : literal - 1;
    costs[index % MAX_UNITS] = cost = Math.min(runCost, literalCost);
  }
  return cost;
}

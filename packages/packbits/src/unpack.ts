import type { PackOptions } from "./pack.js";

/** The dialect of the packed data. */
export interface UnpackOptions extends PackOptions {
  /** Control byte 128 does nothing by the standard (`skip`, the default), but some writers mean a run of 129. */
  readonly control128?: "skip" | "repeat";
}

/** How far unpacking got, in bytes. */
export interface Unpacked {
  readonly read: number;
  readonly written: number;
}

const NO_OPERATION = 128;
const RUN_BASE = 257;
// Below this many bytes a loop beats a call to `fill` or `set`.
const BULK = 32;

/** Unpacks until `source` ends or `target` is full. A packet that overflows is cut short. Never throws. */
export function unpackInto(source: Uint8Array, target: Uint8Array, options: UnpackOptions = {}): Unpacked {
  const { unit = 1, control128 } = options;
  let from = 0;
  let to = 0;
  while (from < source.length && to < target.length) {
    const control = source[from++];
    if (control < NO_OPERATION) {
      const next = Math.min(from + (control + 1) * unit, source.length);
      const count = Math.min(next - from, target.length - to);
      if (count > 2 * BULK) target.set(source.subarray(from, from + count), to);
      else for (let step = 0; step < count; step++) target[to + step] = source[from + step];
      to += count;
      from = next;
    } else if (control > NO_OPERATION || control128 === "repeat") {
      if (from + unit > source.length) return { read: source.length, written: to };
      const count = Math.min((RUN_BASE - control) * unit, target.length - to);
      if (unit === 1 && count > BULK) target.fill(source[from], to, to + count);
      else for (let step = 0; step < count; step++) target[to + step] = source[from + (step & (unit - 1))];
      to += count;
      from += unit;
    }
  }
  return { read: from, written: to };
}

/** How many bytes `source` unpacks to. It allocates nothing. */
export function unpackedLength(source: Uint8Array, { unit = 1, control128 }: UnpackOptions = {}): number {
  let length = 0;
  for (let from = 0; from < source.length;) {
    const control = source[from++];
    if (control < NO_OPERATION) {
      length += Math.min((control + 1) * unit, source.length - from);
      from += (control + 1) * unit;
    } else if (control > NO_OPERATION || control128 === "repeat") {
      from += unit;
      if (from <= source.length) length += (RUN_BASE - control) * unit;
    }
  }
  return length;
}

/** Unpacks all of `source` into a new array, which can be some 86 times as long. */
export function unpack(source: Uint8Array, options?: UnpackOptions): Uint8Array {
  const target = new Uint8Array(unpackedLength(source, options));
  unpackInto(source, target, options);
  return target;
}

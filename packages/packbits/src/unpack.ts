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
const STRIDE = 8;

/** So many bytes of packets unpack to a stride at the least. */
const TAIL_BYTES = 2 * STRIDE + 4;

/** Where the source's tail starts. Packets that end before it may overshoot, as the tail will write over the excess. */
function tailOf(source: Uint8Array): number {
  let at = source.length;
  for (let counted = 0; at > 0 && counted < TAIL_BYTES;) if (source[--at] !== NO_OPERATION) counted++;
  return at;
}

/** Unpacks until `source` ends or `target` is full. A packet that overflows is cut short. Never throws. */
export function unpackInto(source: Uint8Array, target: Uint8Array, options: UnpackOptions = {}): Unpacked {
  const { unit = 1, control128 } = options;
  const sourceLength = source.length;
  const targetLength = target.length;
  const input = new DataView(source.buffer, source.byteOffset, sourceLength);
  const output = new DataView(target.buffer, target.byteOffset, targetLength);
  const tail = tailOf(source);
  let from = 0;
  let to = 0;
  // Packets move a stride at a time wherever there is room to overshoot, so that most take one turn of a loop.
  while (from < sourceLength && to < targetLength) {
    const control = source[from++];
    if (control < NO_OPERATION) {
      const next = Math.min(from + (control + 1) * unit, sourceLength);
      const end = Math.min(to + next - from, targetLength);
      if (next > tail || end + STRIDE > targetLength) while (to < end) target[to++] = source[from++];
      for (; to < end; to += STRIDE, from += STRIDE) {
        output.setInt32(to, input.getInt32(from, true), true);
        output.setInt32(to + 4, input.getInt32(from + 4, true), true);
      }
      to = end;
      from = next;
    } else if (control > NO_OPERATION || control128 === "repeat") {
      if (from + unit > sourceLength) return { read: sourceLength, written: to };
      const end = Math.min(to + (RUN_BASE - control) * unit, targetLength);
      const pair = source[from] | (source[from + unit - 1] << 8);
      const word = pair | (pair << 16);
      if (from + unit > tail || end + STRIDE > targetLength)
        for (let shift = 0; to < end; shift ^= 8) target[to++] = pair >> shift;
      for (; to < end; to += STRIDE) {
        output.setInt32(to, word, true);
        output.setInt32(to + 4, word, true);
      }
      to = end;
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

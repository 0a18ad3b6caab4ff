import { asBytes, type BytesLike, type OwnBytes } from "./bytes.js";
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

/** Any packets of this total length unpack to at least one stride. */
const TAIL_BYTES = 2 * STRIDE + 4;

/** Where the source's tail starts. Packets that end before it may overshoot, as the tail will write over the excess. */
function tailOf(source: Uint8Array): number {
  let at = source.length;
  let counted = 0;
  while (at > 0 && counted < TAIL_BYTES) {
    at--;
    if (source[at] !== NO_OPERATION) counted++;
  }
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
    let next: number;
    let end: number;
    if (control < NO_OPERATION) {
      next = Math.min(from + (control + 1) * unit, sourceLength);
      end = Math.min(to + next - from, targetLength);
      const stop = end - (next > tail || end + STRIDE > targetLength ? STRIDE : 0);
      for (; to < stop; to += STRIDE, from += STRIDE) {
        output.setInt32(to, input.getInt32(from, true), true);
        output.setInt32(to + 4, input.getInt32(from + 4, true), true);
      }
    } else {
      if (control === NO_OPERATION && control128 !== "repeat") continue;
      next = from + unit;
      if (next > sourceLength) return { read: sourceLength, written: to };
      end = Math.min(to + (RUN_BASE - control) * unit, targetLength);
      const pair = source[from] | (source[next - 1] << 8);
      const word = pair | (pair << 16);
      const stop = end - (next > tail || end + STRIDE > targetLength ? STRIDE : 0);
      for (; to < stop; to += STRIDE) {
        output.setInt32(to, word, true);
        output.setInt32(to + 4, word, true);
      }
    }
    const wrap = control < NO_OPERATION ? -1 : unit - 1;
    for (let at = 0; to < end; at++) target[to++] = source[from + (at & wrap)];
    to = end;
    from = next;
  }
  return { read: from, written: to };
}

/** How many bytes `source` unpacks to. It allocates nothing. */
export function unpackedLength(source: Uint8Array, { unit = 1, control128 }: UnpackOptions = {}): number {
  let length = 0;
  let from = 0;
  while (from < source.length) {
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
export function unpack(input: BytesLike, options?: UnpackOptions): OwnBytes {
  const source = asBytes(input);
  const target = new Uint8Array(unpackedLength(source, options));
  unpackInto(source, target, options);
  return target;
}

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
/** Strides are counted in 32 bits, so offsets beyond this go a byte at a time. */
const MAX_OFFSET = 2e9;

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
  return unpackerOf(source, target, options, tailOf(source))(0, source.length, 0, target.length);
}

/** Does what `unpackInto` does for the source's bytes `from` up to `end`, and the target's `to` up to `limit`. */
export type RowUnpacker = (from: number, end: number, to: number, limit: number) => Unpacked;

/**
 * For the many rows of one image, this is quicker than `unpackInto`. It may spoil up to 8 bytes of the target after
 * those that it has written, so unpack the rows from the top down.
 */
export function rowUnpacker(source: Uint8Array, target: Uint8Array, options: UnpackOptions = {}): RowUnpacker {
  return unpackerOf(source, target, options, source.length - STRIDE);
}

/** Packets that end by `tail` may be read and written a whole stride at a time. */
function unpackerOf(source: Uint8Array, target: Uint8Array, options: UnpackOptions, tail: number): RowUnpacker {
  const { unit = 1, control128 } = options;
  const skipped = control128 === "repeat" ? -1 : NO_OPERATION;
  const input = new DataView(source.buffer, source.byteOffset, source.length);
  const output = new DataView(target.buffer, target.byteOffset, target.length);
  return (first, end, start, limit) => {
    const room = Math.min(limit, target.length - STRIDE, MAX_OFFSET);
    let { from, to } = unpackInStrides(
      input,
      first,
      Math.min(end, tail, MAX_OFFSET),
      output,
      start,
      room,
      unit,
      skipped,
    );
    while (from < end && to < limit) {
      const control = source[from++];
      if (control === skipped) continue;
      const isRun = control >= NO_OPERATION;
      const next = from + (isRun ? unit : (control + 1) * unit);
      if (isRun && next > end) return { read: end - first, written: to - start };
      const count = Math.min(isRun ? (RUN_BASE - control) * unit : Math.min(next, end) - from, limit - to);
      const wrap = isRun ? unit - 1 : -1;
      for (let at = 0; at < count; at++) target[to + at] = source[from + (at & wrap)];
      to += count;
      from = Math.min(next, end);
    }
    return { read: from - first, written: to - start };
  };
}

/**
 * Unpacks the packets that have room to overshoot, a stride at a time. A mask chooses between runs and literals, so that
 * code which was optimised on a flat margin serves the photograph too. `| 0` spares the engine its overflow checks.
 */
function unpackInStrides(
  input: DataView,
  from: number,
  tail: number,
  output: DataView,
  to: number,
  room: number,
  unit: number,
  skipped: number,
): { from: number; to: number } {
  const shift = unit - 1;
  while (from < tail && to < room) {
    const control = input.getUint8(from);
    let at = (from + 1) | 0;
    if (control === skipped) {
      from = at;
      continue;
    }
    // All ones for a run, and zero for a literal.
    const run = (control << 24) >> 31;
    const end = (to + ((((control ^ run) & 0xff) + 1 - run) << shift)) | 0;
    const next = (at + (((control & ~run) + 1) << shift)) | 0;
    if (next > tail || end > room) break;
    const pair = input.getUint8(at) | (input.getUint8((at + shift) | 0) << 8);
    const repeated = (pair | (pair << 16)) & run;
    do {
      output.setInt32(to, (input.getInt32(at, true) & ~run) | repeated, true);
      output.setInt32((to + 4) | 0, (input.getInt32((at + 4) | 0, true) & ~run) | repeated, true);
      at = (at + (STRIDE & ~run)) | 0;
      to = (to + STRIDE) | 0;
    } while (to < end);
    to = end;
    from = next;
  }
  return { from, to };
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

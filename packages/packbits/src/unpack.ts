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
const STRIDE = 16;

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
  const skipped = control128 === "repeat" ? -1 : NO_OPERATION;
  let { read: from, written: to } = unpackInStrides(source, target, unit, skipped);
  while (from < source.length && to < target.length) {
    const control = source[from++];
    if (control === skipped) continue;
    const isRun = control >= NO_OPERATION;
    const next = from + (isRun ? unit : (control + 1) * unit);
    if (isRun && next > source.length) return { read: source.length, written: to };
    const count = Math.min(
      isRun ? (RUN_BASE - control) * unit : Math.min(next, source.length) - from,
      target.length - to,
    );
    const wrap = isRun ? unit - 1 : -1;
    if (wrap === 0 && count > 2 * STRIDE) target.fill(source[from], to, to + count);
    else for (let at = 0; at < count; at++) target[to + at] = source[from + (at & wrap)];
    to += count;
    from = Math.min(next, source.length);
  }
  return { read: from, written: to };
}

/**
 * Unpacks the packets that have room to overshoot, a stride at a time. Runs and literals follow each other at random in
 * a photograph, so a mask chooses between them: a branch would be mispredicted, at several times the cost of a packet.
 */
function unpackInStrides(source: Uint8Array, target: Uint8Array, unit: number, skipped: number): Unpacked {
  const input = new DataView(source.buffer, source.byteOffset, source.length);
  const output = new DataView(target.buffer, target.byteOffset, target.length);
  const tail = tailOf(source);
  const room = target.length - STRIDE;
  let from = 0;
  let to = 0;
  while (from < tail) {
    const control = source[from];
    if (control === skipped) {
      from++;
      continue;
    }
    // All ones for a run, and zero for a literal.
    const run = (control << 24) >> 31;
    const end = to + (((control ^ run) & 0xff) + 1 - run) * unit;
    const next = from + 1 + ((control & ~run) + 1) * unit;
    if (next > tail || end > room) break;
    const pair = source[from + 1] | (source[from + unit] << 8);
    const repeated = (pair | (pair << 16)) & run;
    let at = from + 1;
    do {
      output.setInt32(to, (input.getInt32(at, true) & ~run) | repeated, true);
      output.setInt32(to + 4, (input.getInt32(at + 4, true) & ~run) | repeated, true);
      output.setInt32(to + 8, (input.getInt32(at + 8, true) & ~run) | repeated, true);
      output.setInt32(to + 12, (input.getInt32(at + 12, true) & ~run) | repeated, true);
      at += STRIDE & ~run;
      to += STRIDE;
    } while (to < end);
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

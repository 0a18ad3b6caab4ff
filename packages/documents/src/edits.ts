import { concatBytes } from "@paleopix/bytes";
import { notUnderstood } from "./refusals.js";

/** The bytes from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** What to put in a span's place. Text is written as UTF-8. */
export interface Edit extends Span {
  readonly insert: Uint8Array | string;
}

export const insertAt = (at: number, insert: Edit["insert"]): Edit => ({ start: at, end: at, insert });

export const replaceSpan = ({ start, end }: Span, insert: Edit["insert"]): Edit => ({ start, end, insert });

/** Each picture is copied or cleared whole, so overlapping ones would multiply the work. */
export function refuseIfOverlapping(spans: readonly Span[], offset: number): void {
  const sorted = [...spans].sort((a, b) => a.start - b.start);
  if (sorted.some(({ start }, index) => index > 0 && start < sorted[index - 1].end)) {
    throw notUnderstood(offset, "two of its pictures overlap");
  }
}

/** A copy with the edits made, and all else as it was. Insertions at one place keep their order. */
export function applyEdits(bytes: Uint8Array, edits: readonly Edit[]): Uint8Array {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  let at = 0;
  for (const { start, end, insert } of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (start < at) throw notUnderstood(0, "two of its pictures overlap");
    parts.push(bytes.subarray(at, start), typeof insert === "string" ? encoder.encode(insert) : insert);
    at = end;
  }
  parts.push(bytes.subarray(at));
  return concatBytes(parts);
}

/** Overwrites a little-endian number of 32 bits. */
export function setLe32(bytes: Uint8Array, at: number, value: number): void {
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).setUint32(at, value, true);
}

/** Unlike `slice`, this also copies a Node `Buffer`. */
export const copyOf = (bytes: Uint8Array): Uint8Array => new Uint8Array(bytes);

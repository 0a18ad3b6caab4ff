// What every record has round its data: an operation byte, a size and a data type byte.
import type { ByteWriter } from "@paleopix/bytes";
import { NEW_OBJECTS, OPERATION } from "./table.js";

export const LOW_SIX_BITS = 0x3f;

/** Each form of the size follows a zero in the form before it. */
const SIZE_FORMS = [
  { sizeBytes: 0, width: 0, largest: LOW_SIX_BITS },
  { sizeBytes: 1, width: 1, largest: 0xff },
  { sizeBytes: 3, width: 2, largest: 0xffff },
  { sizeBytes: 7, width: 4, largest: 0xffffffff },
];

export interface Frame {
  readonly operation: number;
  readonly sizeBytes: number;
  /** Where the data type byte lies. */
  readonly typeAt: number;
  /** Where the record ends, which may be beyond the bytes at hand. It equals `typeAt` if the size is an impossible 0. */
  readonly end: number;
}

/** The frame of the record at `start`; `undefined` if the bytes end within its size. */
export function frameAt(bytes: Uint8Array, start: number): Frame | undefined {
  let size = bytes[start] & LOW_SIX_BITS;
  let typeAt = start + 1;
  for (const { width } of SIZE_FORMS) {
    if (size > 0) break;
    for (let index = 0; index < width; index++) size = size * 256 + (bytes[typeAt++] ?? 0);
  }
  if (typeAt > bytes.length) return undefined;
  return { operation: bytes[start] >> 6, sizeBytes: typeAt - start - 1, typeAt, end: typeAt + size };
}

/** Writes the operation byte and the size, in a form at least `leastSizeBytes` long. */
export function writeFrame(writer: ByteWriter, operation: number, size: number, leastSizeBytes = 0): void {
  const form = SIZE_FORMS.find(({ sizeBytes, largest }) => sizeBytes >= leastSizeBytes && size <= largest);
  const { sizeBytes, width } = form ?? SIZE_FORMS[SIZE_FORMS.length - 1];
  writer.u8((operation << 6) | (width === 0 ? size : 0)).zeros(sizeBytes - width);
  for (let index = width - 1; index >= 0; index--) writer.u8(size >>> (8 * index));
}

/** Whether a header record of version 1 lies at `start`. */
export function hasHeaderAt(bytes: Uint8Array, start: number): boolean {
  const frame = frameAt(bytes, start);
  if (frame?.operation !== OPERATION.newObject || frame.end > bytes.length) return false;
  const { typeAt, end } = frame;
  const width = 4 >> (bytes[typeAt] >> 6);
  if ((bytes[typeAt] & LOW_SIX_BITS) !== NEW_OBJECTS.header[0] || width === 0 || end - typeAt !== width + 2)
    return false;
  return width === 1 ? bytes[typeAt + 1] === 1 : bytes[typeAt + 1] === 0 && bytes[typeAt + 2] === 1;
}

/** The data type byte of the header as GX wrote it. The wider forms are too common in other data to search for. */
const BYTE_HEADER_TYPE = 0x80;

export function findHeader(bytes: Uint8Array, from: number): number | undefined {
  for (let start = from; start < bytes.length; start++) {
    if (bytes[start + 1] === BYTE_HEADER_TYPE && hasHeaderAt(bytes, start)) return start;
  }
  return undefined;
}

/** Follows the records' sizes from `start`, to the end of a trailer or as far as they lead. */
export function walkRecords(bytes: Uint8Array, start: number): { end: number; isWhole: boolean } {
  for (let at = start; ;) {
    const frame = frameAt(bytes, at);
    if (!frame || frame.end > bytes.length || frame.end === frame.typeAt) return { end: at, isWhole: false };
    const type = bytes[frame.typeAt] & LOW_SIX_BITS;
    at = frame.end;
    if (frame.operation === OPERATION.newObject && type === NEW_OBJECTS.trailer[0]) return { end: at, isWhole: true };
  }
}

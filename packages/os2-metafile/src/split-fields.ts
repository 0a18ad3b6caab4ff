import { Budget, ByteReader, DecodeError, describeZeros, DiagnosticLog, zeroRunAt } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { FIELD_HEADER_BYTES } from "./layout/field-start.js";
import { END_DOCUMENT, END_GRAPHICS_OBJECT, fieldTable, GRAPHICS_DATA, IMAGE_PICTURE_DATA } from "./layout/fields.js";

export interface Reading {
  /** The whole file. */
  readonly bytes: Uint8Array;
  readonly log: DiagnosticLog;
  readonly budget: Budget;
}

/** A structured field whose data has not been read yet. */
export interface RawField {
  readonly offset: number;
  readonly code: number;
  readonly introducerFlags?: number;
  readonly data: Uint8Array;
  readonly damagedHeader?: Uint8Array;
  readonly skipped?: Uint8Array;
}

/** The first byte of every field's code, which follows two bytes of length. */
const CODE_CLASS = 0xd3;
const CODE_AT = 2;

/** Adds each structured field to `fields`. After a damaged header, it goes on from the next sound one. */
export function splitFields(reader: ByteReader, fields: RawField[], reading: Reading): void {
  const table = fieldTable();
  const isKnown = (code: number): boolean => table.has(code) || code === GRAPHICS_DATA || code === IMAGE_PICTURE_DATA;
  let skipped: Uint8Array | undefined;
  let hasSoundHeaders = true;
  while (fields.at(-1)?.code !== END_DOCUMENT) {
    const { offset } = reader;
    reading.budget.spendWork(WORK.part, offset);
    if (reader.remaining < FIELD_HEADER_BYTES) {
      throw new DecodeError("truncated", offset, "the file is cut off: the end of the document is missing");
    }
    const { length, code, flags } = headerAt(reading.bytes, offset);
    if (length < FIELD_HEADER_BYTES || code >> 16 !== CODE_CLASS) {
      const next: number | undefined = hasSoundHeaders
        ? findHeader(offset + FIELD_HEADER_BYTES, isKnown, reading)
        : undefined;
      hasSoundHeaders = next !== undefined;
      if (next !== undefined || length < FIELD_HEADER_BYTES) reportDamage(offset + CODE_AT, reading);
      if (next !== undefined) {
        const stream = streamOfGap(fields.at(-1)?.code, headerAt(reading.bytes, next).code);
        const gap = reader.bytes(next - offset);
        const damagedHeader = gap.subarray(0, FIELD_HEADER_BYTES);
        if (stream) fields.push({ offset, code: stream, damagedHeader, data: gap.subarray(FIELD_HEADER_BYTES) });
        else skipped = gap;
        continue;
      }
      if (length < FIELD_HEADER_BYTES) return;
    }
    const data = reader.skip(FIELD_HEADER_BYTES).bytes(Math.min(length - FIELD_HEADER_BYTES, reader.remaining));
    fields.push({ offset, code, introducerFlags: flags || undefined, data, skipped });
    skipped = undefined;
    const missing = length - FIELD_HEADER_BYTES - data.length;
    if (missing > 0) {
      throw new DecodeError("truncated", offset, `the file is cut off: its last field lacks ${missing} bytes`);
    }
  }
}

function headerAt(bytes: Uint8Array, offset: number): { length: number; code: number; flags: number } {
  const header = new ByteReader(bytes.subarray(offset, offset + FIELD_HEADER_BYTES));
  return { length: header.u16(), code: header.u24(), flags: header.u24() };
}

function findHeader(from: number, isKnown: (code: number) => boolean, { bytes, budget }: Reading): number | undefined {
  let offset = bytes.indexOf(CODE_CLASS, from + CODE_AT) - CODE_AT;
  while (offset >= 0 && offset + FIELD_HEADER_BYTES <= bytes.length) {
    budget.spendWork(WORK.record, offset);
    const { length, code, flags } = headerAt(bytes, offset);
    if (length >= FIELD_HEADER_BYTES && flags === 0 && isKnown(code)) return offset;
    offset = bytes.indexOf(CODE_CLASS, offset + CODE_AT + 1) - CODE_AT;
  }
  return undefined;
}

/** The stream that a field with a damaged header belongs to, going by its neighbours. */
function streamOfGap(before: number | undefined, after: number): number | undefined {
  if (after === END_GRAPHICS_OBJECT) return GRAPHICS_DATA;
  return before === GRAPHICS_DATA || before === IMAGE_PICTURE_DATA ? before : undefined;
}

/** One run of zeros gets one message, however many fields and orders it has struck. */
export function reportDamage(offset: number, { bytes, log }: Reading): void {
  const zeros = zeroRunAt(bytes, offset);
  if (zeros.end - zeros.start < 2 * FIELD_HEADER_BYTES)
    log.loss("malformed", offset, "a structured field is damaged, so what it held is missing");
  else log.loss("malformed", zeros.start, `${describeZeros(zeros, bytes.length)}, so what they held is missing`);
}

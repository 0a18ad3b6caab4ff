// Office 97 and later keep each picture in a record called a blip; a PICT's is usually packed with zlib.
import { DiagnosticLog } from "@paleopix/bytes";
import { adler32, confirmEnding, inflate } from "@paleopix/bytes/inflate";
import { be32, le16, le32 } from "@paleopix/bytes/numbers";
import { RECORD_HEADER_BYTES } from "../binary/records.js";
import type { Job, Unnumbered } from "./types.js";

export const PICT_BLIP = 0xf01c;
/** A byte of the record's type, for a search to watch for. */
export const BLIP_MARK = { value: PICT_BLIP & 0xff, offset: 2 } as const;
const INSTANCE = { oneId: 0x5420, twoIds: 0x5430 } as const;
const ID_BYTES = 16;
/** The fields after the ids. */
const FIELD = { size: 0, storedSize: 28, method: 32, end: 34 } as const;
const METHOD = { zlib: 0, none: 0xfe } as const;
const ZLIB_HEADER_BYTES = 2;
const ADLER_BYTES = 4;

const fieldsOf = (bytes: Uint8Array, offset: number): number =>
  offset + RECORD_HEADER_BYTES + (le16(bytes, offset) === INSTANCE.oneId ? 1 : 2) * ID_BYTES;

export function isBlipAt(bytes: Uint8Array, offset: number): boolean {
  const instance = le16(bytes, offset);
  if (le16(bytes, offset + 2) !== PICT_BLIP || (instance !== INSTANCE.oneId && instance !== INSTANCE.twoIds))
    return false;
  const method = bytes[fieldsOf(bytes, offset) + FIELD.method];
  return method === METHOD.zlib || method === METHOD.none;
}

/** The picture in the blip at `offset`, and a place that the next blip cannot start before. */
export function readBlip(bytes: Uint8Array, offset: number, job: Job): { picture: Unnumbered; end: number } {
  const fields = fieldsOf(bytes, offset);
  const method = bytes[fields + FIELD.method];
  const start = fields + FIELD.end;
  const log = new DiagnosticLog();
  // The record can be longer than the picture: Office for the Mac adds a Windows rendition after it.
  const storedSize = le32(bytes, fields + FIELD.storedSize);
  const recordEnd = offset + RECORD_HEADER_BYTES + le32(bytes, offset + 4);
  const stored = bytes.subarray(start, storedSize > 0 ? start + storedSize : recordEnd);
  const { plain, consumed } =
    method === METHOD.none
      ? { plain: stored, consumed: stored.length }
      : unpackZlib(stored.subarray(ZLIB_HEADER_BYTES), le32(bytes, fields + FIELD.size), offset, { ...job, log });
  return { picture: { offset, bytes: plain, isPict: true, diagnostics: log.diagnostics }, end: start + consumed };
}

function unpackZlib(
  stream: Uint8Array,
  size: number,
  offset: number,
  { budget, log }: Job,
): { plain: Uint8Array; consumed: number } {
  const inflated = inflate(stream, size, budget, offset);
  const { bytes: plain, consumed, ending } = inflated;
  const what = `the packed picture at byte ${offset}`;
  if (ending === "truncated" && plain.length === size) {
    log.remark("quirk", offset, `${what} lacks its end marker, but has its full length`);
  } else if (confirmEnding(inflated, what, offset, log) && consumed + ADLER_BYTES <= stream.length) {
    if (adler32(plain) !== be32(stream, consumed))
      log.loss("malformed", offset, `${what} fails its checksum, and may be damaged`);
  }
  return { plain, consumed };
}

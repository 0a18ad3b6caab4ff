import { Budget, ByteReader, DecodeError, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { ARCHIVED_VERSION, FLATTENED_VERSION, R3_FLATTENED_VERSION, readHeader } from "./layout/header.js";
import { type Reading, readRecords } from "./read-records.js";
import type { BPicture, BPictureArchive, BPictureDocument } from "./records.js";

/** The options of `parse`. */
export interface ParseOptions extends LimitOptions {
  /** Where the bytes start in a larger file, so that offsets are that file's. */
  readonly origin?: number;
}

/** Reads a flattened picture in either byte order. Throws `DecodeError` if it cannot reach the picture's own records. */
export function parse(bytes: Uint8Array, options: ParseOptions = {}): BPictureDocument {
  const reading = { budget: Budget.from(options), log: new DiagnosticLog() };
  const reader = new ByteReader(bytes, { origin: options.origin });
  reading.budget.check("maxInputBytes", bytes.length, reader.offset, `an input of ${bytes.length} bytes`);
  const picture = readFlattened(reader, 0, reading);
  const { diagnostics } = reading.log;
  if (reader.remaining === 0) return { ...picture, diagnostics };
  const message = `${reader.remaining} bytes follow the end of the picture`;
  // Anything but padding may be records that a damaged size left outside.
  if (reader.peek().every((byte, _, all) => byte === all[0])) reading.log.remark("quirk", reader.offset, message);
  else reading.log.loss("malformed", reader.offset, `${message}, and are not drawn`);
  return { ...picture, trailing: reader.rest(), diagnostics };
}

/** Reads a picture from the fields of its BMessage archive. `serialize` gives its flattened form. */
export function parseArchive(archive: BPictureArchive, options: LimitOptions = {}): BPictureDocument {
  const reading = { budget: Budget.from(options), log: new DiagnosticLog() };
  return { ...readArchived(archive, 0, reading), diagnostics: reading.log.diagnostics };
}

function readFlattened(reader: ByteReader, depth: number, reading: Reading): BPicture {
  const { offset } = reader;
  enterPicture(depth, offset, reading.budget);
  const { version, endianWord, subpictureCount } = readHeader(reader);
  if (version === R3_FLATTENED_VERSION) throw r3Error(offset);
  if (version !== FLATTENED_VERSION) {
    const message = `this is not a BPicture: its version is ${version}, not ${FLATTENED_VERSION}`;
    throw new DecodeError(depth === 0 ? "unrecognised" : "malformed", offset, message);
  }
  const { littleEndian } = reader;
  const subpictures: BPicture[] = [];
  while (subpictures.length < subpictureCount) subpictures.push(readFlattened(reader, depth + 1, reading));
  reader.littleEndian = littleEndian;
  const size = reader.u32();
  if (size > reader.remaining) {
    const message = `the picture is cut off: ${reader.remaining} of its ${size} bytes of records are there`;
    reading.log.loss("truncated", reader.offset + reader.remaining, message);
  }
  const records = readRecords(reader.take(Math.min(size, reader.remaining)), reading);
  return { offset, bigEndian: !littleEndian, endianWord, subpictures, records };
}

function readArchived(archive: BPictureArchive, depth: number, reading: Reading): BPicture {
  const { version, bigEndian, data, offset } = archive;
  enterPicture(depth, offset, reading.budget);
  if (version === 0) throw r3Error(offset);
  if (version !== ARCHIVED_VERSION) {
    throw new DecodeError("unsupported", offset, `the picture is archived in version ${version}, which is not known`);
  }
  const subpictures = archive.subpictures.map((inner) => readArchived(inner, depth + 1, reading));
  const records = readRecords(new ByteReader(data, { littleEndian: !bigEndian, origin: offset }), reading);
  return { offset, bigEndian, subpictures, records };
}

/** Charges for a picture, and refuses one that lies too deep. */
export function enterPicture(depth: number, offset: number, budget: Budget): void {
  budget.check("maxDepth", depth, offset, "the nesting of sub-pictures");
  budget.spendWork(WORK.part, offset);
}

function r3Error(offset: number): DecodeError {
  const message = "this picture is in the old BeOS R3 format, which is undocumented; BeOS R4 or R5 can save it anew";
  return new DecodeError("unsupported", offset, message);
}

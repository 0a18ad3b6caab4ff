import {
  asBytes,
  Budget,
  ByteReader,
  type BytesLike,
  DecodeError,
  describeZeros,
  DiagnosticLog,
  type LimitOptions,
  parseDespiteLineEnds,
  zeroRunAt,
} from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { ARCHIVED_VERSION, FLATTENED_VERSION, R3_FLATTENED_VERSION, readHeader, SIZE_BYTES } from "./layout/header.js";
import { type Reading, readRecords } from "./read-records.js";
import type { BPicture, BPictureArchive, BPictureDocument } from "./records.js";
import { searchAhead, startsRecords } from "./recovery.js";

/** The options of `parse`. */
export interface ParseOptions extends LimitOptions {
  /** Where the bytes start in a larger file, so that offsets are that file's. */
  readonly origin?: number;
}

/** Reads a flattened picture in either byte order. Throws `DecodeError` if it cannot reach the picture's own records. */
export function parse(input: BytesLike, options: ParseOptions = {}): BPictureDocument {
  const bytes = asBytes(input);
  const { limits, origin = 0 } = options;
  const budget = Budget.from({ limits });
  budget.check("maxInputBytes", bytes.length, origin, `an input of ${bytes.length} bytes`);
  return parseDespiteLineEnds(bytes, {
    limits: budget,
    origin,
    parse: (version, allowance) =>
      readDocument({ bytes: version, origin, budget: allowance, log: new DiagnosticLog() }),
    addsUp: ({ trailing }) => !trailing,
  });
}

function readDocument(reading: Reading): BPictureDocument {
  const reader = new ByteReader(reading.bytes, { origin: reading.origin });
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
  const log = new DiagnosticLog();
  return { ...readArchived(archive, 0, Budget.from(options), log), diagnostics: log.diagnostics };
}

function readFlattened(reader: ByteReader, depth: number, reading: Reading): BPicture {
  const { offset } = reader;
  enterPicture(depth, offset, reading.budget);
  const { version, endianWord, subpictureCount } = readHeader(reader);
  if (version === R3_FLATTENED_VERSION) throw r3Error(offset);
  if (version === 0 && depth > 0) {
    const zeros = zeroRunAt(reading.bytes, offset - reading.origin);
    throw new DecodeError("malformed", offset, `a sub-picture is lost: ${describeZeros(zeros, reading.bytes.length)}`);
  }
  if (version !== FLATTENED_VERSION) {
    const message = `this is not a BPicture: its version is ${version}, not ${FLATTENED_VERSION}`;
    throw new DecodeError(depth === 0 ? "unrecognised" : "malformed", offset, message);
  }
  const { littleEndian } = reader;
  const subpictures: BPicture[] = [];
  try {
    while (subpictures.length < subpictureCount) subpictures.push(readFlattened(reader, depth + 1, reading));
  } catch (error) {
    if (depth > 0 || !(error instanceof DecodeError) || error.diagnostic.code !== "malformed") throw error;
    if (!seekOwnRecords(reader, littleEndian, reading.budget)) throw error;
    reading.log.add(error.diagnostic);
  }
  reader.littleEndian = littleEndian;
  let size = reader.u32();
  // The size itself may have been zeroed.
  if (size === 0 && depth === 0 && subpictureCount > 0) size = reader.remaining;
  if (size > reader.remaining) {
    const message = `the picture is cut off: ${reader.remaining} of its ${size} bytes of records are there`;
    reading.log.loss("truncated", reader.offset + reader.remaining, message);
  }
  const records = readRecords(reader.take(Math.min(size, reader.remaining)), reading);
  return { offset, bigEndian: !littleEndian, endianWord, subpictures, records };
}

/** Past damaged sub-pictures, the outermost one's own records are known by their size, which reaches the very end. */
function seekOwnRecords(reader: ByteReader, littleEndian: boolean, budget: Budget): boolean {
  const distance = searchAhead(
    reader,
    budget,
    (view, at) =>
      view.getUint32(at, littleEndian) === view.byteLength - at - SIZE_BYTES &&
      startsRecords(view, at + SIZE_BYTES, littleEndian),
  );
  if (distance !== undefined) reader.skip(distance);
  return distance !== undefined;
}

function readArchived(archive: BPictureArchive, depth: number, budget: Budget, log: DiagnosticLog): BPicture {
  const { version, bigEndian, data, offset } = archive;
  enterPicture(depth, offset, budget);
  if (version === 0) throw r3Error(offset);
  if (version !== ARCHIVED_VERSION) {
    throw new DecodeError("unsupported", offset, `the picture is archived in version ${version}, which is not known`);
  }
  const subpictures = archive.subpictures.map((inner) => readArchived(inner, depth + 1, budget, log));
  const reading = { bytes: data, origin: offset, budget, log };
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

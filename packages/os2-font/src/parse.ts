import {
  asBytes,
  ByteReader,
  type BytesLike,
  DecodeError,
  describeZeros,
  DiagnosticLog,
  findZeroRun,
  type LimitOptions,
  parseDespiteLineEnds,
  SECTOR_BYTES,
  zeroRunAt,
} from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { isModule } from "./detect.js";
import {
  characterLayout,
  CUT_FONT,
  DEFINITION_HEAD_BYTES,
  DEFINITION_HEADER,
  isFontFile,
  isOutlineFont,
  METRICS,
  pairLayout,
  PANOSE,
  RECORD_HEAD_BYTES,
  RECORDS,
  SIGNATURE,
} from "./layout.js";
import { readModule } from "./module/index.js";
import type { FontDocument, FontMetrics, FontRecord, FontResource } from "./records.js";

/** More than any font has; it keeps a run of empty records from filling memory. */
const MAX_RECORDS = 64;

/** Reads an FNT file, or every font of a module. Throws `DecodeError` if there is none. */
export function parse(input: BytesLike, options: LimitOptions = {}): FontDocument {
  const bytes = asBytes(input);
  if (!isModule(bytes)) return parseDespiteLineEnds(bytes, { limits: options.limits, parse: readFontFile });
  const log = new DiagnosticLog();
  const { resources, diagnostics } = readModule(bytes, options);
  log.addAll(diagnostics);
  const fonts = resources.flatMap(({ type, id, data }) =>
    type === "font" ? (log.attempt(() => ({ id, ...readFont(data, log) })) ?? []) : [],
  );
  if (fonts.length > 0) return { fonts, diagnostics: log.diagnostics };
  const [cause] = log.diagnostics;
  throw cause ? DecodeError.from(cause) : new DecodeError("unrecognised", 0, "this OS/2 module holds no font");
}

function readFontFile(bytes: Uint8Array): FontDocument {
  const log = new DiagnosticLog();
  return { fonts: [readFont(bytes, log)], diagnostics: log.diagnostics };
}

function readFont(bytes: Uint8Array, log: DiagnosticLog): FontResource {
  if (!isFontFile(bytes))
    throw new DecodeError("unrecognised", 0, "this is not an OS/2 font: its signature is missing");
  const reader = new ByteReader(bytes, { littleEndian: true });
  const records: FontRecord[] = [];
  const readAll = (): void => {
    let metrics: FontMetrics | undefined;
    while (records.at(-1)?.kind !== "end") {
      if (reader.remaining === 0) throw new DecodeError("truncated", reader.offset, CUT_FONT);
      if (records.length === MAX_RECORDS)
        throw new DecodeError("malformed", reader.offset, `the font has more than ${MAX_RECORDS} records`);
      if (reader.remaining >= RECORD_HEAD_BYTES && !reader.peek(RECORD_HEAD_BYTES).some(Boolean))
        throw zerosError(bytes, reader.offset);
      const record = readRecord(reader, metrics);
      records.push(record);
      if (record.kind === "definition") checkCharacterTable(bytes, record, log);
      if (record.kind === "metrics") metrics = record.metrics;
    }
  };
  try {
    readAll();
  } catch (error) {
    if (!(error instanceof DecodeError) || !records.some(({ kind }) => kind === "definition")) throw error;
    log.add(error.diagnostic.code === "truncated" ? { ...error.diagnostic, message: CUT_FONT } : error.diagnostic);
  }
  return { records, trailer: reader.rest() };
}

function zerosError(bytes: Uint8Array, offset: number): DecodeError {
  const zeros = zeroRunAt(bytes, offset);
  return new DecodeError(
    "malformed",
    zeros.start,
    `${describeZeros(zeros, bytes.length)}, so part of the font is missing`,
  );
}

/** Zeros are valid as pixels, but in the table they would be dozens of characters with neither glyph nor width. */
function checkCharacterTable(
  bytes: Uint8Array,
  { offset = 0, header, characters }: Extract<FontRecord, { kind: "definition" }>,
  log: DiagnosticLog,
): void {
  const start = offset + DEFINITION_HEAD_BYTES;
  const end = start + characters.length * header.cellSize;
  // A sector may begin in the table and end in the glyphs.
  const zeros = findZeroRun(bytes.subarray(0, end + SECTOR_BYTES), start);
  // The table ends with the null character, which may be all zeros.
  if (zeros && zeros.start < end - 2 * header.cellSize) log.add(zerosError(bytes, zeros.start).diagnostic);
}

function readRecord(reader: ByteReader, metrics: FontMetrics | undefined): FontRecord {
  const { offset } = reader;
  const identity = reader.u32();
  const size = reader.u32();
  if (identity === RECORDS.kerning.identity)
    return { offset, ...readKerning(reader, size, metrics?.kerningPairs ?? 0) };
  const length = size - RECORD_HEAD_BYTES;
  // Of a record that is cut off, only the glyphs are worth having in part.
  if (identity !== RECORDS.definition.identity) reader.require(length);
  const body = reader.take(Math.min(length, reader.remaining));
  return { offset, ...readBody(identity, body, metrics), rest: body.rest() };
}

function readBody(identity: number, body: ByteReader, metrics: FontMetrics | undefined): FontRecord {
  switch (identity) {
    case RECORDS.signature.identity:
      return { kind: "signature", signature: SIGNATURE.read(body) };
    case RECORDS.metrics.identity:
      return { kind: "metrics", metrics: METRICS.read(body) };
    case RECORDS.definition.identity: {
      if (!metrics) throw new DecodeError("malformed", body.offset, "the font's glyphs come before its metrics");
      const header = DEFINITION_HEADER.read(body);
      const count = metrics.lastChar + (isOutlineFont(metrics) ? 1 : 2);
      const characters = field.list(characterLayout(header, body.offset + count * header.cellSize), count).read(body);
      return { kind: "definition", header, characters, glyphData: body.rest() };
    }
    case RECORDS.panose.identity:
      return { kind: "panose", digits: PANOSE.read(body) };
    case RECORDS.end.identity:
      return { kind: "end" };
    default:
      return { kind: "unknown", identity };
  }
}

/** The specification gives this record a fixed size, so the pairs may lie beyond the size that it states. */
function readKerning(reader: ByteReader, size: number, count: number): FontRecord {
  const length = size - RECORD_HEAD_BYTES;
  const wide = count > 0 && length === count * 8;
  const start = reader.position;
  const pairs = field.list(pairLayout(wide), count).read(reader);
  const left = length - (reader.position - start);
  return left < 0
    ? { kind: "kerning", pairs, statedSize: size }
    : { kind: "kerning", pairs, wide, rest: reader.bytes(left) };
}

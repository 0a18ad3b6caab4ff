import { ByteReader, DecodeError, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { isFontFile, isModule } from "./detect.js";
import {
  characterLayout,
  DEFINITION_HEADER,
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
export function parse(bytes: Uint8Array, options: LimitOptions = {}): FontDocument {
  const log = new DiagnosticLog();
  if (!isModule(bytes)) return { fonts: [readFont(bytes, log)], diagnostics: log.diagnostics };
  const { resources, diagnostics } = readModule(bytes, options);
  log.addAll(diagnostics);
  const fonts = resources.flatMap(({ type, id, data }) =>
    type === "font" ? (log.attempt(() => ({ id, ...readFont(data, log) })) ?? []) : [],
  );
  if (fonts.length > 0) return { fonts, diagnostics: log.diagnostics };
  const [cause] = log.diagnostics;
  throw cause ? DecodeError.from(cause) : new DecodeError("unrecognised", 0, "this OS/2 module holds no font");
}

function readFont(bytes: Uint8Array, log: DiagnosticLog): FontResource {
  if (!isFontFile(bytes))
    throw new DecodeError("unrecognised", 0, "this is not an OS/2 font: its signature is missing");
  const reader = new ByteReader(bytes, { littleEndian: true });
  const records: FontRecord[] = [];
  const readAll = (): void => {
    let metrics: FontMetrics | undefined;
    while (records.at(-1)?.kind !== "end") {
      if (reader.remaining === 0)
        throw new DecodeError("truncated", reader.offset, "the font has no end record, so it may have been cut");
      if (records.length === MAX_RECORDS)
        throw new DecodeError("malformed", reader.offset, `the font has more than ${MAX_RECORDS} records`);
      const record = readRecord(reader, metrics, log);
      records.push(record);
      if (record.kind === "metrics") metrics = record.metrics;
    }
  };
  try {
    readAll();
  } catch (error) {
    if (!(error instanceof DecodeError) || !records.some(({ kind }) => kind === "definition")) throw error;
    log.add(error.diagnostic);
  }
  return { records, trailer: reader.rest() };
}

function readRecord(reader: ByteReader, metrics: FontMetrics | undefined, log: DiagnosticLog): FontRecord {
  const { offset } = reader;
  const identity = reader.u32();
  const size = reader.u32();
  if (identity === RECORDS.kerning.identity)
    return { offset, ...readKerning(reader, size, metrics?.kerningPairs ?? 0) };
  const length = size - RECORD_HEAD_BYTES;
  if (length > reader.remaining)
    log.loss("truncated", offset, `a font record ends after ${reader.remaining} of its ${length} bytes`);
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

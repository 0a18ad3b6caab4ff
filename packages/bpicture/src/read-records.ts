import {
  type Budget,
  type ByteReader,
  DecodeError,
  describeZeros,
  type DiagnosticLog,
  endsInWipedRows,
  findZeroRun,
  toHex,
  type ZeroRun,
  zeroRunAt,
} from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { RECORD_HEADER_BYTES } from "./layout/header.js";
import { blockKind, isFigure, nameOf, type Opcode, OPCODES } from "./layout/opcodes.js";
import { gradient, POINT_BYTES } from "./layout/values.js";
import type { BPictureRecord } from "./records.js";
import { searchAhead, startsRecords } from "./recovery.js";

export interface Reading {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  /** All the bytes of the picture, and where they start in the file. */
  readonly bytes: Uint8Array;
  readonly origin: number;
}

const COORDINATE_BYTES = 4;

/** Reads records until the reader ends, passing over any damage. Only a passed limit throws. */
export function readRecords(reader: ByteReader, reading: Reading, depth = 0): BPictureRecord[] {
  reading.budget.check("maxDepth", depth, reader.offset, "the nesting of state blocks");
  const records: BPictureRecord[] = [];
  while (reader.remaining >= RECORD_HEADER_BYTES) {
    const { offset } = reader;
    reading.budget.spendWork(WORK.record, offset);
    if (skipDamage(reader, records, reading)) continue;
    const code = reader.u16();
    const size = reader.u32();
    const block = blockKind(code);
    const isWhole = size <= reader.remaining;
    if (!isWhole) {
      const message = `a record is cut off: ${reader.remaining} of its ${size} bytes are there`;
      reading.log.loss("truncated", offset, message);
    }
    const data = reader.take(isWhole ? size : reader.remaining);
    if (block) records.push({ kind: block, offset, records: readRecords(data, reading, depth + 1) });
    else if (isWhole || OPCODES.get(code)?.kind === "drawPixels") records.push(readRecord(code, data, offset, reading));
  }
  if (reader.remaining > 0) reading.log.loss("truncated", reader.offset, "a record is cut off inside its header");
  return records;
}

/** If the reader has lost its way, moves it to the next sound record, or past zeros to the end, and says so. */
function skipDamage(reader: ByteReader, records: BPictureRecord[], reading: Reading): boolean {
  const { offset, position, littleEndian } = reader;
  const code = reader.u16();
  const size = reader.u32();
  const kind = OPCODES.get(code)?.kind ?? blockKind(code);
  const fits = size <= reader.remaining;
  const isZeros = code === 0 && size === 0 && reader.remaining > 0 && !reader.peek(RECORD_HEADER_BYTES).some(Boolean);
  reader.seek(position);
  // A bitmap or a block that is cut off still gives what it has.
  if (kind && (fits || kind === "drawPixels" || blockKind(code))) return false;
  // An opcode that is merely unknown is skipped by its size.
  if (fits && !isZeros) return false;

  const zeros = isZeros ? zeroRunAt(reading.bytes, offset - reading.origin) : undefined;
  const distance = searchAhead(reader, reading.budget, (view, at) => startsRecords(view, at, littleEndian));
  if (distance === undefined && !zeros) return false;
  reader.skip(distance ?? reader.remaining);
  if (!zeros) reading.log.loss("malformed", offset, `${distance} bytes of records are damaged, and were skipped`);
  else {
    reportZeros(zeros, reading);
    // A figure whose last coordinate is zeroed would be drawn in the wrong place.
    const last = records.at(-1);
    if (last && isFigure(last) && reading.origin + zeros.start <= offset - COORDINATE_BYTES) records.pop();
  }
  return true;
}

export function reportZeros(run: ZeroRun, { bytes, origin, log }: Reading): void {
  log.loss("malformed", origin + run.start, `${describeZeros(run, bytes.length)}, so what they held is missing`);
}

function readRecord(code: number, data: ByteReader, offset: number, reading: Reading): BPictureRecord {
  const { budget, log } = reading;
  const opcode = OPCODES.get(code);
  if (!opcode) {
    log.loss("unsupported", offset, `opcode 0x${toHex(code, 4)} is not known, and was skipped`);
    return { kind: "unknown", offset, code, data: data.rest() };
  }
  // Pixels stay as bytes, but any other long record becomes an object for each point.
  if (opcode.kind !== "drawPixels") budget.spendWork(Math.floor(data.remaining / POINT_BYTES) * WORK.segment, offset);
  const zeros = opcode.kind === "drawPixels" ? undefined : findZeroRun(data.peek());
  if (zeros) {
    reportZeros(zeroRunAt(reading.bytes, data.offset - reading.origin + zeros.start), reading);
    return { kind: "unknown", offset, code, data: data.rest() };
  }
  try {
    const record = readFields(opcode, data, offset);
    const isLast = data.offset === reading.origin + reading.bytes.length;
    if (
      isLast &&
      record.kind === "drawPixels" &&
      record.bytesPerRow > 0 &&
      endsInWipedRows(record.pixels, record.bytesPerRow)
    ) {
      reportZeros(zeroRunAt(reading.bytes, reading.bytes.length), reading);
    }
    return record;
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    budget.spendWork(WORK.damagedRecord, offset);
    log.loss("malformed", offset, `the data of a ${nameOf(opcode.kind)} record is damaged, so it was skipped`);
    return { kind: "unknown", offset, code, data: data.seek(0).rest() };
  }
}

function readFields({ kind, layout, hasGradient, legacy }: Opcode, data: ByteReader, offset: number): BPictureRecord {
  const isLegacy = legacy !== undefined && legacy.matches(data);
  return {
    kind,
    offset,
    ...(isLegacy && { dialect: "legacy" }),
    ...(isLegacy ? legacy.layout : layout).read(data.seek(0)),
    ...(hasGradient && { gradient: gradient.read(data) }),
    ...(data.remaining > 0 && { surplus: data.rest() }),
  } as BPictureRecord;
}

import { type Budget, type ByteReader, DecodeError, type DiagnosticLog, toHex } from "@paleopix/bytes";
import { WORK } from "@paleopix/scene/play";
import { RECORD_HEADER_BYTES } from "./layout/header.js";
import { blockKind, nameOf, type Opcode, OPCODES } from "./layout/opcodes.js";
import { gradient, POINT_BYTES } from "./layout/values.js";
import type { BPictureRecord } from "./records.js";

export interface Reading {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
}

/** Reads records until the reader ends, keeping those before any damage. Only a passed limit throws. */
export function readRecords(reader: ByteReader, reading: Reading, depth = 0): BPictureRecord[] {
  reading.budget.check("maxDepth", depth, reader.offset, "the nesting of state blocks");
  const records: BPictureRecord[] = [];
  while (reader.remaining >= RECORD_HEADER_BYTES) {
    const { offset } = reader;
    reading.budget.spendWork(WORK.record, offset);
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

function readRecord(code: number, data: ByteReader, offset: number, { budget, log }: Reading): BPictureRecord {
  const opcode = OPCODES.get(code);
  if (!opcode) {
    log.loss("unsupported", offset, `opcode 0x${toHex(code, 4)} is not known, and was skipped`);
    return { kind: "unknown", offset, code, data: data.rest() };
  }
  // Pixels stay as bytes, but any other long record becomes an object for each point.
  if (opcode.kind !== "drawPixels") budget.spendWork(Math.floor(data.remaining / POINT_BYTES) * WORK.segment, offset);
  try {
    return readFields(opcode, data, offset);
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

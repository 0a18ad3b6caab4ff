// Reading a stream in which a bad sector or a failed copy has left zeros.
import { Budget, describeZeros, DiagnosticLog, findZeroRun, type ZeroRun, zeroTailStart } from "@paleopix/bytes";
import { unpackedLength } from "../bit-image.js";
import { type Frame, frameAt, LOW_SIX_BITS } from "../layout/frame.js";
import { nameOfOpcode, NEW_OBJECTS, OPERATION } from "../layout/table.js";
import { RecordParser } from "../record-parser.js";
import type { GxRecord } from "../records.js";
import type { Contour } from "../values.js";

/** No record starts with so many zeros, since its size would be 0. */
const LEAST_ZEROS = 8;

/** Reads the records of a stream that starts at `origin` in its file, and says how many bytes they took. */
export function readRecords(
  bytes: Uint8Array,
  origin: number,
  budget: Budget,
  log: DiagnosticLog,
): { records: GxRecord[]; length: number } {
  const parser = new RecordParser(budget, log);
  const trial = new Trial(bytes, budget);
  const tail = zeroTailStart(bytes);
  const records: GxRecord[] = [];
  let at = 0;
  const readUntil = (end: number): void => {
    const part = parser.read(bytes.subarray(at, end), origin + at);
    for (const record of part.records) records.push(record);
    at += part.length;
  };
  while (!parser.isDone) {
    const run = nextZeros(bytes, at, tail);
    readUntil(run?.start ?? bytes.length);
    if (parser.isDone || !run) break;
    const frame = frameAt(bytes, at);
    if (frame && frame.typeAt < run.start) {
      if (frame.end > bytes.length) break;
      const record = trial.recordAt(at, frame);
      // Zeros that go on past the record are met again at the next one.
      if (isSound(record, frame, run)) {
        readUntil(frame.end);
        continue;
      }
      if (record?.kind === "bitImage") readUntil(frame.end);
      else records.push(damagedRecord(bytes, frame, origin + at));
      parser.passOver(frame.operation, bytes[frame.typeAt] & LOW_SIX_BITS);
      at = frame.end;
    }
    reportZeros(bytes, run, origin, log);
    if (run.end === bytes.length) return { records, length: at };
    if (at >= run.end) continue;
    // A long record starts with zeros of its own.
    const next = trial.nextRecord(Math.max(at, run.end - LEAST_ZEROS + 1));
    if (next === undefined) return { records, length: at };
    if (next === at) continue;
    const data = bytes.subarray(at, next);
    records.push({
      kind: "unknown",
      operation: OPERATION.reserved,
      type: 0,
      data,
      lost: "records",
      offset: origin + at,
    });
    at = next;
  }
  parser.finish(origin + at);
  return { records, length: at };
}

/** Zeros where a record should start, a sector of them, or those that end the bytes. */
function nextZeros(bytes: Uint8Array, from: number, tail: number): ZeroRun | undefined {
  let end = from;
  while (bytes[end] === 0) end++;
  if (end - from >= LEAST_ZEROS) return { start: from, end };
  const start = Math.max(from, tail);
  return findZeroRun(bytes, from) ?? (bytes.length - start >= LEAST_ZEROS ? { start, end: bytes.length } : undefined);
}

function reportZeros(bytes: Uint8Array, run: ZeroRun, origin: number, log: DiagnosticLog): void {
  const start = zeroTailStart(bytes.subarray(0, run.start));
  const cause = describeZeros({ start, end: run.end }, bytes.length);
  if (run.end === bytes.length) log.loss("truncated", origin + start, `${cause}, so the rest of the drawing is lost`);
  else log.loss("malformed", origin + start, `${cause}, so shapes are lost and later ones may have the wrong look`);
}

const HOLD_ANY_BYTES = ["tag", "profile", "colorSet"];

/** A sector holds the coordinates of this many points at least. */
const POINTS_IN_SECTOR = 62;

/** Whether a record that holds a run of zeros may have been written so. */
function isSound(record: GxRecord | undefined, frame: Frame, run: ZeroRun): boolean {
  if (!record) return false;
  // Packed rows never hold many zeros, since a code of 0 copies nothing.
  if (record.kind === "bitImage") return !record.compressed;
  if (HOLD_ANY_BYTES.includes(record.kind)) return true;
  if (run.end >= frame.end + LEAST_ZEROS) return false;
  if (record.kind !== "path" && record.kind !== "polygon") return true;
  // Thousands of points on the curve have control bits that are all zeros.
  return run.end < frame.end && !record.contours.some(staysPut);
}

function staysPut({ points }: Contour): boolean {
  let repeats = 0;
  for (let index = 1; index < points.length && repeats < POINTS_IN_SECTOR; index++) {
    const isSame = points[index].x === points[index - 1].x && points[index].y === points[index - 1].y;
    repeats = isSame ? repeats + 1 : 0;
  }
  return repeats >= POINTS_IN_SECTOR;
}

function damagedRecord(bytes: Uint8Array, { operation, sizeBytes, typeAt, end }: Frame, offset: number): GxRecord {
  const encoding = { sizeBytes, compression: bytes[typeAt] >> 6 };
  const data = bytes.subarray(typeAt + 1, end);
  return { kind: "unknown", operation, type: bytes[typeAt] & LOW_SIX_BITS, data, lost: "fields", offset, encoding };
}

/** A place is taken for the start of a record if so many in a row are sound. */
const RECORDS_AS_PROOF = 4;
/** Trial readings may cover the stream this many times, which keeps the search linear. */
const TRIAL_PASSES = 8;

/** Reads records on trial, without reporting them. */
class Trial {
  #allowance: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly budget: Budget,
  ) {
    this.#allowance = TRIAL_PASSES * bytes.length;
  }

  /** The record with this frame, if its fields fill it. */
  recordAt(start: number, { operation, end }: Frame): GxRecord | undefined {
    const log = new DiagnosticLog();
    const parser = new RecordParser(new Budget(this.budget.limits), log);
    // Only a style has properties that are so long.
    if (operation === OPERATION.setData) parser.read(NEW_STYLE, 0);
    const record = parser.read(this.bytes.subarray(start, end), 0).records.at(0);
    return log.diagnostics.length === 0 ? record : undefined;
  }

  /** Where sound records start again. */
  nextRecord(from: number): number | undefined {
    for (let start = from; start < this.bytes.length && this.#allowance > 0; start++) {
      const end = this.#endOfProof(start);
      if (end === undefined) continue;
      this.#allowance -= end - start + TRIAL_BYTES;
      const log = new DiagnosticLog();
      const { records } = new RecordParser(new Budget(this.budget.limits), log).read(
        this.bytes.subarray(start, end),
        0,
      );
      if (log.diagnostics.length === 0 && isTelling(records[0])) return start;
    }
    return undefined;
  }

  /** Follows the sizes of a few records, the first of which makes an object. It stops early at the end of the stream. */
  #endOfProof(start: number): number | undefined {
    let at = start;
    for (let count = 0; count < RECORDS_AS_PROOF; count++) {
      const frame = frameAt(this.bytes, at);
      if (!frame || frame.end === frame.typeAt || frame.end > this.bytes.length) return undefined;
      const isNew = frame.operation === OPERATION.newObject;
      const kind = isNew ? nameOfOpcode(NEW_OBJECTS, this.bytes[frame.typeAt] & LOW_SIX_BITS) : undefined;
      if ((isNew || count === 0) && (!kind || kind === "header")) return undefined;
      at = frame.end;
      if (kind === "trailer") return this.bytes.subarray(at, at + LEAST_ZEROS).some(Boolean) ? undefined : at;
    }
    return at;
  }
}

/** What setting up a trial costs, as bytes. */
const TRIAL_BYTES = 32;
const NEW_STYLE = /* @__PURE__ */ Uint8Array.of(1, 0x28);

/** Any bytes at all make a tag or a profile, so those prove nothing. */
function isTelling(record: GxRecord): boolean {
  if (record.kind !== "bitImage") return !HOLD_ANY_BYTES.includes(record.kind);
  return (record.compressed ? unpackedLength(record) : record.data.length) === record.rowBytes * record.height;
}

// One flattened shape, to and from bytes.
import {
  Budget,
  type ByteWriter,
  concatBytes,
  type Diagnostic,
  DiagnosticLog,
  type LimitOptions,
} from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import { readRecords } from "./damage/zeros.js";
import { BodyWriter, plain } from "./layout/body.js";
import { frameAt, hasHeaderAt, writeFrame } from "./layout/frame.js";
import { type Entries, type Entry, NEW_OBJECTS, OPERATION, SET_DATA, SET_DEFAULT } from "./layout/table.js";
import { RecordParser } from "./record-parser.js";
import type { GxRecord, GxStream } from "./records.js";

/** Reads the stream in `bytes`, which start at `origin` in the file. */
export function readStream(bytes: Uint8Array, origin: number, budget: Budget): GxStream {
  const log = new DiagnosticLog();
  const { records, length } = readRecords(bytes, origin, budget, log);
  const trailing = bytes.subarray(length);
  if (records.at(-1)?.kind === "trailer") reportTrailing(trailing, origin + length, log);
  return { kind: "stream", offset: origin, records, trailing, diagnostics: log.diagnostics };
}

function reportTrailing(trailing: Uint8Array, offset: number, log: DiagnosticLog): void {
  if (hasHeaderAt(trailing, 0)) {
    log.loss(
      "unsupported",
      offset,
      "another stream follows the trailer and is not read; split the file at this offset",
    );
  } else if (trailing.some((byte) => byte !== 0)) {
    log.remark("quirk", offset, `${trailing.length} bytes after the trailer are ignored`);
  }
}

/** Reads a stream that arrives in chunks of any size. It holds on to no more than one unfinished record. */
export class StreamReader {
  readonly #log = new DiagnosticLog();
  readonly #budget: Budget;
  readonly #parser: RecordParser;
  #waiting: Uint8Array[] = [];
  #waitingLength = 0;
  #neededLength = 0;
  #offset = 0;

  constructor(options?: LimitOptions) {
    this.#budget = Budget.from(options);
    this.#parser = new RecordParser(this.#budget, this.#log);
  }

  /** Whether the stream has ended. Further chunks are ignored. */
  get isDone(): boolean {
    return this.#parser.isDone;
  }

  /** The problems met so far. After `end`, they include a missing trailer. */
  get diagnostics(): readonly Diagnostic[] {
    return this.#log.diagnostics;
  }

  /** Returns the records that this chunk completes. The chunk is copied, so its buffer may be reused. */
  push(chunk: Uint8Array): GxRecord[] {
    if (this.isDone) return [];
    this.#waitingLength += chunk.length;
    this.#budget.check("maxInputBytes", this.#offset + this.#waitingLength, this.#offset, "the stream's size");
    this.#waiting.push(new Uint8Array(chunk));
    if (this.#waitingLength < this.#neededLength) return [];
    const bytes = concatBytes(this.#waiting);
    const { records, length } = this.#parser.read(bytes, this.#offset);
    const unfinished = bytes.subarray(length);
    this.#offset += length;
    this.#waiting = [unfinished];
    this.#waitingLength = unfinished.length;
    this.#neededLength = frameAt(unfinished, 0)?.end ?? 0;
    return records;
  }

  /** Takes the last chunk, if there is one, and returns the remaining records. */
  end(chunk: Uint8Array = new Uint8Array(0)): GxRecord[] {
    const records = this.push(chunk);
    this.#parser.finish(this.#offset);
    return records;
  }

  /** @deprecated Call `end`, then read `diagnostics`. */
  finish(): readonly Diagnostic[] {
    this.end();
    return this.diagnostics;
  }
}

/** A record's operation, its line of the table, and the value that the line lays out. */
function entryOf(record: GxRecord): [operation: number, entry: Entry<unknown>, value: unknown] {
  switch (record.kind) {
    case "unknown":
      return [record.operation, [record.type, plain(field.rest)], record.data];
    case "setDefault":
      return [OPERATION.setDefault, SET_DEFAULT[record.object], record.reference];
    case "setData":
      return [OPERATION.setData, (SET_DATA[record.object] as Entries)[record.property], record.value];
    default:
      return [OPERATION.newObject, NEW_OBJECTS[record.kind], record];
  }
}

export function writeRecord(writer: ByteWriter, record: GxRecord): void {
  if (record.kind === "unknown" && record.lost === "records") {
    writer.bytes(record.data);
    return;
  }
  const [operation, [opcode, layout], value] = entryOf(record);
  const body = new BodyWriter(record.encoding);
  layout.write(body, value);
  writeFrame(writer, operation, body.bytes.length + 1, record.encoding?.sizeBytes);
  writer.u8((body.compression << 6) | opcode).bytes(body.bytes.toBytes());
}

export function writeStream(writer: ByteWriter, { records, trailing }: GxStream): void {
  for (const record of records) writeRecord(writer, record);
  if (trailing) writer.bytes(trailing);
}

import { type Budget, ByteReader, DecodeError, type DiagnosticLog, toHex } from "@paleopix/bytes";
import { isShapeType } from "./graph/objects.js";
import { BodyReader } from "./layout/body.js";
import { type Frame, frameAt, LOW_SIX_BITS } from "./layout/frame.js";
import { type Entries, nameOfOpcode, NEW_OBJECTS, OPERATION, SET_DATA, SET_DEFAULT } from "./layout/table.js";
import type { Encoding, GxRecord, NewObject } from "./records.js";
import type { ObjectKind } from "./values.js";

/** The memory charged for a record and the object it makes, since a record may take two bytes of the file. */
const BYTES_PER_RECORD = 1024;

/** The kind of object that a new-object record makes, if any. */
export function objectKindOf(kind: NewObject["kind"] | undefined): ObjectKind | undefined {
  if (kind === undefined || kind === "header" || kind === "trailer") return undefined;
  return isShapeType(kind) ? "shape" : kind;
}

/** What a record's opcodes mean: its name for messages, and how to read the rest. */
interface Meaning {
  readonly name: string;
  read(input: BodyReader): object;
}

/** Turns the bytes of one stream into records, a run of bytes at a time. */
export class RecordParser {
  /** Set at the trailer, or at damage that hides where the next record starts. */
  isDone = false;
  #current: ObjectKind | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly log: DiagnosticLog,
  ) {}

  /** Reads the whole records in `bytes`, which start at `origin` in the file, and says how many bytes they took. */
  read(bytes: Uint8Array, origin: number): { records: GxRecord[]; length: number } {
    const records: GxRecord[] = [];
    let length = 0;
    while (!this.isDone) {
      const frame = frameAt(bytes, length);
      if (!frame || frame.end > bytes.length) break;
      const record = this.log.attempt(() => this.#record(bytes, frame, origin, origin + length));
      this.isDone = record === undefined || record.kind === "trailer";
      if (!record) break;
      records.push(record);
      length = frame.end;
    }
    return { records, length };
  }

  /** Notes a record that cannot be read, since the set-data records after it still belong to its object. */
  passOver(operation: number, type: number): void {
    this.#meaning(operation, type);
  }

  /** Reports a stream that stopped at `offset` without its trailer. */
  finish(offset: number): void {
    if (this.isDone) return;
    this.log.loss("truncated", offset, "the stream ends before its trailer, so the file is probably cut short");
  }

  #record(bytes: Uint8Array, { operation, sizeBytes, typeAt, end }: Frame, origin: number, offset: number): GxRecord {
    if (end === typeAt)
      throw new DecodeError("malformed", offset, "a record has a size of 0, so the rest is unreadable");
    this.budget.spendBytes(BYTES_PER_RECORD, offset);
    const compression = bytes[typeAt] >> 6;
    const type = bytes[typeAt] & LOW_SIX_BITS;
    const data = bytes.subarray(typeAt + 1, end);
    const meaning = this.#meaning(operation, type);
    const inputFor = (countsPackedBytes: boolean): BodyReader =>
      new BodyReader(
        new ByteReader(data, { origin: origin + typeAt + 1 }),
        compression,
        countsPackedBytes,
        this.budget,
      );
    if (meaning) {
      let input = inputFor(false);
      let fields = readExactly(meaning, input);
      if (typeof fields === "string" && input.hasPackedText) {
        input = inputFor(true);
        fields = readExactly(meaning, input);
      }
      if (typeof fields !== "string") return { ...fields, offset, encoding: encodingOf(input, sizeBytes) } as GxRecord;
      this.log.loss("malformed", offset, `a ${meaning.name} record is skipped, because ${fields}`);
    } else {
      const opcodes = `operation ${operation} and data type 0x${toHex(type)}`;
      this.log.loss("unsupported", offset, `a record with ${opcodes} is skipped, because GX does not define it here`);
    }
    return { kind: "unknown", operation, type, data, offset, encoding: { sizeBytes, compression } };
  }

  #meaning(operation: number, type: number): Meaning | undefined {
    if (operation === OPERATION.newObject) {
      const kind = nameOfOpcode(NEW_OBJECTS, type);
      this.#current = objectKindOf(kind);
      return kind && { name: kind, read: (input) => ({ kind, ...NEW_OBJECTS[kind][1].read(input) }) };
    }
    if (operation === OPERATION.setDefault) {
      const object = nameOfOpcode(SET_DEFAULT, type);
      if (!object) return undefined;
      const read = (input: BodyReader): object => ({
        kind: "setDefault",
        object,
        reference: SET_DEFAULT[object][1].read(input),
      });
      return { name: `default ${object}`, read };
    }
    const object = this.#current;
    const properties = object && (SET_DATA as Partial<Record<ObjectKind, Entries>>)[object];
    const property = operation === OPERATION.setData && properties && nameOfOpcode(properties, type);
    if (!property) return undefined;
    const read = (input: BodyReader): object => ({
      kind: "setData",
      object,
      property,
      value: properties[property][1].read(input),
    });
    return { name: `${object} ${property}`, read };
  }
}

/** A record's fields, or the reason why they do not fill its size. */
function readExactly(meaning: Meaning, input: BodyReader): object | string {
  const size = input.bytes.remaining;
  try {
    const fields = meaning.read(input);
    return input.bytes.remaining === 0 ? fields : `its fields use only ${input.bytes.position} of its ${size} bytes`;
  } catch (error) {
    if (!(error instanceof DecodeError) || error.diagnostic.code === "limit-exceeded") throw error;
    return error.diagnostic.code === "truncated"
      ? `its fields need more than its ${size} bytes`
      : error.diagnostic.message;
  }
}

function encodingOf(input: BodyReader, sizeBytes: number): Encoding {
  const { compression, omitBytes, choices, countsPackedBytes } = input;
  return {
    sizeBytes,
    compression,
    ...(omitBytes.length > 0 && { omitBytes }),
    ...(choices.length > 0 && { choices }),
    ...(input.hasPackedText && { countsPackedBytes }),
  };
}

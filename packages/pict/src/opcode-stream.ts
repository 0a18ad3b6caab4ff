import { type ByteReader, DecodeError, DiagnosticLog, hasSignature, toHex } from "@paleopix/bytes";
import type { StreamContext } from "./layout/fields.js";
import { HEADER_OPCODE, type OpcodeSpec, reservedLength, specOfOpcode, usualPad } from "./layout/opcodes.js";
import type { PictRecord } from "./records.js";

/** A version opcode that is a word, after its zero byte. */
const WORD_VERSION = "\x11\x02";

/** Reads one record after another, and follows the switches between byte and word opcodes. */
export class OpcodeStream implements StreamContext {
  wordOpcodes = false;
  complete = true;

  constructor(
    readonly start: number,
    readonly log: DiagnosticLog = new DiagnosticLog(),
  ) {}

  /** If it throws, the stream is as it was, so the record can be tried again with more data. */
  read(reader: ByteReader): PictRecord {
    const { offset } = reader;
    let { wordOpcodes } = this;
    const first = wordOpcodes ? reader.u16() : reader.u8();
    const widens = first === 0 && !wordOpcodes && this.#startsWordVersion(reader);
    const wide = wordOpcodes || widens;
    let record = this.#readOperands(reader, widens ? reader.u8() : first, offset);
    if (record.kind === "version") {
      wordOpcodes = record.version === 2;
      if (wordOpcodes && !wide) record = { ...record, byteOpcode: true };
      if (!wordOpcodes && record.version !== 1) {
        throw new DecodeError("malformed", offset, `there is no picture version ${record.version}`);
      }
    }
    if (wordOpcodes && (reader.offset - this.start) % 2 === 1 && (reader.remaining > 0 || !this.complete)) {
      const pad = reader.u8();
      if (pad !== usualPad(record)) record = { ...record, pad };
    }
    this.wordOpcodes = wordOpcodes;
    return record;
  }

  /** Whether the zero just read is no NOP, but half of the version opcode. */
  #startsWordVersion(reader: ByteReader): boolean {
    if (!this.complete) reader.require(WORD_VERSION.length);
    return hasSignature(reader.peek(WORD_VERSION.length), WORD_VERSION);
  }

  #readOperands(reader: ByteReader, opcode: number, offset: number): PictRecord {
    const { position } = reader;
    const spec = specOfOpcode(opcode, opcode === HEADER_OPCODE ? reader.i16() : undefined);
    reader.seek(position);
    if (spec && !spec.statesLength) return this.#readKnown(reader, spec, offset);

    reader.skip(reservedLength(opcode, reader));
    const length = reader.position - position;
    const known = spec && new DiagnosticLog().attempt(() => this.#readKnown(reader.seek(position), spec, offset));
    if (known) return known;
    if (spec) this.log.loss("malformed", offset, `a ${spec.name} opcode is too short for its fields, and was skipped`);
    else this.log.remark("quirk", offset, `the reserved opcode $${toHex(opcode, 4)} was skipped`);
    return { kind: "reserved", offset, opcode, data: reader.seek(position).bytes(length) };
  }

  #readKnown(reader: ByteReader, { kind, verb, operands }: OpcodeSpec, offset: number): PictRecord {
    // Adding to the operands takes half as long as copying them.
    const record: { kind?: string; offset?: number; verb?: string } = operands.read(reader, this);
    record.kind = kind;
    record.offset = offset;
    if (verb) record.verb = verb;
    return record as PictRecord;
  }
}

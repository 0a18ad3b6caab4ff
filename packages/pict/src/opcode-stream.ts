import { type ByteReader, DecodeError, DiagnosticLog, hasSignature, toHex } from "@paleopix/bytes";
import type { StreamContext } from "./layout/fields.js";
import { HEADER_OPCODE, type OpcodeSpec, reservedLength, specOfOpcode, usualPad } from "./layout/opcodes.js";
import type { PictRecord } from "./records.js";

const WORD_VERSION = "\x00\x11\x02";
/** fontName, lineJustify and glyphState state their length, so one with damaged fields can be skipped. */
const SKIPPABLE_OPCODES = { first: 0x2c, last: 0x2e };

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
    if (!this.complete && !this.wordOpcodes && reader.peek(1)[0] === 0) reader.require(WORD_VERSION.length);
    const wide = this.wordOpcodes || hasSignature(reader.peek(WORD_VERSION.length), WORD_VERSION);
    let record = this.#readOperands(reader, wide ? reader.u16() : reader.u8(), offset);
    let { wordOpcodes } = this;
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

  #readOperands(reader: ByteReader, opcode: number, offset: number): PictRecord {
    const { position } = reader;
    const spec = specOfOpcode(opcode, opcode === HEADER_OPCODE ? reader.i16() : undefined);
    reader.seek(position);
    const isSkippable = opcode >= SKIPPABLE_OPCODES.first && opcode <= SKIPPABLE_OPCODES.last;
    if (spec && !isSkippable) return this.#readKnown(reader, spec, offset);

    const rule = reservedLength(opcode);
    reader.skip(typeof rule === "number" ? rule : rule.read(reader));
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

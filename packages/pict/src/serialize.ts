import { ByteWriter, concatBytes, type OwnBytes } from "@paleopix/bytes";
import { FILE_HEADER_BYTES, HEAD_BYTES, rect } from "./layout/fields.js";
import { specOfRecord, usualPad } from "./layout/opcodes.js";
import type { PictDocument, PictHead, PictRecord } from "./records.js";

/** Turns records into chunks of a file, one at a time. The chunk from `head` goes first, but can be made at any time. */
export class PictWriter {
  #length = HEAD_BYTES;
  #wordOpcodes = false;

  /** The prefix, size word and frame. Made after the last record, it has the true size; QuickDraw does not need that. */
  head({ prefix = new Uint8Array(FILE_HEADER_BYTES), picSize = this.#length, frame }: PictHead): Uint8Array {
    const writer = new ByteWriter().bytes(prefix).u16(picSize);
    rect.write(writer, frame);
    return writer.toBytes();
  }

  /** The next record's bytes. Throws a `RangeError` for one that the format cannot hold. */
  write(record: PictRecord): Uint8Array {
    const { opcode, name, operands } = specOfRecord(record);
    const writer = new ByteWriter();
    const startsWords = record.kind === "version" && record.version === 2;
    if (this.#wordOpcodes || (startsWords && !record.byteOpcode)) writer.u16(opcode);
    else if (opcode <= 0xff) writer.u8(opcode);
    else throw new RangeError(`the opcode ${name} needs a version 2 picture`);
    operands.write(writer, record);
    if (record.kind === "version") this.#wordOpcodes = startsWords;
    if (this.#wordOpcodes && (this.#length + writer.length) % 2 === 1) writer.u8(record.pad ?? usualPad(record));
    this.#length += writer.length;
    return writer.toBytes();
  }
}

/** The file for a document. For one that `parse` gave, these are the bytes it was given. */
export function serialize(document: Omit<PictDocument, "diagnostics">): OwnBytes {
  const writer = new PictWriter();
  const chunks = document.records.map((record) => writer.write(record));
  return concatBytes([writer.head(document), ...chunks, document.trailer ?? new Uint8Array(0)]);
}

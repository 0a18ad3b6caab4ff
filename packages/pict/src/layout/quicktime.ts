// The operands of the two QuickTime opcodes.
import type { ByteReader, ByteWriter, Field } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { CompressedQuickTimeRecord, UncompressedQuickTimeRecord } from "../records.js";
import { extra, longLength, type Operands, rect, sized } from "./fields.js";

/** Where the matte starts, counted from the opcode. */
export const MATTE_OFFSET = { compressedQuickTime: 74, uncompressedQuickTime: 56 } as const;

const MATRIX_ROWS = 3;
const matrixRow = [field.fixed, field.fixed, field.fract];

const matrix: Field<readonly number[]> = {
  read: (reader) => Array.from({ length: 9 }, (_, index) => matrixRow[index % MATRIX_ROWS].read(reader)),
  write: (writer, values) => values.forEach((value, index) => matrixRow[index % MATRIX_ROWS].write(writer, value)),
};

type Common = Omit<UncompressedQuickTimeRecord, "kind" | "extra">;

function readCommon(reader: ByteReader): Omit<Common, "matte"> & { matteSize: number } {
  return { version: reader.u16(), matrix: matrix.read(reader), matteSize: reader.u32(), matteRect: rect.read(reader) };
}

function writeCommon(writer: ByteWriter, record: Common): void {
  matrix.write(writer.u16(record.version), record.matrix);
  rect.write(writer.u32(record.matte.length), record.matteRect);
}

const compressedBody: Field<Omit<CompressedQuickTimeRecord, "kind">> = {
  read(reader) {
    const { matteSize, ...common } = readCommon(reader);
    const placement = { mode: reader.u16(), srcRect: rect.read(reader), accuracy: reader.u32() };
    const maskSize = reader.u32();
    return {
      ...common,
      ...placement,
      matte: reader.bytes(matteSize),
      mask: reader.bytes(maskSize),
      image: reader.rest(),
    };
  },
  write(writer, record) {
    writeCommon(writer, record);
    rect.write(writer.u16(record.mode), record.srcRect);
    writer.u32(record.accuracy).u32(record.mask.length).bytes(record.matte).bytes(record.mask).bytes(record.image);
  },
};

export const compressedOperands: Operands<Omit<CompressedQuickTimeRecord, "kind">> = {
  read(reader, { complete, log }) {
    const length = reader.u32();
    if (!complete || length <= reader.remaining) return compressedBody.read(reader.take(length));
    // A codec can often draw the top of an image that was cut off.
    const message = `a QuickTime image ends after ${reader.remaining} of ${length} bytes`;
    log.loss("truncated", reader.offset + reader.remaining, message);
    return { ...compressedBody.read(reader), isCut: true };
  },
  write: (writer, record) => sized(longLength, compressedBody).write(writer, record),
};

export const uncompressedOperands = sized<Omit<UncompressedQuickTimeRecord, "kind">>(longLength, {
  read(reader) {
    const { matteSize, ...common } = readCommon(reader);
    return { ...common, matte: reader.bytes(matteSize), extra: extra.read(reader) };
  },
  write(writer, record) {
    writeCommon(writer, record);
    extra.write(writer.bytes(record.matte), record.extra);
  },
});

import { ByteWriter, type OwnBytes } from "@paleopix/bytes";
import { FLATTENED_VERSION } from "./layout/header.js";
import { codeOf, isFigure, OPCODES } from "./layout/opcodes.js";
import { gradient } from "./layout/values.js";
import { type BPicture, type BPictureDocument, type BPictureRecord, isBlock } from "./records.js";

/** Writes a flattened picture. A parsed one comes back byte for byte; sizes and counts are worked out afresh. */
export function serialize(document: BPicture & Pick<BPictureDocument, "trailing">): OwnBytes {
  const writer = new ByteWriter();
  writePicture(writer, document);
  return writer.bytes(document.trailing ?? []).toBytes();
}

function writePicture(writer: ByteWriter, picture: BPicture): void {
  const { bigEndian = false, endianWord = Number(bigEndian), subpictures, records } = picture;
  writer.littleEndian = !bigEndian;
  writer.u32(FLATTENED_VERSION).u32(endianWord).u32(subpictures.length);
  for (const subpicture of subpictures) writePicture(writer, subpicture);
  writer.littleEndian = !bigEndian;
  writeSized(writer, () => records.forEach((record) => writeRecord(writer, record)));
}

export function writeRecord(writer: ByteWriter, record: BPictureRecord): void {
  writer.u16(codeOf(record));
  writeSized(writer, () => writeData(writer, record));
}

function writeData(writer: ByteWriter, record: BPictureRecord): void {
  if (record.kind === "unknown") writer.bytes(record.data);
  else if (isBlock(record)) record.records.forEach((inner) => writeRecord(writer, inner));
  else {
    const { layout, legacy } = OPCODES.get(codeOf(record))!;
    (record.dialect && legacy ? legacy.layout : layout).write(writer, record);
    if (isFigure(record) && record.gradient) gradient.write(writer, record.gradient);
    writer.bytes(record.surplus ?? []);
  }
}

/** Writes a size, then what it measures. */
function writeSized(writer: ByteWriter, writeContent: () => void): void {
  const sizeAt = writer.length;
  const start = writer.u32(0).length;
  writeContent();
  writer.patchU32(sizeAt, writer.length - start);
}

import { ByteWriter, type ListedRecord } from "@paleopix/bytes";
import { PICTURE_HEADER_BYTES } from "./layout/header.js";
import { isFigure, nameOf } from "./layout/opcodes.js";
import { decodeName } from "./play/encoding.js";
import { type BPicture, type BPictureRecord, isBlock } from "./records.js";
import { writeRecord } from "./serialize.js";

/** Every record in the order of the file: a picture's header, its sub-pictures, then its own records. */
export function listRecords(document: BPicture): ListedRecord[] {
  const listed: ListedRecord[] = [];
  const addRecord = (record: BPictureRecord, depth: number): void => {
    const name = nameOf(record.kind) + (isFigure(record) && record.gradient ? "Gradient" : "");
    listed.push({ offset: record.offset ?? 0, length: lengthOf(record), name, depth, fields: fieldsOf(record) });
    if (isBlock(record)) for (const inner of record.records) addRecord(inner, depth + 1);
  };
  const addPicture = ({ offset = 0, bigEndian, endianWord, subpictures, records }: BPicture, depth: number): void => {
    const fields = { byteOrder: bigEndian ? "big" : "little", subpictures: subpictures.length };
    // An archived picture has no header of its own.
    const length = endianWord === undefined ? 0 : PICTURE_HEADER_BYTES;
    listed.push({ offset, length, name: "Picture", depth, fields });
    for (const subpicture of subpictures) addPicture(subpicture, depth + 1);
    for (const record of records) addRecord(record, depth);
  };
  addPicture(document, 0);
  return listed;
}

function lengthOf(record: BPictureRecord): number {
  const writer = new ByteWriter();
  writeRecord(writer, record);
  return writer.length;
}

function fieldsOf(record: BPictureRecord): ListedRecord["fields"] {
  if (isBlock(record)) return {};
  const { kind, offset, ...fields } = record;
  const shown = Object.entries(fields).filter(([, value]) => value !== undefined);
  const isText = (key: string): boolean => key === "text" || key === "name";
  return Object.fromEntries(shown.map(([key, value]) => [key, isText(key) ? decodeName(value as Uint8Array) : value]));
}

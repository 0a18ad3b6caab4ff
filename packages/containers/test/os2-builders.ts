// Writes OS/2's containers, from their layouts.
import { crc32, deflateRawSync } from "node:zlib";
import { type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";

const BLACK_AND_WHITE = [0, 0, 0, 255, 255, 255];
const info = (height: number): BytePart => [le32(12), le16(32, height, 1, 1), BLACK_AND_WHITE];

/** A 1.x bitmap, 32 pixels wide and one bit deep, so four bytes are a row. */
export const bitmap = (rows: Uint8Array): Uint8Array => bytes("BM", le32(26, 0, 32), info(rows.length / 4), rows);

export const resource = (type: number, id: number, data: Uint8Array): Uint8Array =>
  bytes(0xff, le16(type), 0xff, le16(id, 0x30), le32(data.length), data);

export const iconValue = (file: Uint8Array): Uint8Array => bytes(le16(0xfff9, file.length), file);
export const textValue = (text: string): Uint8Array => bytes(le16(0xfffd, text.length), text);

export type Attributes = Record<string, Uint8Array>;

const attribute = ([name, value]: [string, Uint8Array]): Uint8Array =>
  bytes(0, name.length, le16(value.length), name, 0, value);

export function attributeDump(attributes: Attributes): Uint8Array {
  const list = bytes(Object.entries(attributes).map(attribute));
  return bytes(le32(4 + list.length), list);
}

/** Zip's extra field 9. */
export function attributeField(attributes: Attributes, packed = true): Uint8Array {
  const items = Object.entries(attributes).map((entry, index, all) => {
    const item = attribute(entry);
    const padding = -item.length & 3;
    return [le32(index + 1 < all.length ? 4 + item.length + padding : 0), item, zeros(padding)];
  });
  const list = bytes(le32(4 + bytes(items).length), items);
  const data = bytes(le32(list.length), le16(packed ? 8 : 0), le32(crc32(list)), packed ? deflateRawSync(list) : list);
  return bytes(le16(9, data.length), data);
}

/** `EA DATA. SF` with clusters of 1,024 bytes. The handles count from 1; those in `deleted` are marked unused. */
export function attributeVolume(owners: Record<string, Attributes>, deleted: number[] = []): Uint8Array {
  const handles = Array.from({ length: 256 }, (_, handle) => (deleted.includes(handle) ? 0xffff : handle));
  const sets = Object.entries(owners).map(([owner, attributes], index) => {
    const set = bytes("EA", le16(index + 1), zeros(4), owner.padEnd(14, "\0"), zeros(4), attributeDump(attributes));
    return [set, zeros(-set.length & 1023)];
  });
  return bytes("ED", zeros(510), le16(...handles), sets);
}

/** Each block is its method and then its data. */
export function blockList(blockBytes: number, ...blocks: Uint8Array[]): Uint8Array {
  const list = bytes(
    le16(blockBytes),
    blocks.map((block) => [le16(block.length), block]),
  );
  return bytes(le32(list.length), list);
}

/** The offset of its pixels is wrong, as in real books. */
export const bookBitmap = (height: number, blocks: Uint8Array): Uint8Array =>
  bytes("bM", le32(0, 0, 999), info(height), blocks);

export const book = (...records: BytePart[]): Uint8Array =>
  bytes("HSP", 1, le16(155), zeros(72), le32(records.length > 0 ? 155 : 0), zeros(73), records, "other tables");

/** One small file of each kind, for damaging. */
export function os2Containers(): Uint8Array[] {
  const icon = bitmap(bytes(1, 2, 3, 4));
  const attributes = {
    ".TYPE": bytes(le16(0xffdf, 0, 2), textValue("Icon"), iconValue(icon)),
    ".ICON": iconValue(icon),
  };
  // The codes $88, 258, $88 and the end, of nine bits each.
  const lzw = bytes(2, 0x44, 0x40, 0x91, 0x10, 0x10);
  const packed = bookBitmap(3, blockList(4, bytes(0, 1, 2, 3, 4), bytes(1, 1, 7, 0x81, 8, 9), lzw));
  return [
    bytes(
      resource(2, 1, icon),
      resource(5, 1, bytes("text")),
      resource(23, 1, bytes(le16(0xffdf, 1), iconValue(icon))),
    ),
    book(packed, "BA", le32(40, 1, 0), packed, "BA", le32(40, 0, 0), packed),
    attributeDump(attributes),
    attributeVolume({ "ONE.EXE": attributes }),
  ];
}

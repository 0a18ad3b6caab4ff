import type { ListedRecord } from "@paleopix/bytes";
import { HEADER_BYTES, INFO_1_BYTES } from "./layout.js";
import type { BitmapDocument } from "./records.js";

/** Every header, colour table and run of pixel data of a parsed file, in file order. */
export function listRecords({ entries, padding = [] }: BitmapDocument): ListedRecord[] {
  const records: ListedRecord[] = [];
  const add = (offset: number, length: number, name: string, fields: object, depth = 0): void => {
    if (length > 0) records.push({ offset, length, name, depth, fields: { ...fields } });
  };
  entries.forEach(({ array, bitmaps }, index) => {
    const depth = array ? 1 : 0;
    if (array) add(array.offset ?? 0, HEADER_BYTES, "BITMAPARRAYFILEHEADER", { ...array, offset: undefined });
    for (const { offset = 0, info, colorTable, data, ...header } of bitmaps) {
      add(offset, HEADER_BYTES, "BITMAPFILEHEADER", header, depth);
      add(
        offset + HEADER_BYTES,
        info.length,
        info.length <= INFO_1_BYTES ? "BITMAPINFOHEADER" : "BITMAPINFOHEADER2",
        info,
        depth + 1,
      );
      add(offset + HEADER_BYTES + info.length, colorTable.length, "Color table", { colorTable }, depth + 1);
      add(header.dataOffset ?? 0, data.length, "Bit-map data", { entry: index + 1, data });
    }
  });
  for (const { offset, data } of padding) add(offset, data.length, "Padding", { data });
  return records.sort((one, other) => one.offset - other.offset);
}

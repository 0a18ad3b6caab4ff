import { le16 } from "@paleopix/bytes/numbers";

/** The type of the record that starts a sheet, in Excel 2, 3, 4 and later. */
export const SHEET_STARTS = [0x0009, 0x0209, 0x0409, 0x0809];
const START_LENGTHS = [4, 6, 8, 16];
const SHEET_KIND = { globals: 0x05, worksheet: 0x10, chart: 0x20, macros: 0x40, workspace: 0x100 };

/** Excel 2 to 4 wrote their records with no compound file around them. */
export function isWorksheet(bytes: Uint8Array): boolean {
  const [type, length, kind] = [le16(bytes, 0), le16(bytes, 2), le16(bytes, 6)];
  return SHEET_STARTS.includes(type) && START_LENGTHS.includes(length) && Object.values(SHEET_KIND).includes(kind);
}

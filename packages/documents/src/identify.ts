// An entry point of its own, so that a caller can rule documents out without loading their readers.
import { fromLatin1, hasSignature } from "@paleopix/bytes";
import { le16 } from "@paleopix/bytes/numbers";
import { SHEET_STARTS } from "./binary/sheet-starts.js";

/** `ole` is the compound file of Office 4 to 2004. `word`, `excel` and `powerpoint` are the flat files before it. */
export type DocumentFamily = "ole" | "rtf" | "word" | "excel" | "powerpoint";

const SIGNATURES: readonly (readonly [family: DocumentFamily, signature: string])[] = [
  ["ole", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"],
  ["word", "\xfe\x32\0"], // Word 1 for the Mac
  ["word", "\xfe\x34\0"], // Word 3
  ["word", "\xfe\x37\0"], // Word 4 and 5
  ["word", "\xdb\xa5\x2d\0"], // Word 2 for Windows
  ["powerpoint", "\x0b\xad\xde\xed"],
  ["powerpoint", "\xed\xde\xad\x0b"],
];
const RTF_SEARCH_BYTES = 16;
const START_LENGTHS = [4, 6, 8, 16];
const SHEET_KIND = { globals: 0x05, worksheet: 0x10, chart: 0x20, macros: 0x40, workspace: 0x100 };

/** Names the kind of document that the bytes start like, unless it is a zip file. Cheap, and never throws. */
export function identifyDocument(bytes: Uint8Array): DocumentFamily | undefined {
  const signed = SIGNATURES.find(([, signature]) => hasSignature(bytes, signature));
  if (signed) return signed[0];
  if (fromLatin1(bytes.subarray(0, RTF_SEARCH_BYTES)).includes("{\\rtf")) return "rtf";
  return isWorksheet(bytes) ? "excel" : undefined;
}

/** Excel 2 to 4 wrote their records with no compound file around them. */
function isWorksheet(bytes: Uint8Array): boolean {
  const isStart = SHEET_STARTS.includes(le16(bytes, 0)) && START_LENGTHS.includes(le16(bytes, 2));
  return isStart && Object.values(SHEET_KIND).includes(le16(bytes, 6));
}

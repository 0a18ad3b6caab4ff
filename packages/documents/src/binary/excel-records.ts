// A workbook's stream is records: first those of the whole workbook, and then those of each sheet.
import { type Budget, fromLatin1 } from "@paleopix/bytes";
import { le16 } from "@paleopix/bytes/numbers";
import type { Span } from "../edits.js";
import { notUnderstood } from "../refusals.js";
import type { Stream } from "./compound-file.js";
import { SHEET_STARTS } from "./sheet-starts.js";

/** The types of record. */
export const EXCEL = {
  endOfSheet: 0x000a,
  password: 0x002f,
  continuation: 0x003c,
  defaultColumnWidth: 0x0055,
  columns: 0x007d,
  image: 0x007f,
  sheet: 0x0085,
  drawingGroup: 0x00eb,
  drawing: 0x00ec,
  stringIndex: 0x00ff,
  row: 0x0208,
  rowIndex: 0x020b,
  defaultRowHeight: 0x0225,
  headerPicture: 0x0866,
} as const;
export const EXCEL_HEADER_BYTES = 4;

const KEPT: ReadonlySet<number> = new Set([...Object.values(EXCEL), ...SHEET_STARTS]);
/** A large sheet has millions of cells, which are only stepped over. */
const STEPS_PER_RECORD = 1 / 16;
const SHEET_NAME = { length: 6, isWide: 7, text: 8 } as const;

/** Its span includes its header. */
export interface ExcelRecord extends Span {
  readonly type: number;
  readonly body: number;
}

export const bodyOf = (bytes: Uint8Array, { body, end }: ExcelRecord): Uint8Array => bytes.subarray(body, end);

/** The records of the types above, from one that starts a sheet to the one that ends it. Charts nest inside. */
export function readSubstream({ bytes, offset }: Stream, first: number, budget: Budget): ExcelRecord[] {
  if (!SHEET_STARTS.includes(le16(bytes, first))) throw notUnderstood(offset, "a sheet is not where the workbook says");
  const records: ExcelRecord[] = [];
  let depth = 0;
  let start = first;
  do {
    const type = le16(bytes, start);
    const body = start + EXCEL_HEADER_BYTES;
    const end = body + le16(bytes, start + 2);
    if (end > bytes.length) throw notUnderstood(offset, "the workbook ends in the middle of a sheet");
    if (SHEET_STARTS.includes(type)) depth++;
    if (type === EXCEL.endOfSheet) depth--;
    const isKept = type === EXCEL.continuation ? start === records.at(-1)?.end : KEPT.has(type);
    budget.spendWork(isKept ? 1 : STEPS_PER_RECORD, offset);
    if (isKept) records.push({ type, start, body, end });
    start = end;
  } while (depth > 0);
  return records;
}

export function sheetNameOf(body: Uint8Array): string {
  const isWide = (body[SHEET_NAME.isWide] & 1) !== 0;
  const text = body.subarray(SHEET_NAME.text, SHEET_NAME.text + body[SHEET_NAME.length] * (isWide ? 2 : 1));
  return isWide ? new TextDecoder("utf-16le").decode(text) : fromLatin1(text);
}

// A sheet anchors its shapes to cells, so their sizes follow from those of its columns and rows.
import { type Budget, concatBytes } from "@paleopix/bytes";
import { le16 } from "@paleopix/bytes/numbers";
import { TWIPS_PER_POINT } from "../uses.js";
import type { Stream } from "./compound-file.js";
import { bodyOf, EXCEL, type ExcelRecord } from "./excel-records.js";
import { Records } from "./records.js";
import { CLIENT_ANCHOR, type PictureShape, pictureShapes } from "./shapes.js";

/** Columns are measured in digits of the default font. This is the usual one's, which is near enough to pick pixels. */
const POINTS_PER_DIGIT = 5.25;
const COLUMN_UNITS_PER_DIGIT = 256;
const MAX_COLUMNS = 256;
const ROW_HEIGHT = 6;
const ROW_HEIGHT_MASK = 0x7fff;
/** Each is a cell's number and then a part of that cell. */
const ANCHOR = { left: 2, top: 6, right: 10, bottom: 14 } as const;

/** The columns, or the rows, in points. */
interface Axis {
  usual: number;
  readonly sizes: Map<number, number>;
  /** An anchor counts in this many parts of a cell. */
  readonly parts: number;
}

export function sheetShapes(stream: Stream, sheet: readonly ExcelRecord[], budget: Budget): PictureShape[] {
  const columns: Axis = { usual: 48, sizes: new Map(), parts: 1024 };
  const rows: Axis = { usual: 12.75, sizes: new Map(), parts: 256 };
  const pieces: Uint8Array[] = [];
  let isInDrawing = false;
  for (const record of sheet) {
    const body = bodyOf(stream.bytes, record);
    if (record.type !== EXCEL.continuation) isInDrawing = record.type === EXCEL.drawing;
    if (isInDrawing) pieces.push(body);
    else noteSizes(record.type, body, columns, rows);
  }

  const drawing = new Records(concatBytes(pieces), budget, stream.offset);
  const distance = ({ usual, sizes, parts }: Axis, from: number, to: number): number => {
    const cellAt = (at: number): number => le16(drawing.bytes, at);
    const within = (at: number): number => ((sizes.get(cellAt(at)) ?? usual) * le16(drawing.bytes, at + 2)) / parts;
    budget.spendWork(Math.abs(cellAt(to) - cellAt(from)) / 16, stream.offset);
    let total = within(to) - within(from);
    for (let cell = cellAt(from); cell < cellAt(to); cell++) total += sizes.get(cell) ?? usual;
    return total;
  };
  // A chart's drawing can lie within the sheet's, so the outermost length is not relied on.
  const root = drawing.at(0, Infinity);
  return pictureShapes(drawing, root && { ...root, end: drawing.bytes.length }, (shape) => {
    const anchor = drawing.find(shape, CLIENT_ANCHOR);
    if (!anchor) return undefined;
    return {
      width: distance(columns, anchor.body + ANCHOR.left, anchor.body + ANCHOR.right),
      height: distance(rows, anchor.body + ANCHOR.top, anchor.body + ANCHOR.bottom),
    };
  });
}

function noteSizes(type: number, body: Uint8Array, columns: Axis, rows: Axis): void {
  if (type === EXCEL.defaultColumnWidth) columns.usual = (le16(body, 0) + 1) * POINTS_PER_DIGIT;
  if (type === EXCEL.defaultRowHeight) rows.usual = le16(body, 2) / TWIPS_PER_POINT;
  if (type === EXCEL.row) rows.sizes.set(le16(body, 0), (le16(body, ROW_HEIGHT) & ROW_HEIGHT_MASK) / TWIPS_PER_POINT);
  if (type !== EXCEL.columns) return;
  const width = (le16(body, 4) / COLUMN_UNITS_PER_DIGIT) * POINTS_PER_DIGIT;
  const last = Math.min(le16(body, 2), MAX_COLUMNS);
  for (let column = le16(body, 0); column <= last; column++) columns.sizes.set(column, width);
}

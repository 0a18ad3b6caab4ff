import { printable } from "@paleopix/bytes";
import { reasonsOf, type Report, type ReportRow } from "./rows.js";

type Cell = string | number | undefined;

const COLUMNS: Readonly<Record<string, (row: ReportRow) => Cell>> = {
  source: (row) => row.source,
  id: (row) => row.id,
  name: (row) => row.name,
  format: (row) => row.format,
  status: (row) => row.status,
  output: (row) => row.output,
  width: (row) => row.width,
  height: (row) => row.height,
  losses: (row) => reasonsOf(row, "loss").join("; "),
  remarks: (row) => reasonsOf(row, "remark").join("; "),
  size: (row) => row.size,
  date: (row) => row.date,
  type: (row) => row.type,
  creator: (row) => row.creator,
  source_sha256: (row) => row.sourceSha256,
  output_sha256: (row) => row.outputSha256,
};

// Without it, Excel reads the file in the system's old code page.
const BYTE_ORDER_MARK = "\ufeff";

/** The rows as CSV (RFC 4180) with a header, a line at a time. Write it as UTF-8. */
export function* csvReport({ rows }: Report): Iterable<string> {
  yield BYTE_ORDER_MARK + line(Object.keys(COLUMNS));
  for (const row of rows) yield line(Object.values(COLUMNS).map((cellOf) => cellOf(row)));
}

function line(cells: readonly Cell[]): string {
  return `${cells.map(field).join(",")}\r\n`;
}

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = withoutFormula(printable(cell));
  // Some spreadsheets split at semicolons.
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** An apostrophe makes a spreadsheet take the cell as text. A negative resource id is a number, and harmless. */
function withoutFormula(text: string): string {
  const startsFormula = /^\s*[=+\-@＝＋－＠]/.test(text) && !/^-\d+$/.test(text);
  return startsFormula ? `'${text}` : text;
}

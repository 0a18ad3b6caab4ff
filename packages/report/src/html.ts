import { fromLatin1, printable } from "@paleopix/bytes";
import { type PassedOver, reasonsOf, type Report, type ReportRow } from "./rows.js";
import { STYLE } from "./style.js";

/** Problems come first. */
const SECTIONS = [
  { status: "failed", heading: "Failed" },
  { status: "partial", heading: "Partial: something is or may be missing" },
  { status: "ok", heading: "Whole" },
] as const;

/** A multiple of every likely number of columns, so that no row of cards is left short. */
const CARDS_PER_SHEET = 120;

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'";

/** One page with no script that needs no other file, in pieces. Write it as UTF-8. */
export function* htmlReport({ title = "paleopix report", rows, passedOver = [] }: Report): Iterable<string> {
  yield `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="generator" content="paleopix">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escape(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${escape(title)}</h1>
${totals(rows, passedOver)}
`;
  for (const { status, heading } of SECTIONS) {
    const members = rows.filter((row) => row.status === status);
    if (members.length > 0) yield `<h2 id="${status}">${heading}</h2>\n`;
    for (let start = 0; start < members.length; start += CARDS_PER_SHEET) {
      const cards = members.slice(start, start + CARDS_PER_SHEET).map(card);
      yield `<div class="sheet">\n${cards.join("\n")}\n</div>\n`;
    }
  }
  if (passedOver.length > 0) yield passedOverTable(passedOver);
  yield "</main>\n</html>\n";
}

function totals(rows: readonly ReportRow[], passedOver: readonly PassedOver[]): string {
  const count = (test: (row: ReportRow) => boolean): number => rows.filter(test).length;
  const item = (amount: number, words: string, anchor?: string): string => {
    const text = `<b>${amount.toLocaleString("en")}</b> ${words}`;
    return `<li>${anchor && amount > 0 ? `<a href="#${anchor}" class="${anchor}">${text}</a>` : text}</li>`;
  };
  const written = count(({ output }) => output !== undefined);
  const passed = passedOver.reduce((sum, kind) => sum + kind.count, 0);
  const items = [
    item(written, "written"),
    ...SECTIONS.map(({ status }) =>
      item(
        count((row) => row.status === status),
        status,
        status,
      ),
    ),
    item(passed, "passed over", "passed-over"),
  ];
  return `<nav aria-label="Totals"><ul>${items.join("")}</ul></nav>`;
}

function card(row: ReportRow): string {
  const { source, id, name, format, status, width, height, output } = row;
  const size = width === undefined ? undefined : `${width} × ${height}`;
  const facts = [id === undefined ? undefined : `id ${id}`, format, size].filter((fact) => fact !== undefined);
  const remarks = reasonsOf(row, "remark");
  const parts = [
    `<h3>${escape(name ?? source)}</h3>`,
    name === undefined ? "" : `<p>${escape(source)}</p>`,
    `<p class="facts"><b class="${status}">${status}</b>${facts.map((fact) => ` · ${escape(fact)}`).join("")}</p>`,
    output === undefined ? "" : `<p class="facts">→ ${escape(output)}</p>`,
    list(reasonsOf(row, "loss")),
    remarks.length === 0 ? "" : `<details><summary>Remarks (${remarks.length})</summary>${list(remarks)}</details>`,
  ];
  return `<article><figure>${picture(row)}</figure><div>${parts.join("")}</div></article>`;
}

function picture({ thumbnail, link, name, source }: ReportRow): string {
  if (!thumbnail) return "no picture";
  const data = btoa(fromLatin1(thumbnail));
  const image = `<img loading="lazy" alt="${escape(name ?? source)}" src="data:image/png;base64,${data}">`;
  return link === undefined ? image : `<a href="${relativeAddress(link)}">${image}</a>`;
}

/** Starts with "./", so that no name can become a scheme or another host. */
function relativeAddress(path: string): string {
  const segments = path.replace(/\p{Cs}/gu, "\ufffd").split("/");
  return `./${segments.map(encodeURIComponent).join("/")}`;
}

function list(items: readonly string[]): string {
  return items.length === 0 ? "" : `<ul>${items.map((item) => `<li>${escape(item)}</li>`).join("")}</ul>`;
}

function passedOverTable(kinds: readonly PassedOver[]): string {
  const lines = kinds
    .toSorted((one, other) => other.count - one.count)
    .map(({ kind, count, examples = [] }) => {
      const cells = [count.toLocaleString("en"), kind, examples.join(", ")];
      return `<tr>${cells.map((cell) => `<td>${escape(cell)}</td>`).join("")}</tr>\n`;
    });
  const head = "<tr><th>Count</th><th>Kind</th><th>For example</th></tr>";
  return `<h2 id="passed-over">Passed over</h2>\n<table>\n${head}\n${lines.join("")}</table>\n`;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escape(text: string): string {
  return printable(text).replace(/[&<>"]/g, (special) => ENTITIES[special]);
}

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { csvReport, htmlReport, type Report, type ReportRow } from "../src/index.js";

const row = (fields: Partial<ReportRow>): ReportRow => ({ source: "a.pict", status: "ok", diagnostics: [], ...fields });
const html = (report: Report) => [...htmlReport(report)].join("");
const csvLines = (...rows: ReportRow[]) => [...csvReport({ rows })];
const tagsOf = (page: string) => page.replace(/"[^"]*"/g, '""').match(/<[^>]*>/g);
const cut = { severity: "loss", offset: 600, message: "the file is cut" } as const;

describe("the HTML report", () => {
  test("puts problems first, with their reasons and offsets", () => {
    const rows = [
      row({ source: "whole.pict" }),
      row({ source: "cut.pict", status: "partial", diagnostics: [cut] }),
      row({ source: "empty.pict", status: "failed" }),
    ];
    const page = html({ rows });
    expect(page.match(/(?<=<h3>)[^<]*/g)).toEqual(["empty.pict", "cut.pict", "whole.pict"]);
    expect(page).toContain("the file is cut (at byte 600)");
  });

  test("counts every row and all that was passed over", () => {
    const rows = Array.from({ length: 1001 }, (_, id) => row({ id: `${id}`, output: `${id}.png` }));
    const passedOver = [
      { kind: "text", count: 2 },
      { kind: "sound", count: 5 },
    ];
    const page = html({ rows, passedOver });
    expect(page.match(/<article>/g)).toHaveLength(1001);
    expect(page).toContain("<b>1,001</b> written");
    expect(page).toContain("<b>7</b> passed over");
  });

  test("holds its thumbnails, and links them only to relative addresses", () => {
    const page = html({ rows: [row({ thumbnail: Uint8Array.of(77, 97, 110), link: "javascript:x/a b#.png" })] });
    expect(page).toContain('src="data:image/png;base64,TWFu"');
    expect(page).toContain('href="./javascript%3Ax/a%20b%23.png"');
  });

  test("has the same tags whatever text the files hold", () => {
    const pageWith = (text: string) => {
      const diagnostics = [{ ...cut, message: text }];
      const fields = { source: text, id: text, name: text, format: text, output: text, link: text, diagnostics };
      const passedOver = [{ kind: text, count: 1, examples: [text] }];
      return html({ title: text, rows: [row({ ...fields, thumbnail: Uint8Array.of(0) })], passedOver });
    };
    const unit = fc.constantFrom("<", ">", '"', "'", "&", "/", "script", " ", "\ud800", "\0");
    fc.assert(
      fc.property(fc.string({ unit }), (text) => void expect(tagsOf(pageWith(text))).toEqual(tagsOf(pageWith("a")))),
    );
  });
});

describe("the CSV report", () => {
  test("has a header, and quotes as RFC 4180 says", () => {
    const [header, line] = csvLines(row({ id: "-16455", name: 'Roof, "left"', status: "partial", diagnostics: [cut] }));
    expect(header).toMatch(/^\ufeffsource,id,name,format,status,/);
    expect(line).toBe('a.pict,-16455,"Roof, ""left""",,partial,,,,the file is cut (at byte 600),,,,,,,\r\n');
  });

  test.each(["=1+1", "+1+1", "-1+1", "@SUM(A1)", "  =1"])("keeps %s from being a formula", (source) => {
    expect(csvLines(row({ source }))[1].split(",")[0]).toBe(`'${source}`);
  });

  test("keeps a name with line ends on one line", () => {
    expect(csvLines(row({ source: "a\r\n=1" }))[1]).toMatch(/^a\\u000D\\u000A=1,/);
  });
});

// Repairs real documents, and has other programs read the copies.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import {
  acceptanceManifest,
  acceptancePath,
  firstDifference,
  lacks,
  lacksAcceptance,
  lacksProgram,
  readAcceptance,
  runLibreOffice,
  runProgram,
} from "@paleopix/testing";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Budget, DiagnosticLog } from "@paleopix/bytes";
import { readCompoundFile } from "../../documents/src/binary/compound-file.js";
import { unzipped } from "../../documents/test/support.js";
import { repair, type Repair } from "../src/index.js";

const JARS = ["poi", "poi-scratchpad", "commons-codec", "commons-collections4", "commons-math3"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
/** The streams and parts that hold pictures, or point at them. */
const MAY_CHANGE =
  /^(Data|WordDocument|Pictures|PowerPoint Document|Workbook|content\.xml|META-INF\/manifest\.xml|\[Content_Types]\.xml)$|\.pct$|(document|drawing1)\.xml(\.rels)?$/;

const rows = acceptanceManifest("documents", "origins.tsv");
const refused = rows.filter(({ notes }) => notes.includes("To be refused"));
const skipped = rows.filter(({ notes }) => notes.includes("Nothing to repair"));
const repairable = rows.filter((row) => !refused.includes(row) && !skipped.includes(row));
const damagedIn = ({ notes }: Record<string, string>): number => (notes.includes("damaged") ? 1 : 0);
const output = (program: string, ...args: string[]): string => Buffer.from(runProgram(program, args)).toString();

describe.skipIf(lacksAcceptance("documents"))("real documents", () => {
  const results = new Map<string, Repair>();
  let folder: string;
  const copyPath = (file: string): string => join(folder, `copy-${file}`);

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "paleopix-"));
    for (const { file } of rows) {
      const result = await repair(readAcceptance("documents", file));
      results.set(file, result);
      if (result.bytes) writeFileSync(copyPath(file), result.bytes);
    }
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(refused)("$file is refused", ({ file }) => {
    expect(results.get(file)).toMatchObject({ status: "failed", diagnostics: [{ remedy: "convert" }] });
  });

  test.each(skipped)("$file is skipped", ({ file }) => {
    expect(results.get(file)).toEqual({ format: "pptx", status: "skipped", pictures: [], diagnostics: [] });
  });

  test.each(repairable)("$file is repaired, once and for all", async (row) => {
    const { status, pictures, bytes } = results.get(row.file)!;
    expect(status).toBe(damagedIn(row) ? "partial" : "ok");
    if (row.pictures) expect(pictures).toHaveLength(Number(row.pictures));
    expect(pictures.filter(({ order }) => order === undefined)).toEqual([]);
    expect(pictures.filter((picture) => picture.status !== "ok")).toHaveLength(damagedIn(row));

    const again = await repair(bytes!);
    expect([again.bytes, again.pictures.length]).toEqual([undefined, damagedIn(row)]);
  });

  test.each(repairable)("what holds no picture in $file is the same", ({ file }) => {
    const [before, after] = [acceptancePath("documents", file), copyPath(file)].map((path) =>
      untouched(readFileSync(path)),
    );
    expect(before.size).toBeGreaterThan(0);
    for (const [name, data] of before) expect(firstDifference(data, after.get(name) ?? []), name).toBe(-1);
  });

  test.skipIf(lacksProgram("java", "javac") || lacks("Apache POI", JARS.every(existsSync)))(
    "Apache POI finds the same text in the binary ones, and a PNG for each PICT",
    () => {
      const binary = repairable.filter(({ file }) => /\.(doc|ppt|xls)$/.test(file));
      const paths = binary.flatMap(({ file }) => [acceptancePath("documents", file), copyPath(file)]);
      const program = fileURLToPath(new URL("ReadWithPoi.java", import.meta.url));
      const lines = output("java", "-cp", JARS.join(delimiter), program, ...paths).split("\n");

      for (const [index, row] of binary.entries()) {
        const [[pngs, picts, text], copy] = [0, 1].map((line) => lines[2 * index + line].split(" ").map(Number));
        expect(picts, row.file).toBe(Number(row.pictures));
        expect(copy, row.file).toEqual([pngs + picts - damagedIn(row), damagedIn(row), text]);
      }
    },
  );

  test.skipIf(lacksProgram("soffice", "pdfinfo"))(
    "LibreOffice opens each copy with the same pages and text",
    () => {
      const files = repairable.map(({ file }) => file);
      const exported = (to: string, names: string[]): string[][] => {
        const out = join(folder, "exported");
        mkdirSync(out, { recursive: true });
        const pairs = names.map((file) => [acceptancePath("documents", file), copyPath(file)]);
        runLibreOffice(out, to, pairs.flat());
        return pairs.map((pair) => pair.map((path) => join(out, `${parse(path).name}.${to.split(":")[0]}`)));
      };

      for (const [before, after] of exported("pdf", files)) {
        const pages = (path: string): string => /Pages: +(\d+)/.exec(output("pdfinfo", path))![1];
        expect(pages(after), after).toBe(pages(before));
      }
      // A PDF's text would include that of the PICTs, which LibreOffice draws itself.
      const texts = files.filter((file) => /\.(docx?|rtf|odt)$/.test(file));
      for (const [before, after] of exported("txt:Text", texts)) {
        expect(firstDifference(readFileSync(before), readFileSync(after)), after).toBe(-1);
      }
      const others = files.filter((file) => !texts.includes(file));
      for (const [to, names] of Object.entries({ fodp: /\.pptx?$/, fods: /\.xlsx?$/ })) {
        for (const [before, after] of exported(
          to,
          others.filter((file) => names.test(file)),
        )) {
          const paragraphs = (path: string) => readFileSync(path, "utf8").match(/(?<=<text:(p|span)\b[^>]*>)[^<]+/g);
          expect(paragraphs(after), after).toEqual(paragraphs(before));
        }
      }
    },
    1_200_000,
  );
});

/** By name: the streams or parts that a repair has no reason to change, or all of RTF but its pictures. */
function untouched(file: Buffer): Map<string, Uint8Array> {
  const text = file.toString("latin1");
  if (text.startsWith("PK")) {
    const parts = Object.entries(unzipped(file));
    return new Map(parts.filter(([path]) => !MAY_CHANGE.test(path)));
  }
  if (text.startsWith("{")) return new Map([["text", Buffer.from(withoutPictures(text), "latin1")]]);
  const { streams } = readCompoundFile(file, { budget: new Budget(), log: new DiagnosticLog() });
  const kept = streams.filter(({ name }) => !MAY_CHANGE.test(name));
  return new Map(kept.map(({ entry, name, bytes }) => [`${entry} ${name}`, bytes]));
}

function withoutPictures(rtf: string): string {
  let depth = 0;
  return rtf
    .split(/(\{\\pict(?![a-z])|[{}])/)
    .filter((token) => {
      if (token === "{\\pict" || (depth > 0 && token === "{")) depth++;
      const isKept = depth === 0;
      if (depth > 0 && token === "}") depth--;
      return isKept;
    })
    .join("");
}

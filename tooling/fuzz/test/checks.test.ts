import { convert } from "@paleopix/convert";
import { SceneBuilder } from "@paleopix/scene";
import { bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { checkBdf, OUTPUT_CHECKS } from "../src/checks/outputs.js";
import { checkContent, checkPdf } from "../src/checks/pdf.js";
import { checkDiagnostics, checkScene } from "../src/checks/results.js";
import { checkSvg } from "../src/checks/svg.js";
import { readExample } from "./files/examples.js";

const sample = readExample("sample.pict");
const written = async (to) => (await convert(sample, { to, width: 40 })).outputs[0].bytes;

test.each(["png", "ppm", "svg", "pdf", "pict", "bmp"])("a sound %s passes, and half of one does not", async (to) => {
  const file = await written(to);

  expect(() => OUTPUT_CHECKS[to](file)).not.toThrow();
  expect(() => OUTPUT_CHECKS[to](file.subarray(0, file.length >> 1))).toThrow();
});

test.each([
  ["<g><text></g></text>", /wrong element/],
  ["<text>a & b</text>", /XML forbids/],
  ["<text>\x1b</text>", /XML forbids/],
  ["<text>a < b</text>", /broken tag/],
  ["<script/>", /element script/],
  ['<g onload="x"/>', /active attribute/],
  ['<path d="M0 NaN"/>', /no number/],
  ['<rect width="-1"/>', /negative/],
  ['<image href="other.png"/>', /outside/],
  ['<g fill="url(other.svg)"/>', /outside/],
  ['<use href="#a"/>', /lacks/],
])("SVG with %j is refused", (content, reason) => {
  expect(() => checkSvg(bytes(`<svg>${content}</svg>`))).toThrow(reason);
});

test.each([
  ["0 NaN m", /unknown operator/],
  ["1e+21 0 m", /unknown operator/],
  ["0 m", /wrong operands/],
  ["q", /unfinished/],
  ["Q", /closes more/],
])("PDF content %j is refused", (content, reason) => {
  expect(() => checkContent(content)).toThrow(reason);
});

test.each([
  ["1 0 obj", " 1 0 ob", /not where/],
  ["/Type /Catalog", "/JS   /Catalog", /action/],
  ["/MediaBox [0 0", "/MediaBox [NaN", /no number/],
])("a PDF with %j turned into %j is refused", async (sound, broken, reason) => {
  const text = Buffer.from(await written("pdf")).toString("latin1");

  expect(() => checkPdf(bytes(text.replace(`\n${sound}`, `\n${broken}`)))).toThrow(reason);
});

test("BDF whose name has broken out of its line is refused", () => {
  expect(() => checkBdf(bytes('STARTFONT 2.1\nFACE_NAME "a""b"\nENDFONT\n'))).not.toThrow();
  expect(() => checkBdf(bytes('STARTFONT 2.1\nFACE_NAME "a"b"\nENDFONT\n'))).toThrow(/broken line/);
  expect(() => checkBdf(bytes("STARTFONT 2.1\nFONT a\nENDFONT\nENDFONT\n"))).toThrow(/wrong place/);
});

test("NaN is found deep in a scene", () => {
  const scene = new SceneBuilder(9, 9).group({}, (inner) =>
    inner.rect(0, 0, 1, 1, { stroke: "#000", strokeWidth: NaN }),
  );

  expect(() => checkScene(scene.build())).toThrow("stroke.width is NaN");
});

test.each([
  [{ offset: NaN }, /no offset/],
  [{ message: "the font \x1b[2J is missing" }, /control characters/],
  [{ message: "the depth undefined is odd" }, /not a sentence/],
  [{ code: "limit-exceeded" }, /not named/],
])("a diagnostic with %j is refused", (change, reason) => {
  const sound = { severity: "loss", code: "malformed", offset: 0, message: "the data is odd" } as const;

  expect(() => checkDiagnostics([sound])).not.toThrow();
  expect(() => checkDiagnostics([{ ...sound, ...change }])).toThrow(reason);
});

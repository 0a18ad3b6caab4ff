import { pathBounds, transformPath } from "@paleopix/scene/geometry";
import fc from "fast-check";
import { create, type Font } from "fontkit";
import { expect, test } from "vitest";
import { FontLibrary } from "../src/index.js";
import * as widths from "../src/substitution/widths.js";
import { glyphOf, sceneOf, widthOf } from "./support.js";

test.each([
  ["Geneva", "Sans"],
  ["Chicago", "Sans-Bold"],
  ["New York", "Serif"],
  ["Monaco", "Mono"],
  ["BI Times BoldItalic", "Serif-Bold-Italic"],
  ["Helvetica-BoldOblique", "Sans-Bold-Italic"],
  ["TimesNewRomanPS-ItalicMT", "Serif-Italic"],
  ["ZapfChancery-MediumItalic", "Serif-Italic"],
  ["Apple Computer Times Roman", "Serif"],
  ["Apple Computer Apple Chancery", "Serif-Italic"],
  ["Apple Computer Symbol Regular", "Symbol"],
  ["Swis721 BT", "Sans"],
  ["Dutch801 Rm BT", "Serif"],
  ["Courier10 BT", "Mono"],
  ["Noto Sans Mono", "Mono"],
  ["Noto Serif", "Serif"],
  ["Tms Rmn Bold", "Serif-Bold"],
  ["System Proportional", "Sans-Bold"],
  ["System Monospaced", "Mono"],
  ["WarpSans", "Sans"],
  ["Monotype Garamond", "Serif"],
  ["MS Sans Serif", "Sans"],
  ["Nobody Has This", "Sans"],
  ["", "Sans"],
])('"%s" is drawn in %s', async (family, face) => {
  const { source } = await glyphOf("1", { family, size: 12 });
  expect((create(source!.file.bytes) as Font).postscriptName).toBe(`Paleopix${face}-1`);
});

// Real pictures state these widths in a TextCenter comment, or to a pixel by centring the text.
test.each([
  ["Geneva", 9, false, "Textures by Stephen Krauth", 126],
  ["Geneva", 9, false, "Version 1.0  March 5, 1992", 126],
  ["Geneva", 9, true, "Volume I", 46],
  ["Geneva", 12, true, "Sud Sektor", 76],
  ["Geneva", 12, true, "Köpenick", 62],
  ["Chicago", 24, false, "SAT", 2 * (7 + 8 + 6)],
  ["Palatino", 352, false, "JISC Digital Library initiatives", 4700],
])("%s %d is as wide as the original", async (family, size, bold, text, width) => {
  expect(Math.abs((await widthOf(text, { family, size, bold })) - width)).toBeLessThan(1.001);
});

// Adobe's metrics, in thousandths of an em.
test.each([
  ["Helvetica", "W", 944],
  ["Helvetica-Narrow", "W", 774],
  ["Times", "a", 444],
  ["Courier", "i", 600],
  ["Symbol", "∑", 713],
  ["Zapf Dingbats", "✈", 791],
])("%s has the PostScript font's advance", async (family, character, advance) => {
  expect(await widthOf(character, { family, size: 1000 })).toBeCloseTo(advance, 0);
});

test("Monaco 9 is six pixels a character", async () => {
  expect(await widthOf("Will", { family: "Monaco", size: 9 })).toBeCloseTo(24);
});

test("a Chinese font keeps to the Chinese face, where another takes what it can from the Japanese one", async () => {
  const faceOf = async (family: string, character: string) =>
    (await glyphOf(character, { family, size: 12 })).source?.file.family;
  expect([await faceOf("Beijing", "直"), await faceOf("Osaka", "直"), await faceOf("Osaka", "汉")]).toEqual([
    "Paleopix Chinese",
    "Paleopix Japanese",
    "Paleopix Chinese",
  ]);
});

test("each list of widths covers printable ASCII", () => {
  const lists = Object.values(widths).flatMap((table) => Object.values(table) as string[]);
  expect(new Set(lists.map((list) => list.split(/\s+/).length))).toEqual(new Set([95]));
});

test.each(["Geneva", "Chicago", "Monaco", "Avant Garde"])("a fitted %s capital stays in its cell", async (family) => {
  for (const character of "BDEHILMNOSUZ") {
    const { advance, transform, outline } = await glyphOf(character, { family, size: 9 });
    const { left, right } = pathBounds(transformPath(transform, outline));
    expect(Math.min(left, advance - right)).toBeGreaterThan(-0.25);
  }
});

test("any name and size give finite measures", async () => {
  const request = fc.record({ family: fc.string({ unit: "binary" }), size: fc.nat(40), bold: fc.boolean() });
  const property = fc.asyncProperty(request, fc.string({ unit: "binary", maxLength: 4 }), async (font, text) => {
    expect(await widthOf(text, font)).toBeGreaterThanOrEqual(0);
  });
  await fc.assert(property);
});

async function review(family: string, ...texts: string[]) {
  const library = new FontLibrary();
  const scene = sceneOf({ family, size: 12 }, ...texts);
  await library.load(scene);
  return library.review(scene);
}

test("a substitution is one remark, and a character that no font has is a loss", async () => {
  expect(await review("Geneva\x1b", "a", "bक", "क")).toEqual([
    { severity: "remark", code: "font-substituted", offset: 0, message: expect.stringContaining('"Geneva\\u001B"') },
    { severity: "loss", code: "unsupported", offset: 1, message: expect.stringMatching(/U\+0915/), remedy: "fonts" },
  ]);
});

test("a picture font shown as letters is a loss, as is unjoined Arabic", async () => {
  expect(await review("Cairo", "z")).toMatchObject([{ severity: "loss" }]);
  expect(await review("sans-serif", "\u0633\u0644\u0645")).toMatchObject([{ severity: "loss", code: "approximated" }]);
});

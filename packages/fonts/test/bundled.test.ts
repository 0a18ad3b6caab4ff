import {
  cp437,
  cp866,
  macCentralEuropean,
  macGreek,
  macRoman,
  mtExtra,
  symbol,
  zapfDingbats,
} from "@paleopix/charsets";
import { flattenPath, type Path, pathBounds, transformPath } from "@paleopix/scene/geometry";
import { create, type Font } from "fontkit";
import { expect, test, vi } from "vitest";
import { FontLibrary, readFontFile } from "../src/index.js";
import { glyphOf, readPackageFile, sceneOf } from "./support.js";

const PRINTABLE = Uint8Array.from({ length: 224 }, (_, index) => 0x20 + index);

function areaOf(path: Path): number {
  let twice = 0;
  for (const { points } of flattenPath(path, 0.0001)) {
    points.forEach(({ x, y }, index) => (twice += x * points.at(index - 1)!.y - y * points.at(index - 1)!.x));
  }
  return Math.abs(twice / 2);
}

test.each([
  ["Times", macRoman],
  ["Geneva CE", macCentralEuropean],
  ["Courier", macGreek],
  ["Helv", cp437],
  ["Tms Rmn", cp866],
  ["Symbol", symbol],
  ["Zapf Dingbats", zapfDingbats],
  ["MT Extra", mtExtra],
])("every character of %s has a glyph", async (family, charset) => {
  const library = new FontLibrary();
  const scene = sceneOf({ family, size: 12 }, charset.decode(PRINTABLE).replaceAll("\ufffd", ""));
  await library.load(scene);
  expect(library.review(scene)).toMatchObject([{ severity: "remark", code: "font-substituted" }]);
});

test("the derived outlines are those that fontkit finds in the original font", async () => {
  const { outlines } = await readFontFile(readPackageFile("@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf"));
  for (const character of "AQg&8éÅﬁЖω.") {
    const original = outlines[0].glyph(character.codePointAt(0)!)!;
    const derived = await glyphOf(character, { family: "Times", size: 1 });
    expect(derived.advance).toBe(original.advance);
    expect(areaOf(derived.outline)).toBeCloseTo(areaOf(original.outline), 3);
    expect(pathBounds(derived.outline).top).toBeCloseTo(pathBounds(original.outline).top, 2);
  }
});

test.each([..."Aא⎛✈↦⏟日한ก"])("the source of %s is a font that fontkit can subset", async (character) => {
  const { source, outline } = await glyphOf(character, { family: "Helvetica", size: 10 });
  const font = create(source!.file.bytes) as Font;
  const glyph = font.glyphForCodePoint(character.codePointAt(0)!);
  expect(glyph.id).toBe(source!.glyphId);
  expect(glyph.path.cbox.maxX / font.unitsPerEm).toBeCloseTo(pathBounds(outline).right, 1);
  expect(font.postscriptName).toMatch(/^Paleopix\w+-\d+$/);
  const subset = font.createSubset();
  subset.includeGlyph(glyph);
  expect(subset.encode().length).toBeLessThan(2000);
});

test("an outline is one object at every size, and y runs down", async () => {
  const small = await glyphOf("H", { family: "Arial", size: 9 });
  const large = await glyphOf("H", { family: "Helv", size: 100 });
  expect(small.outline).toBe(large.outline);
  const { top, bottom } = pathBounds(transformPath(large.transform, large.outline));
  expect([Math.round(top), Math.abs(bottom)]).toEqual([-69, 0]);
});

test("a fallback that is loaded does not stand in for a face that is not", async () => {
  vi.resetModules();
  const library = new (await import("../src/index.js")).FontLibrary();
  await library.load(sceneOf({ family: "Symbol", size: 12 }, "α"));
  const font = library.resolve({ family: "Courier", size: 12 });

  expect(font.glyph(0x3b1)).toBeUndefined();
  expect([await library.load(), await library.load()]).toEqual([true, false]);
  expect(font.glyph(0x3b1)?.source?.file.family).toBe("Paleopix Mono");
});

test("control characters take no room and leave no ink", async () => {
  expect(await glyphOf("\r", { family: "Geneva", size: 9 })).toMatchObject({ advance: 0, outline: { segments: [] } });
});

test("Symbol's bold and italic are imitated", async () => {
  const inkOf = async (style: object) => {
    const { transform, outline } = await glyphOf("|", { family: "Symbol", size: 100, ...style });
    return pathBounds(transformPath(transform, outline));
  };
  const plain = await inkOf({});
  const bold = await inkOf({ bold: true });
  const italic = await inkOf({ italic: true });
  expect(bold.right - bold.left).toBeGreaterThan(plain.right - plain.left + 3);
  expect(italic.right).toBeGreaterThan(plain.right + 10);
});

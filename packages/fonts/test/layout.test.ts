import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Budget } from "@paleopix/bytes";
import { pathBounds } from "@paleopix/scene/geometry";
import type { ShapingOptions, Typeface } from "@paleopix/scene/text";
import { be16, be32, bytes, damaged, fixed, lacksProgram, runProgram, temporaryFolder } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FontLibrary, readFontFile } from "../src/index.js";
import { boxFont, ENDLESS_MORT, FEATURE, GLYPH, KERN, MORT, MORX, TRAK, WEIGHT_TABLES } from "./layout-fonts.js";
import { readPackageFile } from "./support.js";

const open = async (file: Uint8Array): Promise<Typeface> => (await readFontFile(file)).outlines[0].typeface!;

function shape(typeface: Typeface, text: string, options: Partial<ShapingOptions> = {}) {
  const glyphs = Array.from(text, (one) => ({ id: typeface.glyphIdOf(one.codePointAt(0)!)!, text: one }));
  const shaped = typeface.shape(glyphs, { features: [], rightToLeft: false, spend: () => {}, ...options });
  return { ...shaped, ids: shaped.glyphs.map(({ id }) => id) };
}

const { a, b, c, f, i, fi, smallA, finalB } = GLYPH;

describe("a mort table", () => {
  test.each([
    ["makes its default ligatures", "afifb", [], [a, fi, f, b]],
    ["makes none when they are turned off", "fi", [FEATURE.noLigatures], [f, i]],
    ["replaces single glyphs", "ab", [FEATURE.smallCaps], [smallA, b]],
    ["replaces a glyph by its context", "bab", [FEATURE.finalSwashes], [b, a, finalB]],
    ["rearranges glyphs", "bacb", [FEATURE.reordering], [b, c, a, b]],
    ["inserts glyphs", "cba", [FEATURE.insertion], [c, b, i, a]],
  ])("%s", async (_, text, features, ids) => {
    expect(shape(await open(boxFont({ mort: MORT })), text, { features })).toMatchObject({ ids, unapplied: [] });
  });

  test("takes right-to-left text as it is seen", async () => {
    expect(shape(await open(boxFont({ mort: MORT })), "ifa", { rightToLeft: true }).ids).toEqual([a, fi]);
  });

  test("that never ends is given up, and its work is charged", async () => {
    const typeface = await open(boxFont({ mort: ENDLESS_MORT }));
    expect(shape(typeface, "ab")).toMatchObject({ ids: [a, b], unapplied: ["features"] });
    const budget = new Budget({ maxWork: 100 });
    expect(() => shape(typeface, "ab", { spend: (steps) => budget.spendWork(steps, 0) })).toThrow(/maxWork/);
  });

  test("or any other layout table, if damaged, still gives finite places", async () => {
    const property = fc.asyncProperty(
      damaged(MORT),
      damaged(KERN),
      damaged(TRAK),
      fc.option(damaged(MORX)),
      async (mort, kern, trak, morx) => {
        const typeface = await open(boxFont({ mort, kern, trak, ...(morx && { morx }) }));
        const { glyphs } = shape(typeface, "afibcbac", { features: Object.values(FEATURE).slice(1) });
        expect(glyphs.reduce((sum, { kerning, x }) => sum + kerning + x, typeface.tracking(-1, 12))).toBeLessThan(
          Infinity,
        );
      },
    );
    await fc.assert(property, { numRuns: 100 });
  });
});

test("a table whose subtables never end is given up, and the glyphs can still be drawn", async () => {
  const kern = bytes(fixed(1), be32(/* subtables */ -1, /* length */ 0), KERN.subarray(12));
  const typeface = await open(boxFont({ kern }));
  expect(shape(typeface, "ab")).toMatchObject({ ids: [a, b], unapplied: expect.arrayContaining(["kerning"]) });
  expect(typeface.glyph(a)?.advance).toBe(0.5);
});

test("a morx table takes features that have no OpenType name, for one line only", async () => {
  const typeface = await open(boxFont({ morx: MORX }));
  expect(shape(typeface, "ab", { features: [FEATURE.smallCaps] }).ids).toEqual([smallA, b]);
  expect(shape(typeface, "ab").ids).toEqual([a, b]);
});

test("an OpenType font gets the nearest features, and says when it has none", async () => {
  const typeface = await open(readPackageFile("dejavu-fonts-ttf/ttf/DejaVuSerif.ttf"));
  expect(shape(typeface, "fi").ids.map(typeface.codePointOf)).toEqual([0xfb01]);
  expect(shape(typeface, "fi", { features: [FEATURE.noLigatures] })).toMatchObject({
    ids: { length: 2 },
    unapplied: [],
  });
  expect(shape(typeface, "fi", { features: [FEATURE.finalSwashes] }).unapplied).toEqual(["features"]);
});

test("pairs are kerned, and a kind of kerning that is not read is named", async () => {
  const { glyphs } = shape(await open(boxFont({ mort: MORT, kern: KERN })), "abb");
  expect(glyphs.map(({ kerning }) => kerning)).toEqual([-0.1, 0, 0]);
  const byStates = bytes(fixed(1), be32(1, 18), be16(/* format */ 1, 0, 0, 0, 0, 0, 0));
  expect(shape(await open(boxFont({ kern: byStates })), "ab").unapplied).toEqual(["kerning"]);
});

test.each([
  [-1, 10, -0.05],
  [-1, 20, -0.1],
  [-1, 99, -0.15],
  [-0.5, 20, -0.05],
  [0, 20, 0],
])("track %d at %d points adds %d em", async (track, size, expected) => {
  expect((await open(boxFont({ trak: TRAK }))).tracking(track, size)).toBeCloseTo(expected);
});

test("a variation changes outlines and advances, and leaves the font itself alone", async () => {
  const typeface = await open(boxFont(WEIGHT_TABLES));
  const measures = (from?: Typeface) => [pathBounds(from!.glyph(a)!.outline).right, from!.glyph(a)!.advance];
  expect(measures(typeface.vary({ wght: 2 }))).toEqual([0.5, 0.6]);
  expect(measures(typeface)).toEqual([0.4, 0.5]);
  expect((await open(boxFont())).vary({ wght: 2 })).toBeUndefined();
});

test("only the very font that is asked for offers its tables", async () => {
  const library = new FontLibrary([await readFontFile(boxFont())]);
  const requests = [{ family: "Boxes" }, { family: "Boxes", bold: true }, { family: "Times" }];
  expect(requests.map((request) => library.resolve({ size: 12, ...request }).typeface !== undefined)).toEqual([
    true,
    false,
    false,
  ]);
});

test.skipIf(lacksProgram("hb-shape"))("HarfBuzz makes the same glyphs of a mort table", async () => {
  // HarfBuzz cannot be asked for these features, so they are made the default. It reads insertions as in morx.
  const mort = bytes(MORT.subarray(0, 8), be32(0xf), MORT.subarray(12));
  const file = join(temporaryFolder(), "boxes.ttf");
  writeFileSync(file, boxFont({ mort, kern: KERN }));
  const typeface = await open(boxFont({ mort, kern: KERN }));
  for (const text of ["fifi", "ffib", "bbab", "acfbi"]) {
    const output = runProgram("hb-shape", [file, text, "--no-glyph-names", "--no-positions", "--no-clusters"]);
    expect(`[${shape(typeface, text).ids.join("|")}]`).toBe(new TextDecoder().decode(output).trim());
  }
});

import { readFontFile } from "@paleopix/fonts";
import { boundsOf } from "@paleopix/scene";
import { compose } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { be16, bytes } from "@paleopix/testing";
import { expect, test } from "vitest";
import { boxFont, FEATURE, GLYPH, KERN, MORT, TRAK, WEIGHT_TABLES } from "../../fonts/test/layout-fonts.js";
import { readPackageFile } from "../../fonts/test/support.js";
import type { GxShape, GxStyle } from "../src/index.js";
import { fileOf, picture, rect, see } from "./drawing.js";
import { controls, font, layout, nodesOf, text } from "./text-shapes.js";

const BOXES = await readFontFile(boxFont({ mort: MORT, kern: KERN, trak: TRAK, ...WEIGHT_TABLES }));
const inBoxes = (own: Partial<GxStyle> = {}) => ({ font: font("Boxes"), textSize: 20, ...own });

/** What is drawn, as in "a@10 #6@20": a character, or an outline's glyph number, at its x. Then any losses. */
async function drawn(shape: GxShape): Promise<string> {
  const { scene, losses } = await see(fileOf(picture([rect(0, 0, 1, 1), shape])), [BOXES]);
  const at = (x: number): string => `@${Number(x.toFixed(1))}`;
  const parts = leavesOf(scene.children)
    .slice(1)
    .flatMap(({ node, transform }) => {
      if (node.kind === "text") {
        return layoutText(node).map(({ character, x }) => character + at(compose(transform, node.transform)[4] + x));
      }
      // A glyph's height gives its number away.
      const { left, top, bottom } = boundsOf([node], transform);
      return `#${Math.round((bottom - top) / 2)}${at(left)}`;
    });
  return [...parts, ...losses].join(" ");
}

test("glyph codes index the font, and stay text where they are characters", async () => {
  const codes = be16(GLYPH.b, GLYPH.fi, GLYPH.a);
  expect(await drawn(text(codes, inBoxes({ encoding: 0xff0000 }), 3))).toBe("b@10 #6@20 a@30");
  expect(await drawn({ ...text(codes, inBoxes(), 3), attributes: 0x80 })).toBe("b@10 #6@20 a@30");
  expect(await drawn(text(be16(GLYPH.b, 99), inBoxes({ encoding: 0xff0000 }), 2))).toMatch(/^b@10 .* lacks$/);
});

test("a layout has the font's ligatures and kerning, and a text shape has neither", async () => {
  expect(await drawn(layout("fiab", {}, inBoxes()))).toBe("#6@10 a@20 b@28");
  expect(await drawn(text(bytes("fiab"), inBoxes()))).toBe("f@10 i@20 a@30 b@40");
});

const PAIR = { firstGlyph: GLYPH.a, secondGlyph: GLYPH.b, crossStreamScale: 1, crossStreamSize: 0 };

test.each<[string, Partial<GxStyle>, string]>([
  ["features", { runFeatures: [FEATURE.smallCaps] }, "#7@10 b@20"],
  ["substitutions", { runGlyphSubstitutions: [{ glyph: GLYPH.b, replacement: GLYPH.c }] }, "a@10 c@18"],
  ["inhibited kerning", { runControls: controls({ kerningInhibit: 0.5 }) }, "a@10 b@19"],
  [
    "kerning adjustments",
    { runKerningAdjustments: [{ ...PAIR, withStreamScale: 0.5, withStreamSize: 0.25 }] },
    "a@10 b@24",
  ],
  ["tracking, half on each side of a glyph", { runControls: controls({ track: -1 }) }, "a@9 b@15"],
  ["variations", { fontVariations: [{ axis: "wght", value: 3 }] }, "#1@10 #2@22"],
])("a layout obeys %s", async (_, own, expected) => {
  expect(await drawn(layout("ab", {}, inBoxes(own)))).toBe(expected);
});

test("a variation widens the glyphs of a text shape", async () => {
  const shape = text(bytes("a"), inBoxes({ fontVariations: [{ axis: "wght", value: 2 }] }));
  expect((await see(fileOf(shape), [BOXES])).scene.width).toBe(10);
});

test.each([
  ["an axis that the font lacks", { axis: "wdth", value: 1 }],
  ["a value beyond the font's range", { axis: "wght", value: 400 }],
])("%s is a loss", async (_, variation) => {
  expect(await drawn(text(bytes("a"), inBoxes({ fontVariations: [variation] })))).toMatch(/variations/);
});

test("a character that the font lacks comes from another, between shaped stretches", async () => {
  expect(await drawn(layout("fi-fi", {}, inBoxes()))).toMatch(/^#6@10 -@20 #6@[\d.]+$/);
});

test("an OpenType font joins its own Arabic", async () => {
  const dejaVu = await readFontFile(readPackageFile("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"));
  const shape = layout("", { text: be16(0x628, 0x64a, 0x62a) }, { font: font("DejaVu Sans"), encoding: 0x010100 });
  const seen = await see(fileOf(shape), [dejaVu]);
  // Final teh, medial yeh and initial beh.
  expect([nodesOf(seen)[0].text, seen.losses]).toEqual(["\ufe96\ufef4\ufe91", []]);
});

import { createCanvas } from "@napi-rs/canvas";
import { type FontProvider, PathBuilder, rgb, type SceneNode, solid, type TextNode } from "@paleopix/scene";
import { IDENTITY, rectOfSize, rectRegion, scaling, translation } from "@paleopix/scene/geometry";
import { cropImage, type RgbaImage, toRgba } from "@paleopix/scene/image";
import { expect, test } from "vitest";
import { MIN_STAMPED_GLYPHS } from "../src/glyph-stamps.js";
import { createRasteriser } from "../src/index.js";

const AREA = rectOfSize(60, 30, 5, 3);
const wedge = new PathBuilder()
  .polyline(
    [
      { x: 0.1, y: 0 },
      { x: 0.5, y: -0.8 },
      { x: 0.8, y: 0.1 },
    ],
    true,
  )
  .build();
const glyph = { advance: 10.25, outline: wedge, transform: scaling(10) };
const fonts: FontProvider = {
  strikes: () => [],
  resolve: () => ({
    families: [],
    substituted: false,
    ascent: 10,
    descent: 2,
    glyph: (code) => (code === 63 ? undefined : glyph),
  }),
};

const label = (x: number, y: number, rest: Partial<TextNode> = {}): TextNode => ({
  kind: "text",
  text: "aaaaaaa",
  font: { family: "Any", size: 10 },
  transform: translation(x, y),
  paint: solid(rgb(200, 0, 40)),
  ...rest,
});

/** What a rasteriser draws once it has met enough text to use stamps, and how many canvases it then needs. */
function stamped(nodes: SceneNode[]): { image: RgbaImage; uses: number } {
  let uses = 0;
  const countingCanvas = (width: number, height: number) => {
    const canvas = createCanvas(width, height);
    const getContext = canvas.getContext.bind(canvas);
    return Object.assign(canvas, { getContext: () => (uses++, getContext("2d")) });
  };
  const rasterise = createRasteriser({ createCanvas: countingCanvas, fonts });
  rasterise([label(0, 0, { text: "a".repeat(MIN_STAMPED_GLYPHS) })], IDENTITY, AREA);
  rasterise(nodes, IDENTITY, AREA);
  uses = 0;
  return { image: rasterise(nodes, IDENTITY, AREA), uses };
}

/** The largest difference in a colour or in alpha, once colours are weighted by alpha. */
function difference(one: RgbaImage, other: RgbaImage): number {
  const weighted = ({ data }: RgbaImage, at: number): number =>
    at % 4 === 3 ? data[at] : (data[at] * data[at | 3]) / 255;
  return Math.max(...Array.from(one.data, (_, at) => Math.abs(weighted(one, at) - weighted(other, at))));
}

const plain = (nodes: SceneNode[], area = AREA): RgbaImage =>
  createRasteriser({ createCanvas, fonts })(nodes, IDENTITY, area);

test.each<[string, SceneNode[]]>([
  ["cut by each edge", [label(0, 7), label(9.5, 36)]],
  ["in colours that overlap", [label(6, 20), label(8, 22, { paint: solid(rgb(0, 90, 255, 128)) })]],
  ["clipped", [{ kind: "group", clip: { geometry: rectRegion(rectOfSize(22, 5, 14, 14)) }, children: [label(6, 20)] }]],
  ["turned", [label(0, 0, { transform: [0, 1, -1, 0, 20, 1] })]],
])("stamps draw text as Canvas does, without it: %s", (_, nodes) => {
  const { image, uses } = stamped(nodes);
  expect(uses).toBe(0);
  expect(image.data.some((value) => value > 0)).toBe(true);
  // Skia shades a glyph a little differently where the canvas's edge cuts it.
  const uncut = toRgba(cropImage(plain(nodes, rectOfSize(100, 60, -10, -10)), rectOfSize(60, 30, 15, 13)));
  expect(difference(image, uncut)).toBeLessThan(16);
});

test.each<[string, SceneNode[]]>([
  ["outlined", [label(6, 20, { stroke: { width: 1 } })]],
  ["large", [label(0, 0, { transform: [10, 0, 0, 10, -20, 40] })]],
  ["with a missing character", [label(6, 20, { text: "a?" })]],
])("text is left to Canvas: %s", (_, nodes) => {
  expect(stamped(nodes)).toEqual({ image: plain(nodes), uses: 1 });
});

// `smallText` belongs to render-pixels. It is tested here, where there is a Canvas to hold it against.
import { createCanvas } from "@napi-rs/canvas";
import { needsRasteriser, renderPixels, smallText } from "@paleopix/render-pixels";
import { BLACK, type FontProvider, PathBuilder, rgb, type SceneNode, solid, type TextNode } from "@paleopix/scene";
import {
  type Path,
  rectOfSize,
  rectRegion,
  regionWhere,
  rotation,
  scaling,
  translation,
} from "@paleopix/scene/geometry";
import type { RgbaImage } from "@paleopix/scene/image";
import { expect, test } from "vitest";
import { createRasteriser } from "../src/index.js";

const wedge = [
  { x: 0.1, y: 0 },
  { x: 0.5, y: -0.8 },
  { x: 0.8, y: 0.1 },
];
const twoSquares = () =>
  new PathBuilder().rect(rectOfSize(0.525, 0.5, 0.1, -0.7)).rect(rectOfSize(0.5, 0.5, 0.325, -0.5));
const OUTLINES: Record<string, Path> = {
  a: new PathBuilder().polyline(wedge, true).build(),
  o: new PathBuilder().ellipse(rectOfSize(0.8, 0.8, 0.1, -0.8)).build(),
  n: twoSquares().build("nonzero"),
  e: twoSquares().build("evenodd"),
  " ": new PathBuilder().build(),
};
const GLYPHS = new Map(
  Object.entries(OUTLINES).map(([letter, outline]) => [
    letter.charCodeAt(0),
    { advance: 12.25, outline, transform: scaling(10) },
  ]),
);
const fonts: FontProvider = {
  strikes: () => [],
  resolve: () => ({ families: [], substituted: false, ascent: 10, descent: 2, glyph: (code) => GLYPHS.get(code) }),
};

const label = (x: number, y: number, rest: Partial<TextNode> = {}): TextNode => ({
  kind: "text",
  text: "ao noa",
  font: { family: "Any", size: 10 },
  transform: translation(x, y),
  paint: solid(rgb(200, 0, 40)),
  ...rest,
});
const sceneOf = (children: SceneNode[]) => ({ width: 100, height: 60, resolution: { x: 72, y: 72 }, children });
const AREA = rectOfSize(60, 30, 15, 13);

const byCanvas = (nodes: SceneNode[], options = {}) =>
  renderPixels(sceneOf(nodes), { fonts, rasteriser: createRasteriser({ createCanvas, fonts }), ...options }).image;

const FINENESS = 8;

/** Skia moves edges by up to an eighth of a pixel, so it draws `AREA` far larger, and that is averaged. */
function finelyByCanvas(nodes: SceneNode[]): RgbaImage {
  const fine = byCanvas(nodes, { width: 100 * FINENESS });
  const reduced: SceneNode = { kind: "image", image: fine, transform: scaling(1 / FINENESS) };
  return renderPixels(sceneOf([reduced]), { area: AREA }).image;
}

function differences(one: RgbaImage, other: RgbaImage): { most: number; shareOfInk: number } {
  const gaps = Array.from(one.data, (value, at) => Math.abs(value - other.data[at]));
  const ink = other.data.reduce((sum, value) => sum + 255 - value, 0);
  return { most: Math.max(...gaps), shareOfInk: gaps.reduce((sum, gap) => sum + gap) / ink };
}

const chequered = regionWhere(rectOfSize(100, 60), (x, y) => (x + y) % 3 > 0);

test.each<[string, SceneNode[]]>([
  ["cut by each edge", [label(10, 17), label(19.5, 46)]],
  ["in colours that overlap", [label(16, 30), label(18, 32, { paint: solid(rgb(0, 90, 255, 128)) })]],
  ["with its own advances", [label(16, 30, { advances: [9, 14.5, 3, 8, 11, 10] })]],
  [
    "clipped",
    [{ kind: "group", clip: { geometry: rectRegion(rectOfSize(22, 5, 24, 24)) }, children: [label(16, 30)] }],
  ],
  ["clipped to a pattern", [{ kind: "group", clip: { geometry: chequered }, children: [label(16, 30)] }]],
  ["filled by the even-odd rule", [label(16, 30, { text: "eee" })]],
  ["turned", [{ kind: "group", transform: rotation(0.3), children: [label(22, 14)] }]],
  ["enlarged", [label(0, 0, { transform: [5, 0, 0, 5, 5, 45] })]],
  ["outlined", [label(16, 30, { stroke: { width: 2, join: "round" } })]],
  [
    "as a mask",
    [
      {
        kind: "group",
        clip: { mask: [label(16, 30, { paint: solid(BLACK) })] },
        children: [{ kind: "shape", geometry: rectRegion(AREA), paint: solid(BLACK) }],
      },
    ],
  ],
])("small text needs no rasteriser, and looks as Canvas draws it: %s", (name, nodes) => {
  const options = { fonts, textPainter: smallText };
  expect(needsRasteriser(sceneOf(nodes), options)).toBe(false);
  const { image, diagnostics } = renderPixels(sceneOf(nodes), { ...options, area: AREA });
  expect(diagnostics).toEqual([]);
  const { most, shareOfInk } = differences(image, finelyByCanvas(nodes));
  // An outline is judged by distance, which gives too little where two of its edges share a pixel.
  expect(most).toBeLessThan(name === "outlined" ? 48 : 20);
  expect(shareOfInk).toBeLessThan(name === "outlined" ? 0.02 : 0.01);
});

test.each<[string, SceneNode[]]>([
  ["outlined with corners", [label(16, 30, { stroke: { width: 2 } })]],
  ["outlined with a hairline", [label(16, 30, { stroke: { width: 0, join: "round" } })]],
  ["huge", [label(0, 0, { transform: [15, 0, 0, 15, -20, 90] })]],
  ["with a missing character", [label(16, 30, { text: "a?" })]],
  ["blended", [label(16, 30, { blend: { kind: "difference" } })]],
])("other text is left to the rasteriser: %s", (_, nodes) => {
  expect(needsRasteriser(sceneOf(nodes), { fonts, textPainter: smallText })).toBe(true);
  expect(byCanvas(nodes, { textPainter: smallText })).toEqual(byCanvas(nodes));
});

test("text that the output enlarges too far needs a rasteriser", () => {
  const needsAt = (width: number) =>
    needsRasteriser(sceneOf([label(16, 30)]), { fonts, textPainter: smallText, width });
  expect([needsAt(1200), needsAt(1300)]).toEqual([false, true]);
});

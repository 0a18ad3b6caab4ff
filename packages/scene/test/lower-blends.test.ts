import { describe, expect, test } from "vitest";
import * as scene from "../src/index.js";
import type { Blend, Color, Rasteriser, Scene, SceneNode, ShapeNode } from "../src/index.js";

const { boundsOf, leavesOf, lowerBlends, lowerToSeparableBlends, needsRasterisedBlends, rectOfSize, rgb } = scene;
const XOR: Blend = { kind: "bitwise", operation: "xor" };
const BROWN = rgb(150, 90, 30);
const nothing = (): boolean => false;

function square(x: number, y: number, blend?: Blend, color: Color = BROWN): ShapeNode {
  return { kind: "shape", geometry: scene.rectRegion(rectOfSize(10, 10, x, y)), paint: scene.solid(color), blend };
}

function sceneOf(...children: SceneNode[]): Scene {
  return { width: 4000, height: 4000, resolution: { x: 72, y: 72 }, children };
}

/** Fills the bounds of each leaf, and notes what it was asked to draw. */
function recorder(): { rasteriser: Rasteriser; drawn: SceneNode[][] } {
  const drawn: SceneNode[][] = [];
  const rasteriser: Rasteriser = (nodes, transform, area, background) => {
    const leaves = leavesOf(nodes, transform);
    drawn.push(leaves.map(({ node }) => node));
    const image = scene.createRgbaImage(area.right - area.left, area.bottom - area.top);
    const pixels = new Uint32Array(image.data.buffer).fill(scene.packColor(background ?? scene.TRANSPARENT));
    for (const leaf of leaves) {
      const { left, top, right, bottom } = scene.intersectRects(area, boundsOf([leaf.node], leaf.transform));
      for (let y = top; y < bottom; y++) {
        const row = (y - area.top) * image.width - area.left;
        pixels.fill(scene.packColor(BROWN), row + left, row + right);
      }
    }
    return image;
  };
  return { rasteriser, drawn };
}

const imageAreas = ({ children }: Scene) =>
  children.filter(({ kind }) => kind === "image").map((node) => boundsOf([node]));

test("a scene whose blends are all supported comes back as it is", () => {
  const original = sceneOf(square(0, 0, XOR));
  expect(lowerBlends(original, { supports: () => true }).scene).toBe(original);
});

test("only the touched area is rasterised, from what was drawn there so far", () => {
  const beneath = square(0, 0);
  const elsewhere = square(90, 0);
  const blended = square(5, 5, XOR);
  const above = square(6, 6);
  const { rasteriser, drawn } = recorder();
  const result = lowerBlends(sceneOf(beneath, elsewhere, blended, above), { supports: nothing, rasteriser, scale: 3 });
  expect(drawn).toEqual([[beneath, blended]]);
  expect(result.scene.children).toMatchObject([beneath, elsewhere, { image: { width: 30 } }, above]);
  expect(imageAreas(result.scene)[0].right).toBeCloseTo(15);
  expect(result.diagnostics).toMatchObject([{ severity: "remark", code: "approximated" }]);
});

test.each([
  [288, 10],
  [72, 20],
  [0.002, 80],
])("at %d dpi, 10 units become %d pixels: as fine as asked, but at most eightfold", (dpi, width) => {
  const original = { ...sceneOf(square(0, 0, XOR)), resolution: { x: dpi, y: dpi } };
  const result = lowerBlends(original, { supports: nothing, resolution: 144, ...recorder() });
  expect(result.scene.children).toMatchObject([{ image: { width, height: width } }]);
});

test("neighbours share an image and distant areas do not", () => {
  const original = sceneOf(square(0, 0, XOR), square(200, 0, XOR), square(11, 0, XOR));
  const result = lowerBlends(original, { supports: nothing, ...recorder() });
  expect(imageAreas(result.scene)).toEqual([rectOfSize(10, 10, 200, 0), rectOfSize(21, 10)]);
});

test("an image goes between the halves of its group, outside the clip and transform", () => {
  const clip = { geometry: scene.rectRegion(rectOfSize(4, 4)) };
  const group = { kind: "group", clip, transform: scene.translation(20, 0) } as const;
  const original = sceneOf({ ...group, children: [square(0, 0), square(0, 0, XOR), square(1, 1)] });
  const result = lowerBlends(original, { supports: nothing, ...recorder() }).scene;
  expect(result.children).toMatchObject([
    { ...group, children: [square(0, 0)] },
    { kind: "image" },
    { ...group, children: [square(1, 1)] },
  ]);
  expect(imageAreas(result)).toEqual([rectOfSize(4, 4, 20, 0)]);
});

test("thousands of scattered blends are each rasterised once, into few images", () => {
  const squares = Array.from({ length: 5000 }, (_, n) => square((n % 100) * 20, Math.floor(n / 100) * 20, XOR));
  const { rasteriser, drawn } = recorder();
  lowerBlends(sceneOf(...squares), { supports: nothing, rasteriser });
  expect(drawn.length).toBeLessThanOrEqual(64);
  expect(drawn.flat()).toHaveLength(5000);
});

test("a trimmed image is see-through where no blend acts", () => {
  const original = sceneOf(square(0, 0, XOR), square(8, 8, XOR));
  const [patch] = lowerBlends(original, { supports: nothing, trim: true, ...recorder() }).scene.children;
  if (patch.kind !== "image") throw new Error("expected an image");
  expect([scene.colorAt(patch.image, 0, 0).a, scene.colorAt(patch.image, 17, 0).a]).toEqual([255, 0]);
});

test("on a see-through page, the image replaces what lies beneath it", () => {
  const original = { ...sceneOf(square(0, 0), square(5, 5, XOR)), transparent: true };
  expect(lowerBlends(original, { supports: nothing, ...recorder() }).scene.children).toMatchObject([
    { kind: "group", clip: { geometry: square(5, 5).geometry, inverse: true } },
    { kind: "image" },
  ]);
});

describe("for CSS and PDF", () => {
  test.each([
    ["and", "multiply", rgb(255, 0, 0)],
    ["or", "screen", rgb(255, 0, 0)],
    ["xor", "difference", rgb(255, 0, 0)],
    ["xnor", "difference", rgb(0, 255, 255)],
    ["invert", "difference", scene.WHITE],
  ] as const)("%s with a pure colour stays a shape, as %s", (operation, kind, color) => {
    const original = sceneOf(square(0, 0, { kind: "bitwise", operation }, rgb(255, 0, 0)));
    expect(needsRasterisedBlends(original)).toBe(false);
    expect(lowerToSeparableBlends(original)).toEqual({
      scene: sceneOf(square(0, 0, { kind }, color)),
      diagnostics: [],
    });
  });

  test("with no rasteriser, any other colour gets the nearest blend and a loss", () => {
    const original = sceneOf({ ...square(0, 0, XOR), offset: 40 });
    expect(needsRasterisedBlends(original)).toBe(true);
    expect(lowerToSeparableBlends(original)).toMatchObject({
      scene: { children: [{ blend: { kind: "difference" } }] },
      diagnostics: [{ severity: "loss", code: "approximated", offset: 40 }],
    });
  });
});

import { Budget } from "@paleopix/bytes";
import { describe, expect, test } from "vitest";
import * as scene from "../src/index.js";
import type { Stroke } from "../src/index.js";
import type { Path } from "../src/geometry/index.js";
import type { IndexedImage } from "../src/image/index.js";

const { BLACK, PathBuilder, rectOfSize, rgb, WHITE } = scene;
const points = (...xy: number[]) => xy.flatMap((x, index) => (index % 2 === 0 ? [{ x, y: xy[index + 1] }] : []));
const line = (...xy: number[]): Path => new PathBuilder().polyline(points(...xy)).build();
// Black, white; white, black.
const CHECKS: IndexedImage = {
  format: "indexed",
  depth: 1,
  palette: [WHITE, BLACK],
  width: 2,
  height: 2,
  stride: 1,
  data: Uint8Array.of(0x80, 0x40),
};

describe("the area of a stroke", () => {
  function areaOf(path: Path, stroke: Stroke): number {
    const budget = new Budget();
    const rects = scene.regionRects(scene.pathToRegion(scene.strokeToPath(path, stroke, { budget }), budget));
    return rects.reduce((sum, { left, top, right, bottom }) => sum + (right - left) * (bottom - top), 0);
  }
  const straight = line(0, 0, 200, 0);
  const corner = line(0, 0, 200, 0, 200, 200);

  test.each<[string, Path, Partial<Stroke>, number]>([
    ["butt caps", straight, {}, 200 * 40],
    ["square caps", straight, { cap: "square" }, 240 * 40],
    ["round caps", straight, { cap: "round" }, 200 * 40 + Math.PI * 400],
    ["a mitre", corner, {}, 400 * 40],
    ["a bevel", corner, { join: "bevel" }, 400 * 40 - 200],
    ["a round join", corner, { join: "round" }, 400 * 40 - 400 + Math.PI * 100],
    ["a closed square", new PathBuilder().rect(rectOfSize(200, 200)).build(), {}, 240 ** 2 - 160 ** 2],
    ["a circle", new PathBuilder().ellipse(rectOfSize(200, 200)).build(), {}, Math.PI * 200 * 40],
    ["dashes", straight, { dash: [30, 30], dashOffset: 10 }, (20 + 30 + 30 + 30) * 40],
    ["a dot", line(0, 0, 0, 0), { cap: "square" }, 40 * 40],
  ])("with %s", (_, path, stroke, expected) => {
    expect(areaOf(path, { width: 40, ...stroke }) / expected).toBeCloseTo(1, 2);
  });

  test("endless dashes run into the work limit", () => {
    const budget = new Budget({ maxWork: 1000 });
    expect(() => scene.dashPolylines(straight, { width: 1, dash: [1e-6] }, { budget })).toThrow(/maxWork/);
  });
});

test("a polygon is cut to a convex window", () => {
  const cut = scene.clipPolygon(points(0, 0, 20, 0, 0, 20), scene.rectCorners(rectOfSize(30, 30, 10, 0)));
  expect(scene.boundsOfPoints(cut)).toEqual(rectOfSize(10, 10, 10, 0));
});

test("gradient bands start with the whole area and step through the colours", () => {
  const shape = { kind: "linear", from: { x: 0, y: 0 }, to: { x: 100, y: 0 } } as const;
  const stops = [BLACK, rgb(200, 0, 0)].map((color, position) => ({ color, position }));
  const bands = scene.gradientBands({ kind: "gradient", shape, stops }, rectOfSize(100, 10), 2);
  expect(bands.map(({ polygon, color }) => [scene.boundsOfPoints(polygon).left, color.r])).toEqual([
    [0, 0],
    [25, 100],
    [75, 200],
  ]);
});

test("enlarging an image agrees with resampling it", () => {
  const expected = scene.resampleImage(CHECKS, scene.scaling(5, 3), rectOfSize(10, 6));
  expect([scene.colorAt(expected, 4, 2), scene.colorAt(expected, 5, 2)]).toEqual([BLACK, WHITE]);
  for (const image of [CHECKS, scene.toRgba(CHECKS)]) {
    expect(scene.toRgba(scene.enlargeImage(image, 5, 3))).toEqual(expected);
  }
});

test("an image is the sole one only if it fills the page", () => {
  const filling = new scene.SceneBuilder(1, 1).image(CHECKS, 0, 0, 1, 1).build();
  expect(scene.soleImage(filling)).toEqual({ image: CHECKS, resolution: { x: 144, y: 144 } });
  expect(scene.soleImage({ ...filling, width: 2 })).toBeUndefined();
});

test.each([
  [0.5, ".5"],
  [-0.00001, "0"],
  [99.9999, "100"],
  [1e-9, "0"],
  [NaN, "0"],
  [1e30, "2147483647"],
])("%d is written as %s", (value, text) => {
  expect(scene.formatNumber(value, 3)).toBe(text);
});

describe("an embedded JPEG", () => {
  const EXIF = [0xff, 0xe1, 0, 4, 1, 2];
  const frame = (components: number) => [0xff, 0xc0, 0, 8, /* bits */ 8, /* height, width */ 0, 2, 0, 2, components];
  const file = (...segments: number[]) => Uint8Array.of(0xff, 0xd8, ...segments, 0xff, 0xda, 7, 7);

  test("loses its Exif block", () => {
    const embedded = scene.embeddableJpeg({ ...CHECKS, jpeg: file(...EXIF, ...frame(3)) });
    expect(embedded).toEqual({ bytes: file(...frame(3)), gray: false });
  });

  test("is refused when it is CMYK or of another size", () => {
    expect(scene.embeddableJpeg({ ...CHECKS, jpeg: file(...frame(4)) })).toBeUndefined();
    expect(scene.embeddableJpeg({ ...CHECKS, width: 1, jpeg: file(...frame(3)) })).toBeUndefined();
  });
});

// What scenes become for targets with no alpha, no inverse clips or no patterns.
import { describe, expect, test } from "vitest";
import {
  BLACK,
  boundsOf,
  type Color,
  PathBuilder,
  rgb,
  scaleScene,
  SceneBuilder,
  solid,
  TRANSPARENT,
  WHITE,
} from "../src/index.js";
import { asPath, IDENTITY, rectOfSize, rectRegion, regionRects, snapHairline } from "../src/geometry/index.js";
import { colorAt, createRgbaImage, hasSoftPixels, type IndexedImage, opaquePart } from "../src/image/index.js";
import { paperOf, tileShapes, toPlainClip } from "../src/target/index.js";

const RED = rgb(255, 0, 0);
const AREA = rectOfSize(10, 10);

function rowOfAlphas(...alphas: number[]) {
  const image = createRgbaImage(alphas.length, 1);
  image.data.set(alphas.flatMap((alpha) => [9, 9, 9, alpha]));
  return image;
}

/** Two pixels side by side. */
const pairOf = (...palette: Color[]): IndexedImage => ({
  format: "indexed",
  depth: 1,
  palette,
  width: 2,
  height: 1,
  stride: 1,
  data: Uint8Array.of(0b0100_0000),
});

describe("opacity", () => {
  test("a pixel counts as drawn from half opaque on", () => {
    expect(regionRects(opaquePart(rowOfAlphas(0, 127, 128, 255)))).toEqual([rectOfSize(2, 1, 2, 0)]);
  });

  test("only pixels between clear and opaque are soft", () => {
    expect([rowOfAlphas(0, 255), rowOfAlphas(0, 254)].map(hasSoftPixels)).toEqual([false, true]);
  });
});

describe("an inverse clip", () => {
  test("of a region becomes the rest of the area", () => {
    const plain = toPlainClip({ geometry: rectRegion(rectOfSize(4, 10)), inverse: true }, AREA);
    expect(plain).toEqual({ geometry: rectRegion(rectOfSize(6, 10, 4, 0)) });
  });

  test("of an even-odd path gains a contour round the area", () => {
    const hole = new PathBuilder().rect(rectOfSize(4, 4)).build("evenodd");
    const both = new PathBuilder().rect(AREA).rect(rectOfSize(4, 4)).build("evenodd");
    expect(toPlainClip({ geometry: hole, inverse: true }, AREA)).toEqual({ geometry: both });
  });

  test("of a mask is its shapes in black on white", () => {
    const plain = toPlainClip({ mask: [paperOf(rectOfSize(4, 4), rgb(255, 0, 0, 100))], inverse: true }, AREA);
    expect(plain).toMatchObject({ luminance: [{ paint: solid(WHITE) }, { paint: solid(rgb(0, 0, 0, 100)) }] });
  });
});

test("an image in a mask becomes white, and keeps its alpha", () => {
  const plain = toPlainClip({ mask: [{ kind: "image", image: rowOfAlphas(40, 255), transform: IDENTITY }] }, AREA);
  const [node] = "luminance" in plain ? plain.luminance : [];
  expect(node.kind === "image" && [0, 1].map((x) => colorAt(node.image, x, 0))).toEqual([
    rgb(255, 255, 255, 40),
    WHITE,
  ]);
});

describe("a small tile as shapes", () => {
  const shapesOf = (image: IndexedImage, smooth = false) =>
    tileShapes({ kind: "tile", image, transform: IDENTITY, smooth });
  const right = rectRegion(rectOfSize(1, 1, 1, 0));

  test("lays its lightest colour under the others", () => {
    expect(shapesOf(pairOf(WHITE, RED))).toEqual([
      { region: rectRegion(rectOfSize(2, 1)), color: WHITE },
      { region: right, color: RED },
    ]);
  });

  test("leaves its holes open", () => {
    expect(shapesOf(pairOf(TRANSPARENT, RED))).toEqual([{ region: right, color: RED }]);
  });

  test("is not made of a smooth one", () => {
    expect(shapesOf(pairOf(WHITE, BLACK), true)).toBeUndefined();
  });
});

test("a scaled scene keeps its physical size", () => {
  const scaled = scaleScene(new SceneBuilder(10, 20).rect(1, 2, 3, 4).build(), { width: 30 });
  expect(scaled).toMatchObject({ width: 30, height: 60, resolution: { x: 216, y: 216 } });
  expect(boundsOf(scaled.children)).toEqual(rectOfSize(9, 12, 3, 6));
});

test("a hairline moves to pixel centres only if it is level and upright", () => {
  const slanted = new PathBuilder()
    .polyline([
      { x: 0, y: 0 },
      { x: 3, y: 1 },
    ])
    .build();
  expect(snapHairline(slanted)).toBe(slanted);
  const snapped = snapHairline(asPath(new PathBuilder().rect(rectOfSize(2, 2, 1.2, 1.9)).build()));
  expect(snapped).toEqual(new PathBuilder().rect(rectOfSize(2, 2, 1.5, 1.5)).build());
});

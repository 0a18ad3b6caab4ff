import {
  createPrintFile,
  describe as describeDocument,
  createShape,
  flatten,
  SPACE,
  fromScene,
  parse,
  serialize,
  toScene,
  unflatten,
} from "../src/index.js";
import * as s from "@paleopix/scene";
import { firstDifference } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { points, render, see } from "./drawing.js";

async function roundTrip(scene: s.Scene) {
  const stream = fromScene(scene);
  const seen = await see(serialize(stream));
  expect([stream.diagnostics.filter(({ severity }) => severity === "loss"), seen.losses]).toEqual([[], []]);
  return { ...seen, remarks: stream.diagnostics.map(({ message }) => message).join() };
}

/** The share of pixels that differ by more than `tolerance` from those of the scene itself. */
function difference(scene: s.Scene, { data }: s.RgbaImage, tolerance: number): number {
  const original = render(scene).image.data;
  const wrong = new Set<number>();
  original.forEach((value, at) => Math.abs(value - data[at]) > tolerance && wrong.add(at >> 2));
  return wrong.size / (scene.width * scene.height);
}

const page = (): s.SceneBuilder => new s.SceneBuilder(100, 100);
const line = (...xy: number[]): s.PathBuilder => new s.PathBuilder().polyline(points(...xy));
const kindsOf = ({ children }: s.Scene): string[] => s.leavesOf(children).map(({ node }) => node.kind);

describe("a scene written as GX", () => {
  test("keeps its size, resolution and transparency, however little is drawn", async () => {
    const scene = {
      ...page().rect(40, 40, 5, 5).build(),
      width: 333,
      resolution: { x: 96, y: 300 },
      transparent: true,
    };
    const { width, height, resolution, transparent } = scene;
    expect((await roundTrip(scene)).scene).toMatchObject({ width, height, resolution, transparent });
  });

  test("is measured in points, and has the plainest type for each shape", () => {
    const drawing = new s.SceneBuilder(100, 100, 144).rect(1, 1, 9, 9).path(line(0, 0, 9, 9), { stroke: "#000" });
    const { shape } = unflatten(
      fromScene(
        drawing
          .path(line(0, 0, 9, 9, 0, 5))
          .ellipse(9, 9, 5, 5)
          .text("a", 9, 20)
          .build(),
      ),
    );
    const items = ["rectangle", "line", "polygon", "path", "text"].map((kind) => ({ shape: { geometry: { kind } } }));
    expect(shape).toMatchObject({ transform: { mapping: { a: 0.5, d: 0.5 } }, geometry: { items } });
  });

  test.each(["café", "αβγ", "a😀b"])("keeps the text %s, with its font", async (text) => {
    const font = { family: "Palatino", size: 18, bold: true, italic: true };
    const { scene } = toScene(parse(serialize(fromScene(page().text(text, 5, 50, font).build()))));
    expect(s.textNodesOf(scene)).toMatchObject([{ text, font }]);
  });

  test.each([
    ["round caps", line(20, 50, 80, 30), { cap: "round" }, ""],
    ["square caps and a bevel", line(20, 80, 50, 20, 80, 80), { cap: "square", join: "bevel" }, ""],
    ["a corner past the mitre limit", line(40, 90, 50, 50, 60, 90), { miterLimit: 2 }, "filled outline"],
    ["dots", line(10, 50, 90, 50), { cap: "round", dash: [0, 20] }, "filled outline"],
  ] as const)("keeps a line with %s", async (_, path, look, remark) => {
    const scene = page()
      .path(path, { stroke: "#000", strokeWidth: 12, ...look })
      .build();
    const { image, remarks } = await roundTrip(scene);
    expect(difference(scene, image, 64)).toBe(0);
    expect(/filled outline|$/.exec(remarks)?.[0]).toBe(remark);
  });

  test("has cap shapes too, for readers that ignore the tag which names them", async () => {
    const scene = page()
      .path(line(20, 50, 80, 50), { stroke: "#000", strokeWidth: 20, cap: "round" })
      .build();
    const { records } = fromScene(scene);
    const untagged = records.filter(
      (record) => !(record.kind === "setData" && record.object === "style" && record.property === "tags"),
    );
    const { marks } = await see(serialize({ kind: "stream", records: untagged, diagnostics: [] }));
    expect(marks(11, 50, 88, 50, 9, 50, 11, 41)).toBe("##..");
  });

  const BITWISE = [
    "and",
    "or",
    "xor",
    "nand",
    "nor",
    "xnor",
    "invert",
    "source-and-not",
    "source-or-not",
    "not-source-and",
    "not-source-or",
  ] as const;
  test.each<s.Blend>([
    ...BITWISE.map((operation) => ({ kind: "bitwise", operation }) as const),
    ...(["darken", "lighten", "multiply", "screen", "exclusion", "add"] as const).map((kind) => ({ kind })),
    ...(["add", "subtract"] as const).map((kind) => ({ kind, limit: s.rgb(240, 90, 20) })),
    { kind: "mix", weights: [0.2, 0.5, 0.9] },
  ])("keeps the blend %j as a transfer mode", async (blend) => {
    const top = {
      kind: "shape",
      geometry: s.rectRegion(s.rectOfSize(50, 50)),
      paint: s.solid(s.rgb(200, 30, 90)),
      blend,
    } as const;
    const scene = page().rect(0, 20, 90, 20, { fill: "#58c3a1" }).add(top).build();
    const { image, scene: back } = await roundTrip(scene);
    expect([kindsOf(back), difference(scene, image, 1)]).toEqual([["shape", "shape"], 0]);
  });

  test("keeps shapes whose numbers are too large or too small for 16.16", async () => {
    const scene = page()
      .group({ transform: s.scaling(1e-5) }, (inner) =>
        inner.ellipse(3e6, 3e6, 2e6, 2e6, { stroke: "#000", strokeWidth: 4e5 }),
      )
      .group({ clip: line(-1e6, 60, 1e6, 60, 0, 1e6).build() }, (inner) =>
        inner.path(line(-9e4, -9e4, 9e4, 9e4, 9e4, 0)),
      )
      .build();
    expect(difference(scene, (await roundTrip(scene)).image, 64)).toBeLessThan(0.003);
  });
});

describe("a print file", () => {
  test("has a page for each stream, on paper of its size in points or else US Letter", () => {
    const streams = [fromScene(new s.SceneBuilder(300, 150, 150).build()), flatten(createShape({ kind: "full" }))];
    const document = parse(serialize(createPrintFile(streams)));
    expect(document.diagnostics).toEqual([]);
    expect(describeDocument(document).pages.map(({ paper }) => paper)).toEqual([
      { name: "Custom", width: 144, height: 72 },
      { name: "US Letter", width: 612, height: 792 },
    ]);
    expect(toScene(document, { index: 1 }).scene).toMatchObject({ width: 612, height: 792 });
  });

  test("keeps its pages' diagnostics, and cannot be empty", () => {
    const dashed = fromScene(
      page()
        .path(line(0, 5, 90, 5), { stroke: "#000", dash: [4, 4] })
        .build(),
    );
    expect(createPrintFile([dashed]).diagnostics).toMatchObject([{ severity: "remark", code: "approximated" }]);
    expect(() => createPrintFile([])).toThrow(RangeError);
  });
});

test.each([
  ["two colours", 2, 255, { pixelSize: 1, rowBytes: 40, space: SPACE.indexed, colorSet: { space: SPACE.rgb } }],
  [
    "a few faint colours",
    9,
    99,
    { pixelSize: 4, rowBytes: 152, space: SPACE.indexed, colorSet: { space: SPACE.rgba } },
  ],
  ["many colours", 300, 255, { pixelSize: 32, rowBytes: 1200, space: SPACE.rgb32 }],
  ["many faint colours", 300, 99, { pixelSize: 32, rowBytes: 1200, space: SPACE.argb32 }],
])("an image of %s gets the smallest depth, in rows of whole longs", (_, count, alpha, geometry) => {
  const image = s.createRgbaImage(300, 1);
  for (let x = 0; x < 300; x++) image.data.set([(x % count) >> 8, x % count, 1, alpha], 4 * x);
  const { shape } = unflatten(fromScene(new s.SceneBuilder(300, 1).image(image, 0, 0).build()));
  expect(shape).toMatchObject({ geometry: { items: [{ shape: { geometry } }] } });
});

test("any image comes back pixel for pixel", () => {
  const levels = fc.constantFrom(
    [0xff],
    [0, 0xff],
    [0, 0x84, 0xff],
    [0, 8, 16, 24, 33, 41, 49, 57],
    Array.from({ length: 256 }, (_, at) => at),
  );
  const images = fc
    .tuple(fc.integer({ min: 1, max: 33 }), fc.integer({ min: 1, max: 20 }), levels, fc.boolean())
    .chain(([width, height, values, isOpaque]) =>
      fc
        .array(fc.constantFrom(...values), { minLength: width * height * 4, maxLength: width * height * 4 })
        .map((data) => ({
          ...s.createRgbaImage(width, height),
          data: Uint8Array.from(data, (value, at) => (isOpaque && at % 4 === 3 ? 0xff : value)),
        })),
    );
  const property = fc.property(images, fc.constantFrom(72, 96, 300), (image, dpi) => {
    const scene = new s.SceneBuilder(image.width, image.height, dpi).image(image, 0, 0).build();
    const back = s.soleImage(toScene(parse(serialize(fromScene(scene)))).scene)!;
    expect(back.resolution).toEqual({ x: dpi, y: dpi });
    expect(firstDifference(s.toRgba(back.image).data, image.data)).toBe(-1);
  });
  fc.assert(property, { numRuns: 150 });
});

import { fromScene, parse, serialize, toScene, unflatten } from "@paleopix/gx-stream";
import * as s from "@paleopix/scene";
import { firstDifference } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convertScene, type ExportOptions, open, rasterise } from "../src/index.js";
import { openScenes } from "../src/open-scenes.js";
import { points, see } from "./gx-support.js";
import { SCENES } from "./vector-scenes.js";

async function roundTrip(scene: s.Scene, options: ExportOptions = {}) {
  const { outputs, status, diagnostics } = await convertScene(scene, { ...options, to: "gx" });
  const seen = await see(outputs[0].bytes);
  expect([status, seen.losses]).toEqual(["ok", []]);
  return { ...seen, remarks: diagnostics.map(({ message }) => message).join() };
}

/** The share of pixels that differ by more than `tolerance` from those of the scene itself. */
async function difference(scene: s.Scene, { data }: s.RgbaImage, tolerance: number): Promise<number> {
  const original = (await rasterise(await openScenes([scene], {}).pictures[0].draw())).image.data;
  const wrong = new Set<number>();
  original.forEach((value, at) => Math.abs(value - data[at]) > tolerance && wrong.add(at >> 2));
  return wrong.size / (scene.width * scene.height);
}

const page = (): s.SceneBuilder => new s.SceneBuilder(100, 100);
const line = (...xy: number[]): s.PathBuilder => new s.PathBuilder().polyline(points(...xy));
const kindsOf = ({ children }: s.Scene): string[] => s.leavesOf(children).map(({ node }) => node.kind);

describe("a scene written as GX", () => {
  test.each(SCENES)("looks the same with %s", async (_, scene) => {
    const { image } = await roundTrip(scene);
    expect(await difference(scene, image, 48)).toBeLessThan(0.003);
  });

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
    expect(await difference(scene, image, 64)).toBe(0);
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
    expect([kindsOf(back), await difference(scene, image, 1)]).toEqual([["shape", "shape"], 0]);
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
    expect(await difference(scene, (await roundTrip(scene)).image, 64)).toBeLessThan(0.003);
  });

  test("lies on the background that is asked for", async () => {
    expect((await roundTrip(page().build(), { background: s.rgb(1, 2, 3) })).rgb(50, 50)).toEqual([1, 2, 3]);
  });

  test("reports what only a rasteriser could have kept", () => {
    const [, scene] = SCENES.find(([name]) => name === "a faint mask")!;
    expect(fromScene(scene).diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
  });
});

test("several scenes become the pages of a print file", async () => {
  const { outputs } = await convertScene([page().build(), new s.SceneBuilder(300, 150, 150).build()], { to: "gx" });
  const { format, pictures } = await open(outputs[0].bytes);
  expect([format, ...pictures.map(({ width, height }) => [width, height])]).toEqual([
    "gx-print-file",
    [100, 100],
    [144, 72],
  ]);
  expect((await pictures[1].draw()).scene).toMatchObject({ width: 300, height: 150 });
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

import { concatBytes, hasLoss } from "@paleopix/bytes";
import * as s from "@paleopix/scene";
import { expect, test } from "vitest";
import { type ExportOptions, exportPictures, open, type Picture } from "../src/index.js";
import { createPicture } from "../src/picture.js";
import { SCENES } from "./vector-scenes.js";

function pictureOf(scene: s.Scene): Picture {
  const bytes = new Uint8Array(0);
  const source = {
    format: "test",
    bytes,
    diagnostics: [],
    records: () => [],
    play: () => ({ scene, diagnostics: [] }),
  };
  return createPicture(source, "1", { input: bytes, options: {}, alone: true });
}

async function write(picture: Picture, options: ExportOptions): Promise<Uint8Array> {
  const { chunks, diagnostics } = await exportPictures([picture], options);
  const parts = [];
  for await (const chunk of chunks) parts.push(chunk);
  expect(hasLoss(diagnostics), JSON.stringify(diagnostics)).toBe(false);
  return concatBytes(parts);
}

const page = (): s.SceneBuilder => new s.SceneBuilder(200, 100).rect(0, 40, 200, 20, { fill: "#c93" });
const disc = new s.PathBuilder().ellipse(s.rectOfSize(60, 60, 20, 20)).build();
const stops = [s.rgb(255, 0, 0), s.rgb(0, 0, 255)].map((color, position) => ({ color, position }));
const glow: s.Paint = { kind: "gradient", shape: { kind: "radial", center: { x: 50, y: 50 }, radius: 40 }, stops };
const fade: s.Paint = { ...glow, shape: { kind: "linear", from: { x: 20, y: 0 }, to: { x: 80, y: 0 } } };
const speckles = s.regionWhere(s.rectOfSize(150, 90), (x, y) => (x * x + y) % 7 < 3);
const shape = (geometry: s.Geometry, more?: Partial<s.ShapeNode>): s.SceneNode => ({
  kind: "shape",
  geometry,
  paint: s.solid(s.rgb(30, 160, 90)),
  ...more,
});

const BLENDS: s.Blend[] = [
  { kind: "add", limit: s.WHITE },
  { kind: "subtract", limit: s.BLACK },
  { kind: "darker-color" },
  { kind: "lighter-color" },
  { kind: "difference" },
  { kind: "porter-duff", operator: "destination-over" },
];

const MORE = Object.entries({
  "a hairline frame": page().rect(10, 10, 90, 70, { stroke: "#000", strokeWidth: 0 }),
  "a thin line": page().path(disc, { stroke: "#000", strokeWidth: 0.3 }),
  "a stretched pen and gradient": page().group({ transform: s.scaling(2, 1) }, (inner) =>
    inner.path(disc, { fill: glow, stroke: "#000", strokeWidth: 6 }),
  ),
  "a stretched hairline in a gradient": page().group({ transform: s.scaling(2, 1) }, (inner) =>
    inner.path(disc, { stroke: fade, strokeWidth: 0 }),
  ),
  "a speckled region, then a fill": page().add(shape(speckles)).rect(160, 0, 30, 90),
  "a region enlarged by a fraction": page().group({ transform: s.scaling(1.3) }, (inner) => inner.add(shape(speckles))),
  "a clip that hides everything": page().group({ clip: s.EMPTY_REGION }, (inner) => inner.rect(0, 0, 90, 90)),
  "every drawing mode": BLENDS.reduce(
    (drawing, blend, at) => drawing.add(shape(s.rectRegion(s.rectOfSize(25, 80, 30 * at, 10)), { blend })),
    page(),
  ),
}).map(([name, drawing]) => [name, drawing.build()] as const);

/** Room for edges that are smoothed a little differently. */
const NOTICEABLE = 40;
const MOST_NOTICEABLE_SAMPLES = 30;

test.each([...SCENES, ...MORE])("%s looks the same after a trip through BPicture", async (name, scene) => {
  const original = pictureOf(scene);
  const [copy] = (await open(await write(original, { to: "bpicture" }))).pictures;
  const before = await write(original, { to: "ppm" });
  const after = await write(copy, { to: "ppm" });
  expect(after.length).toBe(before.length);
  // Dashes along a curve are flattened, which moves their edges, though by less than half a pixel.
  const noticeable = name === "strokes" ? 127 : NOTICEABLE;
  const changed = before.filter((sample, at) => Math.abs(sample - after[at]) > noticeable);
  expect(changed.length).toBeLessThanOrEqual(MOST_NOTICEABLE_SAMPLES);
});

test("a size that is asked for is the size that is read back", async () => {
  const [copy] = (await open(await write(pictureOf(page().build()), { to: "bpicture", width: 50 }))).pictures;
  expect((await copy.draw()).scene).toMatchObject({ width: 50, height: 25 });
});

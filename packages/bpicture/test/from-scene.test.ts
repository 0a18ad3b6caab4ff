import {
  BLACK,
  type Color,
  type Image,
  type ImageNode,
  PathBuilder,
  rgb,
  type Scene,
  SceneBuilder,
  type SceneNode,
  solid,
  WHITE,
} from "@paleopix/scene";
import { IDENTITY, type Point, rectOfSize, rectRegion, rotation } from "@paleopix/scene/geometry";
import { createRgbaImage, toRgba } from "@paleopix/scene/image";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { type BPictureRecord, fromScene, parse, serialize } from "../src/index.js";
import { type Played, playFile } from "./support.js";

const page = (): SceneBuilder => new SceneBuilder(40, 30);
const roundTrip = (scene: Scene): Played => playFile(serialize(fromScene(scene)));
const box = { kind: "shape", geometry: rectRegion(rectOfSize(8, 8)), paint: solid(BLACK) } as const;
const opened = (records: readonly BPictureRecord[]): BPictureRecord[] =>
  records.flatMap((record) => ("records" in record ? opened(record.records) : record));
const recordsOf = (scene: Scene): BPictureRecord[] => opened(parse(serialize(fromScene(scene))).records);

function checker(palette: Color[]): Image {
  return { format: "indexed", depth: 1, width: 2, height: 2, stride: 1, data: Uint8Array.of(0x80, 0x40), palette };
}

test.each([
  ["nothing", page()],
  ["a small drawing", page().rect(5, 5, 2, 2)],
  ["a drawing that runs over every edge", page().ellipse(20, 15, 90, 90, { stroke: "#000", fill: "#f00" })],
])("the size survives with %s on the page", (_, drawing) => {
  expect(roundTrip(drawing.build()).scene).toMatchObject({ width: 40, height: 30 });
});

test("the page is painted only when a background is asked for", () => {
  expect(roundTrip(page().build()).nodes).toEqual([]);
  const painted = playFile(serialize(fromScene(page().build(), { background: rgb(1, 2, 3) })));
  expect(painted.nodes).toMatchObject([{ paint: solid(rgb(1, 2, 3)) }]);
});

test("a rectangle is written with its edges included", () => {
  const rect = { left: 2, top: 3, right: 11, bottom: 7 };
  expect(recordsOf(page().rect(2, 3, 10, 5).build())).toContainEqual(
    expect.objectContaining({ kind: "fillRect", rect }),
  );
});

test("a path keeps its curves, its fill rule and its pen", () => {
  const at = (x: number, y: number): Point => ({ x, y });
  const path = new PathBuilder()
    .moveTo(at(1.5, 2))
    .lineTo(at(9, 2))
    .cubicTo(at(9, 5), at(7, 9), at(3, 9))
    .close()
    .build("evenodd");
  const style = { fill: "#f008", stroke: "#00f", strokeWidth: 2.5, cap: "round", join: "bevel" } as const;
  expect(roundTrip(page().path(path, style).build())).toMatchObject({
    nodes: [
      { geometry: path, paint: solid(rgb(255, 0, 0, 0x88)) },
      { geometry: { segments: path.segments }, stroke: { width: 2.5, cap: "round", join: "bevel" } },
    ],
    diagnostics: [],
  });
});

test("text stays text, even when turned or filled with a gradient", () => {
  const shape = { kind: "radial", center: { x: 0, y: 0 }, radius: 9 } as const;
  const font = { family: "Times", size: 9, bold: true, italic: true };
  const scene = page()
    .group({ transform: rotation(0.5) }, (turned) => turned.text("Grüße €", 10, 10, font))
    .text("Shaded", 2, 20, { fill: { kind: "gradient", shape, stops: [{ position: 0, color: BLACK }] } })
    .build();
  expect(roundTrip(scene).nodes[0]).toMatchObject({ kind: "text", text: "Grüße €", font });
  expect(opened(fromScene(scene).subpictures[0].records).at(-1)).toMatchObject({ kind: "drawString" });
});

test("a long family name is cut between characters", () => {
  const { nodes } = roundTrip(
    page()
      .text("a", 1, 9, { family: "é".repeat(40) })
      .build(),
  );
  expect(nodes).toMatchObject([{ font: { family: "é".repeat(31) } }]);
});

test("plain drawing needs no transform, and repeats no setting", () => {
  const scene = page().ellipse(9, 9, 4, 4).ellipse(20, 9, 4, 4).text("a", 1, 9).build();
  const kinds = recordsOf(scene).map(({ kind }) => kind);
  expect(kinds).not.toContain("setTransform");
  expect(kinds.join()).toContain("fillShape,fillShape");
});

test("a two-colour tile on the pixel grid becomes a pattern", () => {
  const paint = { kind: "tile", image: checker([WHITE, BLACK]), transform: IDENTITY } as const;
  const pattern = Uint8Array.of(0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55, 0xaa, 0x55);
  expect(
    recordsOf(
      page()
        .add({ ...box, paint })
        .build(),
    ),
  ).toContainEqual(expect.objectContaining({ pattern }));
});

describe("images", () => {
  const sceneOf = (image: Image): Scene => new SceneBuilder(image.width, image.height).image(image, 0, 0).build();

  test.each([
    ["black and white", BLACK, 0x0001],
    ["greys", rgb(7, 7, 7), 0x0002],
    ["system colours", rgb(255, 0, 0), 0x0004],
    ["other colours", rgb(1, 2, 3), 0x0008],
    ["translucent colours", rgb(1, 2, 3, 4), 0x2008],
  ])("of %s get the smallest colour space", (_, color, colorSpace) => {
    const image = checker([color, WHITE]);
    expect(recordsOf(sceneOf(image))).toContainEqual(expect.objectContaining({ colorSpace }));
    expect(toRgba((roundTrip(sceneOf(image)).nodes[0] as ImageNode).image)).toEqual(toRgba(image));
  });

  test("come back unchanged", () => {
    const byte = fc.nat(255);
    const side = fc.integer({ min: 1, max: 20 });
    const color = fc.oneof(
      fc.constantFrom([0, 0, 0, 255], [255, 255, 255, 255], [0x77, 0x74, 0x77, 255], [0, 0, 0, 0], [255, 0, 0, 255]),
      fc.tuple(byte, byte, byte, fc.oneof(fc.constant(255), fc.integer({ min: 1, max: 255 }))),
    );
    const colors = fc.array(color, { minLength: 1, maxLength: 6 });
    const property = fc.property(side, side, colors, fc.infiniteStream(byte), (width, height, palette, picks) => {
      const image = createRgbaImage(width, height);
      for (let at = 0; at < image.data.length; at += 4)
        image.data.set(palette[picks.next().value % palette.length], at);
      const { scene, nodes } = roundTrip(sceneOf(image));
      expect(scene).toMatchObject({ width, height });
      expect(nodes.map((node) => toRgba((node as ImageNode).image))).toEqual([image]);
    });
    fc.assert(property);
  });
});

const letter = {
  kind: "text",
  text: "a",
  font: { family: "", size: 9 },
  transform: IDENTITY,
  paint: box.paint,
} as const;

test.each<[string, SceneNode, string]>([
  ["dash", { ...box, stroke: { width: 1, dash: [2, 2] } }, "remark"],
  [
    "bitmap font",
    { kind: "glyphs", text: "a", glyphs: [{ x: 0, y: 0, ink: box.geometry }], paint: box.paint },
    "remark",
  ],
  ["transfer mode", { ...box, paint: solid(rgb(9, 80, 7)), blend: { kind: "bitwise", operation: "xor" } }, "loss"],
  ["transfer mode", { ...box, paint: solid(rgb(9, 9, 9, 9)), blend: { kind: "add", limit: WHITE } }, "loss"],
  ["outlined text", { ...letter, stroke: { width: 1 } }, "loss"],
])("an approximated %s is reported", (words, node, severity) => {
  expect(fromScene(page().add(node).build()).diagnostics).toMatchObject([
    { severity, code: "approximated", message: expect.stringContaining(words) },
  ]);
});

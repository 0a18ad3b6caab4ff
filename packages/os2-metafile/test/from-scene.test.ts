// The scenes are at 96 dpi, so that what is read back has their coordinates.
import type { Diagnostic } from "@paleopix/bytes";
import * as s from "@paleopix/scene";
import { firstDifference } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromScene, type FromSceneOptions, listRecords, parse, serialize, toScene } from "../src/index.js";
import { clipsOf, colorOf, extentOf, shapeOf, traceOf } from "./build.js";

interface Written {
  readonly scene: s.Scene;
  readonly leaves: s.PlacedLeaf[];
  readonly diagnostics: readonly Diagnostic[];
  readonly names: string[];
}

function roundTrip(source: s.Scene, options?: FromSceneOptions): Written {
  const written = fromScene(source, options);
  const document = parse(serialize(written));
  const { scene, diagnostics } = toScene(document);
  expect([...document.diagnostics, ...diagnostics]).toEqual([]);
  const names = listRecords(document).map(({ name }) => name);
  return { scene, leaves: s.leavesOf(scene.children), diagnostics: written.diagnostics, names };
}

const page = (): s.SceneBuilder => new s.SceneBuilder(200, 100, 96);
const square = (x: number, side: number): s.Region => s.rectRegion(s.rectOfSize(side, side, x, x));
const CURVE = new s.PathBuilder()
  .moveTo({ x: 10, y: 10 })
  .cubicTo({ x: 20, y: 0 }, { x: 40, y: 0 }, { x: 50, y: 10.4 })
  .lineTo({ x: 30, y: 60 });

test("the physical size is kept", () => {
  expect(roundTrip(new s.SceneBuilder(144, 72).build()).scene).toMatchObject({ width: 192, height: 96 });
});

describe("shapes", () => {
  test("keep their curves, colour and fill rule, with no transform and no diagnostic", () => {
    const { leaves, diagnostics, names } = roundTrip(page().path(CURVE.build("evenodd"), { fill: "#123456" }).build());
    expect([traceOf(leaves[0]), colorOf(leaves[0]), diagnostics]).toEqual([
      "M10,10 C50,10.4 L30,60 L10,10 Z",
      "123456",
      [],
    ]);
    expect(shapeOf(leaves[0]).geometry).toMatchObject({ fillRule: "evenodd" });
    expect(names.filter((name) => name.includes("Transform"))).toEqual([]);
  });

  test("a stroke keeps its width, ends and joins under a transform", () => {
    const style = { stroke: "#000", strokeWidth: 3, cap: "square", join: "round" } as const;
    const { leaves } = roundTrip(
      page()
        .group({ transform: s.scaling(2) }, (inner) => inner.path(CURVE, style))
        .build(),
    );
    expect(shapeOf(leaves[0]).stroke).toEqual({ width: expect.closeTo(6) as number, cap: "square", join: "round" });
  });

  test("another mitre limit is no obstacle where it changes no corner", () => {
    const { leaves, diagnostics } = roundTrip(page().rect(9, 9, 50, 50, { stroke: "#000", miterLimit: 2 }).build());
    expect([shapeOf(leaves[0]).stroke?.join, diagnostics]).toEqual(["miter", []]);
  });

  test("a polygon of more points than an order holds keeps them all", () => {
    const points = Array.from({ length: 100 }, (_, x) => ({ x, y: x % 2 === 0 ? 0 : x }));
    const { leaves } = roundTrip(
      page().path(new s.PathBuilder().polyline(points), { stroke: "#000", strokeWidth: 0 }).build(),
    );
    expect(leaves.map(traceOf).join(" ").match(/L\S+/g)).toEqual(points.slice(1).map(({ x, y }) => `L${x},${y}`));
  });

  test("clips nest and end", () => {
    const scene = page()
      .group({ clip: square(10, 50) }, (outer) =>
        outer.group({ clip: square(20, 50) }, () => outer.path(CURVE)).path(CURVE),
      )
      .path(CURVE);
    expect(roundTrip(scene.build()).leaves.map(clipsOf)).toEqual([
      [
        [10, 10, 60, 60],
        [20, 20, 70, 70],
      ],
      [[10, 10, 60, 60]],
      [],
    ]);
  });

  test("a bitwise blend becomes a mix", () => {
    const blend = { kind: "bitwise", operation: "nand" } as const;
    const { leaves } = roundTrip(
      page()
        .add({ kind: "shape", geometry: square(0, 9), paint: s.solid(s.rgb(1, 2, 3)), blend })
        .build(),
    );
    expect(leaves[0].node.blend).toEqual(blend);
  });

  test("a background is painted first", () => {
    const [paper] = roundTrip(page().path(CURVE).build(), { background: s.rgb(0, 0, 255) }).leaves;
    expect([extentOf(paper), colorOf(paper)]).toEqual([[0, 0, 200, 100], "0000ff"]);
  });
});

describe("text", () => {
  const textsOf = (scene: s.Scene): s.TextNode[] => s.textNodesOf(roundTrip(scene).scene);

  test("keeps its words and font, in as many code pages as it needs", () => {
    const texts = textsOf(
      page().text("Café Привет", 5, 50, { family: "Times", size: 20, bold: true, italic: true }).build(),
    );
    expect(texts.map(({ text }) => text)).toEqual(["Café ", "Привет"]);
    expect(texts[1].font).toEqual({
      family: "Times",
      prefersOutline: true,
      size: expect.closeTo(20) as number,
      bold: true,
      italic: true,
    });
  });

  test("longer than an order is split", () => {
    const long = "x".repeat(600);
    expect(
      textsOf(page().text(long, 0, 9).build())
        .map(({ text }) => text)
        .join(""),
    ).toBe(long);
  });

  test("keeps any turn, stretch, slant or mirroring", () => {
    const element = fc.integer({ min: -30, max: 30 }).map((tenths) => tenths / 10);
    const matrices = fc.tuple(element, element, element, element).filter(([a, b, c, d]) => Math.abs(a * d - b * c) > 1);
    const property = fc.property(matrices, (linear) => {
      const [{ transform, font }] = textsOf(
        page()
          .group({ transform: [...linear, 50, 50] }, (inner) => inner.text("a", 0, 0, { size: 40 }))
          .build(),
      );
      linear.forEach((wanted, index) => expect((transform[index] * font.size) / 40).toBeCloseTo(wanted, 1));
    });
    fc.assert(property, { numRuns: 50 });
  });
});

describe("images", () => {
  const images = fc
    .tuple(
      fc.integer({ min: 1, max: 90 }),
      fc.integer({ min: 1, max: 9 }),
      fc.constantFrom(1, 2, 4, 16, 256, 9999),
      fc.nat(),
    )
    .map(([width, height, colors, seed]) => {
      const image = s.createRgbaImage(width, height);
      const words = new Uint32Array(image.data.buffer);
      words.forEach((_, at) => (words[at] = 0xff000000 | (((at * at + seed) % colors) * 0x9e3779)));
      return image;
    });

  test("any image survives, pixel for pixel and at its size", () => {
    const property = fc.property(images, (image) => {
      const { scene } = roundTrip(new s.SceneBuilder(image.width, image.height).image(image, 0, 0).build());
      expect([scene.width, scene.height]).toEqual([image.width, image.height]);
      expect(firstDifference(s.toRgba(s.soleImage(scene)!.image).data, image.data)).toBe(-1);
    });
    fc.assert(property);
  });

  test("a very wide one is written in pieces that meet", () => {
    const image = s.flattenImage(s.createRgbaImage(15_000, 8));
    const { leaves } = roundTrip(new s.SceneBuilder(15_000, 8, 96).image(image, 0, 0).build());
    expect(leaves.map(extentOf)).toEqual([
      [0, 0, 10_000, 8],
      [10_000, 0, 15_000, 8],
    ]);
  });

  test("one that is drawn twice is stored once", () => {
    const image = s.flattenImage(s.createRgbaImage(4, 4));
    const { names } = roundTrip(page().image(image, 0, 0).image(image, 9, 9).build());
    expect(names.filter((name) => name === "beginImageObject" || name === "bitBlit")).toEqual([
      "beginImageObject",
      "bitBlit",
      "bitBlit",
    ]);
  });
});

describe("what a metafile lacks, with no rasteriser or fonts", () => {
  const stops = [
    { position: 0, color: s.BLACK },
    { position: 1, color: s.WHITE },
  ];
  const gradient: s.Paint = { kind: "gradient", shape: { kind: "radial", center: { x: 9, y: 9 }, radius: 30 }, stops };
  const dot: s.SceneNode = { kind: "shape", geometry: square(0, 9), paint: s.solid(s.BLACK) };

  test.each<[string, s.SceneBuilder, string, RegExp]>([
    ["a gradient", page().path(CURVE, { fill: gradient }), "remark", /bands/],
    ["dashes", page().path(CURVE, { stroke: "#000", dash: [4, 4] }), "remark", /dash/],
    ["a mitre limit", page().path(CURVE, { stroke: "#000", miterLimit: 1.2 }), "remark", /outlines/],
    ["translucency", page().path(CURVE, { fill: "#0008" }), "loss", /translucency/],
    ["a mask", page().add({ kind: "group", clip: { mask: [dot] }, children: [dot] }), "loss", /masks/],
    ["Japanese", page().text("日本", 0, 20), "loss", /outlines/],
    ["a point beyond 28 bits", page().ellipse(0, 0, 1e9, 5), "loss", /beyond/],
  ])("%s is reported", (_, builder, severity, message) => {
    expect(roundTrip(builder.build()).diagnostics).toMatchObject([
      { severity, code: "approximated", message: expect.stringMatching(message) as string },
    ]);
  });
});

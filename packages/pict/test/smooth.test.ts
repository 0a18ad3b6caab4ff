import { boundsOf, type ShapeNode } from "@paleopix/scene";
import { type Path, pathBounds, type Rect, transformPoint } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { be16, type BytePart, fixed } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { parse, toScene } from "../src/index.js";
import {
  artOf,
  bits,
  comment,
  frameRect,
  HIDE,
  line,
  lineTo,
  nodesOf,
  op,
  paintRect,
  penMode,
  penSize,
  picture,
  polygon,
  rect,
  region,
  Shape,
  SHOW,
  text,
  Verb,
} from "./pictures.js";

const look = "smooth";
const shapesOf = (...opcodes: BytePart[]) => nodesOf(picture(100, 100, opcodes), { look }) as ShapeNode[];
const leaves = (...opcodes: BytePart[]) =>
  leavesOf(toScene(parse(picture(100, 100, opcodes)), { look }).scene.children);
const segmentsOf = ({ geometry }: ShapeNode) => (geometry as Path).segments;
const near = (...[left, top, right, bottom]: number[]) =>
  Object.fromEntries(
    Object.entries({ left, top, right, bottom }).map(([side, value]) => [side, expect.closeTo(value, 3) as number]),
  );
const outlineOf = ({ geometry }: ShapeNode): Rect => pathBounds(geometry as Path);
const lineWidth = (numerator: number, denominator: number) => comment(182, be16(numerator, denominator));

describe("geometry", () => {
  test("rules and rectangles stay whole pixels", () => {
    const file = picture(4, 4, frameRect(0, 0, 3, 3), line([0, 3], [3, 3]));
    expect(artOf(file, { look })).toEqual(["###.", "#.#.", "###.", "####"]);
  });

  test("a slanted line runs through the middle of its pen, and connected lines are one path", () => {
    const [shape, ...others] = shapesOf(penSize(2, 2), line([0, 0], [10, 5]), lineTo(20, 0));
    expect(others).toEqual([]);
    expect(shape.stroke).toMatchObject({ width: 2, cap: "square" });
    expect(segmentsOf(shape)).toMatchObject([{ to: { x: 1, y: 1 } }, { to: { x: 11, y: 6 } }, { to: { x: 21, y: 1 } }]);
  });

  test("an oblong pen sweeps its own shape", () => {
    const [shape] = shapesOf(penSize(6, 1), line([0, 0], [10, 20]));
    expect(shape.stroke).toBeUndefined();
    expect(outlineOf(shape)).toEqual(near(0, 0, 16, 21));
  });

  test("an oval's frame lies inside its rectangle", () => {
    const [shape] = shapesOf(penSize(4, 4), op(Shape.oval, rect(10, 10, 50, 30)));
    expect([shape.stroke?.width, outlineOf(shape)]).toEqual([4, near(12, 12, 48, 28)]);
  });

  test("a wedge's angles run clockwise from the top", () => {
    const [shape] = shapesOf(op(Shape.arc + Verb.paint, rect(0, 0, 40, 20), be16(90, 90)));
    expect(outlineOf(shape)).toEqual(near(20, 10, 40, 20));
  });

  test("a slanted edge that two fills share gets a hairline under it", () => {
    const paint = Shape.poly + Verb.paint;
    const shapes = shapesOf(op(paint, polygon([0, 0], [9, 0], [0, 9])), op(paint, polygon([9, 0], [9, 9], [0, 9])));
    expect(shapes.map(({ stroke }) => stroke?.width)).toEqual([undefined, 0, undefined]);
  });

  test("slanted lines that lie edge to edge tile their area, and spaced ones stay strokes", () => {
    const hatch = (step: number) => [0, 1, 2, 3, 4].map((index) => line([index * step, 0], [index * step + 9, 30]));
    const kinds = (step: number) => shapesOf(hatch(step)).map(({ geometry }) => geometry.kind);
    expect(kinds(1).slice(2)).toEqual(["region", "region", "region"]);
    expect(kinds(3)).toEqual(Array(5).fill("path"));
  });
});

describe("line widths and dashes", () => {
  const widthAfter = (...comments: BytePart[]) =>
    shapesOf(penSize(2, 2), comments, line([0, 0], [9, 5]))[0].stroke?.width;

  test("SetLineWidth is undone by 1/1 or by its inverse", () => {
    expect(widthAfter(lineWidth(1, 4))).toBe(0.5);
    expect(widthAfter(lineWidth(1, 4), lineWidth(1, 1))).toBe(2);
    expect(widthAfter(lineWidth(1, 4), lineWidth(4, 1))).toBe(2);
    expect(widthAfter(lineWidth(1, 0))).toBe(2);
    expect(widthAfter(lineWidth(1, 255))).toBe(0);
  });

  test("a thinned frame touches the edge of the shape's fill", () => {
    const thin = (shape: BytePart) => outlineOf(shapesOf(lineWidth(1, 4), shape)[0]);
    expect(thin(frameRect(10, 10, 20, 20))).toEqual(near(10.125, 10.125, 19.875, 19.875));
    expect(thin(op(Shape.poly, polygon([10, 10], [20, 10], [20, 20], [10, 10])))).toEqual(
      near(10.125, 10.125, 20.125, 20.125),
    );
  });

  test("a dashed line replaces the screen's short lines", () => {
    const dashes = [comment(190), line([0, 0], [2, 0]), line([6, 0], [8, 0]), comment(191)];
    const opcodes = [comment(180, 1, 0, 2, 3, 3), penMode(23), line([0, 0], [8, 0]), penMode(8), dashes, comment(181)];
    expect(shapesOf(opcodes)).toMatchObject([{ stroke: { dash: [3, 3], dashOffset: 1 } }]);
    expect(artOf(picture(9, 1, opcodes))).toEqual(["###...###"]);
  });
});

describe("polygons", () => {
  const controls = [line([0, 0], [40, 0]), lineTo(40, 40), lineTo(0, 40), lineTo(0, 0)];
  const diamond = polygon([20, 0], [40, 20], [20, 40], [0, 20], [20, 0]);
  const smoothed = (flags: number, verb: number) => [
    [comment(160), comment(164, flags), HIDE, controls, SHOW, op(Shape.region + Verb.fill, region([0, 0, 0, 0]))],
    [comment(163), op(Shape.poly + verb, diamond), comment(161)],
  ];

  test("a smoothed one is a spline through the middles of its edges, in place of the approximation", () => {
    const quadratic = (x: number, y: number) => ({ kind: "quadratic", to: { x, y } });
    const shapes = shapesOf(smoothed(6, Verb.paint));
    expect(shapes.map(segmentsOf)).toMatchObject([
      [
        { to: { x: 20, y: 0 } },
        quadratic(40, 20),
        quadratic(20, 40),
        quadratic(0, 20),
        quadratic(20, 0),
        { kind: "close" },
      ],
    ]);
    expect(shapesOf(smoothed(5, Verb.frame))).toMatchObject([{ stroke: { width: 1 } }]);
  });

  test("a fill whose control points are a pixel off goes where the screen has it", () => {
    const moved = polygon([21, 1], [41, 21], [21, 41], [1, 21]);
    const [shape] = shapesOf(
      comment(160),
      comment(164, 6),
      HIDE,
      controls,
      SHOW,
      comment(163),
      op(Shape.poly + Verb.paint, moved),
      comment(161),
    );
    expect(outlineOf(shape)).toEqual(near(1, 1, 41, 41));
  });

  test("the exact look draws only the approximation", () => {
    expect(artOf(picture(41, 41, smoothed(6, Verb.paint)))).toEqual(
      artOf(picture(41, 41, op(Shape.poly + Verb.paint, diamond))),
    );
  });

  test("PolyClose closes a plain one", () => {
    const [shape] = shapesOf(comment(160), comment(165), line([0, 0], [9, 3]), lineTo(3, 9), comment(161));
    expect(segmentsOf(shape).map(({ kind }) => kind)).toEqual(["move", "line", "line", "close"]);
  });
});

describe("rotation", () => {
  const turnedText = (flip: number, degrees: number) => [
    [comment(150, 0, flip, be16(degrees, 0)), comment(154, fixed(-4, 10))],
    [HIDE, text(20, 50, "Label"), SHOW, bits(["##"]), comment(151)],
  ];

  test.each([
    ["turns clockwise", 0, 90, { x: 26, y: 36 }],
    ["flips", 1, 0, { x: 40, y: 50 }],
  ])("text %s about its centre, in place of its bitmap", (_, flip, degrees, start) => {
    const [{ node, transform }, ...others] = leaves(turnedText(flip, degrees));
    expect([node.kind, others]).toEqual(["text", []]);
    const { x, y } = transformPoint(transform, { x: 20, y: 50 });
    expect({ x: Math.round(x), y: Math.round(y) }).toEqual(start);
  });

  test("the exact look has only the bitmap, and so has the smooth look if there is no text", () => {
    expect(nodesOf(picture(99, 99, turnedText(0, 90)))).toMatchObject([{ kind: "image" }]);
    expect(shapesOf(comment(150, 0, 0, be16(90, 0)), bits(["##"]), comment(151))).toMatchObject([{ kind: "image" }]);
  });

  test("a hidden shape turns about its pivot, in place of the screen's polygon", () => {
    const pivot = [penSize(0, 0), line([30, 30], [30, 30]), comment(202, fixed(5, 10))];
    const upright = [comment(200, be16(0, 90)), penMode(23), paintRect(20, 30, 60, 40), penMode(8), comment(201)];
    const screen = [comment(190), op(Shape.poly + Verb.paint, polygon([0, 0], [9, 0], [9, 9])), comment(191)];
    const drawn = leaves(pivot, upright, screen);
    expect(drawn.map(({ node, transform }) => boundsOf([node], transform))).toEqual([near(35, 15, 45, 55)]);
  });
});

describe("PostScript", () => {
  test("the screen's version of it is kept, and text that is PostScript is not shown", () => {
    const opcodes = [
      comment(190),
      comment(192, "fill"),
      comment(194),
      text(9, 9, "stroke"),
      paintRect(0, 0, 9, 9),
      comment(191),
    ];
    expect(shapesOf(opcodes)).toMatchObject([{ kind: "shape" }]);
  });

  test("lines of no length and no pen leave no dot, and unbalanced comments do no harm", () => {
    const stray = [151, 161, 163, 181, 191, 201, 160, 200, 150].map((kind) => comment(kind));
    expect(artOf(picture(3, 1, stray, penSize(0, 0), line([0, 0], [0, 0]), paintRect(2, 0, 3, 1)), { look })).toEqual([
      "..#",
    ]);
  });
});

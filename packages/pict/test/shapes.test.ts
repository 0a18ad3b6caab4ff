import { be16, type BytePart } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tangent } from "../src/play/scan/ovals.js";
import { sortRow } from "../src/play/scan/rows.js";
import { decodeRegion, encodeRegion } from "../src/region.js";
import { rectOfSize, regionWhere } from "@paleopix/scene/geometry";
import {
  artOf,
  background,
  bitmap,
  type Box,
  clip,
  colorsOf,
  colorTable,
  diagnosticsOf,
  foreground,
  frameRect,
  HIDE,
  line,
  lineTo,
  op,
  origin,
  paintRect,
  penMode,
  penPattern,
  penSize,
  picture,
  pictureIn,
  pixMap,
  point,
  polygon,
  rect,
  region,
  rgb,
  SAME,
  Shape,
  SHOW,
  spansOf,
  Verb,
  type XY,
} from "./pictures.js";

const paint = (shape: number, ...operands: BytePart[]) => op(shape + Verb.paint, operands);
const frame = (shape: number, ...operands: BytePart[]) => op(shape + Verb.frame, operands);
const arc = (start: number, sweep: number) => picture(12, 12, paint(Shape.arc, rect(0, 0, 12, 12), be16(start, sweep)));
const times = (count: number, span: string) => Array(count).fill(span).join(" ");

describe("lines", () => {
  test.each<[XY, XY, number, string]>([
    [[0, 0], [7, 2], 1, "[0,2) [2,5) [5,8)"],
    [[7, 0], [0, 2], 1, "[6,8) [3,6) [0,3)"],
    [[0, 0], [2, 5], 1, "[0,1) [1,2) [1,2) [1,2) [2,3) [2,3)"],
    [[0, 0], [5, 3], 2, "[0,2) [0,3) [1,5) [2,7) [4,7)"],
  ])("from %j to %j with a pen of %i are QuickDraw's, in either direction", (from, to, pen, spans) => {
    const height = spans.split(" ").length;
    expect(spansOf(picture(9, height, penSize(pen, pen), line(from, to)))).toBe(spans);
    expect(spansOf(picture(9, height, penSize(pen, pen), line(to, from)))).toBe(spans);
  });

  test("the pen hangs right of and below its path, and both ends are drawn", () => {
    expect(spansOf(picture(8, 4, penSize(3, 2), line([1, 1], [3, 1])))).toBe("- [1,6) [1,6) -");
  });

  test("a pen with one zero side draws level lines but no slanted ones", () => {
    expect(spansOf(picture(6, 3, penSize(0, 1), line([1, 0], [4, 0]), line([0, 1], [5, 2])))).toBe("[1,4) - -");
  });

  test("short lines are signed, dh first, and go on from the last line whatever shapes come between", () => {
    const file = picture(
      4,
      3,
      op(0x22, point(3, 0), -3, 0),
      paint(Shape.poly, polygon([9, 9], [9, 12], [12, 9])),
      op(0x23, 0, 2),
      lineTo(1, 2),
    );
    expect(artOf(file)).toEqual(["####", "#...", "##.."]);
  });
});

describe("rectangles and regions", () => {
  const corner = region([0, 0, 6, 6], [0, 0, 3], [3, 3, 6], [6, 0, 6]);

  test("a frame lies inside its rectangle, as thick as the pen on each axis", () => {
    expect(spansOf(picture(8, 4, penSize(2, 1), frameRect(1, 0, 7, 3)))).toBe("[1,7) [1,3)[5,7) [1,7) -");
  });

  test("a pen that leaves no hole fills the rectangle, and a pen of no size draws nothing", () => {
    expect(spansOf(picture(4, 3, penSize(2, 1), frameRect(0, 0, 3, 3)))).toBe(times(3, "[0,3)"));
    expect(spansOf(picture(4, 2, penSize(0, 0), frameRect(0, 0, 3, 2), line([1, 1], [1, 1])))).toBe("- -");
  });

  test("a rectangle written as inversion points is that rectangle", () => {
    const file = picture(5, 6, paint(Shape.region, region([1, 2, 4, 5], [2, 1, 4], [5, 1, 4])));
    expect(spansOf(file)).toBe("- - [1,4) [1,4) [1,4) -");
  });

  test("a region's frame is what erosion by the pen takes away", () => {
    expect(artOf(picture(6, 6, frame(Shape.region, corner)))).toEqual([
      "###...",
      "#.#...",
      "#.#...",
      "#.####",
      "#....#",
      "######",
    ]);
  });

  test("a region that does not close is a loss", () => {
    const file = picture(4, 4, paint(Shape.region, region([0, 0, 4, 4], [0, 0, 4])));
    expect(diagnosticsOf(file)).toMatchObject([{ severity: "loss", code: "malformed", offset: 40 }]);
  });

  test("any region survives being stored", () => {
    fc.assert(
      fc.property(fc.array(fc.boolean(), { minLength: 36, maxLength: 36 }), (cells) => {
        const shape = regionWhere(rectOfSize(6, 6, -3, -3), (x, y) => cells[(y + 3) * 6 + x + 3]);
        expect(decodeRegion(encodeRegion(shape))).toEqual({ region: shape, sound: true });
      }),
    );
  });

  test("a clip replaces the last one, and an empty one hides everything", () => {
    const all = paintRect(0, 0, 6, 6);
    expect(spansOf(picture(6, 1, clip([0, 0, 1, 1]), clip([2, 0, 4, 1]), all))).toBe("[2,4)");
    expect(spansOf(picture(6, 1, HIDE, all))).toBe("-");
    expect(spansOf(picture(6, 4, op(0x01, corner), all))).toBe("[0,3) [0,3) [0,3) [0,6)");
  });

  test("Origin adds up, dh first, and moves the clip with it", () => {
    expect(spansOf(picture(6, 2, origin(-1, 0), origin(-2, -1), paintRect(0, 0, 1, 1)))).toBe("- [3,4)");
    expect(spansOf(picture(6, 1, clip([0, 0, 2, 1]), origin(-3, 0), paintRect(-9, 0, 9, 1)))).toBe("[3,5)");
  });

  test("all kinds of shape share one last rectangle, even one that drew nothing", () => {
    const file = picture(7, 5, HIDE, paintRect(0, 0, 7, 5), SHOW, paint(Shape.oval + SAME));
    expect(spansOf(file)).toBe("[1,6) [0,7) [0,7) [0,7) [1,6)");
  });

  test.each([
    ["polygon", Shape.poly, polygon([0, 0], [2, 0], [2, 1], [0, 1])],
    ["region", Shape.region, region([0, 0, 2, 1])],
  ])("the same %s can be drawn again", (_, shape, operand) => {
    expect(spansOf(picture(3, 1, HIDE, paint(shape, operand), SHOW, paint(shape + SAME)))).toBe("[0,2)");
  });
});

describe("ovals", () => {
  const top = "[5,11) [3,13) [2,14) [1,15) [1,15)";
  test.each([
    [8, 8, `[2,6) [1,7) ${times(4, "[0,8)")} [1,7) [2,6)`],
    [7, 5, `[1,6) ${times(3, "[0,7)")} [1,6)`],
    [16, 3, "[2,14) [0,16) [1,15)"],
    [16, 16, `${top} ${times(6, "[0,16)")} ${top.split(" ").reverse().join(" ")}`],
  ])("%i by %i has QuickDraw's pixels", (width, height, spans) => {
    expect(spansOf(picture(width, height, paint(Shape.oval, rect(0, 0, width, height))))).toBe(spans);
  });

  test("a frame is the oval less the oval inset by the pen", () => {
    const box: Box = [0, 0, 18, 11];
    const cutOut = picture(18, 11, paint(Shape.oval, rect(...box)), op(Shape.oval + Verb.erase, rect(3, 2, 15, 9)));
    expect(artOf(picture(18, 11, penSize(3, 2), frame(Shape.oval, rect(...box))))).toEqual(artOf(cutOut));
  });

  test("a round rectangle's corners are the quarters of an oval of OvSize", () => {
    const file = picture(12, 10, op(0x0b, point(8, 8)), paint(Shape.roundRect, rect(0, 0, 12, 10)));
    expect(spansOf(file)).toBe(`[2,10) [1,11) ${times(6, "[0,12)")} [1,11) [2,10)`);
  });

  test("corners larger than the rectangle make an oval, and none make a rectangle", () => {
    const shape = paint(Shape.roundRect, rect(0, 0, 7, 5));
    expect(spansOf(picture(7, 5, op(0x0b, point(99, 99)), shape))).toBe(`[1,6) ${times(3, "[0,7)")} [1,6)`);
    expect(spansOf(picture(7, 5, shape))).toBe(times(5, "[0,7)"));
  });
});

describe("arcs", () => {
  const oval = artOf(picture(12, 12, paint(Shape.oval, rect(0, 0, 12, 12))));
  const blank = Array<string>(6).fill(".".repeat(12));

  test("a wedge has QuickDraw's pixels, whichever way it sweeps", () => {
    const spans = "- [8,10) [8,11) [7,11) [7,12) [6,12) [6,12) [7,12) [9,11) - - -";
    expect(spansOf(arc(30, 90))).toBe(spans);
    expect(spansOf(arc(120, -90))).toBe(spans);
    expect(spansOf(arc(-330, 90))).toBe(spans);
  });

  test("the tangents are those of QuickDraw's table", () => {
    expect([1, 45, 89].map(tangent)).toEqual([1144, 65536, 3754544]);
  });

  test("no sweep is nothing, a half turn is a half, and a full turn is the oval", () => {
    expect(artOf(arc(10, 0))).toEqual([...blank, ...blank]);
    expect(artOf(arc(270, 180))).toEqual([...oval.slice(0, 6), ...blank]);
    expect(artOf(arc(90, 180))).toEqual([...blank, ...oval.slice(6)]);
    expect(artOf(arc(10, 400))).toEqual(oval);
  });

  test("a wedge and the rest of its oval share no pixel and miss none", () => {
    const invert = (start: number, sweep: number) =>
      op(Shape.arc + Verb.invert, rect(0, 0, 12, 12), be16(start, sweep));
    fc.assert(
      fc.property(fc.nat(359), fc.integer({ min: 1, max: 359 }), (start, sweep) => {
        expect(artOf(picture(12, 12, invert(start, sweep), invert(start + sweep, 360 - sweep)))).toEqual(oval);
      }),
    );
  });

  test("a framed arc has no radii", () => {
    const ring = artOf(picture(12, 12, frame(Shape.oval, rect(0, 0, 12, 12))));
    const file = picture(12, 12, frame(Shape.arc, rect(0, 0, 12, 12), be16(270, 180)));
    expect(artOf(file)).toEqual([...ring.slice(0, 6), ...blank]);
  });
});

describe("polygons", () => {
  test("a fill closes the outline and has QuickDraw's pixels", () => {
    const file = picture(9, 7, paint(Shape.poly, polygon([0, 0], [8, 4], [2, 6])));
    expect(spansOf(file)).toBe("[0,1) [1,3) [1,5) [1,7) [2,8) [2,5) -");
  });

  test("what the outline circles twice is outside", () => {
    const spiral = polygon([0, 0], [3, 0], [3, 3], [0, 3], [0, 0], [1, 1], [2, 1], [2, 2], [1, 2], [1, 1]);
    expect(artOf(picture(3, 3, paint(Shape.poly, spiral)))).toEqual(["###", "#.#", "###"]);
  });

  test("a frame stays open, and xor meets its joints twice", () => {
    const hook = frame(Shape.poly, polygon([0, 0], [2, 0], [2, 2]));
    expect(artOf(picture(3, 3, hook))).toEqual(["###", "..#", "..#"]);
    expect(artOf(picture(3, 3, penMode(10), hook))).toEqual(["##.", "..#", "..#"]);
  });
});

describe("patterns", () => {
  const diagonal = penPattern(0x88, 0x44, 0x22, 0x11);

  test("are anchored to the page, not to the shape or the frame", () => {
    expect(artOf(picture(6, 2, diagonal, paintRect(1, 0, 6, 2)))).toEqual(["....#.", ".#...#"]);
    const moved = pictureIn([3, 5, 9, 7], [3, 5, 9, 7], 72, diagonal, paintRect(3, 5, 9, 7));
    expect(artOf(moved)).toEqual(["#...#.", ".#...#"]);
  });

  test("move with Origin", () => {
    expect(artOf(picture(6, 1, diagonal, origin(1, 2), paintRect(0, 0, 9, 9)))).toEqual([".#...#"]);
  });

  test("each verb takes its own pattern, and only paint takes the pen's mode", () => {
    const row = (verb: number) => op(Shape.rect + verb, rect(0, verb - 1, 4, verb));
    const patterns = [penPattern(0x80), op(0x02, Array(8).fill(0x40)), op(0x0a, Array(8).fill(0x20))];
    const file = picture(4, 4, paintRect(3, 0, 4, 4), patterns, penMode(9), [1, 2, 3, 4].map(row));
    expect(artOf(file)).toEqual(["#..#", ".#..", "###.", "..#."]);
  });

  test("clear bits take the background colour", () => {
    const file = picture(2, 1, foreground(0xff0000), background(0x0000ff), penPattern(0x80), paintRect(0, 0, 2, 1));
    expect(colorsOf(file)).toEqual([[0xff0000, 0x0000ff]]);
  });

  test("a dither pattern is its colour, until a plain pattern replaces it", () => {
    const dither = op(0x13, be16(2), Array(8).fill(0xaa), rgb(0x336699));
    const file = picture(2, 1, dither, paintRect(0, 0, 1, 1), penPattern(0xff), paintRect(1, 0, 2, 1));
    expect(colorsOf(file)).toEqual([[0x336699, 0]]);
  });

  test("a pixel pattern tiles by its own size, untinted, and follows Origin only sideways", () => {
    const a = 0x110000;
    const b = 0x002200;
    const c = 0x000033;
    const d = 0x444444;
    const tile = {
      width: 2,
      rowBytes: 2,
      depth: 8,
      table: colorTable([a, b, c, d]),
      rows: [
        [0, 1],
        [2, 3],
      ],
    };
    const pattern = op(0x13, be16(1), Array(8).fill(0xaa), pixMap(tile), tile.rows);
    const draw = (...first: BytePart[]) =>
      colorsOf(picture(3, 2, first, foreground(0xff0000), pattern, paintRect(0, 0, 9, 9)));
    expect(draw()).toEqual([
      [a, b, a],
      [c, d, c],
    ]);
    expect(draw(origin(1, 1))).toEqual([
      [b, a, b],
      [d, c, d],
    ]);
    expect(colorsOf(picture(2, 2, bitmap(tile)))).toEqual([
      [a, b],
      [c, d],
    ]);
  });
});

test("a row's crossings are put in order, whether they are few or many", () => {
  const rows = fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 30, size: "max" });
  fc.assert(
    fc.property(rows, (xs) => {
      expect(sortRow([...xs])).toEqual([...Int32Array.from(xs).sort()]);
    }),
  );
});

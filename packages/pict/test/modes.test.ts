import { be16, be32, type BytePart } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import {
  artOf,
  background,
  bitmap,
  bits,
  colorsOf,
  colorTable,
  diagnosticsOf,
  direct,
  foreground,
  frameRect,
  line,
  lineTo,
  op,
  paintRect,
  penMode,
  penPattern,
  picture,
  pixMap,
  rect,
  rgb,
  Shape,
  Verb,
} from "./pictures.js";

const FORE = 0xc03a11;
const BACK = 0x0fe0b4;
const UNDER = 0x5599c3;
const SOURCE = 0xa1724e;
const not = (color: number) => color ^ 0xffffff;
const BOOLEAN_MODES = [0, 1, 2, 3, 4, 5, 6, 7];

/** Two pixels of `UNDER`, then the opcodes in the colours `FORE` and `BACK`. */
const over = (...opcodes: BytePart[]) =>
  colorsOf(picture(2, 1, foreground(UNDER), paintRect(0, 0, 2, 1), foreground(FORE), background(BACK), opcodes))[0];

/** Copy, or, xor and bic choose each bit by whether the source has ink there. */
function transfer(mode: number, ink: number): number {
  const [inked, clear] = [
    [FORE, BACK],
    [FORE, UNDER],
    [not(UNDER), UNDER],
    [BACK, UNDER],
  ][mode & 3];
  const mask = mode & 4 ? not(ink) : ink;
  return (inked & mask) | (clear & ~mask);
}

describe.each(BOOLEAN_MODES)("Boolean mode %i", (mode) => {
  const oneBit = [transfer(mode, 0xffffff), transfer(mode, 0)];

  test("of a BitMap", () => expect(over(bits(["#."], { mode }))).toEqual(oneBit));

  test("of a pen, as a source or a pattern mode", () => {
    for (const family of [0, 8])
      expect(over(penMode(mode + family), penPattern(0x80), paintRect(0, 0, 2, 1))).toEqual(oneBit);
  });

  test("of direct and indexed colours, dithered or not", () => {
    const expected = [transfer(mode, not(SOURCE)), transfer(mode, 0)];
    const indexed = { width: 2, rowBytes: 2, depth: 8, table: colorTable([SOURCE, 0xffffff]), rows: [[0, 1]] };
    expect(over(direct([[SOURCE, 0xffffff]], { mode }))).toEqual(expected);
    expect(over(bitmap({ ...indexed, mode: mode + 64 }))).toEqual(expected);
  });

  test("of a pixel pattern", () => {
    const tile = { width: 1, rowBytes: 2, depth: 8, table: colorTable([SOURCE]), rows: [[0, 0]] };
    const pattern = op(0x13, be16(1), Array(8).fill(0), pixMap(tile), tile.rows);
    const expected = [SOURCE, UNDER & not(SOURCE), UNDER ^ SOURCE, UNDER | SOURCE][mode & 3];
    expect(over(penMode(8 + mode), pattern, paintRect(0, 0, 1, 1))).toEqual([expected, UNDER]);
  });
});

// The source is A1 72 4E and the destination 55 99 C3.
test.each([
  ["blend", 32, [0x4000, 0xc000, 0], 0x687bc2],
  ["blend, at half weight", 32, [0x7fff, 0x7fff, 0x7fff], 0x7b8588],
  ["addPin", 33, [0xffff, 0xf000, 0x8000], 0xf6f080],
  ["addOver", 34, [0, 0, 0], 0xf60b11],
  ["subPin", 35, [0x1000, 0x1000, 0x8000], 0x102780],
  ["adMax", 37, [0, 0, 0], 0xa199c3],
  ["subOver", 38, [0, 0, 0], 0xb42775],
  ["adMin", 39, [0, 0, 0], 0x55724e],
])("%s works channel by channel, for bitmaps and pens", (_, mode, weights, expected) => {
  const opColor = op(0x1f, be16(...weights));
  expect(over(opColor, direct([[SOURCE]], { mode }))).toEqual([expected, UNDER]);
  expect(over(opColor, foreground(SOURCE), penMode(mode + 8), paintRect(0, 0, 1, 1))).toEqual([expected, UNDER]);
});

test("transparent mode leaves out the pixels of the background colour", () => {
  expect(over(direct([[SOURCE, BACK]], { mode: 36 }))).toEqual([SOURCE, UNDER]);
  expect(over(background(0xffffff), bits(["#."], { mode: 36 }))).toEqual([0, UNDER]);
});

test("an arithmetic mode does not tint a BitMap, but tints a pen", () => {
  expect(over(bits(["#."], { mode: 36 }))).toEqual([0, 0xffffff]);
  expect(over(penMode(36), penPattern(0x80), paintRect(0, 0, 2, 1))).toEqual([FORE, UNDER]);
});

describe("highlighting", () => {
  const invert = op(Shape.rect + Verb.invert, rect(0, 0, 3, 1));
  const draw = (...opcodes: BytePart[]) => colorsOf(picture(3, 1, direct([[0xffffff, 0x99cccc, UNDER]]), opcodes))[0];

  test("exchanges the background and highlight colours, and leaves others", () => {
    expect(draw(penMode(50), paintRect(0, 0, 3, 1))).toEqual([0x99cccc, 0xffffff, UNDER]);
  });

  test("HiliteMode changes only the next inversion", () => {
    expect(draw(op(0x1c), invert)).toEqual([0x99cccc, 0xffffff, UNDER]);
    expect(draw(op(0x1c), invert, invert)).toEqual([not(0x99cccc), 0, not(UNDER)]);
  });

  test("the colour can be set, and set back", () => {
    expect(draw(op(0x1d, rgb(UNDER)), op(0x1c), invert)).toEqual([UNDER, 0x99cccc, 0xffffff]);
    expect(draw(op(0x1d, rgb(UNDER)), op(0x1e), op(0x1c), invert)[0]).toBe(0x99cccc);
  });
});

test.each(["exact", "smooth"] as const)(
  "pen mode 23 hides the pen in the %s look, but not fills, and it still moves",
  (look) => {
    const hidden = [penMode(23), paintRect(0, 0, 4, 1), frameRect(0, 0, 4, 2), line([0, 1], [2, 1])];
    const file = picture(4, 2, hidden, op(Shape.rect + Verb.fill, rect(0, 0, 1, 1)), penMode(8), lineTo(3, 1));
    expect(artOf(file, { look })).toEqual(["#...", "..##"]);
  },
);

test("an unknown mode is drawn as a copy, and is a loss", () => {
  const file = picture(1, 1, direct([[SOURCE]], { mode: 55 }));
  expect(colorsOf(file)).toEqual([[SOURCE]]);
  expect(diagnosticsOf(file)).toMatchObject([{ severity: "loss", code: "unsupported" }]);
});

test.each([
  [33, 0x000000],
  [30, 0xffffff],
  [205, 0xdd0806],
  [341, 0x008011],
  [409, 0x0000d4],
  [273, 0x02abea],
  [137, 0xf20884],
  [69, 0xfcf305],
])("old colour %i is Color QuickDraw's", (code, color) => {
  expect(over(op(0x0e, be32(code)), op(0x0f, be32(code)), bits(["#."]))).toEqual([color, color]);
});

test("an old colour is decoded by its bits", () => {
  expect(over(op(0x0e, be32(209)), op(0x0f, be32(329)), bits(["#."]))).toEqual([0xdd0806, 0x008011]);
  expect(over(op(0x0e, be32(204)), bits(["#."]))[0]).toBe(0xffffff);
});

import { be16, be32, type BytePart, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import {
  artOf,
  type Bitmap,
  bitmap,
  bits,
  colorsOf,
  colorTable,
  diagnosticsOf,
  direct,
  nodesOf,
  packed,
  picture,
  region,
} from "./pictures.js";

const count = (length: number) => Array.from({ length }, (_, index) => index);
const shade = (index: number) => 0x010000 * index + 0x1234;
const rowOf = (image: Bitmap) => colorsOf(picture(image.width, 1, bitmap(image)))[0];

describe("indexed pixels", () => {
  test.each([
    [1, 0b10010110, [1, 0, 0, 1, 0, 1, 1, 0]],
    [2, 0b10010011, [2, 1, 0, 3]],
    [4, 0xa5, [10, 5]],
    [8, 0xa5, [0xa5]],
  ])("of %i bits start in the high bits, packed or raw", (depth, byte, indices) => {
    const image = { depth, table: colorTable(count(1 << depth).map(shade)), width: indices.length };
    const expected = indices.map(shade);
    expect(rowOf({ ...image, rowBytes: 8, rows: [[2, -7, byte]] })).toEqual(expected);
    expect(rowOf({ ...image, rowBytes: 2, rows: [[byte, 0]] })).toEqual(expected);
    expect(rowOf({ ...image, rowBytes: 8, rows: [[byte, zeros(7)]], opcode: 0x90 })).toEqual(expected);
  });

  const a = 0x112233;
  const b = 0x445566;
  test.each([
    ["by value, with black for the unlisted", [2, 0], 0, [b, 0, a]],
    ["by position in a device's table", [2, 0], 0x8000, [a, b, 0]],
    ["by position where all values are equal", [0, 0], 0, [a, b, 0]],
    ["by position where no value is an index", [0x800, 0x2000], 0, [a, b, 0]],
  ])("are looked up %s", (_, values, flags, expected) => {
    const table = colorTable([a, b], values, flags);
    expect(rowOf({ width: 3, depth: 8, table, rowBytes: 4, rows: [[0, 1, 2, 0]] })).toEqual(expected);
  });

  test.each([
    ["packed under the unpacked opcode", { opcode: 0x90, rows: [0xc0, 0].map((first) => packed([first, zeros(7)])) }],
    ["raw under the packed opcode", { rows: [0xc0, 0].map((first) => [first, zeros(7)]) }],
  ])("are read when %s, with a remark", (_, storage) => {
    const file = picture(3, 1, bitmap({ width: 3, rowBytes: 8, ...storage }));
    expect(artOf(file)).toEqual(["##."]);
    expect(diagnosticsOf(file)).toMatchObject([{ severity: "remark" }]);
  });

  test("control byte 128 is skipped or repeats, as the row's length demands", () => {
    const image = { depth: 8, table: colorTable([a, b]) };
    expect(rowOf({ ...image, width: 8, rowBytes: 8, rows: [[3, 0x80, -7, 1]] })).toEqual(Array(8).fill(b));
    expect(rowOf({ ...image, width: 130, rowBytes: 130, rows: [[4, 0x80, 1, 0, 0]] })).toEqual([
      ...Array<number>(129).fill(b),
      a,
    ]);
  });

  test("a row that unpacks short is a loss", () => {
    const rows = [packed(zeros(8)), [2, -3, 0xff]];
    expect(diagnosticsOf(picture(64, 2, bitmap({ width: 64, rowBytes: 8, rows })))).toMatchObject([
      { severity: "loss", code: "malformed" },
    ]);
  });
});

describe("direct pixels", () => {
  const words = be16(0xfc00, 0x03e0, 0x0010, 0x0421);
  test.each([
    [1, words],
    [3, packed(words, 1, 2)],
    [0, packed(words, 1, 2)],
  ])("of 16 bits and pack type %i are widened by repeating their top bits", (packType, row) => {
    expect(rowOf({ width: 4, rowBytes: 8, depth: 16, packType, rows: [row] })).toEqual([
      0xff0000, 0x00ff00, 0x000084, 0x080808,
    ]);
  });

  test("of 16 bits repeat whole pixels", () => {
    expect(rowOf({ width: 4, rowBytes: 8, depth: 16, packType: 3, rows: [[3, -3, be16(0x7c1f)]] })).toEqual(
      Array(4).fill(0xff00ff),
    );
  });

  test.each<[string, Partial<Bitmap>, BytePart]>([
    ["pack type 1", { packType: 1 }, be32(0x99010203, 0x99040506)],
    ["pack type 2", { packType: 2 }, [1, 2, 3, 4, 5, 6]],
    ["pack type 4", { packType: 4 }, packed([1, 4, 2, 5, 3, 6])],
    ["pack type 4 and alpha first", { packType: 4, components: 4 }, packed([9, 8, 1, 4, 2, 5, 3, 6])],
    [
      "pack type 4 and planes of a quarter of rowBytes",
      { packType: 4, rowBytes: 12 },
      packed([1, 4, 0, 2, 5, 0, 3, 6, 0]),
    ],
    ["pack type 4 and miscounted planes", { packType: 4, components: 4 }, packed([1, 4, 2, 5, 3, 6])],
    ["pack type 0 meaning 4", { packType: 0 }, packed([1, 4, 2, 5, 3, 6])],
    ["pack type 0 meaning 2", { packType: 0 }, [1, 2, 3, 4, 5, 6]],
  ])("of 32 bits with %s", (_, format, row) => {
    expect(rowOf({ width: 2, rowBytes: 8, depth: 32, rows: [row], ...format })).toEqual([0x010203, 0x040506]);
  });

  test("an unknown pack type is left out as a loss, and later opcodes still draw", () => {
    const unknown = bitmap({ width: 2, rowBytes: 8, depth: 32, packType: 5, rows: [packed(zeros(6))] });
    const file = picture(2, 1, unknown, bits([".#"], { mode: 1 }));
    expect(artOf(file)).toEqual([".#"]);
    expect(diagnosticsOf(file)).toMatchObject([{ severity: "loss", code: "unsupported", offset: 40 }]);
  });

  test("alpha counts only on request, and never when it is all zero", () => {
    const draw = (pixels: number[], alpha: boolean) =>
      artOf(picture(2, 1, direct([pixels], { components: 4 })), { alpha });
    expect(draw([0xff000000, 0], false)).toEqual(["##"]);
    expect(draw([0xff000000, 0], true)).toEqual(["#."]);
    expect(draw([0, 0], true)).toEqual(["##"]);
  });
});

describe("placing", () => {
  test("srcRect picks a part in the coordinates of the bounds", () => {
    const part = bits(["####", "##.#", "#..#"], { corner: [10, 20], from: [11, 21, 14, 23], to: [1, 0, 4, 2] });
    expect(artOf(picture(4, 2, part))).toEqual([".#.#", "...#"]);
  });

  test("what srcRect takes in beyond the bounds is not drawn", () => {
    expect(artOf(picture(4, 1, bits(["####"]), bits([".."], { from: [-1, 0, 3, 1], to: [0, 0, 4, 1] })))).toEqual([
      "#..#",
    ]);
  });

  test("an inverted destination draws nothing", () => {
    expect(artOf(picture(2, 1, bits(["##"], { to: [2, 0, 0, 1] })))).toEqual([".."]);
  });

  test("a mask is in the picture's coordinates", () => {
    const mask = region([1, 0, 3, 2], [0, 1, 2], [1, 1, 3], [2, 2, 3]);
    const image = bits(["###", "###"], { corner: [50, 50], to: [0, 0, 3, 2], mask });
    expect(artOf(picture(3, 2, image))).toEqual([".#.", "..#"]);
  });

  test("bands join up", () => {
    expect(artOf(picture(2, 2, bits(["#."]), bits([".#"], { corner: [0, 1] })))).toEqual(["#.", ".#"]);
  });
});

describe("stretching", () => {
  const table = colorTable(count(8));
  const across = (indices: number[], width: number) =>
    colorsOf(
      picture(
        width,
        1,
        bitmap({
          width: indices.length,
          rowBytes: 6,
          depth: 8,
          table,
          rows: [[indices, zeros(6 - indices.length)]],
          to: [0, 0, width, 1],
        }),
      ),
    )[0];
  const down = (indices: number[], height: number) =>
    colorsOf(
      picture(
        1,
        height,
        bitmap({
          width: 1,
          rowBytes: 2,
          depth: 8,
          table,
          rows: indices.map((index) => [index, 0]),
          to: [0, 0, 1, height],
        }),
      ),
    ).flat();

  test("3 rows become 5", () => expect(down([0, 1, 2], 5)).toEqual([0, 0, 1, 1, 2]));
  test("3 columns become 5", () => expect(across([0, 1, 2], 5)).toEqual([0, 0, 1, 2, 2]));

  test("5 rows merge into 3, the highest index winning", () => {
    expect(down([0, 1, 2, 3, 4], 3)).toEqual([0, 2, 4]);
    expect(down([4, 3, 2, 1, 0], 3)).toEqual([4, 3, 1]);
  });

  test("5 columns merge into 3", () => {
    expect(across([0, 1, 2, 3, 4], 3)).toEqual([1, 2, 4]);
    expect(across([4, 3, 2, 1, 0], 3)).toEqual([4, 2, 1]);
  });

  test("whole factors repeat and merge evenly", () => {
    expect(down([1, 2], 6)).toEqual([1, 1, 1, 2, 2, 2]);
    expect(down([0, 1, 2, 3, 4, 5], 2)).toEqual([2, 5]);
  });

  test("one-bit data: any set bit wins, and half as wide again doubles every second pixel", () => {
    expect(artOf(picture(2, 1, bits(["....", ".#.."], { to: [0, 0, 2, 1] })))).toEqual(["#."]);
    expect(artOf(picture(6, 1, bits(["#.#."], { to: [0, 0, 6, 1] })))).toEqual(["#..#.."]);
  });

  test("direct pixels take their mean, rounded down after the rows and again after the columns", () => {
    const image = direct(
      [
        [0x0a0001, 0x140002],
        [0x1e0002, 0x280003],
      ],
      { to: [0, 0, 1, 1] },
    );
    expect(colorsOf(picture(1, 1, image))).toEqual([[0x190001]]);
  });

  test("16-bit pixels are merged while they still have 5 bits", () => {
    const image = bitmap({ width: 2, rowBytes: 4, depth: 16, rows: [be16(31, 0)], to: [0, 0, 1, 1] });
    expect(colorsOf(picture(1, 1, image))).toEqual([[0x7b]]);
  });

  test("the smooth look keeps all of a fine bitmap's pixels", () => {
    const file = picture(2, 1, bits(["#.#.", ".#.#"], { to: [0, 0, 2, 1] }));
    expect(nodesOf(file, { look: "smooth" })).toMatchObject([{ image: { width: 4, height: 2 } }]);
  });
});

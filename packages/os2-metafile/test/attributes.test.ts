import type { Image, ImageNode, TilePaint } from "@paleopix/scene";
import { colorAt } from "@paleopix/scene/image";
import type { PlacedLeaf } from "@paleopix/scene/target";
import { be16, be32, type BytePart, le16, le32 } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import {
  area,
  attempt,
  blit,
  cells,
  colorList,
  colorOf,
  colorTable,
  defaults,
  extentOf,
  font,
  fx,
  image,
  LINE,
  mapping,
  modelTransform,
  order,
  path,
  play,
  POP,
  rgbOf,
  shapeOf,
  TRIANGLE,
  triplet,
  usePath,
} from "./build.js";

const FILL = area(0, TRIANGLE);
const TABLE = colorTable(colorList(2, 4, "00123456 00abcdef"), colorList(20, 4, "00202020"));

describe("colours", () => {
  test.each<[string, BytePart, string]>([
    ["a named one", [0x0a, 1], "0000ff"],
    ["a named one that the file's table changes", [0x0a, 3], "abcdef"],
    ["the paper", [0x0a, 8], "ffffff"],
    ["an extended index", order(0x26, le16(20)), "202020"],
    ["an index that the table leaves alone", order(0x26, le16(15)), "cccccc"],
    ["extended 7", order(0x26, le16(7)), "ffffff"],
    ["extended 8", order(0x26, le16(8)), "000000"],
    ["an indexed one", order(0xa6, 0, 2, 0, 0), "123456"],
    ["special white", order(0xa6, 0x40, 2, 0, 0), "ffffff"],
    ["the default", [0x0a, 1, order(0xa6, 0x80, 2, 0, 0)], "000000"],
  ])("%s", (_, orders, color) => {
    expect(play([orders, LINE, FILL], { resources: TABLE }).map(colorOf)).toEqual([color, color]);
  });

  test("a generator makes each index its own colour", () => {
    const resources = colorTable(triplet(2, 0, 1, 0, 0, 0, 8, 8, 8));
    expect(play([order(0xa6, 0, 0x56, 0x34, 0x12), LINE], { resources }).map(colorOf)).toEqual(["123456"]);
  });

  test("one primitive can have its own", () => {
    expect(play([order(0x14, 1, 1, 0, 2, 0, 0), LINE, FILL]).map(colorOf)).toEqual(["ff0000", "000000"]);
  });

  test("the descriptor's is the default", () => {
    const descriptor = defaults(1, 0x4008, 3, le32(4));
    const leaves = play([LINE, 0x0a, 1, 0x0a, 0, LINE, FILL], { descriptor });
    expect([leaves.map(colorOf), shapeOf(leaves[0]).stroke?.width]).toEqual([["00ff00", "00ff00", "000000"], 3]);
  });

  test("one beyond the table is a loss", () => {
    expect(attempt([order(0x26, le16(99)), LINE]).diagnostics).toMatchObject([{ severity: "loss", code: "malformed" }]);
  });
});

describe("mixes", () => {
  test.each([
    [0x01, "or"],
    [0x04, "xor"],
    [0x06, "and"],
    [0x07, "not-source-and"],
    [0x08, "source-and-not"],
    [0x0a, "nor"],
    [0x0b, "xnor"],
    [0x0c, "invert"],
    [0x0d, "source-or-not"],
    [0x0f, "not-source-or"],
    [0x10, "nand"],
  ])("%i is %s", (mix, operation) => {
    expect(play([0x0c, mix, LINE])[0].node.blend).toEqual({ kind: "bitwise", operation });
  });

  test("those that ignore the destination change the colour, and leave-alone draws nothing", () => {
    const leaves = play([0x0a, 2, [0x02, 0x09, 0x0e, 0x11, 0x05].map((mix) => [0x0c, mix, LINE])]);
    expect(leaves.map(colorOf)).toEqual(["ff0000", "000000", "00ffff", "ffffff"]);
  });
});

describe("lines", () => {
  test("seven types are dashed, each in its own way; 7 is solid and 8 invisible", () => {
    const dashes = play([1, 2, 3, 4, 5, 6, 9, 7, 8].map((type) => [0x18, type, LINE])).map(
      (leaf) => shapeOf(leaf).stroke?.dash,
    );
    expect(dashes.map((dash) => dash?.length)).toEqual([2, 2, 4, 4, 2, 6, 2, undefined]);
    expect(new Set(dashes.map(String)).size).toBe(8);
  });

  test("no transform changes their width", () => {
    const leaves = play([modelTransform(3, cells(4, 0, 0, 4, 0, 0)), 0x19, 2, LINE, order(0x11, le16(0x0180)), LINE]);
    expect(leaves.map((leaf) => shapeOf(leaf).stroke?.width)).toEqual([2, 1.5]);
  });
});

function pixelsOf(source: Image): string[] {
  return Array.from({ length: source.width * source.height }, (_, at) =>
    rgbOf(colorAt(source, at % source.width, Math.floor(at / source.width))),
  );
}

const tileOf = (leaf: PlacedLeaf): TilePaint => shapeOf(leaf).paint as TilePaint;
const imageOf = ({ node }: PlacedLeaf): Image => (node as ImageNode).image;

describe("patterns", () => {
  const inkOf = (symbol: number): boolean[] =>
    pixelsOf(tileOf(play([0x28, symbol, FILL])[0]).image).map((pixel) => pixel !== "clear");

  test("dots run from dense to light", () => {
    expect([1, 2, 3, 4, 5, 6, 7, 8].map((symbol) => inkOf(symbol).filter(Boolean).length)).toEqual([
      60, 52, 44, 32, 20, 12, 4, 2,
    ]);
  });

  // Each step, with y running down, leads from ink to ink.
  test.each([
    [9, 0, 1],
    [10, 1, 0],
    [11, 7, 1],
    [12, 6, 1],
    [13, 1, 1],
    [14, 2, 1],
    [17, 1, 1],
    [18, 0, 0],
    [19, 4, 4],
  ])("hatch %i runs along (%i, %i)", (symbol, dx, dy) => {
    const ink = inkOf(symbol);
    expect(new Set(ink).size).toBe(2);
    expect(ink.map((_, at) => ink[(((at >> 3) + dy) % 8) * 8 + ((at + dx) % 8)])).toEqual(ink);
  });

  test("clear bits take the background only under its overpaint mix", () => {
    const background = [order(0xa7, 0, 6, 0, 0), 0x0d, 2];
    const [hatch, blank] = play([0x28, 15, FILL, background, 0x28, 9, FILL, 0x28, 64, FILL]);
    expect([pixelsOf(tileOf(hatch).image).slice(0, 2), colorOf(blank)]).toEqual([["000000", "ffff00"], "ffff00"]);
  });

  test("tile from their origin, in device pixels", () => {
    const [fill] = play([modelTransform(3, cells(3, 0, 0, 3, 0, 0)), order(0xa0, 0, 0, le32(1, 0)), 0x28, 9, FILL]);
    expect(tileOf(fill).transform).toEqual([1, 0, 0, 1, 3, 0]);
  });

  test("a set can be a bitmap", () => {
    const setup = { resources: image(2, 1, 1, "80000000"), descriptor: order(0xe7, be16(0x8000), be32(0x12), 9) };
    expect(pixelsOf(tileOf(play([0x0a, 2, 0x08, 9, FILL], setup)[0]).image)).toEqual(["ff0000", "clear"]);
  });
});

describe("images", () => {
  const RGB = image(2, 2, 24, "ff000000ff000000 0000ffffffff0000");

  test.each<[string, BytePart]>([
    ["the current", [order(0x21, le32(10, 50)), order(0x91, 0, 0, be16(2, 2))]],
    ["a given", order(0xd1, le32(10, 50), 0, 0, be16(2, 2))],
  ])("one of 1 bit hangs from %s position, a bit to a device pixel", (_, begin) => {
    const scale = modelTransform(3, cells(2, 0, 0, 2, 0, 0));
    const [leaf] = play([scale, 0x0a, 2, begin, order(0x92, 0x80), order(0x92, 0x40), order(0x93)]);
    expect([extentOf(leaf), pixelsOf(imageOf(leaf))]).toEqual([
      [20, 98, 22, 100],
      ["ff0000", "clear", "clear", "ff0000"],
    ]);
  });

  test("a blit stretches a bitmap, stored bottom row first as R, G, B, over a target that includes its corners", () => {
    const [leaf] = play(blit(0xcc, [0, 0, 2, 2]), { resources: RGB });
    expect([extentOf(leaf), pixelsOf(imageOf(leaf))]).toEqual([
      [10, 20, 50, 40],
      ["0000ff", "ffffff", "ff0000", "00ff00"],
    ]);
  });

  test("its source counts from the bottom left", () => {
    expect(pixelsOf(imageOf(play(blit(0xcc, [1, 0, 2, 1]), { resources: RGB })[0]))).toEqual(["00ff00"]);
  });

  test.each([
    [1, "40000000"],
    [4, "01000000"],
    [8, "00010000"],
  ])("a %i-bit bitmap's colours do not replace the picture's", (bits, row) => {
    const resources = image(2, 1, bits, row, colorTable(colorList(0, 3, "111111 222222")));
    const [bitmap, stroke] = play([blit(0xcc, [0, 0, 2, 1]), 0x0a, 1, LINE], { resources });
    expect([pixelsOf(imageOf(bitmap)), colorOf(stroke)]).toEqual([["111111", "222222"], "0000ff"]);
  });

  test("a map of data resources gives a bitmap its handle", () => {
    const map = mapping("abc3", triplet(0x02, 0x84, 0, "00000012"), triplet(0x22, 0x10, be32(0xbeef)));
    expect(play(blit(0xcc, [0, 0, 2, 2], 0xbeef), { resources: [RGB, map] })).toHaveLength(1);
  });

  test.each([
    [0x88, "and"],
    [0xee, "or"],
    [0x66, "xor"],
    [0x44, "source-and-not"],
    [0x5a, "xor"],
    [0x55, "invert"],
  ])("raster operation %i is %s", (code, operation) => {
    expect(play(blit(code, [0, 0, 2, 2]), { resources: RGB })[0].node.blend).toEqual({ kind: "bitwise", operation });
  });

  test.each<[string, BytePart, string]>([
    ["is missing", [], "malformed"],
    ["is cut short", image(2, 2, 24, "ff000000ff000000"), "truncated"],
    ["claims 65535 x 65535 pixels", image(0xffff, 0xffff, 24, "00"), "limit-exceeded"],
  ])("a bitmap that %s is a loss", (_, resources, code) => {
    expect(attempt(blit(0xcc, [0, 0, 2, 2]), { resources }).diagnostics).toMatchObject([{ severity: "loss", code }]);
  });
});

describe("push and pop", () => {
  const setup = {
    resources: [font(1, "Helv"), image(2, 1, 1, "80000000")],
    descriptor: order(0xe7, be16(0x8000), be32(0x12), 9),
  };
  /** Something that each attribute changes. */
  const PROBE = [
    [order(0x81, le32(5, 5)), order(0x21, le32(0, 0)), order(0xc7, le32(9, 9), fx(4))],
    [path(TRIANGLE), usePath(0xd7, 0x20), order(0xc3, le32(9, 9), "a b"), order(0xc2, le32(9, 9))],
  ];
  const BEFORE = [0x28, 9, order(0x14, 4, 4, 0, 2)];
  const drawing = (...orders: BytePart[]): string => {
    const { leaves } = attempt([BEFORE, orders, PROBE], setup);
    return JSON.stringify(leaves, (key, value: unknown) => (key === "offset" ? undefined : value));
  };

  test.each<[string, set: number, push: number, data: BytePart]>([
    ["position", 0x21, 0x61, le32(3, 4)],
    ["arc parameters", 0x22, 0x62, le32(2, 1, 0, 0)],
    ["colour", 0x0a, 0x4a, 2],
    ["extended colour", 0x26, 0x66, le16(2)],
    ["indexed colour", 0xa6, 0xe6, [0, 2, 0, 0]],
    ["background", 0x25, 0x65, le16(2)],
    ["indexed background", 0xa7, 0xe7, [0, 2, 0, 0]],
    ["mix", 0x0c, 0x4c, 4],
    ["background mix", 0x0d, 0x4d, 4],
    ["one primitive's mix", 0x14, 0x54, [3, 2, 0, 4]],
    ["line type", 0x18, 0x58, 1],
    ["line width", 0x19, 0x59, 2],
    ["fractional line width", 0x11, 0x51, le16(0x280)],
    ["geometric width", 0x15, 0x55, [0, 0, le32(5)]],
    ["line end", 0x1a, 0x5a, 2],
    ["line join", 0x1b, 0x5b, 2],
    ["pattern set", 0x08, 0x48, 9],
    ["pattern", 0x28, 0x09, 10],
    ["pattern origin", 0xa0, 0xe0, [0, 0, le32(1, 1)]],
    ["font", 0x38, 0x78, 1],
    ["character box", 0x33, 0x03, le32(30, 30)],
    ["text angle", 0x34, 0x74, le32(1, 1)],
    ["text shear", 0x35, 0x75, le32(1, 1)],
    ["text direction", 0x3a, 0x7a, 2],
    ["character extra", 0x17, 0x57, [0, 0, fx(2)]],
    ["break extra", 0x05, 0x45, [0, 0, fx(2)]],
    ["text alignment", 0x10, 0x50, [3, 2]],
    ["marker", 0x29, 0x69, 2],
    ["marker box", 0x37, 0x77, le32(30, 30)],
    ["model transform", 0x24, 0x64, [0, 3, be16(0xcc0c), cells(2, 0, 0, 2, 0, 0)]],
    ["viewing window", 0x27, 0x67, [0x80, 0x20, le32(3)]],
  ])("the %s is set by both forms, and restored", (_, set, push, data) => {
    const spelt = (code: number): BytePart => (typeof data === "number" ? [code, data] : order(code, data));
    expect(drawing(spelt(set))).not.toBe(drawing());
    expect(drawing(spelt(push))).toBe(drawing(spelt(set)));
    expect(drawing(spelt(push), POP)).toBe(drawing());
  });

  test.each<[string, BytePart]>([
    ["pick id", order(0x23, le32(1))],
    ["marker mode", [0x7b, 2]],
    ["marker set", [0x7c, 2]],
    ["text mode", [0x79, 2]],
  ])("a pushed %s takes a pop of its own", (_, push) => {
    expect(play([0x4a, 2, push, POP, LINE, POP, LINE]).map(colorOf)).toEqual(["ff0000", "000000"]);
  });
});

import { type Color, type ImageNode, rgb, type ShapeNode, type TextNode } from "@paleopix/scene";
import { type Path, pathBounds } from "@paleopix/scene/geometry";
import { colorAt } from "@paleopix/scene/image";
import { be16, type BytePart, le16, le32, leDouble, leFloat, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { describe as describePicture, parse } from "../src/index.js";
import * as b from "./builders.js";
import { play, playFile } from "./support.js";

const { fillRect, op } = b;
const sizeOf = (...records: BytePart[]): number[] => [play(records).scene.width, play(records).scene.height];
const pathOf = (...records: BytePart[]): Path => (play(records).nodes.at(-1) as ShapeNode).geometry as Path;

describe("the size", () => {
  test("runs from the origin to the last pixel drawn", () => {
    expect(sizeOf(fillRect(5, 5, 9, 19))).toEqual([10, 20]);
  });

  test("grows left and up for what is drawn there", () => {
    expect(sizeOf(fillRect(-3, -2, 9, 9))).toEqual([13, 12]);
  });

  test("ends with the end pixels of a thin slanting line", () => {
    expect(sizeOf(b.strokeLine(0, 0, 9, 6))).toEqual([10, 7]);
  });

  test("leaves out what is clipped away", () => {
    expect(sizeOf(b.clipToRect(0, 0, 0, 3, 4), fillRect(-100, -100, 100, 100))).toEqual([4, 5]);
  });

  test("scales a rectangle's corners before it adds their last pixel", () => {
    expect(sizeOf(b.scale(2), fillRect(0, 0, 9, 9))).toEqual([19, 19]);
  });
});

describe("shapes", () => {
  const fill = (...shape: Parameters<typeof b.shape>): Uint8Array => op(0x10e, b.shape(...shape));

  test("close before whatever shares the word", () => {
    const { segments } = pathOf(
      fill([0x90_000001, 0xd0_000001, 0x60_000003], 0, 0, 4, 4, 8, 0, 9, 4, 1, 1, 2, 2, 3, 9),
    );
    expect(segments.map(({ kind }) => kind).join(" ")).toBe("move line close move line close move cubic");
  });

  test("go on from the start of a contour that the same word closes", () => {
    const { segments } = pathOf(fill([0x90_000002, 0x50_000001], 2, 2, 9, 2, 2, 9, 20, 20));
    expect(segments.slice(3)).toEqual([
      { kind: "close" },
      { kind: "move", to: { x: 2, y: 2 } },
      { kind: "line", to: { x: 20, y: 20 } },
    ]);
  });

  test("are drawn from the pen, which a line moves", () => {
    const path = pathOf(b.strokeLine(0, 0, 10, 20), fill([0x90_000002], 0, 0, 5, 0, 5, 5));
    expect(pathBounds(path)).toEqual({ left: 10, top: 20, right: 15, bottom: 25 });
  });

  // A chord of 6 on a circle of radius 5 lies 4 from its centre.
  test.each([
    ["large clockwise", 0x01_000003, 11, 20],
    ["large anticlockwise", 0x02_000003, 20, 29],
    ["small clockwise", 0x04_000003, 19, 20],
    ["small anticlockwise", 0x08_000003, 20, 21],
  ])("have %s arcs", (_, word, top, bottom) => {
    const bounds = pathBounds(pathOf(fill([0x80_000000, word], 10, 20, 5, 5, 0, 0, 16, 20)));
    expect(bounds).toMatchObject({ top: expect.closeTo(top, 2), bottom: expect.closeTo(bottom, 2) });
  });

  test("with too few points are reported", () => {
    expect(play(fill([0x90_000005], 0, 0, 5, 0, 5, 5)).diagnostics).toMatchObject([
      { severity: "loss", code: "malformed" },
    ]);
  });
});

describe("the state", () => {
  test("scales the pen, but never below one pixel", () => {
    const { nodes } = play(b.penSize(2), b.scale(3), b.strokeLine(1, 1, 5, 4), b.penSize(0), b.strokeLine(1, 1, 5, 4));
    expect(nodes).toMatchObject([{ stroke: { width: 6 } }, { stroke: { width: 1 } }]);
  });

  test("applies the newest transform to a point first", () => {
    expect(sizeOf(op(0x392, leDouble(2, 2)), op(0x391, leDouble(10, 0)), fillRect(0, 0, 0, 0))).toEqual([22, 2]);
  });

  test("is inherited by a sub-picture, which can neither change nor pop it", () => {
    const inner = b.flattened([b.pop, fillRect(0, 0, 0, 0), b.high(0, 0, 9)]);
    const { nodes } = playFile(b.flattened([b.push, b.high(9, 0, 0), b.drawPicture(0), fillRect(0, 0, 0, 0)], inner));
    expect(nodes).toMatchObject([{ paint: { color: { r: 9 } } }, { paint: { color: { r: 9 } } }]);
  });

  test("pairs the server's tokens with the sub-pictures in order", () => {
    const subpictures = [1, 2].map((red) => b.flattened([b.high(red, 0, 0), fillRect(0, 0, 0, 0)]));
    const { nodes } = playFile(b.flattened([b.drawPicture(907), b.drawPicture(311)], ...subpictures));
    expect(nodes).toMatchObject([{ paint: { color: { r: 1 } } }, { paint: { color: { r: 2 } } }]);
  });

  test.each([
    ["a missing sub-picture", b.drawPicture(0)],
    ["a layer", op(0x394, le32(1, 2))],
    ["an unknown drawing mode", b.mode(99)],
    ["an unknown alpha function", op(0x30a, le16(0, 99))],
    ["a coordinate that is not a number", fillRect(0, 0, NaN, 1)],
    ["a bitmap in a planar colour space", b.pixelRow(0x402c, 2, [1, 2, 3, 4])],
  ])("survives %s, which is a loss", (_, record) => {
    expect(play(record, fillRect(0, 0, 1, 1))).toMatchObject({
      nodes: [{ kind: "shape" }],
      diagnostics: [{ severity: "loss", offset: 16 }],
    });
  });
});

describe("bitmaps", () => {
  const pixelOf = (...records: BytePart[]): Color => colorAt((play(records).nodes[0] as ImageNode).image, 0, 0);
  const orange15 = rgb(255, 132, 0);
  const orange16 = rgb(255, 130, 0);
  const dim = rgb(3, 2, 1);

  test.each<[string, number, BytePart, Color]>([
    ["RGB32", 0x0008, [1, 2, 3, 0], dim],
    ["RGBA32", 0x2008, [1, 2, 3, 4], dim],
    ["RGB24", 0x0003, [1, 2, 3], dim],
    ["RGB16", 0x0005, le16(0b11111_100000_00000), orange16],
    ["RGB15", 0x0010, le16(0b0_11111_10000_00000), orange15],
    ["RGBA15", 0x2010, le16(0b1_11111_10000_00000), orange15],
    ["big-endian RGB32", 0x1008, [0, 3, 2, 1], dim],
    ["big-endian RGBA32", 0x3008, [4, 3, 2, 1], dim],
    ["big-endian RGB24", 0x1003, [3, 2, 1], dim],
    ["big-endian RGB16", 0x1005, be16(0b11111_100000_00000), orange16],
    ["big-endian RGB15", 0x1010, be16(0b0_11111_10000_00000), orange15],
    ["RGB30", 0x0009, le32((12 << 20) | (8 << 10) | 4), dim],
    ["RGB48", 0x0011, le16(0x100, 0x200, 0x300), dim],
    ["RGBA64", 0x2012, le16(0x100, 0x200, 0x300, 0xffff), dim],
    ["CMAP8", 0x0004, 152, rgb(0xe6, 0x86, 0)],
    ["CMAP8 grey", 0x0004, 31, rgb(248, 248, 248)],
    ["GRAY8", 0x0002, 7, rgb(7, 7, 7)],
    ["GRAY1", 0x0001, 0x80, rgb(0, 0, 0)],
  ])("are read in %s", (_, space, pixel, expected) => {
    expect(pixelOf(b.pixelRow(space, 1, pixel))).toEqual(expected);
  });

  test.each<[string, number, BytePart]>([
    ["CMAP8", 0x0004, 255],
    ["RGB32", 0x0008, [0x77, 0x74, 0x77, 0]],
    ["RGB15", 0x0010, le16(0x39ce)],
  ])("have a transparent value in %s, except in copy mode", (_, space, pixel) => {
    expect(pixelOf(b.pixelRow(space, 1, pixel)).a).toBe(255);
    expect(pixelOf(b.mode(1), b.pixelRow(space, 1, pixel)).a).toBe(0);
  });

  test("need the fourth byte of RGB32's transparent value to match", () => {
    expect(pixelOf(b.mode(1), b.pixelRow(8, 1, [0x77, 0x74, 0x77, 255])).a).toBe(255);
  });

  test("multiply their alpha by the high colour's, when that is constant", () => {
    const constant = [b.mode(10), op(0x30a, le16(1, 0)), b.high(0, 0, 0, 51)];
    expect(pixelOf(constant, b.pixelRow(0x2008, 1, [1, 2, 3, 100])).a).toBe(20);
  });

  test("erase to the low colour", () => {
    expect(pixelOf(b.mode(2), b.low(3, 2, 1), b.pixelRow(8, 1, [9, 9, 9, 255]))).toEqual(dim);
  });

  // Red is (81, 90, 240) in BT.601's YCbCr, and (62, 97, 255) on Be's scale for YUV.
  test.each<[string, number, BytePart]>([
    ["YCbCr 4:2:2", 0x4000, [81, 90, 0, 240]],
    ["YCbCr 4:1:1", 0x4001, [90, 81, 240, zeros(9)]],
    ["YCbCr 4:4:4", 0x4003, [81, 90, 240]],
    ["YUV 4:2:2", 0x4020, [97, 62, 255, 0]],
    ["YUV 4:1:1", 0x4021, [97, 62, 0, 255, 0, 0]],
    ["YUV 4:4:4", 0x4023, [97, 62, 255]],
    ["HSI", 0x4040, [0, 255, 85]],
    ["HSV", 0x4043, [0, 255, 255, 0]],
    ["HLS", 0x4044, [0, 128, 255]],
    ["CMY", 0xc001, [0, 255, 255]],
    ["CMYK", 0xc003, [0, 255, 255, 0]],
  ])("are converted from %s, with a remark", (_, space, pixel) => {
    const { r, g, b: blue } = pixelOf(b.pixelRow(space, 1, pixel));
    expect(Math.max(255 - r, g, blue)).toBeLessThanOrEqual(2);
    expect(play(b.pixelRow(space, 1, pixel)).diagnostics).toMatchObject([{ severity: "remark" }]);
  });

  test("in YCbCr 4:2:0 share their colour between two rows", () => {
    const area = leFloat(0, 0, 1, 1);
    const { nodes } = play(op(0x110, area, area, le32(2, 2, 3, 0x4004, 0), b.sized([90, 81, 81, 240, 81, 81])));
    const { image } = nodes[0] as ImageNode;
    expect([colorAt(image, 0, 0), colorAt(image, 1, 1)]).toEqual([rgb(254, 0, 0), rgb(254, 0, 0)]);
  });

  test("keep the alpha of CMYA", () => {
    expect(pixelOf(b.mode(10), b.pixelRow(0xe002, 1, [255, 0, 0, 51]))).toEqual({ r: 0, g: 255, b: 255, a: 51 });
  });

  test("in Lab are drawn, with a loss for their unknown scale", () => {
    // A lightness of 53.6 is mid-grey.
    const { r, g, b: blue } = pixelOf(b.pixelRow(0x4032, 1, [137, 128, 128]));
    expect(Math.max(...[r, g, blue].map((level) => Math.abs(level - 128)))).toBeLessThanOrEqual(1);
    expect(play(b.pixelRow(0x4032, 1, [255, 128, 128])).diagnostics).toMatchObject([{ severity: "loss" }]);
  });

  test("keep the rows before a cut", () => {
    const area = leFloat(0, 0, 3, 2);
    const file = b.flattened(op(0x110, area, area, le32(4, 3, 4, 2, 0), b.sized("aaaabbbbcccc")));
    const { nodes, diagnostics } = playFile(file.subarray(0, -2));
    expect(nodes).toMatchObject([{ image: { width: 4, height: 2 } }]);
    expect(diagnostics.at(-1)?.message).toContain("2 of 3 rows");
  });
});

describe("text", () => {
  const textOf = (...records: BytePart[]): TextNode => play(records).nodes[0] as TextNode;
  const size = op(0x385, leFloat(20));
  const near = (...values: number[]): unknown[] => values.map((value) => expect.closeTo(value, 5));

  test("asks for its family, style and scaled size", () => {
    const font = [op(0x380, b.sized("Dutch801 Rm BT\0")), op(0x381, b.sized("Bold Italic\0")), size];
    const expected = { family: "Dutch801 Rm BT", size: 40, bold: true, italic: true };
    expect(textOf(font, b.scale(2), b.drawString("a")).font).toEqual(expected);
  });

  // With no fonts, a letter is half an em wide.
  test("adds the extra advances, and leaves the pen at its end", () => {
    const { nodes } = play(size, b.pen(5, 30), b.drawString("a b", 1, 4), b.drawString("c"));
    expect(nodes).toMatchObject([{ advances: [11, 14, 11] }, { transform: near(1, 0, 0, 1, 41, 30) }]);
  });

  test("is placed character by character", () => {
    const { nodes } = play(op(0x117, le32(3), leFloat(1, 20, 8, 20, 30, 25), b.sized("x\xc3\xa9z")));
    expect(nodes).toMatchObject([
      { text: "xé", advances: [7, 6], transform: near(1, 0, 0, 1, 1, 20) },
      { text: "z", transform: near(1, 0, 0, 1, 30, 25) },
    ]);
  });

  test.each([
    ["Haiku's degrees", op(0x386, leFloat(90))],
    ["BeOS's radians", [b.beosMark, op(0x386, leFloat(Math.PI / 2))]],
  ])("turns anticlockwise by %s", (_, rotation) => {
    expect(textOf(rotation, b.drawString("a")).transform).toEqual(near(0, -1, 1, 0, 0, 0));
  });

  test.each([Math.PI / 4, 135])("leans right under a shear of %f", (shear) => {
    expect(textOf(op(0x387, leFloat(shear)), b.drawString("a")).transform).toEqual(near(1, 0, -1, 1, 0, 0));
  });

  test.each([
    [1, "\xe9", "é"],
    [5, "\xb6", "Ж"],
    [11, "\x8e", "é"],
  ])("is read in encoding %i", (encoding, stored, text) => {
    expect(textOf(op(0x383, le32(encoding)), b.drawString(stored)).text).toBe(text);
  });

  test("has whole-pixel advances only in bitmap spacing", () => {
    const spaced = (spacing: number): TextNode =>
      textOf(op(0x385, leFloat(9)), op(0x382, le32(spacing)), b.drawString("a"));
    expect([spaced(0).advances, spaced(2).advances]).toEqual([[4.5], [5]]);
  });

  test("is underlined and struck out with rules", () => {
    const { nodes } = play(op(0x389, le32(0x12)), b.drawString("a"));
    expect(nodes.map(({ kind }) => kind)).toEqual(["text", "shape", "shape"]);
  });
});

test("a picture is described without being played", () => {
  expect(describePicture(parse(b.SAMPLE))).toEqual({
    byteOrder: "little-endian",
    system: "Haiku",
    subpictures: 1,
    bitmaps: 1,
  });
  expect(describePicture(parse(b.flattened([], b.flattened(b.beosMark)))).system).toBe("BeOS");
});

import type { FontProvider } from "@paleopix/scene";
import { type BytePart, le16, le32, leDouble, leFloat } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { parse, toScene } from "../src/index.js";
import * as b from "./builders.js";
import { BLACK, fonts, Pixels, RED } from "./pixels.js";

const { fillRect, flattened, high, op } = b;

describe("drawing lands on exact pixels", () => {
  const dot = flattened(fillRect(1, 0, 1, 0));
  const stripes = op(0x308, [0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa]);
  const row = fillRect(0, 0, 3, 0);

  test.each([
    ["a fill, whose fractions are cut", [fillRect(1.9, 0.5, 2.9, 1.2)], [".##", ".##"]],
    ["a thin frame", [b.strokeRect(0, 0, 3, 2)], ["####", "#..#", "####"]],
    [
      "a frame with a pen of 2",
      [b.penSize(2), b.strokeRect(1, 1, 5, 4)],
      ["######", "######", "##..##", "######", "######"],
    ],
    ["a line with both its ends", [b.strokeLine(3, 1, 1, 1)], ["....", ".###"]],
    ["a dot, whatever the pen", [b.penSize(9), b.strokeLine(1, 0, 1, 0)], [".#"]],
    [
      "a pattern, which ignores origin and scale",
      [stripes, b.origin(1, 0), b.scale(2), fillRect(0, 0, 2, 0)],
      ["..#.#."],
    ],
    ["erasing at a pattern's set bits", [row, b.mode(2), stripes, row], [".#.#"]],
    ["selecting, which swaps the two colours", [fillRect(0, 0, 1, 0), b.mode(9), row], ["..##"]],
    ["a region that follows the origin", [op(0x201, le32(0, 0, 1, 0, 0, 0, 1, 0)), b.origin(2, 0), row], ["..##"]],
    [
      "a cleared clip, under an outer one",
      [b.clipToRect(1, 1, 0, 1, 0), b.push, b.clipToRect(0, 0, 0, 0, 0), op(0x205), row],
      ["#.##"],
    ],
    ["a picture clip", [b.clipToPicture(0), row], [".#"]],
    ["an inverse picture clip", [b.clipToPicture(0, 1), row], ["#.##"]],
    [
      "a second picture clip, which on BeOS replaces the first",
      [b.beosMark, b.clipToPicture(0), b.clipToPicture(0, 1), row],
      ["#.##"],
    ],
    ["an unscaled bitmap", [b.origin(1, 0), b.pixelRow(1, 3, 0b1010_0000)], [".#.#"]],
  ])("for %s", async (_, records, art) => {
    expect((await Pixels.of(flattened(records, dot))).art).toEqual(art);
  });

  test("for constant alpha, which the high colour sets for the low one too", async () => {
    const constant = [b.mode(10), op(0x30a, le16(1, 0)), high(0, 0, 0, 51), b.low(255, 0, 0), stripes, row];
    const image = await Pixels.of(flattened(constant));
    expect([image.at(0, 0), image.at(1, 0)]).toEqual([
      [204, 204, 204],
      [255, 204, 204],
    ]);
  });
});

describe("a transform pivots on the origin", () => {
  const double = op(0x392, leDouble(2, 2));
  const red = high(255, 0, 0);

  test("when it scales, whichever is set first", async () => {
    for (const state of [
      [b.origin(10, 20), double],
      [double, b.origin(10, 20)],
    ]) {
      (await Pixels.of(flattened([red, state, fillRect(1, 1, 2, 2)]))).expectBlock(RED, 12, 22, 15, 25);
    }
  });

  test("when it turns", async () => {
    const turn = op(0x393, leDouble(Math.PI / 2));
    (await Pixels.of(flattened([red, b.origin(10, 10), turn, fillRect(0, 0, 4, 1)]))).expectBlock(RED, 8, 10, 9, 14);
  });

  test("of a sub-picture", async () => {
    const file = flattened([red, b.drawPicture(0, 10, 10)], flattened([double, fillRect(0, 0, 1, 1)]));
    (await Pixels.of(file)).expectBlock(RED, 10, 10, 13, 13);
  });

  test("for a shape clip", async () => {
    const clip = op(0x207, 0, b.shape([0x90_000003], 0, 0, 2, 0, 2, 2, 0, 2));
    (await Pixels.of(flattened([red, b.origin(10, 10), double, clip, fillRect(0, 0, 9, 9)]))).expectBlock(
      RED,
      10,
      10,
      13,
      13,
    );
  });

  test("and leaves a pattern on the page's grid", async () => {
    const stripes = op(0x308, new Uint8Array(8).fill(0xaa));
    expect((await Pixels.of(flattened([stripes, b.origin(1, 0), double, fillRect(0, 0, 1, 0)]))).art[0]).toBe("..#.#");
  });
});

describe("faces", () => {
  const lettered = (...font: BytePart[]): Promise<Pixels> =>
    Pixels.of(flattened([op(0x385, leFloat(100)), font, b.pen(0, 100), b.drawString("HHH")]));
  const inkOf = ({ art }: Pixels): number => art.join("").replace(/[^#]/g, "").length;
  const face = (bits: number): Uint8Array => op(0x389, le32(bits));
  const style = (name: string): Uint8Array => op(0x381, b.sized(`${name}\0`));

  test.each([
    ["its bit", face(0x80)],
    ["its style", style("Condensed")],
  ])("text is condensed by %s", async (_, font) => {
    expect((await lettered(font)).width / (await lettered()).width).toBeCloseTo(0.82, 1);
  });

  test.each([
    ["its bit", face(0x100)],
    ["its style", style("Light")],
  ])("text is light by %s", async (_, font) => {
    const share = inkOf(await lettered(font)) / inkOf(await lettered());
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThan(0.8);
  });

  test("a condensed font that the user has is not narrowed again", () => {
    const own: FontProvider = {
      resolve: (request) => ({
        ...fonts.resolve(request),
        substituted: request.family !== "Noto Sans Condensed",
        glyph: () => undefined,
      }),
      strikes: () => [],
    };
    const { scene } = toScene(parse(flattened([face(0x80), b.pen(0, 20), b.drawString("a")])), { fonts: own });
    expect(scene.children).toMatchObject([{ font: { family: "Noto Sans Condensed" }, transform: { 0: 1 } }]);
  });

  test("negative text is in the low colour, on a bar of the high one", async () => {
    const plain = await lettered();
    const negative = await lettered(face(0x04), b.low(255, 0, 0));
    const stem = plain.art[50].indexOf("#") + 2;
    negative.expect(RED, [stem, 50]);
    negative.expect(BLACK, [1, 50, stem, 110]);
  });
});

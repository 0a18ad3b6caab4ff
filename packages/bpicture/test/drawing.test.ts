import { le16, le32 } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import * as b from "./builders.js";
import { Pixels } from "./pixels.js";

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

import { fromLatin1, toLatin1 } from "@paleopix/bytes";
import type { ImageNode } from "@paleopix/scene";
import { leavesOf, type PlacedLeaf } from "@paleopix/scene/target";
import { le32 } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { parse, serialize, toScene } from "../src/index.js";
import { area, blit, extentOf, image, line, LINE, metafile, moveTo, order, SIDE, traceOf, TRIANGLE } from "./build.js";

/** Draws a file, having checked that its damage is written back as it was. */
function draw(file: Uint8Array): { leaves: PlacedLeaf[]; messages: string[] } {
  const document = parse(file);
  expect(serialize(document)).toEqual(file);
  const { scene, diagnostics } = toScene(document);
  const losses = [...document.diagnostics, ...diagnostics].filter(({ severity }) => severity === "loss");
  return { leaves: leavesOf(scene.children, [1, 0, 0, -1, 0, SIDE]), messages: losses.map(({ message }) => message) };
}

const upright = (x: number): Uint8Array => line(x, 1, x, 9);
const LINES = Array.from({ length: 100 }, (_, index) => upright(index + 1));
/** The lines of a sound file that lie clear of some bytes. The high bytes of a line's last number are zeros anyway. */
const clearOf = (file: Uint8Array, start: number, end: number): string[] =>
  LINES.flatMap((order, index) => {
    const at = Buffer.from(file).indexOf(order);
    return at + order.length - 3 <= start || at >= end ? [`M${index + 1},1 L${index + 1},9`] : [];
  });

describe("a zeroed sector", () => {
  test.each([
    ["inside a field", undefined],
    ["over a field's header", 16 + 18 * 35],
  ])("%s loses only the orders that it touches", (_, cut) => {
    const file = metafile(LINES, { cut });
    const expected = clearOf(file, 512, 1024);
    const { leaves, messages } = draw(file.fill(0, 512, 1024));
    expect(leaves.map(traceOf)).toEqual(expected);
    expect(messages).toEqual([expect.stringContaining("bad disk sector")]);
  });

  test("joins up no line across it", () => {
    const steps = Array.from({ length: 150 }, (_, x) => order(0x81, le32(x + 1, 9)));
    const { leaves } = draw(metafile([moveTo(0, 9), steps]).fill(0, 512, 1024));
    expect(new Set(leaves.map(extentOf).map(([left, , right]) => right - left))).toEqual(new Set([1]));
  });

  test("over the header of a bitmap's field leaves the later rows in their places", () => {
    const rows = [1, 2, 3, 4].map((level) => `0${level}`.repeat(600)).join(" ");
    const file = metafile(blit(0xcc, [0, 0, 200, 4]), { resources: image(200, 4, 24, rows) });
    const { data } = (draw(file.fill(0, 512, 1024)).leaves[0].node as ImageNode).image;
    expect([0, 600, 1799, 1800].map((at) => data[at])).toEqual([4, 3, 2, 1]);
  });
});

test("a zeroed tail is named as a failed copy, once", () => {
  const file = metafile(LINES);
  const expected = clearOf(file, 1000, Infinity);
  const { leaves, messages } = draw(file.fill(0, 1000));
  expect([leaves.map(traceOf), messages]).toEqual([expected, [expect.stringContaining("failed copy")]]);
});

test("an area that the zeros leave open is filled, and is no second problem", () => {
  const { leaves, messages } = draw(metafile(area(0, TRIANGLE, LINES)).fill(0, 1000));
  expect([leaves.length > 0, messages.length]).toEqual([true, 1]);
});

test("line ends that were changed are changed back, with a loss", () => {
  const document = parse(toLatin1(fromLatin1(metafile(LINE)).replaceAll("\n", "\r\n")));
  expect(serialize(document)).toEqual(metafile(LINE));
  expect(document.diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("text-mode") }]);
});

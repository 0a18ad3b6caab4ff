import type { ImageNode, TextNode } from "@paleopix/scene";
import { be16, type BytePart, bytes, le16, le32, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { describe as describeFile, parse, toScene } from "../src/index.js";
import {
  attempt,
  blit,
  CHAINED,
  colorList,
  colorOf,
  colorTable,
  defaults,
  field,
  font,
  image,
  LINE,
  mapping,
  order,
  path,
  picture,
  play,
  segment,
  shapeOf,
  traceOf,
  triplet,
  usePath,
} from "./build.js";

describe("the descriptor's own sizes", () => {
  const format = (geometrics: number): Uint8Array => defaults(8, 0xe000, 0, 5, geometrics);
  const wide = [path(LINE), usePath(0xd7, 0x20)];

  test("give its defaults 16-bit numbers among 32-bit orders", () => {
    const [leaf] = play(wide, {
      descriptor: [format(4), defaults(1, 0x0800, le16(10)), defaults(4, 0x0088, le16(0, 0), le32(2))],
    });
    expect([shapeOf(leaf).stroke?.width, colorOf(leaf)]).toEqual([10, "ff0000"]);
  });

  test("give its defaults 32-bit numbers among 16-bit orders", () => {
    const descriptor = [format(5), defaults(1, 0x0808, le32(10, 2))];
    expect(play(order(0xc1, le16(0, 0, 9, 9)), { bits: 16, descriptor }).map(colorOf)).toEqual(["ff0000"]);
  });
});

describe("text", () => {
  const AT = [0x38, 1, order(0x33, le32(20, 20))];
  const stretchOf = (face: string, widthClass: number): number => {
    const [{ node }] = play([AT, order(0xc3, le32(10, 50), "ab")], { resources: font(1, face, { widthClass }) });
    return (node as TextNode).transform[0] / (node as TextNode).transform[3];
  };

  test("has the width of its font's class", () => {
    expect([0, 1, 3, 5, 7, 9].map((widthClass) => stretchOf("Helv", widthClass))).toEqual([1, 0.5, 0.75, 1, 1.25, 2]);
  });

  test("is not narrowed again if its font's name says that it is narrow", () => {
    expect(stretchOf("Helvetica Narrow", 3)).toBe(1);
  });

  test("keeps its given advances, whatever the class", () => {
    const string = [le32(10, 50), 0, 0, zeros(16), be16(2), "ab", le32(30, 30)];
    const orders = [AT, 0xfe, 0xf0, be16(bytes(string).length), string, order(0x81, le32(0, 0))];
    expect(traceOf(play(orders, { resources: font(1, "Helv", { widthClass: 1 }) })[1])).toBe("M70,50 L0,0");
  });

  // With no fonts, a letter is half an em wide.
  test("with tabs is drawn at regular stops, with a loss", () => {
    const string = [le32(10, 50), 0, 0, zeros(16), be16(4), "ab\tc", le32(1, 77)];
    expect(attempt([AT, 0xfe, 0xf4, be16(bytes(string).length), string], { resources: font(1, "Helv") })).toMatchObject(
      {
        leaves: [{ node: { text: "ab c", advances: [10, 10, 60, 10] } }],
        diagnostics: [{ severity: "loss", code: "approximated" }],
      },
    );
  });
});

test("a bitmap packed with PackBits is unpacked", () => {
  const [{ node }] = play(blit(0xcc, [0, 0, 4, 1]), { resources: image(4, 1, 24, "f807 02010203", [], 0x0c) });
  expect([...(node as ImageNode).image.data]).toEqual([...Array(9).fill(7), 1, 2, 3]);
});

describe("several graphics objects", () => {
  const table = (name: string, color: string): BytePart => [
    field("a877", name),
    colorTable(colorList(1, 3, color)),
    field("a977", name),
  ];
  const graphics = (side: number, colors: string): BytePart => [
    field("a8bb", "00000007"),
    mapping("ab77", triplet(0x02, 0x84, 0, colors)),
    field("a6bb", picture(0x40, 0, 960, 0, side, 0, side)),
    field("eebb", segment(1, CHAINED, 0x0a, 1, LINE)),
    field("a9bb", "00000007"),
  ];
  const document = parse(
    bytes(
      field("a8a8", "00000001", 0, 0),
      table("0000000A", "110000"),
      table("0000000B", "220000"),
      graphics(30, "0000000A"),
      graphics(50, "0000000B"),
      field("a9a8", "00000001"),
    ),
  );

  test("are pictures of their own, each with its frame and colours", () => {
    expect([0, 1].map((index) => toScene(document, { index }))).toMatchObject([
      { scene: { width: 30, children: [{ paint: { color: { r: 0x11 } } }] }, diagnostics: [] },
      { scene: { width: 50, children: [{ paint: { color: { r: 0x22 } } }] }, diagnostics: [] },
    ]);
    expect(describeFile(document, { index: 1 })).toMatchObject({ width: 50, pictures: 2 });
  });

  test("are not passed over in silence when none is chosen", () => {
    expect(toScene(document).diagnostics).toMatchObject([{ severity: "loss" }]);
    expect(() => toScene(document, { index: 2 })).toThrow(RangeError);
  });
});

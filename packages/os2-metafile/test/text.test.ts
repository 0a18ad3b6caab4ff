// With no fonts at hand a character is half an em wide, and reaches 0.9 em up and 0.25 em down.
import * as s from "@paleopix/scene";
import { be16, type BytePart, hex, le16, le32 } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import {
  attempt,
  clipsOf,
  colorOf,
  extentOf,
  font,
  fx,
  moveTo,
  order,
  path,
  play,
  type Setup,
  tidy,
  traceOf,
  usePath,
} from "./build.js";

const START = [0x38, 1, order(0x33, le32(20, 20)), moveTo(100, 100)];
const HELV = { resources: font(1, "Helv") };
const WHERE = order(0x81, le32(0, 0));
const text = (content: BytePart): Uint8Array => order(0x83, content);

const write = (orders: BytePart, setup: Setup = HELV): s.PlacedLeaf[] => play([START, orders], setup);
const textOf = ({ node }: s.PlacedLeaf): s.TextNode => node as s.TextNode;

/** Where the start of the baseline lies, then the points one em along it and one em up. */
function emOf(leaf: s.PlacedLeaf): string {
  const {
    transform,
    font: { size },
  } = textOf(leaf);
  const points = [
    { x: 0, y: 0 },
    { x: size, y: 0 },
    { x: 0, y: -size },
  ];
  return points
    .map((point) => s.transformPoint(s.compose(leaf.transform, transform), point))
    .map(({ x, y }) => `${tidy(x)},${tidy(y)}`)
    .join(" ");
}

describe("placing", () => {
  test.each<[string, BytePart, string]>([
    ["the box is the em square", [], "100,100 120,100 100,120"],
    ["a wider box stretches", order(0x33, le32(40, 20), le16(0x8000, 0)), "100,100 140.5,100 100,120"],
    ["the angle turns", order(0x34, le32(3, 4)), "100,100 112,116 84,112"],
    ["the shear leans the uprights", order(0x35, le32(1, 2)), "100,100 120,100 110,120"],
    ["the shear comes before the angle", [order(0x35, le32(1, 2)), order(0x34, le32(0, 1))], "100,100 100,120 80,110"],
    ["centre and top", order(0x10, 3, 2), "90,82 110,82 90,102"],
    ["right and bottom", order(0x10, 4, 6), "80,105 100,105 80,125"],
    ["LibreOffice's code for alignment", [0x36, 4, 5], "80,100 100,100 80,120"],
  ])("%s", (_, orders, em) => {
    expect(emOf(write([orders, text("ab")])[0])).toBe(em);
  });

  test.each<[string, BytePart, string]>([
    ["83", order(0x83, "ab"), "100,100"],
    ["C3", order(0xc3, le32(50, 60), "ab"), "50,60"],
    ["B1", order(0xb1, "ab"), "120,100"],
    ["F1", order(0xf1, le32(50, 60), "ab"), "70,60"],
  ])("order %s leaves the position at its start or its end", (_, string, position) => {
    expect(traceOf(write([string, WHERE])[1])).toBe(`M${position} L0,0`);
  });

  test.each<[number, string[]]>([
    [2, ["a 100,100", "b 100,80"]],
    [3, ["ba 80,100"]],
    [4, ["a 100,100", "b 100,120"]],
  ])("direction %i", (direction, runs) => {
    expect(
      write([0x3a, direction, text("ab")]).map((leaf) => `${textOf(leaf).text} ${emOf(leaf).split(" ")[0]}`),
    ).toEqual(runs);
  });

  test("extra advance goes to each character, and more to spaces", () => {
    expect(textOf(write([order(0x17, 0, 0, fx(1)), order(0x05, 0, 0, fx(2.5)), text("a b")])[0]).advances).toEqual([
      11, 13.5, 11,
    ]);
  });

  test("a background mix of overpaint fills the cells", () => {
    const [cells] = write([0x0d, 2, order(0x25, le16(6)), text("ab")]);
    expect([extentOf(cells), colorOf(cells)]).toEqual([[100, 95, 120, 118], "ffff00"]);
  });
});

describe("extended strings", () => {
  const extended = (flags: number): BytePart => [
    0xfe,
    0xb0,
    be16(36),
    flags,
    0,
    le32(90, 90, 150, 130),
    be16(3),
    "abc",
    0,
    le32(5, 6, 7),
  ];

  test("have their own advances, and move the position unless told not to", () => {
    const [string, next] = write([extended(0), WHERE]);
    expect([textOf(string).advances, traceOf(next)]).toEqual([[5, 6, 7], "M118,100 L0,0"]);
    expect(traceOf(write([extended(0x10), WHERE])[1])).toBe("M100,100 L0,0");
  });

  test("fill and clip to their rectangle", () => {
    const [paper, string] = write(extended(0xc0));
    expect([extentOf(paper), colorOf(paper), clipsOf(string)]).toEqual([
      [90, 90, 150, 130],
      "ffffff",
      [[90, 90, 150, 130]],
    ]);
  });

  test("are underscored and struck out", () => {
    const [, under, through] = write(extended(0x0c)).map(extentOf);
    expect([under[2], under[3] < 100, through[1] > 100]).toEqual([118, true, true]);
  });

  test("may give their position", () => {
    const [string] = write([0xfe, 0xf0, be16(30), le32(7, 8), 0, 0, le32(0, 0, 0, 0), be16(2), "ab"]);
    expect(emOf(string)).toMatch(/^7,8 /);
  });
});

describe("fonts and code pages", () => {
  test("the face ends at its NUL, and the descriptor gives the style", () => {
    const [string] = write(text("a"), { resources: font(1, "Tms Rmn", { weight: 7, flags: 0x80 }) });
    expect(textOf(string).font).toEqual({
      family: "Tms Rmn",
      prefersOutline: true,
      size: 20,
      bold: true,
      italic: true,
    });
  });

  test.each([
    [850, "9b 01", "ø☺"],
    [437, "9b e0", "¢α"],
    [866, "8f a0", "Па"],
    [1004, "e9 93", "é“"],
    [37, "c8 89 5a", "Hi!"],
    [500, "c8 89 4f", "Hi!"],
    [273, "4a", "Ä"],
  ])("code page %i", (codePage, bytes, expected) => {
    expect(textOf(write(text(hex(bytes)), { resources: font(1, "Helv", { codePage }) })[0]).text).toBe(expected);
  });

  test("a face name may be in EBCDIC", () => {
    expect(textOf(write(text(0xc1), { resources: font(1, hex("c88593a5"), { codePage: 500 }) })[0]).font.family).toBe(
      "Helv",
    );
  });

  test.each([932, 65400])("text that code page %i hides is a loss", (codePage) => {
    const { diagnostics } = attempt([START, text(0x90)], { resources: font(1, "Other", { codePage }) });
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "unsupported" }]);
  });
});

describe("the user's fonts", () => {
  const square = new s.PathBuilder().rect(s.rectOfSize(1, 1, 0, -1)).build();
  const strike = (family: string, size: number): s.BitmapFont => ({
    family,
    size,
    bold: family.endsWith("Bold"),
    italic: false,
    ascent: size,
    descent: 0,
    leading: 0,
    glyphs: new Map([
      [97, { codePoint: 97, advance: size + 1, ink: s.rectRegion(s.rectOfSize(family.length, size, 0, -size)) }],
    ]),
  });
  const fonts: s.FontProvider = {
    resolve: (request) => ({
      ...s.resolveFont(request),
      glyph: () => ({ advance: 30, outline: square, transform: s.scaling(request.size) }),
    }),
    strikes: () => [strike("Helv", 10), strike("Helv", 21), strike("Helv Bold", 20)],
  };
  const extentIn = (resources: BytePart, ...orders: BytePart[]): number[] =>
    extentOf(attempt([START, orders], { resources, fonts }).leaves[0]);

  test("a bitmap font of about the right size is drawn pixel for pixel, in the face that is named", () => {
    expect(extentIn(font(1, "Helv"), text("aa"))).toEqual([100, 100, 126, 121]);
    expect(extentIn(font(1, "Helv Bold"), text("a"))).toEqual([100, 100, 109, 120]);
    expect(extentIn(font(1, "Helv", { weight: 7 }), text("a"))).toEqual([100, 100, 109, 120]);
  });

  test("it is scaled and turned in place of an outline font, but not as an image font", () => {
    const large = [order(0x33, le32(42, 42)), order(0x34, le32(0, 1)), text("a")];
    expect(extentIn(font(1, "Helv"), large)).toEqual([58, 100, 100, 108]);
    expect(extentIn(font(1, "Helv", { outline: false, height: 12 }), large)).toEqual([100, 100, 104, 110]);
  });

  test("text mode 2 spaces an image font by the box", () => {
    expect(extentIn(font(1, "Helv", { outline: false, height: 12 }), 0x39, 2, text("aa"))).toEqual([
      100, 100, 124, 110,
    ]);
  });

  test("text in a path adds its outlines", () => {
    expect(extentIn(font(1, "Helv"), path(text("aa")), usePath(0xd7))).toEqual([100, 100, 150, 120]);
  });
});

import type { BitmapFont, FontProvider, TextNode } from "@paleopix/scene";
import { rectRegion, scaling } from "@paleopix/scene/geometry";
import { layoutText } from "@paleopix/scene/text";
import { be16, type BytePart, fixed } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { describe as describePicture, parse, type PictPlayOptions, toScene } from "../src/index.js";
import {
  artOf,
  clip,
  colorsOf,
  diagnosticsOf,
  nodesOf,
  op,
  paintRect,
  pascal,
  picture,
  point,
  text,
} from "./pictures.js";

const font = (number: number, name?: string) => [
  name ? op(0x2c, be16(3 + name.length, number), pascal(name)) : [],
  op(0x03, be16(number)),
];
const face = (bits: number) => op(0x04, bits);
const size = (points: number) => op(0x0d, be16(points));
const mode = (value: number) => op(0x05, be16(value));
const FRACTIONAL_WIDTHS = op(0x2e, be16(4), 0, 0, 1, 0);

/** Every character is 0.45 em wide. */
const provider = (strikes: BitmapFont[] = [], substituted = true): FontProvider => ({
  strikes: (family) => strikes.filter((strike) => strike.family === family),
  resolve: ({ size: em }) => ({
    families: ["serif"],
    substituted,
    ascent: em,
    descent: em / 4,
    glyph: () => ({
      advance: 0.45 * em,
      outline: { kind: "path", segments: [], fillRule: "nonzero" },
      transform: scaling(em),
    }),
  }),
});

describe("in outline fonts", () => {
  const fonts = provider();
  const runs = (opcodes: BytePart, options?: PictPlayOptions) =>
    nodesOf(picture(400, 400, opcodes), { fonts, ...options }) as TextNode[];
  const advancesOf = (...opcodes: BytePart[]) =>
    layoutText(runs([size(20), opcodes, text(0, 50, "a b")])[0], fonts).map(({ advance }) => advance);
  const widthOf = (node: TextNode) =>
    layoutText(node, fonts).reduce((sum, { advance }) => sum + advance, 0) * node.transform[0];

  test("offsets are unsigned, and count from the start of the last text", () => {
    const opcodes = [
      text(10, 20, "ab"),
      op(0x29, 200, pascal("c")),
      op(0x2a, 130, pascal("d")),
      op(0x2b, 1, 2, pascal("e")),
    ];
    expect(runs(opcodes).map(({ transform }) => transform.slice(4))).toEqual([
      [10, 20],
      [210, 20],
      [210, 150],
      [211, 152],
    ]);
  });

  test("the default is 12-point Chicago, and a name outranks a number", () => {
    const opcodes = [
      text(0, 20, "a"),
      font(20),
      size(9),
      face(3),
      text(0, 40, "b"),
      font(20, "Optima"),
      face(0),
      text(0, 60, "c"),
    ];
    expect(runs(opcodes).map((run) => run.font)).toEqual([
      { family: "Chicago", size: 12 },
      { family: "Times", size: 9, bold: true, italic: true },
      { family: "Optima", size: 9 },
    ]);
    expect(describePicture(parse(picture(9, 9, opcodes))).fonts).toEqual(["Chicago", "Times", "Optima"]);
  });

  test.each([
    ["Mac Roman, without control codes", font(3), "\x8e\xa5\r", "é•"],
    ["Symbol", font(23), "a\xd1\xa3", "α∇≤"],
    ["Zapf Dingbats", font(13), "4H", "✔★"],
    ["MT Extra", font(2515, "MT Extra"), "a", "↦"],
    ["Chicago's own signs", font(0), "\x11Q", "⌘Q"],
    ["Japanese, by font number", font(16384), "\x93\xfa\x96\x7b", "日本"],
    ["Cyrillic, by font number", font(19456, "Latinski"), "\x80\xe1", "Аб"],
    ["Central European, by name", font(999, "Geneva CE"), "\xfc\x8b", "Łč"],
  ])("%s becomes Unicode", (_, choice, codes, expected) => {
    expect(runs([choice, text(0, 20, codes)])).toMatchObject([{ text: expected }]);
  });

  test("the script of the system font can be given", () => {
    expect(runs([text(0, 20, "\x93\xfa")], { script: 1 })).toMatchObject([{ text: "日" }]);
  });

  test("a symbol with no character is a loss, and a nameless font a remark", () => {
    const problemsOf = (choice: BytePart) => diagnosticsOf(picture(40, 40, choice, text(0, 20, "\xf7")));
    expect(problemsOf(font(2515, "MT Extra"))).toMatchObject([{ severity: "loss", code: "unsupported" }]);
    expect(problemsOf(font(2515))).toMatchObject([{ severity: "remark", code: "font-substituted" }]);
  });

  test("TxRatio scales each axis about the start", () => {
    expect(runs([op(0x10, point(0x4000, 3), point(0x2000, 1)), text(5, 60, "a")])[0].transform).toEqual([
      2, 0, 0, 3, 5, 60,
    ]);
  });

  test.each<[string, BytePart, number[]]>([
    ["SpExtra widens spaces", op(0x06, fixed(2.5)), [9, 11.5, 9]],
    ["ChExtra widens the rest, per point", op(0x16, be16(0x0400)), [14, 9, 14]],
    ["lineJustify does the same", op(0x2d, be16(8), fixed(0.25, 99)), [14, 9, 14]],
    ["condense takes a pixel", face(32), [8, 8, 8]],
    ["extend adds one", face(64), [10, 10, 10]],
    ["outline and shadow add three", face(24), [12, 12, 12]],
    ["advances are whole pixels", size(12), [5, 5, 5]],
    ["unless fractional widths are on", [size(10), FRACTIONAL_WIDTHS], [4.5, 4.5, 4.5]],
  ])("%s", (_, opcodes, expected) => expect(advancesOf(opcodes)).toEqual(expected));

  test("an underline is the second row below the baseline", () => {
    expect(runs([face(4), text(10, 20, "ab")])[1]).toMatchObject({
      geometry: rectRegion({ left: 10, top: 21, right: 20, bottom: 22 }),
    });
  });

  test("outlined letters are stroked, with their insides masked off", () => {
    const { scene } = toScene(parse(picture(40, 40, face(8), text(10, 20, "a"))), { fonts });
    expect(scene.children).toMatchObject([
      { clip: { mask: [{ text: "a" }], inverse: true }, children: [{ text: "a", stroke: { width: 2 } }] },
    ]);
  });

  describe("a substitute of 90 pixels", () => {
    const label = [size(20), text(0, 50, "0123456789")];

    test("is narrowed to fit its clip, or to end where the next run starts", () => {
      expect(widthOf(runs([clip([0, 0, 84, 99]), label])[0])).toBeCloseTo(84);
      expect(widthOf(runs([label, face(1), op(0x29, 86, pascal("more"))])[0])).toBeCloseTo(86);
    });

    test("is left alone if it fits, if it is cut on purpose, or if it is the real font", () => {
      expect(widthOf(runs([clip([0, 0, 95, 99]), label, text(86, 70, "below")])[0])).toBe(90);
      expect(widthOf(runs([clip([0, 0, 40, 99]), label])[0])).toBe(90);
      expect(widthOf(runs([clip([0, 0, 84, 99]), label], { fonts: provider([], false) })[0])).toBe(90);
    });
  });
});

describe("in a bitmap font", () => {
  const bar = (bottom: number) => ({ advance: 3, ink: rectRegion({ left: 0, top: -3, right: 1, bottom }) });
  const strike: BitmapFont = {
    family: "Chicago",
    size: 12,
    bold: false,
    italic: false,
    ascent: 3,
    descent: 2,
    leading: 0,
    glyphs: new Map([
      [0x6c, bar(0)],
      [0x6a, bar(2)],
    ]),
    missing: { advance: 2, ink: rectRegion({ left: 0, top: -1, right: 1, bottom: 0 }) },
  };
  const fonts = provider([strike]);
  const draw = (codes: string, ...opcodes: BytePart[]) =>
    artOf(picture(8, 7, opcodes, text(1, 4, codes)), { fonts }).join(" ");

  test.each([
    ["plain", 0, "ll", "........ .#..#... .#..#... .#..#... ........ ........ ........"],
    ["bold", 1, "ll", "........ .##..##. .##..##. .##..##. ........ ........ ........"],
    ["italic", 2, "j", "........ ...#.... ..#..... ..#..... .#...... .#...... ........"],
    ["underlined", 4, "lj", "........ .#..#... .#..#... .#..#... ....#... .##.#.#. ........"],
    ["outlined", 8, "l", "###..... #.#..... #.#..... #.#..... ###..... ........ ........"],
    ["shadowed", 16, "l", "####.... #.##.... #.##.... #.##.... ####.... ####.... ........"],
    ["condensed", 32, "ll", "........ .#.#.... .#.#.... .#.#.... ........ ........ ........"],
    ["extended", 64, "ll", "........ .#...#.. .#...#.. .#...#.. ........ ........ ........"],
    ["with a missing character", 0, "?l", "........ ...#.... ...#.... .#.#.... ........ ........ ........"],
  ])("%s text has QuickDraw's pixels", (_, style, codes, expected) => expect(draw(codes, face(style))).toBe(expected));

  test("a size that has no strike is stretched from one that has", () => {
    expect(draw("l", size(24))).toBe(".##..... .##..... .##..... .##..... ........ ........ ........");
  });

  test("PnLocHFrac decides where fractions of a pixel fall", () => {
    const row = (...opcodes: BytePart[]) => draw("ll", op(0x16, be16(0x100)), opcodes).split(" ")[1];
    expect([row(), row(op(0x15, be16(0)))]).toEqual([".#...#..", ".#..#..."]);
  });

  test.each([
    ["srcCopy clears the text's box", 0, "##..####"],
    ["srcOr leaves it", 1, "########"],
    ["srcXor inverts the letters", 2, "#.######"],
    ["srcBic erases them", 3, "#.######"],
    ["notSrcCopy draws them white on black", 4, "#.######"],
  ])("%s", (_, value, row) => expect(draw("l", paintRect(0, 0, 8, 7), mode(value)).split(" ")[2]).toBe(row));

  test("grayishTextOr is halfway to the background", () => {
    expect(colorsOf(picture(1, 1, mode(49), text(0, 1, "l")), { fonts })).toEqual([[0x808080]]);
  });

  test("the smooth look uses the outline font", () => {
    expect(nodesOf(picture(9, 9, text(0, 5, "l")), { fonts, look: "smooth" })).toMatchObject([{ kind: "text" }]);
  });
});

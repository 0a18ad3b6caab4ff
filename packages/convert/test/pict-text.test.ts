import { FontLibrary, type Strike } from "@paleopix/fonts";
import { parse, type PictRecord, serialize, toScene } from "@paleopix/pict";
import type { GlyphsNode, Look, TextNode } from "@paleopix/scene";
import { rectOfSize, rectRegion, regionRects } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { glyphsToRegion, layoutText } from "@paleopix/scene/text";
import { bytes, lacksAcceptance, readAcceptance } from "@paleopix/testing";
import { describe, expect, it } from "vitest";
import { openFonts } from "../src/font-files.js";
import { convert } from "../src/index.js";
import { pictureOf } from "./viewers.js";

const FRAME = rectOfSize(8000, 400);
const BASELINE = 300;

const pictOf = (...records: PictRecord[]): Uint8Array =>
  serialize({ frame: FRAME, records: [{ kind: "version", version: 2 }, ...records, { kind: "end" }], diagnostics: [] });
const font = (name: string, size: number, face = 0): PictRecord[] => [
  { kind: "fontName", font: 999, name: bytes(name) },
  { kind: "txFont", font: 999 },
  { kind: "txSize", size },
  { kind: "txFace", face },
];
const text = (codes: string | number[], x = 0): PictRecord => ({
  kind: "longText",
  at: { x, y: BASELINE },
  text: bytes(codes),
});
const glyphState = (fractionalWidths: number, outlinePreferred = 0): PictRecord => ({
  kind: "glyphState",
  outlinePreferred,
  preserveGlyph: 0,
  fractionalWidths,
  scalingDisabled: 0,
});
const clipTo = (right: number): PictRecord => ({
  kind: "clip",
  region: { bounds: { ...FRAME, right }, data: bytes() },
});

async function runsOf(look: Look, ...records: PictRecord[]) {
  const { scene, fonts } = await (await pictureOf(pictOf(...records))).draw({ look });
  return leavesOf(scene.children).map(({ node }) => {
    const run = node as TextNode;
    const placed = layoutText(run, fonts);
    const width = placed.reduce((sum, { advance }) => sum + advance, 0) * run.transform[0];
    return { ...run, placed, width, starts: placed.map(({ x }) => Math.round(x)) };
  });
}

describe.skipIf(lacksAcceptance("mac-fonts"))("beside the real suitcase of System 6.0.8", () => {
  /** Each glyph becomes one pixel at the pen, on a row that tells its code. */
  function marked(strike: Strike): Strike {
    const mark = (code: number) => ({
      ...(strike.glyphs.get(code) ?? strike.missing!),
      ink: rectRegion(rectOfSize(1, 1, 0, -code)),
    });
    return { ...strike, glyphs: new Map(Array.from({ length: 256 }, (_, code) => [code, mark(code)])) };
  }

  const STYLES = [
    ["plain", 0],
    ["bold", 1],
    ["condensed", 32],
    ["bold and extended", 65],
  ] as const;
  const FAMILIES = [
    "Athens",
    "Cairo",
    "Chicago",
    "Courier",
    "Geneva",
    "Helvetica",
    "London",
    "Los Angeles",
    "Mobile",
    "Monaco",
    "New York",
    "Palatino",
    "San Francisco",
    "Symbol",
    "Times",
    "Venice",
  ];
  const CODES = Array.from({ length: 224 }, (_, index) => 0x20 + index).filter((code) => code !== 0x7f);

  it.each(STYLES)("substitutes get the same pen positions in every font and size: %s", async (_, face) => {
    const { library } = await openFonts([readAcceptance("mac-fonts", "system-6.0.8-fonts.adf")]);
    const strikes = FAMILIES.flatMap((family) => library.strikes(family));
    expect(strikes).toHaveLength(54);
    const real = new FontLibrary([{ strikes: strikes.map(marked) }]);
    for (const { family, size } of strikes) {
      for (const fractional of [0, 1]) {
        // The closing spaces keep the last marks from being cut off.
        const records = [...font(family, size, face), glyphState(fractional), text([...CODES, 0x20, 0x20, 0x20])];
        const [{ node }] = leavesOf(toScene(parse(pictOf(...records)), { fonts: real }).scene.children);
        const marks = regionRects(glyphsToRegion(node as GlyphsNode));
        const expected = CODES.slice(1).map(
          (code) => marks.find(({ top, bottom }) => top <= BASELINE - code && BASELINE - code < bottom)?.left,
        );
        const [{ starts }] = await runsOf("exact", ...records);
        expect(starts.slice(1, CODES.length), `${family} ${size}, fractional ${fractional}`).toEqual(expected);
      }
    }
  });

  it("a bitmap-only copy of one of its strikes is read, at its size in points", async () => {
    const files = ["Geneva_12.dfont", "system-6.0.8-fonts.adf"].map((name) =>
      openFonts([readAcceptance("mac-fonts", name)]),
    );
    const [copy, suitcase] = await Promise.all(files);
    const [strike] = copy.library.strikes("Geneva");
    const original = suitcase.library.strikes("Geneva").find(({ size }) => size === strike.size)!;
    for (const code of bytes("Hamburg")) expect(strike.glyphs.get(code)?.ink).toEqual(original.glyphs.get(code)?.ink);
  });
});

// The Mac's advances: in Geneva 12, "i" and "l" are 5 pixels, "m" is 11 and a space is 4. In Times 24, "a" is 11.
describe("with no fonts of the user's", () => {
  it("each letter starts where the Mac's did, with the family's extra for bold", async () => {
    expect(await runsOf("exact", ...font("Geneva", 12), text("mil"))).toMatchObject([{ starts: [0, 11, 16] }]);
    expect(await runsOf("exact", ...font("Times", 24, 1), text("aaa"))).toMatchObject([{ starts: [0, 13, 26] }]);
  });

  it("the smooth look keeps the length, and adds the same to each letter's own advance", async () => {
    const [{ width, placed }] = await runsOf("smooth", ...font("Geneva", 12), text("mill mill"));
    expect(width).toBeCloseTo(56);
    const gaps = placed.map(({ advance, glyph }) => advance - glyph!.advance);
    expect(Math.max(...gaps) - Math.min(...gaps)).toBeCloseTo(0);
    expect(placed[1].glyph!.advance).toBeLessThan(3.5);
  });

  it("capitals that are narrower on the Mac are condensed, so that they do not touch", async () => {
    const [{ width, placed }] = await runsOf("smooth", ...font("Geneva", 9), text("PURPOSE"));
    expect(width).toBeCloseTo(41);
    for (const { advance, glyph } of placed) expect(advance).toBeCloseTo(glyph!.advance, 1);
  });

  it("a column after several spaces keeps its place in the smooth look", async () => {
    const [{ starts }] = await runsOf("smooth", ...font("Geneva", 12), text("ill   mm"));
    expect(starts[6]).toBe(27);
  });

  it("a picture that prefers outlines, or a size with no strike, gets the outline font's widths", async () => {
    const [preferred] = await runsOf("exact", ...font("Times", 24, 1), glyphState(1, 1), text("aaa"));
    const [large] = await runsOf("exact", ...font("Times", 100, 1), glyphState(1), text("aaa"));
    expect([preferred.width, large.width]).toEqual([36, 150]);
  });

  it("only a run whose widths are a guess is narrowed to its clip", async () => {
    const scaleOf = async (family: string, size: number) => {
      const [{ width }] = await runsOf("exact", ...font(family, size), text("Sandstone"));
      return (await runsOf("exact", ...font(family, size), clipTo(Math.round(0.9 * width)), text("Sandstone")))[0]
        .transform[0];
    };
    expect([await scaleOf("Geneva", 12), await scaleOf("Helvetica", 30)]).toEqual([1, 1]);
    expect(await scaleOf("Optima", 12)).toBeLessThan(0.95);
  });

  it("the smooth look joins the pieces of a line, but not words that stand apart", async () => {
    const pieces = [text("mi"), text("ll", 14), text("mill", 28)];
    const runs = await runsOf("smooth", ...font("Geneva", 12), glyphState(1), ...pieces);
    expect(runs.map((run) => run.text)).toEqual(["mill", "mill"]);
    expect(runs[0].width).toBeCloseTo(24);
  });
});

describe("other scripts", () => {
  const scriptText = (number: number, codes: string): PictRecord[] => [{ kind: "txFont", font: number }, text(codes)];

  it("the system font's script can be named, and is asked for when it is not", async () => {
    const file = pictOf(...scriptText(1, "\x93\xfa\x96\x7b\x8c\xea"));
    const unnamed = await convert(file, { to: "svg" });
    expect(unnamed.status).toBe("partial");
    expect(unnamed.diagnostics).toContainEqual(expect.objectContaining({ remedy: "script" }));
    const { status, outputs } = await convert(file, { to: "svg", script: "japanese" });
    expect([status, new TextDecoder().decode(outputs[0].bytes)]).toEqual(["ok", expect.stringContaining("日本語")]);
  });

  it.each([
    [
      "Hebrew words keep their order round a number and brackets",
      18432,
      "\xe0\xe1 12 (\xe2)",
      "(\u05d2) 12 \u05d1\u05d0",
    ],
    ["Arabic letters are joined", 17920, "\xc8\xea\xca", "\ufe96\ufef4\ufe91"],
    ["Simplified Chinese has a face", 28672, "\xba\xba\xd3\xef", "汉语"],
    ["Traditional Chinese has a face", 16896, "\xbb\xf2\xb1\x7a", "麼您"],
  ])("%s", async (_, number, codes, seen) => {
    expect(await runsOf("exact", ...scriptText(number, codes))).toMatchObject([{ text: seen }]);
    expect(await convert(pictOf(...scriptText(number, codes)), { to: "svg" })).toMatchObject({ status: "ok" });
  });
});

describe("turned text that only a printer gets", () => {
  const turned = (...between: PictRecord[]) =>
    pictOf(
      clipTo(FRAME.right),
      { kind: "longComment", comment: 150, data: bytes(0, 0, 0x01, 0x0e, 0, 0) },
      ...between,
      clipTo(0),
      text("Title", 20),
      { kind: "shortComment", comment: 151 },
    );

  it("makes the natural look smooth, with a remark, and stays out of the exact look", async () => {
    const picture = await pictureOf(turned());
    expect(picture).toMatchObject({ naturalLook: "smooth", diagnostics: [{ severity: "remark" }] });
    expect((await picture.draw({ look: "exact" })).scene.children).toEqual([]);
  });

  it("does not if the screen has a version of its own", async () => {
    const bounds = rectOfSize(8, 1);
    const bitmap: PictRecord = {
      kind: "bits",
      rowBytes: 2,
      bounds,
      srcRect: bounds,
      dstRect: bounds,
      mode: 1,
      data: bytes(0xff, 0),
    };
    expect(await pictureOf(turned(bitmap))).toMatchObject({ naturalLook: "exact", diagnostics: [] });
  });
});

// Rules that were measured on Apple's QuickDraw under System 7.5.
import type { BitmapFont, FamilySpacing, FontProvider, GlyphsNode, ShapeNode } from "@paleopix/scene";
import { type Path, pathBounds, rectOfSize, rectRegion, regionBounds } from "@paleopix/scene/geometry";
import { glyphsToRegion, resolveFont } from "@paleopix/scene/text";
import { be16, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { listRecords, parse, serialize, toPixelScene, toScene } from "../src/index.js";
import { encodeRegion } from "../src/region.js";
import {
  artOf,
  bits,
  type Box,
  colorsOf,
  diagnosticsOf,
  line,
  nodesOf,
  op,
  paintRect,
  pascal,
  penMode,
  penPattern,
  penSize,
  picture,
  point,
  polygon,
  rect,
  Shape,
  SHOW,
  text,
  Verb,
} from "./pictures.js";

const paintOval = (...box: Box) => op(Shape.oval + Verb.paint, rect(...box));

describe("shapes and bitmaps", () => {
  test("nothing shows before the first clip, unless there is none", () => {
    expect(artOf(picture(2, 1, paintRect(0, 0, 1, 1), SHOW, paintRect(1, 0, 2, 1)))).toEqual([".#"]);
    expect(artOf(picture(2, 1, paintRect(0, 0, 1, 1)))).toEqual(["#."]);
  });

  test("ditherCopy averages a BitMap that it shrinks, where srcCopy takes any bit", () => {
    const shrunk = (mode: number) => colorsOf(picture(1, 1, bits(["#.", "#."], { to: [0, 0, 1, 1], mode })));
    expect([shrunk(0), shrunk(64)]).toEqual([[[0]], [[0x7f7f7f]]]);
  });

  test("a polygon's fill is cut to its stated box", () => {
    const stated = bytes(be16(26), rect(1, 0, 3, 1), point(0, 0), point(3, 0), point(3, 1), point(0, 1));
    expect(artOf(picture(3, 1, op(Shape.poly + Verb.paint, stated)))).toEqual([".##"]);
  });

  test.each([
    [23, "#.", "##"],
    [49, "##", "##"],
    [64, "#.", "##"],
    [72, "#.", "##"],
  ])("pen mode %i treats rectangles and other shapes apart", (mode, ofRect, ofOthers) => {
    const over = (drawing: BytePart) =>
      artOf(picture(2, 1, paintRect(0, 0, 2, 1), penMode(mode), penPattern(0x80), drawing))[0];
    expect(over(paintRect(0, 0, 2, 1))).toBe(ofRect);
    expect([over(line([0, 0], [1, 0])), over(paintOval(-4, -4, 6, 6))]).toEqual([ofOthers, ofOthers]);
  });

  test("an RGB pattern is a dither on the screen, and one colour in print", () => {
    const file = picture(2, 2, op(0x13, be16(2), zeros(8), be16(0x0101, 0x0100, 0x06ad)), paintRect(0, 0, 2, 2));
    expect(colorsOf(file)).toEqual([
      [0x010106, 0x010208],
      [0x010107, 0x010007],
    ]);
    expect(new Set(colorsOf(file, { look: "smooth" }).flat())).toEqual(new Set([0x010106]));
  });
});

describe("text in a strike", () => {
  /** Its one glyph is `inkWidth` by 3 pixels, and moves the pen by 10. */
  const strikeOf = (size: number, spacing?: FamilySpacing, inkWidth = 1): BitmapFont => ({
    family: "Chicago",
    size,
    bold: false,
    italic: false,
    ascent: 11,
    descent: 2,
    leading: 0,
    spacing,
    glyphs: new Map([[0x61, { advance: 10, ink: rectRegion(rectOfSize(inkWidth, 3, 0, -3)) }]]),
  });
  const providerOf = (...strikes: BitmapFont[]): FontProvider => ({
    strikes: () => strikes,
    resolve: (request) => resolveFont(request),
  });
  const inkOf = (file: Uint8Array, ...strikes: BitmapFont[]) =>
    nodesOf(file, { fonts: providerOf(...strikes) }).map((node) => glyphsToRegion(node as GlyphsNode));
  /** Where the fifth letter starts. */
  const fifthOf = (strike: BitmapFont, ...opcodes: BytePart[]) =>
    inkOf(picture(200, 50, opcodes, text(0, 30, "aaaaa")), strike)[0].bands[0].edges[8];
  const size = (points: number) => op(0x0d, be16(points));
  const BOLD = op(0x04, 1);
  const EXTENDED = op(0x04, 64);
  const FRACTIONAL = op(0x2e, be16(4), 0, 0, 1, 0);
  const tableOf = (ems: number) => Array<number>(256).fill(ems);

  test("fractional widths come from the table of the face, which then adds nothing", () => {
    const widths = new Map([
      [0, tableOf(0.5)],
      [1, tableOf(0.75)],
    ]);
    const strike = strikeOf(12, { widths, extrasAtWholeWidths: false });
    expect([fifthOf(strike, FRACTIONAL), fifthOf(strike, FRACTIONAL, BOLD), fifthOf(strike, BOLD)]).toEqual([
      24, 36, 44,
    ]);
    expect(fifthOf(strike, FRACTIONAL, EXTENDED)).toBe(28);
  });

  test("the family's extras replace QuickDraw's, and are rounded unless widths are fractional", () => {
    const spacing = { widths: new Map(), extras: [0, 0.2, 0, 0, 0, 0, 0, 0], extrasAtWholeWidths: true };
    expect(fifthOf(strikeOf(12, spacing), BOLD)).toBe(48);
    expect(fifthOf(strikeOf(12, spacing), BOLD, FRACTIONAL)).toBe(50);
    expect(fifthOf(strikeOf(12, { ...spacing, extrasAtWholeWidths: false }), BOLD)).toBe(44);
  });

  test("lineJustify adds to ChExtra, unless it repeats it in pixels", () => {
    const extras = (spacing: number) => [op(0x16, be16(0x0400)), op(0x2d, be16(8), fixed(spacing, 0))];
    expect([fifthOf(strikeOf(12), extras(0.25)), fifthOf(strikeOf(12), extras(3))]).toEqual([64, 52]);
  });

  test("ink is cut where the pen ends, or for italics a little further", () => {
    const rightOf = (face: number) =>
      regionBounds(inkOf(picture(99, 50, op(0x04, face), text(0, 30, "a")), strikeOf(12, undefined, 30))[0]).right;
    expect([rightOf(0), rightOf(1), rightOf(2)]).toEqual([10, 11, 15]);
  });

  test("of two equally near strikes the larger is used", () => {
    const [ink] = inkOf(picture(99, 50, size(11), text(0, 30, "aa")), strikeOf(10), strikeOf(12));
    expect(ink.bands[0].edges[2]).toBe(9);
  });

  test("a stretched box rounds its halves away from the baseline", () => {
    const [box] = nodesOf(picture(99, 50, size(30), op(0x05, be16(0)), text(0, 30, "a")), {
      fonts: providerOf(strikeOf(12)),
    });
    expect((box as ShapeNode).geometry).toEqual(rectRegion({ left: 0, top: 2, right: 25, bottom: 35 }));
  });

  test("outlined text has a larger box", () => {
    const [box] = nodesOf(picture(99, 50, op(0x04, 8), op(0x05, be16(0)), text(5, 30, "a")), {
      fonts: providerOf(strikeOf(12)),
    });
    expect((box as ShapeNode).geometry).toEqual(rectRegion({ left: 4, top: 18, right: 16, bottom: 35 }));
  });

  test("only version 1 carries the pen's fraction on to the next text", () => {
    const secondLetterOf = (version: number) => {
      const run = (y: number, codes: string) => ({ kind: "longText", at: { x: 0, y }, text: bytes(codes) }) as const;
      const frame = rectOfSize(99, 50);
      const records = [
        { kind: "version", version },
        { kind: "clip", region: { bounds: frame, data: bytes() } },
        { kind: "spExtra", amount: 0.375 },
        run(10, " "),
        run(30, " a"),
        { kind: "end" },
      ] as const;
      const strike = { ...strikeOf(12), missing: { advance: 4, ink: rectRegion(rectOfSize(0, 0)) } };
      return regionBounds(inkOf(serialize({ frame, records, diagnostics: [] }), strike).at(-1)!).left;
    };
    expect([secondLetterOf(1), secondLetterOf(2)]).toEqual([5, 4]);
  });
});

describe("text in the system font", () => {
  const remediesOf = (codes: string, script?: number) =>
    diagnosticsOf(picture(99, 50, text(0, 20, codes)), { script }).map(({ remedy }) => remedy);

  test.each([
    ["Japanese kanji", "\x93\xfa\x96\x7b\x8c\xea"],
    ["Japanese katakana", "OK \x83\x41\x83\x43\x83\x52\x83\x93"],
    ["Korean", "\xc7\xd1\xb1\xdb"],
    ["Simplified Chinese", "\xd6\xd0\xce\xc4"],
    ["Traditional Chinese", "\xa4\xa4\xa4\xe5"],
  ])("is a loss if it looks like %s", (_, codes) => {
    expect(remediesOf(codes)).toEqual(["script"]);
    expect(remediesOf(codes, 0)).toEqual([]);
  });

  test.each([
    ["French", "\x8el\x8fve, t\x8el\x8ephone, \x83T\x83S, \x88 \x8et\x8e"],
    ["German and Finnish", "Gr\x9a\xa7e, \x8a\x8ani\x8a"],
    ["quotations", "\xd2\x83coute\xc9\xd3 \xc7\xca\x88\xca\xc8"],
    ["rules and bullets", "\xd1\xd1\xd1\xd1 \xa5\xa5\xa5\xa5"],
    ["a formula", "\xb6x\xb6y \xb2 \xb9"],
    ["a chart of codes", "\xb0\xb1\xb2\xb3\xb4\xb5"],
  ])("is taken as it is for %s", (_, codes) => expect(remediesOf(codes)).toEqual([]));
});

test("records list their text in its font's encoding", () => {
  const file = picture(
    9,
    9,
    text(0, 0, "caf\x8e\xaa"),
    op(0x2c, be16(9, 999), pascal("Symbol")),
    op(0x03, be16(999)),
    text(0, 0, "ab"),
  );
  expect(listRecords(parse(file)).flatMap(({ fields }) => fields.text ?? [])).toEqual(["café™", "αβ"]);
});

describe("the smooth look", () => {
  const smooth = (...opcodes: BytePart[]) =>
    toScene(parse(picture(100, 100, opcodes)), { look: "smooth" }).scene.children;
  const triangle = (verb: number, tip = 90) => op(Shape.poly + verb, polygon([10, 10], [80, 10], [30, tip], [10, 10]));

  test("fills a polygon up to the middle of its own frame, but not of another's", () => {
    const fillOf = (frame: BytePart) =>
      pathBounds((smooth(triangle(Verb.paint), penSize(6, 6), frame)[0] as ShapeNode).geometry as Path);
    expect(fillOf(triangle(Verb.frame))).toEqual({ left: 13, top: 13, right: 83, bottom: 93 });
    expect(fillOf(triangle(Verb.frame, 70))).toEqual({ left: 10, top: 10, right: 80, bottom: 90 });
  });

  test.each([
    ["a polygon that it frames afterwards", triangle(Verb.paint), triangle(Verb.frame), "path"],
    ["an oval", paintOval(10, 10, 80, 60), op(Shape.oval + Verb.frame, rect(10, 10, 80, 60)), "path"],
    ["its pixels, if only another shape has that box", triangle(Verb.paint), paintOval(10, 10, 80, 90), "region"],
  ])("clips a gradient by %s", (_, source, drawn, kind) => {
    const [{ geometry }] = toPixelScene(parse(picture(100, 100, source))).scene.children as ShapeNode[];
    const { bounds, data } = encodeRegion(geometry as Parameters<typeof encodeRegion>[0]);
    const clip = op(0x01, be16(10 + data.length), rect(bounds.left, bounds.top, bounds.right, bounds.bottom), data);
    expect(smooth(clip, paintRect(0, 0, 100, 50), SHOW, drawn)[0]).toMatchObject({ clip: { geometry: { kind } } });
  });
});

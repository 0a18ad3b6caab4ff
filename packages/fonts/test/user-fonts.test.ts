import { regionRects } from "@paleopix/scene/geometry";
import { be16, be32, type BytePart, bytes, damaged, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { create } from "fontkit";
import { describe, expect, test } from "vitest";
import { writeTrueType } from "../scripts/truetype.js";
import { FontLibrary, readFontFile, readMacFonts } from "../src/index.js";
import { readTables, writeTables } from "../src/sfnt/tables.js";
import { glyphOf, sceneOf, widthOf } from "./support.js";

const TRIANGLE = [
  [0, 0],
  [0, 500],
  [500, 0],
].map(([x, y]) => ({ x, y, onCurve: true }));

const namingOf = (family: string, bold = false) => ({
  family,
  postScript: `${family}-Test`,
  copyright: "",
  license: "",
  bold,
  italic: false,
});

/** A font whose every character is a triangle, `advance` thousandths of an em wide. */
function fontFile(family: string, codePoints: number[], advance: number, bold = false): Uint8Array {
  const glyphs = codePoints.map((codePoint) => ({ codePoint, advance, contours: [TRIANGLE] }));
  return writeTrueType({ unitsPerEm: 1000, ascent: 800, descent: -200, glyphs }, namingOf(family, bold));
}

function collection(...files: Uint8Array[]): Uint8Array {
  const starts = files.map((_, index) =>
    files.slice(0, index).reduce((sum, file) => sum + file.length, 12 + 4 * files.length),
  );
  const moved = files.map((file, index) => {
    const view = new DataView(file.slice().buffer);
    for (let at = 20; at < 12 + 16 * view.getUint16(4); at += 16)
      view.setUint32(at, view.getUint32(at) + starts[index]);
    return new Uint8Array(view.buffer);
  });
  return bytes("ttcf", be32(0x10000, files.length, ...starts), moved);
}

const libraryOf = async (...files: Uint8Array[]) =>
  new FontLibrary(await Promise.all(files.map((file) => readFontFile(file))));
const A = 0x41;

describe("outline fonts", () => {
  test("the user's font replaces the substitute, under any form of its name", async () => {
    const library = await libraryOf(fontFile("Geneva", [A], 900));
    const font = { family: "Apple Computer Geneva Regular", size: 10 };
    expect(await widthOf("A", font, library)).toBeCloseTo(9);
    expect(library.resolve(font)).toMatchObject({ substituted: false, ascent: 8, descent: 2 });
    expect(library.review(sceneOf(font, "A"))).toEqual([]);
    expect((await glyphOf("B", font, library)).source?.file.family).toBe("Paleopix Sans");
  });

  test("it also serves other families, for characters that their substitutes lack", async () => {
    const library = await libraryOf(fontFile("Mine", [A, 0x915], 900));
    expect((await glyphOf("क", { family: "Times", size: 10 }, library)).source?.file.family).toBe("Mine");
    expect((await glyphOf("A", { family: "Times", size: 10 }, library)).source?.file.family).toBe("Paleopix Serif");
  });

  test("each face of a collection is chosen by style, and embeds as a file of its own", async () => {
    const library = await libraryOf(collection(fontFile("Mine", [A], 500), fontFile("Mine", [A], 700, true)));
    const bold = await glyphOf("A", { family: "Mine", size: 10, bold: true }, library);
    expect([await widthOf("A", { family: "Mine", size: 10 }, library), bold.advance]).toEqual([5, 7]);
    expect(create(bold.source!.file.bytes).type).toBe("TTF");
  });

  test.each([0x61, 0xf061])("a Symbol font that keeps alpha at %d is found by byte", async (place) => {
    const library = await libraryOf(fontFile("Symbol", [place], 900));
    expect(await widthOf("α", { family: "Symbol", size: 10 }, library)).toBeCloseTo(9);
  });

  test("a Symbol font's disguise is not taken at its word", async () => {
    // Mac Roman has ≤ where Symbol has ″.
    const library = await libraryOf(fontFile("Symbol", [0x2264], 900));
    expect(await widthOf("″", { family: "Symbol", size: 10 }, library)).toBeCloseTo(9);
  });

  test("a font whose letters have no ink gives way to the substitute, in whole or in part", async () => {
    const fileOf = (...inked: boolean[]) => {
      const glyphs = inked.map((hasInk, index) => ({
        codePoint: A + index,
        advance: 500,
        contours: hasInk ? [TRIANGLE] : [],
      }));
      return writeTrueType({ unitsPerEm: 1000, ascent: 800, descent: -200, glyphs }, namingOf("Blank"));
    };
    expect(await readFontFile(fileOf(false, false))).toMatchObject({
      outlines: [],
      diagnostics: [{ severity: "remark" }],
    });
    const library = new FontLibrary([await readFontFile(fileOf(true, false))]);
    const request = { family: "Blank", size: 10 };
    expect((await glyphOf("B", request, library)).source?.file.family).toBe("Paleopix Sans");
    expect(library.review(sceneOf(request, "B"))).toMatchObject([{ severity: "remark", code: "font-substituted" }]);
  });

  test("a cut or incomplete file is reported", async () => {
    const file = fontFile("Mine", [A], 500);
    const tables = readTables(file);
    tables.delete("hmtx");
    expect(await readFontFile(file.subarray(0, 300))).toMatchObject({
      outlines: [],
      diagnostics: [{ code: "truncated" }],
    });
    expect(await readFontFile(writeTables(tables))).toMatchObject({
      outlines: [],
      diagnostics: [{ code: "malformed" }],
    });
  });

  test("a collection cannot copy shared tables without bound", async () => {
    const file = fontFile("Mine", [A], 500);
    const reading = await readFontFile(collection(file, file, file), { limits: { maxUnpackedBytes: file.length } });
    expect(reading).toMatchObject({ outlines: [{}], diagnostics: [{ code: "limit-exceeded" }] });
  });

  test("a glyph made of two of itself counts as missing", async () => {
    const tables = readTables(fontFile("Mine", [A], 500));
    tables.set("glyf", bytes(be16(/* composite */ -1), zeros(8), be16(/* more */ 0x22, 1, 0, /* last */ 0x02, 1, 0)));
    tables.set("loca", be32(0, 0, tables.get("glyf")!.length));
    const { outlines } = await readFontFile(writeTables(tables));
    expect(outlines[0].glyph(A)).toBeUndefined();
  });

  test("damage never throws or gives a measure that is not finite", async () => {
    const property = fc.asyncProperty(damaged(fontFile("Mine", [A, A + 1], 500)), async (file) => {
      const { outlines, diagnostics } = await readFontFile(file);
      expect(outlines.length + diagnostics.length).toBeGreaterThan(0);
      expect(await widthOf("AB", { family: "Mine", size: 10 }, new FontLibrary([{ outlines }]))).toSatisfy(
        Number.isFinite,
      );
    });
    await fc.assert(property, { numRuns: 500 });
  });
});

describe("classic Mac fonts", () => {
  // "A" is two columns, "B" is absent, and the missing glyph is one column. Two rows lie above the baseline.
  const STRIKE = bytes(
    be16(0x9000, /* first, last */ A, A + 1, /* widest */ 4, /* kernMax */ -1, -1, /* rectangle */ 3, 3),
    be16(/* to the widths */ 12, /* ascent, descent, leading */ 2, 1, 0, /* row words */ 1),
    be16(0b1010_0000 << 8, 0b1110_0000 << 8, 0b0010_0000 << 8),
    be16(/* columns */ 0, 2, 2, 3),
    be16(/* offset and advance */ 0x0204, 0xffff, 0x0102, 0xffff),
  );
  const family = (...associations: number[][]) =>
    bytes(
      be16(0, 3, A, A + 1),
      zeros(8),
      be32(/* width tables */ 54 + 6 * associations.length),
      zeros(32),
      be16(associations.length - 1, ...associations.flat()),
      be16(/* one table, plain */ 0, 0, /* half an em */ 0x800, 0, 0, 0),
    );
  const suitcase = (strike = STRIKE, record = family([9, 0, 500], [9, 1, 500])) => [
    { type: "FOND", id: 3, name: "Geneva", data: record },
    { type: "NFNT", id: 500, data: strike },
  ];

  test("a strike's glyphs are placed from the pen", async () => {
    const { strikes, diagnostics } = await readMacFonts(suitcase());
    expect(diagnostics).toEqual([]);
    expect(strikes).toMatchObject([{ family: "Geneva", size: 9, bold: false, ascent: 2, descent: 1 }, { bold: true }]);
    const { glyphs, missing } = strikes[0];
    expect([...glyphs.keys()]).toEqual([A]);
    expect(glyphs.get(A)).toMatchObject({ codePoint: A, advance: 4, fractionalAdvance: 4.5 });
    expect(regionRects(glyphs.get(A)!.ink)).toEqual([
      { left: 1, top: -2, right: 2, bottom: -1 },
      { left: 1, top: -1, right: 3, bottom: 0 },
    ]);
    expect(regionRects(missing!.ink)).toEqual([{ left: 0, top: -2, right: 1, bottom: 1 }]);
  });

  test("a strike's own fractional widths outrank its family's", async () => {
    const { strikes } = await readMacFonts(
      suitcase(bytes(be16(0x9002), STRIKE.subarray(2), be16(0x03c0, 0, 0x0200, 0))),
    );
    expect(strikes[0].glyphs.get(A)?.fractionalAdvance).toBe(3.75);
  });

  test("strikes are found by name or by number", async () => {
    const library = new FontLibrary([await readMacFonts(suitcase())]);
    expect(["geneva", 3, "Times", 4].map((key) => library.strikes(key).length)).toEqual([2, 2, 0, 0]);
  });

  test("with no family record, a FONT's id gives its number and size", async () => {
    const { strikes } = await readMacFonts([
      { type: "FONT", id: 4 * 128, name: "Monaco", data: bytes() },
      { type: "FONT", id: 4 * 128 + 9, data: STRIKE },
    ]);
    expect(strikes).toMatchObject([{ family: "Monaco", fontNumber: 4, size: 9 }]);
  });

  test("an sfnt resource answers to its family's name", async () => {
    const record = { type: "FOND", id: 3, name: "Geneva", data: family([0, 0, 7]) };
    const fonts = await readMacFonts([record, { type: "sfnt", id: 7, data: fontFile("Inner", [A], 900) }]);
    expect(await widthOf("A", { family: "Geneva", size: 10 }, new FontLibrary([fonts]))).toBeCloseTo(9);
  });

  test("a strike is kept without a glyph that lies outside its image", async () => {
    const strike = STRIKE.slice();
    strike.set(be16(99), /* where the missing glyph ends */ 38);
    const { strikes, diagnostics } = await readMacFonts(suitcase(strike));
    expect([strikes[0].glyphs.has(A), strikes[0].missing]).toEqual([true, undefined]);
    expect(diagnostics).toMatchObject([{ severity: "remark", code: "malformed" }]);
  });

  test("a strike with no ink is not used", async () => {
    const blank = STRIKE.slice().fill(0, 26, 32);
    expect(await readMacFonts(suitcase(blank, family([9, 0, 500])))).toMatchObject({
      strikes: [],
      diagnostics: [{ code: "font-substituted" }],
    });
  });

  test("a family's negative extras are read in both of their forms", async () => {
    const record = family([9, 0, 500]);
    record.set(be16(0xfc00, 0x8400), /* the extras for plain and bold */ 28);
    const { strikes } = await readMacFonts(suitcase(STRIKE, record));
    expect(strikes[0].spacing?.extras?.slice(0, 2)).toEqual([-0.25, -0.25]);
  });

  describe("an sfnt of bitmaps alone", () => {
    // "A" is glyph 1. It is two pixels square, without its top right one.
    const METRICS = [/* height, width */ 2, 2, /* left, top */ 1, 2, /* advance */ 4];
    const BIG_METRICS = [...METRICS, 0, 0, 0];
    const BY_BYTES = [0b1000_0000, 0b1100_0000];
    const BY_BITS = [0b1011_0000];
    const header = (indexFormat: number, imageFormat: number) => [be16(indexFormat, imageFormat), be32(4)];
    function dfont(subtable: BytePart, image: BytePart) {
      const outlined = readTables(fontFile("Other", [A], 500));
      const size = [be32(56, 0, 1, 0), /* ascent, descent */ 2, 0xff, zeros(22), be16(1, 1), 8, 8, /* depth */ 1, 1];
      const tables = new Map([
        ["cmap", outlined.get("cmap")!],
        ["bloc", bytes(be32(0x20000, 1), size, be16(1, 1), be32(8), subtable)],
        ["bdat", bytes(be32(0x20000), image)],
      ]);
      return [
        { type: "FOND", id: 900, name: "Blocks", data: family([0, 0, 900], [8, 0, 908]) },
        { type: "NFNT", id: 908, data: bytes(be16(0xd000, 0, 255), zeros(20)) },
        { type: "sfnt", id: 900, data: writeTables(tables) },
      ];
    }

    test.each([
      ["long offsets and rows of bytes", [header(1, 1), be32(0, 7)], [METRICS, BY_BYTES]],
      ["short offsets and rows of bits", [header(3, 2), be16(0, 6)], [METRICS, BY_BITS]],
      ["shared metrics", [header(2, 5), be32(1), BIG_METRICS], BY_BITS],
      ["a list of glyphs", [header(4, 6), be32(1), be16(1, 0, 0, 10)], [BIG_METRICS, BY_BYTES]],
      ["a list of glyphs with shared metrics", [header(5, 5), be32(1), BIG_METRICS, be32(1), be16(1)], BY_BITS],
    ])("gives its strike, stored with %s", async (_, subtable, image) => {
      const { strikes, outlines, diagnostics } = await readMacFonts(dfont(subtable, image));
      expect([outlines, diagnostics]).toEqual([[], []]);
      expect(strikes).toMatchObject([{ family: "Blocks", fontNumber: 900, size: 8, ascent: 2, descent: 1 }]);
      expect(strikes[0].glyphs.get(A)?.advance).toBe(4);
      expect(regionRects(strikes[0].glyphs.get(A)!.ink)).toEqual([
        { left: 1, top: -2, right: 2, bottom: -1 },
        { left: 1, top: -1, right: 3, bottom: 0 },
      ]);
    });

    test("never throws when damaged", async () => {
      const [record, stub, sfnt] = dfont([header(1, 1), be32(0, 7)], [METRICS, BY_BYTES]);
      const property = fc.asyncProperty(damaged(sfnt.data), async (data) => {
        expect((await readMacFonts([record, stub, { ...sfnt, data }])).strikes.length).toBeLessThan(9);
      });
      await fc.assert(property);
    });
  });

  test("a cut strike is reported by name", async () => {
    const { diagnostics } = await readMacFonts(suitcase(STRIKE.subarray(0, 30)));
    expect(diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("NFNT resource 500") }]);
  });

  test("damage never throws", async () => {
    const property = fc.asyncProperty(damaged(STRIKE), damaged(family([9, 0, 500])), async (strike, record) => {
      await expect(readMacFonts(suitcase(strike, record))).resolves.toHaveProperty("strikes");
    });
    await fc.assert(property, { numRuns: 500 });
  });
});

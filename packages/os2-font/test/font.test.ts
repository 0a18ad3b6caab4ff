import { DecodeError, fromLatin1, toLatin1 } from "@paleopix/bytes";
import { geometryBounds, type Path, pathBounds } from "@paleopix/scene/geometry";
import { leavesOf } from "@paleopix/scene/target";
import { type BytePart, bytes, damaged, hex, le16, le32, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  describe as describeFile,
  detect,
  listRecords,
  parse,
  readFonts,
  readModule,
  readTypeface,
  serialize,
  toBdf,
  toScene,
} from "../src/index.js";
import { fontOf, type FontSpec, LETTERS, lxModule, neModule, record, rowsOf, typefaceOf } from "./build.js";

/** Reads a font, having checked that it is written back unchanged. */
function read(spec: FontSpec): ReturnType<typeof typefaceOf> {
  const file = fontOf(spec);
  expect(detect(file)).toBe(true);
  expect(parse(file).diagnostics).toEqual([]);
  expect(serialize(parse(file))).toEqual(file);
  return typefaceOf(file);
}

const bdfOf = (spec: FontSpec): string => fromLatin1(toBdf(parse(fontOf(spec))).bytes);

const ABC: FontSpec = { flags: [0x42, 0xb8], glyphs: [[[-1, 3, 2], hex("e0 a0 e0")]] };

describe("image fonts", () => {
  test.each(["OS/2 FONT", "OS/2 FONT ", "OS/2 FONT 2"])(
    'with the signature "%s" store glyphs in byte-wide columns',
    (signature) => {
      const typeface = read({ ...LETTERS, signature });
      expect(typeface.glyphs.map((glyph) => rowsOf(typeface, glyph))).toEqual([
        [".#.", "#.#", "###"],
        ["#........#", "..........", "##########"],
        ["....", "....", "...."],
      ]);
    },
  );

  test("names, style and the baseline come from the metrics", () => {
    expect(read(LETTERS)).toMatchObject({
      family: "Family",
      face: "Test",
      bold: false,
      italic: false,
      ascent: 2,
      descent: 1,
    });
    expect(read({ ...LETTERS, weight: 7, selection: 1 })).toMatchObject({ bold: true, italic: true });
  });

  test.each([0xb8, 0xb9])("an ABC glyph, flagged %i, starts at a, is b wide and advances by a + b + c", (flags) => {
    const [{ advance, shape }] = read({ ...ABC, flags: [0x42, flags] }).glyphs;
    expect([advance, geometryBounds(shape)]).toEqual([4, { left: -1, top: -2, right: 2, bottom: 1 }]);
  });

  test("glyph offsets follow when a record before them grows", () => {
    const [signature, ...others] = parse(fontOf(LETTERS)).fonts[0].records;
    const typeface = typefaceOf(serialize({ fonts: [{ records: [{ ...signature, rest: hex("0000") }, ...others] }] }));
    expect(rowsOf(typeface, typeface.glyphs[0])).toEqual([".#.", "#.#", "###"]);
  });
});

describe("glyph numbers", () => {
  const charactersOf = (codePage: number, count: number, ...numbers: number[]): (string | undefined)[] => {
    const { glyphs } = read({ codePage, first: 0, glyphs: Array.from({ length: count }, () => [[1]]) });
    return numbers
      .map((number) => glyphs[number].codePoint)
      .map((code) => (code ? String.fromCodePoint(code) : undefined));
  };

  test("code page 850 means the Universal Glyph List", () => {
    expect(charactersOf(850, 384, 1, 65, 130, 213, 256)).toEqual(["☺", "A", "é", "ı", "₧"]);
  });

  test("a long list has the euro, and the dotless i further on", () => {
    expect(charactersOf(850, 600, 213, 315)).toEqual(["€", "ı"]);
  });

  test("another known code page is followed", () => {
    expect(charactersOf(866, 256, 0x80)).toEqual(["А"]);
  });

  test.each([65400, 0, 901])("code page %i has no Unicode meaning", (codePage) => {
    expect(charactersOf(codePage, 256, 65)).toEqual([undefined]);
  });
});

describe("optional records", () => {
  const pairs = [
    { first: 65, second: 66, amount: -1 },
    { first: 66, second: 65, amount: 2 },
  ];

  test.each<[string, BytePart]>([
    ["its true size", record(3, le16(65, 66, -1, 66, 65, 2))],
    ["the specification's size of 10", [le32(3, 10), le16(65, 66, -1, 66, 65, 2)]],
    ["32-bit amounts", record(3, le16(65, 66), le32(-1), le16(66, 65), le32(2))],
  ])("kerning is read with %s", (_, more) => {
    expect(read({ ...LETTERS, kerningPairs: 2, more }).kerning).toEqual(pairs);
  });

  test("PANOSE is read, and an unknown record kept", () => {
    const more = [record(4, [2, 11, 6, 4, 2, 2, 2, 2, 2, 4, 0, 0]), record(99, "abc")];
    expect(read({ ...LETTERS, more }).panose).toEqual([2, 11, 6, 4, 2, 2, 2, 2, 2, 4]);
    expect(
      listRecords(parse(fontOf({ ...LETTERS, more })))
        .filter(({ depth }) => depth === 0)
        .map(({ name }) => name),
    ).toEqual(["FONTSIGNATURE", "FOCAMETRICS", "FONTDEFINITIONHEADER", "ADDITIONALMETRICS", "Unknown", "ENDFONT"]);
  });
});

const order = (code: number, ...data: BytePart[]): BytePart => [code, bytes(data).length, data];
const outlined = (...orders: BytePart[]): FontSpec => ({
  outline: true,
  cell: [1000, 800],
  glyphs: [[[600], [orders, 0xff]]],
});
const SQUARE = order(0xc1, le16(0, 0, 500, 0, 500, 500, 0, 500));

describe("outline fonts", () => {
  const shapeOf = (...orders: BytePart[]): Path => read(outlined(...orders)).glyphs[0].shape as Path;

  // Y runs down in the result. A conic of weight w reaches w / (1 + w) of the way to its control point.
  test.each<[string, BytePart, number, number]>([
    ["lines", [order(0xc1, le16(0, 0, 100, 0)), order(0x81, le16(50, 70))], 100, -70],
    ["relative lines", order(0xe1, le16(0, 0), [100, 0, 20, 90]), 120, -90],
    ["a Bézier", order(0xe5, le16(0, 0, 0, 400, 200, 400, 200, 0)), 200, -300],
    ["a fillet", order(0xc5, le16(0, 0, 100, 100, 200, 0)), 200, -41.42],
    ["a sharp fillet", order(0xe4, le16(0, 0, 100, 100, 200, 0), le32(3 << 16)), 200, -75],
    ["comments and no-operations", [0, order(0x01, "hi"), SQUARE], 500, -500],
  ])("draw %s", (_, orders, right, top) => {
    const bounds = pathBounds(shapeOf(orders));
    expect(bounds.right).toBeCloseTo(right, 1);
    expect(bounds.top).toBeCloseTo(top, 1);
  });

  test("each given position opens a contour, and they fill by the even-odd rule", () => {
    const { segments, fillRule } = shapeOf(SQUARE, order(0xc1, le16(100, 100, 200, 100, 200, 200)));
    expect([segments.filter(({ kind }) => kind === "close").length, fillRule]).toEqual([2, "evenodd"]);
  });

  test("an unknown order leaves the glyph blank, with a loss", () => {
    const { diagnostics } = readTypeface(parse(fontOf(outlined(order(0x87, le16(1))))));
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "unsupported" }]);
  });

  test("serve text on an em of 1", () => {
    const [font] = readFonts(fontOf(outlined(SQUARE))).outlines;
    expect([font.family, font.ascent, font.descent, font.glyph(65)?.advance, font.glyph(66)]).toEqual([
      "Test",
      0.8,
      0.2,
      0.6,
      undefined,
    ]);
    expect(pathBounds(font.glyph(65)!.outline)).toMatchObject({ right: 0.5, top: -0.5 });
  });

  test("become pixels in BDF, with a loss", () => {
    const { bytes: bdf, diagnostics } = toBdf(parse(fontOf(outlined(SQUARE))));
    expect(fromLatin1(bdf)).toContain("BBX 16 16 0 0\nBITMAP\nFFFF\n");
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
  });
});

describe("BDF", () => {
  test("a glyph has its Unicode number, advance, box and rows", () => {
    expect(bdfOf(LETTERS)).toContain(
      "STARTCHAR uni0041\nENCODING 65\nSWIDTH 1000 0\nDWIDTH 3 0\nBBX 3 3 0 -1\nBITMAP\n40\nA0\nE0\n",
    );
    expect(bdfOf(ABC)).toContain("DWIDTH 4 0\nBBX 3 3 -1 -1\n");
  });

  test("a symbol font keeps its own numbers", () => {
    expect(bdfOf({ ...LETTERS, first: 130 })).toMatch(/"ISO10646"[^]*ENCODING 233\n/);
    expect(bdfOf({ ...LETTERS, first: 130, codePage: 65400 })).toMatch(/"FontSpecific"[^]*ENCODING 130\n/);
  });

  test("a name cannot break out of its line", () => {
    expect(bdfOf({ ...LETTERS, face: 'x"\nENDFONT' }).match(/^ENDFONT/gm)).toHaveLength(1);
  });
});

describe("the specimen sheet", () => {
  const glyphsOn = (spec: FontSpec): { text: string; x: number }[] =>
    leavesOf(toScene(parse(fontOf(spec))).scene.children).flatMap(({ node }) =>
      node.kind === "glyphs" ? [{ text: node.text, x: node.glyphs[0].x }] : [],
    );
  const ascii = (count: number): FontSpec => ({
    first: 32,
    glyphs: Array.from({ length: count }, () => [[5], hex("ffffff")]),
  });

  test("shows every glyph", () => {
    expect(glyphsOn(LETTERS).map(({ text }) => text)).toEqual(["A", "B", "C"]);
  });

  test("sets a kerned line, in capitals if the font has no others", () => {
    const [first, second] = glyphsOn({ ...ascii(96), kerningPairs: 1, more: record(3, le16(84, 104, -2)) });
    expect([first.text + second.text, second.x - first.x]).toEqual(["Th", 3]);
    expect(glyphsOn(ascii(64))[1].text).toBe("H");
  });
});

describe("damage", () => {
  test("a cut font keeps its first glyphs, with losses", () => {
    const document = parse(fontOf(LETTERS).subarray(0, -10));
    const { typeface, diagnostics } = readTypeface(document);
    expect(rowsOf(typeface, typeface.glyphs[0])).toEqual([".#.", "#.#", "###"]);
    expect([document.diagnostics[0].code, diagnostics[0].severity]).toEqual(["truncated", "loss"]);
  });

  test("glyphs that share one large image stop at the limit on work", () => {
    const large = parse(fontOf({ cell: [1000, 0], glyphs: [[[80], new Uint8Array(10_000)]] }));
    expect(readTypeface(large, { limits: { maxWork: 5000 } }).diagnostics).toMatchObject([{ code: "limit-exceeded" }]);
  });

  test("only DecodeError is ever thrown, and readFonts throws nothing", () => {
    const font = fontOf({ ...LETTERS, kerningPairs: 1, more: record(3, le16(65, 66, -1)) });
    const packed = lxModule(font.length, [[1, [le16(1, font.length), font]]]);
    const files = [font, fontOf(ABC), fontOf(outlined(SQUARE)), packed, neModule([{ type: 7, id: 1, data: font }])];
    const options = { limits: { maxWork: 1e5, maxUnpackedBytes: 1e6 } };
    const property = fc.property(fc.oneof(...files.map(damaged)), (file) => {
      readFonts(file, options);
      try {
        const document = parse(file, options);
        listRecords(document);
        toScene(document, options);
        toBdf(document, options);
      } catch (error) {
        expect(error).toBeInstanceOf(DecodeError);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

test("a font is described by its metrics", () => {
  expect(describeFile(parse(fontOf(LETTERS)))).toEqual([
    {
      index: 0,
      family: "Family",
      face: "Test",
      outline: false,
      points: 8,
      deviceDpi: 96,
      codePage: 850,
      glyphs: 3,
      kerningPairs: 0,
    },
  ]);
});

describe("one damage is reported once", () => {
  const MANY: FontSpec = { glyphs: Array.from({ length: 200 }, () => [[3], hex("40 a0 e0")]) };
  const messagesOf = (file: Uint8Array): string[] => readFonts(file).diagnostics.map(({ message }) => message);

  test("a cut, after which the glyphs are blank", () => {
    const file = fontOf(MANY).subarray(0, -8 - 3 * 50);
    expect(messagesOf(file)).toEqual([expect.stringContaining("cut off")]);
    expect(typefaceOf(file).glyphs.filter(({ shape }) => geometryBounds(shape).right > 0)).toHaveLength(150);
  });

  test("a cut that takes several fonts of a module", () => {
    const module = neModule([1, 2, 3, 4].map((id) => ({ type: 7, id, data: fontOf(LETTERS) })));
    expect(readModule(module.subarray(0, 700)).diagnostics).toHaveLength(1);
  });

  test("zeros at the end", () => {
    expect(messagesOf(fontOf(MANY).fill(0, -300))).toEqual([expect.stringContaining("failed copy")]);
  });

  test("zeros in the character table", () => {
    expect(messagesOf(fontOf(MANY).fill(0, 516, 1028))).toEqual([expect.stringContaining("bad disk sector")]);
  });

  test("zeros in a packed page", () => {
    expect(readModule(lxModule(10, [[5, zeros(600)]])).diagnostics).toMatchObject([
      { message: expect.stringContaining("zeros") },
    ]);
  });

  test.each([
    ["a font", fontOf],
    ["a module", (spec: FontSpec) => neModule([1, 2].map((id) => ({ type: 7, id, data: fontOf(spec) })))],
  ])("changed line ends in %s, which are changed back", (_, build) => {
    const file = toLatin1(fromLatin1(build(LETTERS)).replaceAll("\n", "\r\n"));
    expect(messagesOf(file)).toEqual([expect.stringContaining("text-mode")]);
    expect(serialize(parse(file))).toEqual(fontOf(LETTERS));
  });
});

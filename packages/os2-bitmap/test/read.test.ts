import { DecodeError } from "@paleopix/bytes";
import { colorAt } from "@paleopix/scene/image";
import { bytes, damaged, hex, le16, le32 } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describe as describeFile, detect, listRecords, parse, serialize, toScene } from "../src/index.js";
import { draw, fileOf, imageOf, type Part, single } from "./build.js";

/** The example in IBM's specification. */
const EXAMPLE: Part = {
  size: [5, 3],
  depth: 4,
  palette: "KRGB".padEnd(16, "K"),
  data: hex("23123000 31231000 12312000"),
};
const EXAMPLE_ROWS = ["RGBRG", "BRGBR", "GBRGB"];

/** From left to right: AND 0 XOR 0, AND 0 XOR 1, AND 1 XOR 0, AND 1 XOR 1. */
const MASKS: Part = { size: [4, 2], depth: 1, palette: "KW", data: hex("50000000 30000000") };
const colorIcon = (type: string): Part[] => [
  { ...MASKS, type },
  { type, size: [4, 1], depth: 4, palette: "RGB", data: hex("01220000") },
];

const packed = (depth: number, compression: number, data: string): Part => ({
  size: [5, 2],
  depth,
  compression,
  data: hex(data),
  palette: depth === 24 ? "" : "KRGB",
});
const RLE4 = packed(4, 2, "05 12 0000 0005 321230 00 0001");
const RLE8 = packed(8, 1, "02 01 0003 020301 00 0000 05 03 0001");
const RLE24 = packed(24, 4, "02 0000ff 0003 00ff00 ff0000 ffffff 00 0000 05 ff0000 0001");

const EOL = "000000000001";
function huffman(width: number, height: number, bits: string): Part {
  const data = bits
    .replaceAll(" ", "")
    .match(/.{1,8}/g)!
    .map((byte) => parseInt(byte.padEnd(8, "0"), 2));
  return { size: [width, height], depth: 1, compression: 3, palette: "WK", data };
}
// White 2 and black 3; then white 0, black 1 and white 4.
const HUFFMAN = huffman(5, 2, `${EOL} 0111 10 ${EOL} 00110101 010 1011 ${EOL.repeat(6)}`);

describe("headers", () => {
  test.each([12, 16, 18, 20, 24, 35, 36, 40, 42, 46, 64])("one of %i bytes is read, and written back", (header) => {
    const file = single({ ...EXAMPLE, header });
    expect(detect(file)).toBe(true);
    expect(draw(file)).toMatchObject({ rows: EXAMPLE_ROWS, diagnostics: [] });
    expect(serialize(parse(file))).toEqual(file);
  });

  test.each([12, 64])("a palette after one of %i bytes may be short", (header) => {
    expect(draw(single({ ...EXAMPLE, header, palette: "KRGB" })).rows).toEqual(EXAMPLE_ROWS);
  });

  test("the resolution is the header's, or else 96 dpi", () => {
    expect(draw(single({ ...EXAMPLE, pixelsPerMetre: 11811 })).scene.resolution).toEqual({ x: 300, y: 300 });
    expect(draw(single(EXAMPLE)).scene.resolution).toEqual({ x: 96, y: 96 });
  });

  test("text that happens to start with BM is not taken for a bitmap", () => {
    expect(detect(bytes("BMX bicycles for sale, as good as new"))).toBe(false);
  });

  test("the listing names each part at its offset", () => {
    expect(listRecords(parse(single({ ...EXAMPLE, header: 12 }))).map(({ offset, name }) => [offset, name])).toEqual([
      [0, "BITMAPFILEHEADER"],
      [14, "BITMAPINFOHEADER"],
      [26, "Color table"],
      [74, "Bit-map data"],
    ]);
  });
});

describe("pixels", () => {
  test.each<[string, Part, string[]]>([
    ["1 bit", { size: [3, 2], depth: 1, palette: "RB", data: hex("a0000000 40000000") }, ["RBR", "BRB"]],
    ["8 bits", { size: [3, 1], depth: 8, palette: "RGB", data: hex("02010000") }, ["BGR"]],
    ["24 bits", { size: [1, 2], depth: 24, data: hex("ff000000 0000ff00") }, ["R", "B"]],
    ["RLE4", RLE4, ["BGRGB", "RGRGR"]],
    ["RLE8", RLE8, ["BBBBB", "RRGBR"]],
    ["RLE24", RLE24, ["BBBBB", "RRGBW"]],
    ["a move, which skips pixels", packed(8, 1, "01 01 0002 0201 02 02 0001"), ["KKKGG", "RKKKK"]],
    ["a run past the right edge, which does not wrap", packed(8, 1, "09 01 0000 01 02 0001"), ["GKKKK", "RRRRR"]],
    ["Huffman 1D", HUFFMAN, ["KWWWW", "WWKKK"]],
    ["Huffman 1D with fill bits and no trailer", huffman(5, 1, `0000 ${EOL} 0111 10`), ["WWKKK"]],
    ["a Huffman make-up code", huffman(68, 1, `${EOL} 11011 0111 11`), ["W".repeat(66) + "KK"]],
  ])("%s", (_, part, rows) => {
    const file = single(part);
    expect(draw(file)).toMatchObject({ rows, diagnostics: [] });
    expect(serialize(parse(file))).toEqual(file);
  });
});

describe("icons and pointers", () => {
  test.each(["IC", "PT"])("%s is black, white, clear or inverting by its mask bits, whatever their palette", (type) => {
    const { rows, diagnostics, scene } = draw(single({ ...MASKS, type, palette: "WK" }));
    expect(rows).toEqual(["KW.K"]);
    expect(scene.transparent).toBe(true);
    expect(diagnostics).toMatchObject([{ severity: "remark", message: expect.stringContaining("invert") as string }]);
  });

  test.each(["CI", "CP"])("%s shows its colours where the AND mask is clear", (type) => {
    expect(draw(single(...colorIcon(type))).rows).toEqual(["RG.K"]);
  });

  test("a hotspot is reported from the top left, and not for a plain bitmap", () => {
    const pointer: Part = { ...MASKS, type: "PT", size: [4, 8], hotspot: [1, 0], data: new Uint8Array(32) };
    expect(describeFile(parse(single(pointer)))[0].hotspot).toEqual({ x: 1, y: 3 });
    expect(describeFile(parse(single({ ...EXAMPLE, hotspot: [1, 1] })))[0].hotspot).toBeUndefined();
  });
});

const ARRAY = fileOf(
  { display: [640, 480], parts: [{ ...MASKS, type: "IC" }] },
  { display: [0, 0], parts: colorIcon("CI") },
  { display: [1024, 768], parts: [{ ...RLE8, size: [3, 1] }] },
);

describe("arrays", () => {
  test("the largest entry is drawn, then the deepest, and any other on request", () => {
    expect([undefined, 0, 2].map((entry) => draw(ARRAY, entry).rows)).toEqual([["RG.K"], ["KW.K"], ["RRG"]]);
  });

  test("each entry says which display it is for", () => {
    expect(describeFile(parse(ARRAY)).map(({ display }) => display?.width)).toEqual([640, 0, 1024]);
  });

  test("offsets are worked out afresh when an entry is removed", () => {
    const file = serialize({ entries: parse(ARRAY).entries.slice(1) });
    expect([0, 1].map((entry) => draw(file, entry).rows)).toEqual([["RG.K"], ["RRG"]]);
  });

  test("entries that share their pixel data are written back so, until one is edited", () => {
    const entry = { display: [0, 0] as [number, number], parts: [{ ...EXAMPLE, header: 12 }] };
    const file = fileOf(entry, entry).slice(0, -12);
    const [first, second] = parse(file).entries.map(({ bitmaps }) => bitmaps[0]);
    file.set(le32(first.dataOffset!), second.offset! + 10);
    const { entries } = parse(file);
    expect(serialize({ entries })).toEqual(file);

    const blank = { ...entries[1], bitmaps: [{ ...entries[1].bitmaps[0], data: new Uint8Array(12) }] };
    const edited = serialize({ entries: [entries[0], blank] });
    expect([0, 1].map((index) => draw(edited, index).rows[0])).toEqual(["RGBRG", "KKKKK"]);
  });

  test("a loop of entries ends with a loss", () => {
    const looped = ARRAY.slice();
    const second = parse(ARRAY).entries[1].array!.offset!;
    looped.set(le32(second), second + 6);
    const { entries, diagnostics } = parse(looped);
    expect(entries).toHaveLength(2);
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "malformed", offset: second }]);
  });
});

describe("Windows BMP", () => {
  test.each<[string, Part, string[]]>([
    ["rows from the top", { header: 40, size: [1, -2], depth: 24, data: hex("ff000000 0000ff00") }, ["B", "R"]],
    ["16 bits", { header: 40, size: [2, 1], depth: 16, data: le16(0x7c00, 0x03e0) }, ["RG"]],
    [
      "5-6-5 masks",
      {
        header: 40,
        size: [2, 1],
        depth: 16,
        compression: 3,
        masks: [0xf800, 0x07e0, 0x1f],
        data: le16(0xf800, 0x07e0),
      },
      ["RG"],
    ],
    ["32 bits with an unused byte", { header: 40, size: [1, 1], depth: 32, data: le32(0xff0000) }, ["R"]],
    ["a version 5 header", { ...EXAMPLE, header: 124 }, EXAMPLE_ROWS],
  ])("opens with %s, and is named", (_, part, rows) => {
    expect(draw(single(part))).toMatchObject({ rows, diagnostics: [] });
    expect(describeFile(parse(single(part)))[0].header).toBe("Windows");
  });

  test("an alpha mask gives transparency", () => {
    const masks = [0xff0000, 0xff00, 0xff, 0xff000000];
    const { scene } = draw(
      single({ header: 108, size: [1, 1], depth: 32, compression: 3, masks, data: le32(0x80102030) }),
    );
    expect(colorAt(imageOf(scene), 0, 0)).toEqual({ r: 0x10, g: 0x20, b: 0x30, a: 0x80 });
  });

  test("one that wraps a PNG is refused by name", () => {
    const file = single({ header: 40, size: [1, 1], depth: 0, compression: 5, data: "\x89PNG" });
    expect(() => draw(file)).toThrow(/Windows BMP that wraps a PNG/);
  });
});

describe("damage", () => {
  test.each([EXAMPLE, RLE8])("a cut file keeps its bottom row, with a loss", (part) => {
    const whole = single(part);
    const { rows, diagnostics } = draw(whole.subarray(0, -6));
    expect(rows.at(-1)).toBe(draw(whole).rows.at(-1));
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "truncated" }]);
  });

  test("an invalid Huffman code is a loss", () => {
    const { diagnostics } = draw(single(huffman(5, 1, `${EOL} ${"0".repeat(20)}`)));
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "malformed" }]);
  });

  test("65535 x 65535 pixels are refused as too large, with no data or a little", () => {
    const huge: Part = { header: 12, size: [0xffff, 0xffff], depth: 24, data: [] };
    expect(() => draw(single(huge))).toThrow(/65535 x 65535 pixels exceeds the limit maxPixels/);
    expect(() => draw(single({ ...huge, data: [1, 2, 3] }))).toThrow(/maxPixels/);
  });

  test("an icon's pixels count against the limit on unpacked data", () => {
    const icon = parse(single({ type: "IC", ...huffman(1000, 2000, EOL) }));
    expect(() => toScene(icon, { limits: { maxUnpackedBytes: 1e6 } })).toThrow(/maxUnpackedBytes/);
  });

  test("only DecodeError is ever thrown", () => {
    const files = [ARRAY, ...[EXAMPLE, RLE4, RLE24, HUFFMAN].map((part) => single(part))];
    const property = fc.property(fc.oneof(...files.map(damaged)), (file) => {
      try {
        const document = parse(file);
        listRecords(document);
        describeFile(document).forEach((_, entry) => toScene(document, { entry, limits: { maxPixels: 1e5 } }));
        serialize(document);
      } catch (error) {
        expect(error).toBeInstanceOf(DecodeError);
      }
    });
    fc.assert(property, { numRuns: 1000 });
  });
});

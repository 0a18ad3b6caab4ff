import { be16, be32, bytes, damaged, hex, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeImage, extractImage } from "../src/index.js";
import { described, rowsOf } from "./support.js";

const pixels = (picture) => rowsOf(decodeImage(picture).image);
const bmpAtom = (compression) => bytes(be32(12), "bmp ", be32(compression));

const SAMPLES = {
  raw: described("raw ", { width: 1, height: 2, depth: 24 }, hex("010203 ee  040506 ee")),
  animation: described(
    "rle ",
    { width: 4, height: 2, depth: 24 },
    bytes(be32(0), be16(8, 1, 0, 1, 0), 2, 1, hex("ff0000"), 0, 2, 1, hex("0000ff"), -1),
  ),
  video: described(
    "rpza",
    { width: 4, height: 1, depth: 16 },
    bytes(be32(0), 0xc0, be16(0x7c00, 0x001f), 0b00_01_10_11, 0, 0, 0),
  ),
  graphics: described(
    "smc ",
    { width: 8, height: 4, depth: 40 },
    bytes(be32(0), 0xc0, 0, 1, 2, 3, 4, 5, 6, 7, be16(0x053f, 0x977f, 0x000f), 0x20),
  ),
  cinepak: described(
    "cvid",
    { width: 4, height: 4, depth: 24 },
    bytes(
      zeros(8),
      be16(1),
      be16(0x1000, 27, 0, 0, 4, 4),
      be16(0x2200, 10),
      10,
      20,
      30,
      250,
      -3,
      5,
      be16(0x3200, 5),
      0,
    ),
  ),
  component: described("yuv2", { width: 2, height: 1, depth: 24 }, bytes(100, -50, 200, 40)),
  bmp: described("WRLE", { width: 1, height: 2, depth: 24, extras: bmpAtom(0) }, hex("030201 00  060504 00")),
  bmpRuns: described(
    "WRLE",
    { width: 3, height: 2, depth: 40, extras: bmpAtom(1) },
    bytes(3, 255, 0, 0, 0, 3, 0, 1, 2, 0, 0, 1),
  ),
};

test("raw rows are as far apart as the data's size says", () => {
  expect(pixels(SAMPLES.raw)).toEqual([[0x010203], [0x040506]]);
});

test("Animation starts at its first row and skips within a row", () => {
  expect(pixels(SAMPLES.animation)[1]).toEqual([0, 0xff0000, 0, 0x0000ff]);
});

test("Video mixes its two colours 11 : 21", () => {
  // 11 and 21 thirty-seconds of 31 are 10 and 20, which widen to $52 and $A5.
  expect(pixels(SAMPLES.video)).toEqual([[0x0000ff, 0x5200a5, 0xa50052, 0xff0000]]);
});

test("Graphics gathers an eight-colour block's last row from three nibbles, and repeats blocks", () => {
  const indices = pixels(SAMPLES.graphics).map((row) => row.map((gray) => 255 - (gray & 0xff)).join(""));

  expect(indices).toEqual(["01230123", "45674567", "00000000", "77777777"]);
});

test("Cinepak doubles a V1 entry, halving u towards zero and clamping", () => {
  const [top, , , bottom] = pixels(SAMPLES.cinepak);

  expect(top).toEqual([0x140604, 0x140604, 0x1e100e, 0x1e100e]);
  expect(bottom[3]).toBe(0xfff6f4);
});

test("Component video has signed chroma and full-range luma", () => {
  // R = Y + 1.402 v, G = Y - 0.344 u - 0.714 v, B = Y + 1.772 u, with u = -50 and v = 40.
  expect(pixels(SAMPLES.component)).toEqual([[0x9c590b, 0xffbd6f]]);
});

test("BMP rows run upwards, plain or in runs", () => {
  expect(pixels(SAMPLES.bmp)).toEqual([[0x040506], [0x010203]]);
  expect(pixels(SAMPLES.bmpRuns)).toEqual([
    [0xffffff, 0xfefefe, 0xfdfdfd],
    [0, 0, 0],
  ]);
});

test("MacPaint is 576 x 720, and a set bit is black", () => {
  const row = bytes(0, 0x80, -70, 0);
  const { image, diagnostics } = decodeImage(
    described("PNTG", { width: 576, height: 720, depth: 1 }, bytes(Array(720).fill(row))),
  );

  expect(diagnostics).toEqual([]);
  expect(rowsOf(image)[719].slice(0, 2)).toEqual([0, 0xffffff]);
});

test("the standard 8-bit table has its cube, its ramps and black", () => {
  const picture = described("raw ", { width: 6, height: 1, depth: 8 }, bytes(0, 1, 214, 215, 254, 255));

  expect(pixels(picture)).toEqual([[0xffffff, 0xffffcc, 0x000033, 0xee0000, 0x111111, 0]]);
});

test("a description's own table goes by value", () => {
  const table = bytes(be32(0), be16(0, 1), be16(1, 0xffff, 0, 0), be16(0, 0, 0xffff, 0));

  expect(pixels(described("raw ", { width: 2, height: 1, depth: 8, tableId: 0, extras: table }, bytes(0, 1)))).toEqual([
    [0x00ff00, 0xff0000],
  ]);
});

test("a cut image keeps the rows it has", () => {
  const { image, diagnostics } = decodeImage(SAMPLES.raw.subarray(0, -3));

  expect(rowsOf(image)[0]).toEqual([0x010203]);
  expect(diagnostics[0]).toMatchObject({ severity: "loss", code: "truncated", offset: 91 });
});

test("a vast image with no data is refused before it is allocated", () => {
  const result = decodeImage(described("rle ", { width: 65535, height: 65535, depth: 32 }, zeros(8)));

  expect(result).toMatchObject({ image: undefined, diagnostics: [{ code: "limit-exceeded" }] });
});

test("a JPEG is extracted as it is", () => {
  const data = hex("ffd8 ffd9");

  expect(extractImage(described("jpeg", { width: 1, height: 1, depth: 24 }, data))).toEqual({
    extension: "jpg",
    bytes: data,
  });
});

test.each(Object.entries(SAMPLES))("damaged %s data gives an image or a reason", (_, sample) => {
  fc.assert(
    fc.property(damaged(sample), (input) => {
      const { image, diagnostics } = decodeImage(input, { limits: { maxPixels: 2 ** 18 } });
      expect(image !== undefined || diagnostics.length > 0).toBe(true);
    }),
    { numRuns: 300 },
  );
});

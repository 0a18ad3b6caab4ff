import { toRgba } from "@paleopix/scene/image";
import { be16, be32, bytes, damaged, hex, lacksProgram, le16, runProgram, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadFileDecoder } from "../src/index.js";
import { largestError } from "./support.js";

const CODECS = { png: "png ", tiff: "tiff", gif: "gif ", jpeg: "jpeg" };
const SOURCE = "-size 37x21 gradient:red-blue -swirl 90 +repage".split(" ");
const make = (type, options) => runProgram("convert", [...SOURCE, ...options.split(" "), `${type}:-`]);
const SOFT = "-alpha set -channel A -fx 0.4+i/80 +channel";

describe.skipIf(lacksProgram("convert"))("beside ImageMagick", () => {
  test.each([
    ["png", "-depth 8 -define png:color-type=2", 0],
    ["png", `${SOFT} -depth 16 -interlace PNG`, 1],
    ["png", "-colors 13 -depth 8 -interlace PNG -define png:bit-depth=4 -define png:color-type=3", 0],
    ["png", "-colorspace Gray -depth 2", 0],
    ["png", `-colorspace Gray ${SOFT} -depth 8`, 0],
    ["png", "-depth 8 -fill lime -fuzz 30% -opaque red -fuzz 0 -transparent lime -define png:color-type=2", 0],
    ["tiff", "-depth 8 -compress None", 0],
    ["tiff", "-depth 8 -compress LZW -define tiff:rows-per-strip=8 -define tiff:endian=msb", 0],
    ["tiff", "-resize 300x300! -depth 8 -compress LZW", 0],
    ["tiff", "-depth 8 -compress Zip -define tiff:tile-geometry=16x16", 0],
    ["tiff", "-depth 8 -colors 16 -compress RLE", 1],
    ["tiff", "-colorspace Gray -depth 4 -compress None", 0],
    ["tiff", `${SOFT} -depth 8 -compress LZW -define tiff:alpha=associated`, 2],
    ["tiff", "-monochrome -depth 1 -compress None -define tiff:fill-order=lsb", 0],
    ["tiff", "-depth 8 -compress LZW -define tiff:fill-order=lsb", 0],
    ["tiff", `-colorspace Gray ${SOFT} -depth 8 -compress LZW`, 0],
    ["tiff", `-colorspace Gray ${SOFT} -depth 16 -compress Zip -define tiff:endian=msb`, 1],
    ["tiff", "-depth 16 -compress LZW -define tiff:endian=lsb", 1],
    ["tiff", "-depth 8 -interlace Plane -compress LZW -define tiff:rows-per-strip=8", 0],
    ["tiff", "-colorspace CMYK -depth 8 -compress RLE", 1],
    ["tiff", "-depth 8 -compress JPEG -define tiff:rows-per-strip=16", 2],
    ["tiff", "-colorspace Gray -depth 8 -compress JPEG", 2],
    ["gif", "-colors 30 -interlace GIF", 0],
    ["gif", "-resize 200x200! -colors 256", 0],
    ["jpeg", "-colorspace CMYK -sampling-factor 1x1", 4],
    ["jpeg", "-sampling-factor 1x1", 4],
    ["jpeg", "-sampling-factor 2x2", 4],
    ["jpeg", "-sampling-factor 2x1", 4],
    ["jpeg", "-colorspace Gray -interlace JPEG", 2],
  ])("%s made with %s decodes to the same pixels", async (type, options, tolerance) => {
    const file = make(type, options);
    const { image, diagnostics } = (await loadFileDecoder(CODECS[type]))(file);

    expect(diagnostics).toEqual([]);
    expect(
      largestError(
        toRgba(image).data,
        runProgram("convert", ["-", "-colorspace", "sRGB", "-depth", "8", "rgba:-"], file),
      ),
    ).toBeLessThanOrEqual(tolerance);
  });

  test.each(["png", "jpeg", "gif"])("a cut %s keeps its first row, and says that it is cut", async (type) => {
    const decode = await loadFileDecoder(CODECS[type]);
    const file = make(type, "-resize 200x200! -depth 8");
    const { image, diagnostics } = decode(file.subarray(0, Math.floor(file.length * 0.7)));

    expect(diagnostics).toContainEqual(expect.objectContaining({ severity: "loss", code: "truncated" }));
    expect(toRgba(image).data.subarray(0, 800)).toEqual(toRgba(decode(file).image).data.subarray(0, 800));
  });

  test.each(["png", "jpeg", "tiff"])("a %s keeps its resolution", async (type) => {
    expect((await loadFileDecoder(CODECS[type]))(make(type, "-units PixelsPerInch -density 300")).resolution).toEqual({
      x: 300,
      y: 300,
    });
  });

  test.each([
    ["png", "-depth 8"],
    ["gif", "-colors 256"],
    ["tiff", "-depth 8 -compress LZW"],
    ["tiff", "-depth 8 -compress Zip"],
    ["tiff", "-depth 8 -compress RLE"],
  ])("a sector of zeros in a %s made with %s is one loss, and is named", async (type, options) => {
    const file = make(type, `-resize 200x200! ${options}`).fill(0, 2048, 2560);
    expect((await loadFileDecoder(CODECS[type]))(file).diagnostics).toMatchObject([
      { severity: "loss", message: expect.stringContaining("bad disk sector") },
    ]);
  });

  test("a PNG with a wrong checksum is drawn, as a loss", async () => {
    const file = make("png", "-strip -depth 8");
    const endChunkBytes = 12;
    file[file.length - endChunkBytes - 1] ^= 1;
    const { image, diagnostics } = (await loadFileDecoder("png "))(file);
    expect(image.width).toBe(37);
    expect(diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("IDAT") }]);
  });

  test.each([
    ["png", "-depth 8"],
    ["jpeg", "-interlace JPEG"],
    ["tiff", "-depth 8 -compress JPEG"],
    ["tiff", "-depth 8 -compress Zip -define tiff:tile-geometry=16x16"],
    ["jpeg", "-quality 50"],
    ["gif", "-colors 8"],
    ["tiff", "-depth 8 -compress LZW"],
  ])("a damaged %s made with %s gives an image or a reason", async (type, options) => {
    const decode = await loadFileDecoder(CODECS[type]);
    fc.assert(
      fc.property(damaged(make(type, options)), (input) => {
        const { image, diagnostics } = decode(input, { limits: { maxPixels: 2 ** 16 } });
        expect(image !== undefined || diagnostics.length > 0).toBe(true);
      }),
      { numRuns: 300 },
    );
  });
});

test.each([
  [
    "png ",
    bytes(0x89, "PNG\r\n\x1a\n", be32(13), "IHDR", be32(65535, 65535), 8, 2, zeros(7), be32(0), "IEND", zeros(4)),
  ],
  ["jpeg", bytes(hex("ffd8 ffc0 000b 08"), be16(65535, 65535), hex("01 011100  ffda 0002 ffd9"))],
  ["gif ", bytes("GIF89a", le16(65535, 65535), zeros(3), ",", le16(0, 0, 1, 1), 0, 2, 0, ";")],
  ["tiff", bytes("MM\0*", be32(8), be16(2), be16(256, 4), be32(1, 65535), be16(257, 4), be32(1, 65535))],
])("a vast %s image is refused before memory is set aside", async (codec, file) => {
  expect((await loadFileDecoder(codec))(file).diagnostics).toMatchObject([{ code: "limit-exceeded" }]);
});

test.each([
  ["strips of no rows", 278],
  ["tiles of no width", 322],
])("a TIFF image with %s is called damaged", async (_, tag) => {
  const entry = (id, value) => bytes(be16(id, 4), be32(1, value));
  const file = bytes("MM\0*", be32(8), be16(3), entry(256, 16), entry(257, 16), entry(tag, 0));
  expect((await loadFileDecoder("tiff"))(file).diagnostics).toMatchObject([
    { code: "malformed", message: expect.stringContaining("strips or tiles have no size") },
  ]);
});

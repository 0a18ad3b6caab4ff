import { deflateSync } from "node:zlib";
import { crc32 } from "@paleopix/bytes";
import { be16, be32, bytes, hex, lacksProgram, runProgram, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { convert, open } from "../src/index.js";

const SOURCE = "-size 13x7 gradient:red-blue -swirl 90 +repage -strip".split(" ");
const make = (type, options = "-depth 8") => runProgram("convert", [...SOURCE, ...options.split(" "), `${type}:-`]);
const pixelsOf = (file) => runProgram("convert", ["-", "-depth", "8", "rgb:-"], file);
const sceneOf = async (file) => (await (await open(file, { modernImages: true })).pictures[0].draw()).scene;

const PROFILE = bytes(be32(132), zeros(12), "RGB ", zeros(16), "acsp", zeros(92));
/** A quarter turn to the right, and 100 by 200 dots an inch. */
const EXIF = bytes(
  "MM\0*",
  be32(8),
  be16(3),
  [be16(274, 3), be32(1), be16(6, 0)],
  [be16(282, 5), be32(1, 50)],
  [be16(283, 5), be32(1, 58)],
  be32(0),
  be32(100, 1, 400, 2),
);

function withChunk(png, type, ...parts) {
  const afterHeader = 33;
  const body = bytes(type, parts);
  return bytes(png.subarray(0, afterHeader), be32(body.length - 4), body, be32(crc32(body)), png.subarray(afterHeader));
}

function withSegment(jpeg, marker, ...parts) {
  return bytes(hex("ffd8 ff"), marker, be16(bytes(parts).length + 2), parts, jpeg.subarray(2));
}

test("a PPM with CR LF in its header is sound, unless its pixels have gained bytes too", async () => {
  const withPixel = (...levels) => bytes("P6\r\n1 1\r\n255\r\n", levels);
  expect((await sceneOf(withPixel(1, 2, 3))).children[0].image.data).toEqual(bytes(1, 2, 3));
  expect((await convert(withPixel(1, 13, 10, 3), { to: "pict" })).status).toBe("partial");
});

describe.skipIf(lacksProgram("convert"))("today's images as input", () => {
  test.each([
    ["gif", "-colors 16"],
    ["tiff", "-depth 8 -compress LZW"],
    ["bmp", "-depth 8"],
    ["ppm", "-depth 8"],
    ["ppm", "-depth 8 -depth 16 -posterize 6"],
    ["ppm", "-depth 8 -compress None"],
    ["pgm", "-depth 4"],
    ["pbm", "-monochrome"],
    ["pbm", "-monochrome -compress None"],
  ])("a %s made with %s becomes a PICT of the same pixels", async (type, options) => {
    const file = make(type, options);
    const pict = await convert(file, { to: "pict" });
    const back = await convert(pict.outputs[0].bytes, { to: "ppm" });
    expect(pict.status).toBe("ok");
    expect(back.outputs[0].bytes.subarray(-13 * 7 * 3)).toEqual(pixelsOf(file));
  });

  test.each(["gif", "tiff", "ppm"])("a %s is no input for a modern format", async (type) => {
    expect((await convert(make(type), { to: "png" })).status).toBe("failed");
  });

  test.each(["gif", "tiff"])("a %s of two images is partial", async (type) => {
    expect((await convert(make(type, "-depth 8 xc:lime"), { to: "pict" })).status).toBe("partial");
  });

  test("a cut PPM is partial", async () => {
    expect((await convert(make("ppm").subarray(0, 100), { to: "pict" })).status).toBe("partial");
  });

  test.each([
    ["PNG", () => withChunk(make("png"), "eXIf", EXIF)],
    ["JPEG", () => withSegment(make("jpeg"), 0xe1, "Exif\0\0", EXIF)],
  ])("Exif turns a %s, and its resolution with it", async (_, file) => {
    expect(await sceneOf(file())).toMatchObject({ width: 7, height: 13, resolution: { x: 200, y: 100 } });
  });

  test.each([
    ["PNG", () => withChunk(make("png"), "iCCP", "name\0\0", deflateSync(PROFILE))],
    [
      "JPEG",
      () => {
        const second = withSegment(make("jpeg"), 0xe2, "ICC_PROFILE\0", 2, 2, PROFILE.subarray(50));
        return withSegment(second, 0xe2, "ICC_PROFILE\0", 1, 2, PROFILE.subarray(0, 50));
      },
    ],
  ])("a %s's profile goes into the PICT", async (_, file) => {
    const { outputs } = await convert(file(), { to: "pict" });
    expect((await sceneOf(outputs[0].bytes)).iccProfile).toEqual(PROFILE);
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { be16, be32, bytes, hex, lacksProgram, runProgram, temporaryFolder } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { decodeImage, extractImage } from "../src/index.js";
import { described, largestError, rgbOf, rowsOf } from "./support.js";

const ffmpeg = (...args) => runProgram("ffmpeg", ["-v", "error", ...args]);
const decodedByFfmpeg = (path) =>
  ffmpeg("-i", path, "-sws_flags", "neighbor+accurate_rnd+full_chroma_int", "-f", "rawvideo", "-pix_fmt", "rgb24", "-");

/** The first sample description and the frame of a movie that FFmpeg wrote. */
function imageOf(movie: Buffer) {
  const description = movie.indexOf("stsd") + 12;
  const data = movie.indexOf("mdat") - 4;
  const atom = (start) => movie.subarray(start, start + movie.readUInt32BE(start));
  return bytes(atom(description), atom(data).subarray(8));
}

function asMovie(image) {
  const path = join(temporaryFolder(), "frame.mov");
  writeFileSync(path, extractImage(image).bytes);
  return path;
}

describe.skipIf(lacksProgram("ffmpeg"))("beside FFmpeg", () => {
  test.each([
    ["rawvideo", "rgb24", "38x22"],
    ["rawvideo", "argb", "38x22"],
    ["rawvideo", "rgb555be", "38x22"],
    ["qtrle", "rgb24", "38x22"],
    ["qtrle", "argb", "38x22"],
    ["qtrle", "rgb555be", "38x22"],
    ["qtrle", "gray", "40x22"],
    ["rpza", "rgb555le", "64x48"],
    ["smc", "pal8", "64x48"],
    ["cinepak", "rgb24", "64x48"],
    ["cinepak", "gray", "64x48"],
    ["targa", "bgr24", "38x22"],
    ["targa", "bgra", "38x22"],
    ["targa", "rgb555le", "38x22"],
    ["targa", "gray", "38x22"],
    ["targa", "pal8", "38x22"],
  ])("a %s frame in %s decodes to the same pixels", (codec, format, size) => {
    const path = join(temporaryFolder(), "frame.mov");
    ffmpeg("-f", "lavfi", "-i", `testsrc2=size=${size}`, "-frames:v", "1", "-c:v", codec, "-pix_fmt", format, path);
    const { image, diagnostics } = decodeImage(imageOf(readFileSync(path)));

    expect(diagnostics).toEqual([]);
    expect(largestError(rgbOf(image), decodedByFfmpeg(path))).toBe(0);
  });

  const frameOf = (source, codec, format) => {
    const path = join(temporaryFolder(), "frame.mov");
    ffmpeg("-f", "lavfi", "-i", source, "-frames:v", "1", "-c:v", codec, "-pix_fmt", format, path);
    return imageOf(readFileSync(path));
  };

  test.each([
    ["rawvideo", "argb"],
    ["qtrle", "argb"],
    ["targa", "bgra"],
  ])("a %s frame in %s gives its alpha when asked", (codec, format) => {
    const frame = frameOf("color=0x10203040:size=4x2,format=rgba", codec, format);
    expect(decodeImage(frame, { alpha: true }).image.data).toEqual(hex("10203040".repeat(8)));
  });

  test.each(["rgb24", "rgb555be", "gray"])("an Animation frame in %s is drawn past a sector of zeros", (format) => {
    const frame = frameOf("mandelbrot=size=192x144", "qtrle", format);
    const sound = rowsOf(decodeImage(frame).image);
    const middle = frame.length >> 1;
    const rows = rowsOf(decodeImage(frame.fill(0, middle, middle + 512)).image);
    expect(rows.filter((row, y) => row.join() !== sound[y].join()).length).toBeLessThan(8);
  });

  test.each([
    ["qtrle", "rgb24"],
    ["rpza", "rgb555le"],
    ["smc", "pal8"],
    ["cinepak", "rgb24"],
    ["targa", "bgr24"],
  ])("a %s frame with a sector of zeros, or cut off, has one loss", (codec, format) => {
    const frame = frameOf("mandelbrot=size=192x144", codec, format);
    const middle = Math.floor(frame.length * 0.7);
    expect(decodeImage(frame.subarray(0, middle)).diagnostics).toMatchObject([{ code: "truncated" }]);
    expect(decodeImage(frame.fill(0, middle, middle + 512)).diagnostics).toMatchObject([
      { severity: "loss", message: expect.stringContaining("bad disk sector") },
    ]);
  });

  // FFmpeg has no encoder for these, so the frames are ours and it judges the decoding, through the movie we make.
  const animation = (...rows) => bytes(be32(40), be16(0), ...rows, 0, new Uint8Array(24));
  test.each([
    [
      "1-bit Animation",
      "rle ",
      { width: 32, height: 2, depth: 1 },
      animation(0x80, 2, hex("f00f 1234"), 0x80, -2, hex("aa55"), 0x80),
    ],
    [
      "2-bit Animation",
      "rle ",
      { width: 16, height: 2, depth: 34 },
      animation(1, 1, hex("1b e4 00 ff"), -1, 1, 1, hex("55 aa 1b 1b"), -1),
    ],
    ["4-bit Animation", "rle ", { width: 16, height: 1, depth: 36 }, animation(1, 2, hex("01234567 89abcdef"), -1)],
    [
      "8-bit Animation",
      "rle ",
      { width: 12, height: 1, depth: 8 },
      animation(1, -2, 0, 5, 35, 214, 1, 215, 230, 244, 254, -1),
    ],
    ["24-bit Planar RGB", "8BPS", { width: 3, height: 1, depth: 24 }, bytes(be16(2, 4, 2), -2, 200, 2, 1, 2, 3, -2, 9)],
    [
      "32-bit Planar RGB",
      "8BPS",
      { width: 3, height: 1, depth: 32 },
      bytes(be16(2, 4, 2, 2), -2, 200, 2, 1, 2, 3, -2, 9, -2, 255),
    ],
    ["8-bit Planar RGB", "8BPS", { width: 4, height: 2, depth: 8 }, bytes(be16(2, 5), -3, 35, 3, 0, 100, 220, 255)],
    ["4-bit raw", "raw ", { width: 16, height: 1, depth: 36 }, hex("01234567 89abcdef")],
  ])("%s decodes to the same pixels", (_, codec, size, data) => {
    const picture = described(codec, size, data);
    const { image, diagnostics } = decodeImage(picture);

    expect(diagnostics).toEqual([]);
    expect(rgbOf(image)).toEqual(decodedByFfmpeg(asMovie(picture)));
  });

  test("a codec we lack is named, and its movie shows the frame", () => {
    const path = join(temporaryFolder(), "original.mov");
    ffmpeg("-f", "lavfi", "-i", "testsrc2=size=128x96", "-frames:v", "1", "-c:v", "h263", path);
    const picture = imageOf(readFileSync(path));

    expect(decodeImage(picture).diagnostics).toMatchObject([
      { severity: "loss", message: expect.stringContaining('"h263"') },
    ]);
    expect(largestError(decodedByFfmpeg(asMovie(picture)), decodedByFfmpeg(path))).toBe(0);
  });
});

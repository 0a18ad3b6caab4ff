import { be16, bytes, damaged, firstDifference, hex, lacksProgram, runProgram, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadFileDecoder } from "../src/index.js";
import { largestError } from "./support.js";

const decode = await loadFileDecoder("jpeg");
const WIDTH = 203;
const HEIGHT = 131;
const STRIDE = WIDTH * 3;
const END = hex("ffd9");

/** Smooth waves, with some fine grain. */
const PIXELS = Uint8Array.from({ length: STRIDE * HEIGHT }, (_, at) => {
  const x = (at % STRIDE) / 3;
  const y = Math.floor(at / STRIDE);
  return 120 + 90 * Math.sin(x / (9 + 7 * (at % 3)) + y / 40) + ((at * at) % 23);
});
const SOURCE = bytes(`P6\n${WIDTH} ${HEIGHT}\n255\n`, PIXELS);

const cjpeg = (options = "") => runProgram("cjpeg", options.split(" ").filter(Boolean), SOURCE);
const djpeg = (file) => runProgram("djpeg", ["-rgb", "-dct", "float"], file).subarray(-PIXELS.length);
const segment = (marker, ...parts) => bytes(0xff, marker, be16(bytes(parts).length + 2), parts);
const indexOf = (file, digits) => Buffer.from(file).indexOf(hex(digits));
const inserted = (file, at, ...parts) => bytes(file.subarray(0, at), parts, file.subarray(at));

function without(file, marker) {
  const at = indexOf(file, `ff${marker}`);
  if (at < 0) return file;
  return without(bytes(file.subarray(0, at), file.subarray(at + 2 + (file[at + 2] << 8) + file[at + 3])), marker);
}

function shareWithin(tolerance, ours, theirs) {
  return ours.filter((level, at) => Math.abs(level - theirs[at]) <= tolerance).length / ours.length;
}

describe.skipIf(lacksProgram("cjpeg", "djpeg"))("beside libjpeg", () => {
  test.each([
    "",
    "-sample 1x1",
    "-sample 2x1",
    "-sample 1x2",
    "-quality 100 -optimize",
    "-quality 3",
    "-rgb",
    "-grayscale -restart 2",
    "-grayscale -sample 2x2",
    "-progressive",
    "-progressive -restart 3B",
    "-arithmetic",
    "-arithmetic -progressive -restart 1",
  ])("a file made with [%s] has the same pixels", (options) => {
    const file = cjpeg(options);
    const { image, diagnostics } = decode(file);
    expect(diagnostics).toEqual([]);
    expect(largestError(image.data, djpeg(file))).toBeLessThanOrEqual(2);
  });

  const adobe = (transform) => segment(0xee, "Adobe", be16(100, 0, 0), transform);

  test.each([
    ["no Huffman tables", "-quality 98", (file) => without(file, "c4")],
    ["no end marker", "", (file) => file.subarray(0, -2)],
    ["no end marker after its last scan", "-progressive", (file) => file.subarray(0, -2)],
    ["zeros before its end marker", "", (file) => inserted(file, file.length - 2, zeros(700))],
    ["zeros after its end marker", "", (file) => bytes(file, zeros(700))],
    ["zeros between its segments", "", (file) => inserted(file, indexOf(file, "ffc0"), zeros(3))],
    ["fill bytes before a restart marker", "-restart 1", (file) => inserted(file, indexOf(file, "ffd1"), 0xff, 0xff)],
    ["RGB named only by its components", "-rgb", (file) => without(file, "ee")],
    ["a JFIF segment that overrules Adobe's", "", (file) => inserted(file, 2, adobe(0))],
    [
      "its height after the scan",
      "",
      (file) => {
        const heightAt = indexOf(file, "ffc0") + 5;
        return inserted(file.slice().fill(0, heightAt, heightAt + 2), file.length - 2, segment(0xdc, be16(HEIGHT)));
      },
    ],
  ])("a file with %s is sound", (_, options, change) => {
    const file = cjpeg(options);
    const { image, diagnostics } = decode(change(file));
    expect(diagnostics).toEqual([]);
    expect(largestError(image.data, djpeg(file))).toBeLessThanOrEqual(2);
  });

  test("a flat image, whose data is all zeros, is sound", () => {
    const file = runProgram("cjpeg", ["-optimize"], bytes("P5\n512 512\n255\n", zeros(512 * 512).fill(128)));
    expect(indexOf(file, "00".repeat(1000))).toBeGreaterThan(0);
    expect(decode(file).diagnostics).toEqual([]);
  });

  test("only a file that every viewer reads alike is offered for embedding", () => {
    const file = cjpeg();
    expect(decode(file).image.jpeg).toBe(file);
    const others = [without(file, "c4"), inserted(file, 2, adobe(0)), cjpeg("-arithmetic"), file.subarray(0, -900)];
    for (const other of others) expect(decode(other).image.jpeg).toBeUndefined();
  });

  test.each([
    ["cut", (file) => file.subarray(0, file.length * 0.7)],
    ["cut, then given an end marker", (file) => bytes(file.subarray(0, file.length * 0.7), END)],
    ["ended by zeros", (file) => file.slice().fill(0, file.length * 0.7)],
  ])("a file that is %s keeps its top, with one loss", (_, change) => {
    for (const file of [cjpeg(), cjpeg("-restart 1")]) {
      const { image, diagnostics } = decode(change(file));
      expect(diagnostics).toMatchObject([{ severity: "loss", code: "truncated" }]);
      expect(largestError(image.data.subarray(0, 60 * STRIDE), djpeg(file).subarray(0, 60 * STRIDE))).toBeLessThan(3);
    }
  });

  test.each([
    ["\n", "\r\n"],
    ["\r", "\n"],
  ])("a file in which %j became %j is a loss", (from, to) => {
    for (const options of ["", "-restart 1B -optimize", "-arithmetic"]) {
      const text = Buffer.from(cjpeg(options)).toString("latin1");
      expect(decode(bytes(text.replaceAll(from, to))).diagnostics).toMatchObject([{ severity: "loss" }]);
    }
  });

  test("a progressive file that is cut between scans is a loss", () => {
    const file = cjpeg("-progressive");
    const lastScan = Buffer.from(file).lastIndexOf(hex("ffda"));
    expect(decode(file.subarray(0, lastScan)).diagnostics).toMatchObject([{ code: "truncated" }]);
  });

  test.each(["", "-grayscale", "-restart 1", "-restart 1B", "-sample 1x1"])(
    "a file made with [%s] is drawn past a sector of zeros",
    (options) => {
      const file = cjpeg(`-quality 100 ${options}`);
      const { image, diagnostics } = decode(file.slice().fill(0, 2048, 2560));
      expect(diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("bad disk sector") }]);
      expect(shareWithin(6, image.data, djpeg(file))).toBeGreaterThan(0.8);
    },
  );

  test.each(["-progressive", "-arithmetic"])("no sector of zeros in a file made with %s goes unnoticed", (options) => {
    const file = cjpeg(`-quality 95 ${options}`);
    for (let at = 512; at < file.length - 512; at += 512) {
      const { diagnostics } = decode(file.slice().fill(0, at, at + 512));
      expect(diagnostics, `at ${at}`).toMatchObject([{ severity: "loss" }]);
    }
  });

  test("damaged arithmetic coding gives an image or a reason", () => {
    const property = fc.property(damaged(cjpeg("-arithmetic -progressive -quality 5")), (file) => {
      const { image, diagnostics } = decode(file, { limits: { maxPixels: 2 ** 16 } });
      expect(image !== undefined || diagnostics.length > 0).toBe(true);
    });
    fc.assert(property, { numRuns: 60 });
  });
});

describe.skipIf(lacksProgram("ffmpeg"))("beside FFmpeg", () => {
  test.each(["left", "plane", "median"])("a lossless file with the predictor %s has the same pixels", (predictor) => {
    // Lumas of their own and no colour, so that the conversion from YCbCr changes nothing.
    const lumas = PIXELS.subarray(0, 40 * 30);
    const options = `-v error -f rawvideo -pix_fmt yuvj444p -s 40x30 -i - -c:v ljpeg -pred ${predictor} -f image2pipe -`;
    const file = runProgram("ffmpeg", options.split(" "), bytes(lumas, zeros(2 * lumas.length).fill(128)));
    const { image, diagnostics } = decode(file);
    expect(diagnostics).toEqual([]);
    expect(
      firstDifference(
        image.data.filter((_, at) => at % 3 === 0),
        lumas,
      ),
    ).toBe(-1);
  });
});

/** One flat block for each component, whose first coefficient is the quantizer or its negative. */
function flatFile({ precision = 8, width = 8, height = 8, quantizer, signs, notes = [] }) {
  const ids = signs.map((_, index) => index + 1);
  // One DC code, "0", for a difference of one bit; and one AC code, "0", for the end of the block.
  const table = (id, symbol) => segment(0xc4, id, 1, zeros(15), symbol);
  const bits = signs.map((sign) => (sign > 0 ? "010" : "000")).join("");
  return bytes(
    hex("ffd8"),
    notes,
    segment(0xdb, 0x10, be16(...Array(64).fill(quantizer))),
    segment(
      0xc1,
      precision,
      be16(height, width),
      ids.length,
      ids.map((id) => [id, 0x11, 0]),
    ),
    table(0x00, 1),
    table(0x10, 0),
    segment(
      0xda,
      ids.length,
      ids.map((id) => [id, 0]),
      0,
      63,
      0,
    ),
    be16(parseInt(bits.padEnd(16, "1"), 2)).subarray(0, Math.ceil(bits.length / 8)),
    END,
  );
}

test("12-bit samples are scaled to 8", () => {
  // 2048 + 8192 / 8 of 4095.
  expect(decode(flatFile({ precision: 12, quantizer: 8192, signs: [1] })).image.data[0]).toBe(191);
});

test("four components are inks, stored with 255 for none", () => {
  // The samples are 255, 1, 255 and 255: only magenta.
  const { image, diagnostics } = decode(flatFile({ quantizer: 1016, signs: [1, -1, 1, 1] }));
  expect(diagnostics).toEqual([]);
  expect([...image.data.subarray(0, 3)]).toEqual([255, 1, 255]);
});

test("24 megapixels of colour take less than half of the default limit on memory", () => {
  const file = flatFile({ width: 6000, height: 4000, quantizer: 8, signs: [1, 1, 1] });
  // With no scan, the frame is set aside and nothing is decoded.
  const head = file.subarray(0, indexOf(file, "ffda"));
  expect(decode(head, { limits: { maxUnpackedBytes: 2 ** 28 } }).diagnostics).toMatchObject([{ code: "truncated" }]);
  expect(decode(head, { limits: { maxUnpackedBytes: 2 ** 27 } }).diagnostics).toMatchObject([
    { code: "limit-exceeded" },
  ]);
});

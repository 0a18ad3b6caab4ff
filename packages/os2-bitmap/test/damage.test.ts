import { fromLatin1, toLatin1 } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { createRgbaImage, toRgba } from "@paleopix/scene/image";
import { bytes, hex, le16, le32, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { describe as describeFile, detect, fromImage, parse, serialize } from "../src/index.js";
import { draw, fileOf, imageOf, type Part, single } from "./build.js";

const lossNaming = (cause: string) => [{ severity: "loss", message: expect.stringContaining(cause) }];

describe("zeros in compressed data", () => {
  const SIDE = 120;
  /** Noise in so many colours, which packs to many sectors. */
  function noise(colors: number): Image {
    const image = createRgbaImage(SIDE, SIDE);
    for (let at = 0, seed = 1; at < SIDE * SIDE; at++) {
      seed = (seed * 48271) % 0x7fffffff;
      const color = 1 + (seed % colors);
      image.data.set([color, color >> 8, 7, 255], 4 * at);
    }
    return image;
  }
  const rowsOf = (file: Uint8Array): string[] => {
    const { data } = toRgba(imageOf(draw(file).scene));
    return Array.from({ length: SIDE }, (_, y) => data.subarray(4 * SIDE * y, 4 * SIDE * (y + 1)).join());
  };

  describe.each([
    ["Huffman", 2],
    ["RLE4", 16],
    ["RLE8", 200],
    ["RLE24", 9000],
  ])("of %s", (_, colors) => {
    const sound = serialize(fromImage(noise(colors), { compress: true }));
    const packedBytes = parse(sound).entries[0].bitmaps[0].data.length;

    test("lose only the rows of their sector", () => {
      const file = sound.slice().fill(0, 1536, 2048);
      const expected = rowsOf(sound);
      const lost = rowsOf(file).filter((row, y) => row !== expected[y]);
      expect(lost.length).toBeLessThanOrEqual((512 * SIDE) / packedBytes + 3);
      expect(draw(file).diagnostics).toMatchObject(lossNaming("bad disk sector"));
    });

    test("at the end are a failed copy, unless they are only padding", () => {
      expect(draw(sound.slice().fill(0, -200)).diagnostics).toMatchObject(lossNaming("failed copy"));
      expect(draw(bytes(sound, zeros(600))).diagnostics).toEqual([]);
    });
  });

  test("that began in the palette are noticed too", () => {
    const file = serialize(fromImage(noise(200), { compress: true })).fill(0, 1024, 1536);
    expect(draw(file).diagnostics).toMatchObject(lossNaming("bad disk sector"));
  });

  test("are sound if they are rows that end at once", () => {
    const file = single({
      size: [1, 302],
      depth: 8,
      compression: 1,
      palette: "KR",
      data: [1, 1, zeros(602), 1, 1, 0, 1],
    });
    expect(draw(file).diagnostics).toEqual([]);
  });
});

const square = (side: number, fill = 1): Part => ({
  size: [side, side],
  depth: 8,
  palette: "KR",
  data: new Uint8Array(side * side).fill(fill),
});

test("zeros that break off plain rows are a failed copy, but a black band is not", () => {
  expect(draw(single(square(16)).fill(0, -105)).diagnostics).toMatchObject(lossNaming("failed copy"));
  expect(draw(single(square(16)).fill(0, -96)).diagnostics).toEqual([]);
});

describe("an array", () => {
  const array = (...sides: number[]): Uint8Array =>
    fileOf(...sides.map((side) => ({ display: [0, 0] as [number, number], parts: [square(side)] })));

  test.each([
    ["cut off", (file: Uint8Array) => file.subarray(0, -1), "cut off"],
    ["ending in zeros", (file: Uint8Array) => file.fill(0, -144), "failed copy"],
  ])("that is %s gives its best whole size, with one loss", (_, damage, cause) => {
    expect(draw(damage(array(4, 8, 12)))).toMatchObject({ scene: { width: 8 }, diagnostics: lossNaming(cause) });
  });

  test("that lacks only a lesser size gives its best as ever", () => {
    expect(draw(array(12, 4).subarray(0, -1))).toMatchObject({ scene: { width: 12 }, diagnostics: [] });
  });
});

test("line ends that were changed are changed back, with a loss", () => {
  const sound = single({ size: [4, 1], depth: 8, palette: "KKKKKKKKKKR", data: [10, 0, 10, 0] });
  const file = toLatin1(fromLatin1(sound).replaceAll("\n", "\r\n"));
  expect(draw(file)).toMatchObject({ rows: ["RKRK"], diagnostics: lossNaming("text-mode") });
});

test("an early icon, whose header has no length, is read and written back", () => {
  const file = bytes("IC", le32(22), le16(0, 0), le32(28), le16(4, 2, 1, 1), hex("000000 ffffff 50000000 30000000"));
  expect([detect(file), draw(file).rows, serialize(parse(file))]).toEqual([true, ["KW.K"], file]);
});

test("a header of 40 bytes is Windows' if it comes with the file's size", () => {
  const file = single({ ...square(4), header: 40 });
  expect(describeFile(parse(file))[0].header).toBe("OS/2 2.x or Windows");
  file.set(le32(file.length), 2);
  expect(describeFile(parse(file))[0].header).toBe("Windows");
});

test("an unknown compression is named by its four letters", () => {
  expect(() => draw(single({ ...square(4), compression: 0x47504a4d }))).toThrow('compression "MJPG"');
});

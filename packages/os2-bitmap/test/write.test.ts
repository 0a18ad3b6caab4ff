import type { Image } from "@paleopix/scene";
import { createRgbaImage, flattenImage, type RgbaImage, toRgba } from "@paleopix/scene/image";
import { firstDifference, lacksProgram, runProgram } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  type BitmapOptions,
  describe as describeFile,
  fromIcons,
  fromImage,
  parse,
  serialize,
  toScene,
} from "../src/index.js";
import { imageOf } from "./build.js";

/** `colors` different colours, in runs of `run` pixels. With `holes`, one of them is clear. */
function imageWith(width: number, height: number, colors: number, run = 1, holes = false, seed = 1): RgbaImage {
  const image = createRgbaImage(width, height);
  const words = new Uint32Array(image.data.buffer);
  for (let at = 0, state = seed, index = 0; at < words.length; at++) {
    if (at % run === 0) index = at / run < colors ? at / run : (state = (state * 48271) % 0x7fffffff) % colors;
    words[at] = holes && index === 0 ? 0 : 0xff000000 | ((index + 1) * 0x9e3779);
  }
  return image;
}

function images(holes: boolean): fc.Arbitrary<RgbaImage> {
  const side = (max: number): fc.Arbitrary<number> => fc.integer({ min: 1, max });
  return fc
    .tuple(
      side(600),
      side(5),
      fc.constantFrom(1, 2, 3, 16, 17, 256, 5000),
      fc.constantFrom(1, 2, 3, 70, 300),
      side(1e6),
    )
    .map(([width, height, colors, run, seed]) => imageWith(width, height, colors, run, holes, seed));
}

const readBack = (file: Uint8Array, entry?: number): Image => imageOf(toScene(parse(file), { entry }).scene);

function expectSame(actual: Image, expected: Image): void {
  expect([actual.width, actual.height]).toEqual([expected.width, expected.height]);
  expect(firstDifference(toRgba(actual).data, toRgba(expected).data)).toBe(-1);
}

const DEPTHS = [
  [2, 1],
  [3, 4],
  [16, 4],
  [17, 8],
  [256, 8],
  [257, 24],
];

describe("bitmaps", () => {
  test.each<BitmapOptions>([{ version: 1 }, { version: 2 }, { compress: true }])("any image survives %j", (options) => {
    fc.assert(fc.property(images(false), (image) => expectSame(readBack(serialize(fromImage(image, options))), image)));
  });

  test.each(DEPTHS)("%i colours take %i bits", (colors, depth) => {
    expect(describeFile(fromImage(imageWith(30, 10, colors)))[0].depth).toBe(depth);
  });

  test("Huffman runs longer than the longest make-up code survive", () => {
    const image = imageWith(6000, 2, 2, 5500);
    expectSame(readBack(serialize(fromImage(image, { compress: true }))), image);
  });

  test.each([2, 16, 200, 300])("compression shrinks flat areas of %i colours", (colors) => {
    const [plain, packed] = [false, true].map((compress) =>
      serialize(fromImage(imageWith(400, 400, colors, 400), { compress })),
    );
    expect(packed.length).toBeLessThan(plain.length / 5);
  });

  test("the resolution is kept", () => {
    const resolution = { x: 300, y: 150 };
    expect(toScene(parse(serialize(fromImage(imageWith(2, 2, 2), { resolution })))).scene.resolution).toEqual(
      resolution,
    );
  });

  test("transparency is laid on white, with a remark", () => {
    const image = imageWith(4, 4, 3, 1, true);
    const document = fromImage(image);
    expect(document.diagnostics).toMatchObject([{ severity: "remark", code: "approximated" }]);
    expectSame(readBack(serialize(document)), flattenImage(image));
  });
});

describe("icons", () => {
  test.each([1, 2] as const)("any images survive with their holes, in version %i", (version) => {
    const property = fc.property(fc.array(images(true), { minLength: 1, maxLength: 3 }), (list) => {
      const file = serialize(fromIcons(list, { version }));
      list.forEach((image, entry) => expectSame(readBack(file, entry), image));
    });
    fc.assert(property);
  });

  test.each([
    [1, 40],
    [2, 92],
  ] as const)("an array in version %i states the size %i, as OS/2's own do", (version, size) => {
    const file = serialize(fromIcons([imageWith(4, 4, 2), imageWith(2, 2, 2)], { version }));
    expect([...file.subarray(0, 6)]).toEqual([0x42, 0x41, size, 0, 0, 0]);
  });

  test("a hotspot makes a pointer, counts from the bottom in the file, and follows each size", () => {
    const { entries } = parse(
      serialize(fromIcons([imageWith(16, 16, 2), imageWith(32, 32, 2)], { hotspot: { x: 2, y: 1 } })),
    );
    const headers = entries.flatMap(({ bitmaps }) =>
      bitmaps.map(({ type, hotspotX, hotspotY }) => `${type} ${hotspotX} ${hotspotY}`),
    );
    expect(headers).toEqual(["CP 2 14", "CP 2 14", "CP 4 29", "CP 4 29"]);
  });

  test("partial transparency is a loss", () => {
    const image = imageWith(2, 2, 2);
    image.data[3] = 100;
    expect(fromIcons([image]).diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
  });
});

describe.skipIf(lacksProgram("ffmpeg"))("FFmpeg", () => {
  const decode = (file: Uint8Array): Uint8Array =>
    runProgram("ffmpeg", ["-v", "error", "-f", "bmp_pipe", "-i", "-", "-f", "rawvideo", "-pix_fmt", "rgba", "-"], file);

  describe.each([1, 2] as const)("reads version %i", (version) => {
    test.each([2, 16, 256, 5000])("with %i colours, pixel for pixel", (colors) => {
      const image = imageWith(37, 11, colors);
      expect(firstDifference(decode(serialize(fromImage(image, { version }))), image.data)).toBe(-1);
    });
  });

  test.each([16, 256])("reads run-length coding of %i colours", (colors) => {
    const image = imageWith(40, 21, colors, 2);
    expect(firstDifference(decode(serialize(fromImage(image, { compress: true }))), image.data)).toBe(-1);
  });
});

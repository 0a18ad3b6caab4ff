import { rectOfSize } from "@paleopix/scene/geometry";
import { packColor } from "@paleopix/scene/image";
import fc from "fast-check";
import { expect, test } from "vitest";
import { toIndexedImage } from "../src/narrow.js";
import { createSurface } from "../src/surface.js";

const indexed = (words: number[]) =>
  toIndexedImage(createSurface(rectOfSize(words.length, 1), Uint32Array.from(words)));
const distinctWords = (minLength: number, maxLength: number) =>
  fc.uniqueArray(fc.integer({ min: 0, max: 2 ** 32 - 1 }), { minLength, maxLength, size: "max" });

test("up to 256 colours become a palette, in the order met, that gives the same pixels", () => {
  const property = fc.property(fc.oneof(distinctWords(1, 255), distinctWords(256, 256)), (colors) => {
    const words = [...colors.flatMap((color) => [color, color]), ...colors.toReversed()];
    const { palette, data } = indexed(words)!;
    expect(palette.map((color) => packColor(color) >>> 0)).toEqual(colors);
    expect(Array.from(data, (index) => colors[index])).toEqual(words);
  });
  fc.assert(property);
});

test("257 colours do not become a palette", () => {
  fc.assert(fc.property(distinctWords(257, 257), (colors) => indexed(colors) === undefined));
});

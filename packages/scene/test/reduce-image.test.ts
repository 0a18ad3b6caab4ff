import fc from "fast-check";
import { expect, test } from "vitest";
import { BLACK, type Color, type Image, rgb, WHITE } from "../src/index.js";
import { bitsPerPixel, colorAt, ditherImage, flattenImage, indexAt, reduceImage, toRgba } from "../src/image/index.js";

function imageOf(colors: readonly Color[], width = colors.length): Image {
  const data = Uint8Array.from(colors.flatMap(({ r, g, b, a }) => [r, g, b, a]));
  return { format: "rgba", width, height: colors.length / width, stride: width * 4, data };
}

const ramp = (length: number): Color[] => Array.from({ length }, (_, n) => rgb(n & 0xff, n >> 8, 1));
const widen = (five: number): number => (five << 3) | (five >> 2);

test.each([
  [2, 1],
  [3, 2],
  [4, 2],
  [5, 4],
  [16, 4],
  [17, 8],
  [256, 8],
  [257, 24],
])("%i colours take %i bits", (count, depth) => {
  expect(bitsPerPixel(reduceImage(imageOf(ramp(count))))).toBe(depth);
});

test("many colours that five bits hold take 16 bits", () => {
  const image = imageOf(Array.from({ length: 300 }, (_, n) => rgb(widen(n & 31), widen(n >> 5), widen(17))));
  expect(reduceImage(image).format).toBe("rgb555");
  expect(toRgba(reduceImage(image)).data).toEqual(image.data);
});

test("white comes before black", () => {
  expect(reduceImage(imageOf([BLACK, WHITE]))).toMatchObject({ palette: [WHITE, BLACK] });
});

test("reducing never changes a pixel", () => {
  const channel = fc.integer({ min: 0, max: 255 });
  const color = fc.record({ r: channel, g: channel, b: channel, a: fc.constantFrom(255, 255, 9) });
  fc.assert(
    fc.property(fc.array(color, { minLength: 1, maxLength: 400, size: "max" }), (colors) => {
      const image = imageOf([...colors, ...colors], colors.length);
      expect(toRgba(reduceImage(image)).data).toEqual(image.data);
    }),
    { numRuns: 30 },
  );
});

test("flattening lays see-through pixels on the background", () => {
  const image = imageOf([rgb(255, 0, 0, 51)]);
  for (const source of [image, reduceImage(image)]) {
    expect(colorAt(flattenImage(source, rgb(0, 0, 100)), 0, 0)).toEqual(rgb(51, 0, 80));
  }
});

test("dithering keeps the mean tone", () => {
  const dithered = ditherImage(imageOf(Array<Color>(64 * 64).fill(rgb(64, 64, 64)), 64));
  let black = 0;
  for (let n = 0; n < 64 * 64; n++) black += indexAt(dithered, n % 64, n >> 6);
  expect(black / (64 * 64)).toBeCloseTo(0.75, 1);
});

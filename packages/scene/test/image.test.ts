import { bytes, hex } from "@paleopix/testing";
import { expect, test } from "vitest";
import { BLACK, parseColor, rgb, WHITE } from "../src/index.js";
import { colorAt, cropImage, indexAt, isOpaque, toRgba } from "../src/image/index.js";

test("five-bit channels widen by repeating their top bits", () => {
  // The unused bit is set; red is 31, green 16 and blue 1.
  const image = { format: "rgb555", width: 1, height: 1, stride: 2, data: hex("fe01") } as const;

  expect(colorAt(image, 0, 0)).toEqual(rgb(255, 132, 8));
});

test("an index beyond the palette is black", () => {
  const image = {
    format: "indexed",
    depth: 4,
    width: 2,
    height: 1,
    stride: 1,
    data: hex("09"),
    palette: [WHITE],
  } as const;

  expect(toRgba(image).data).toEqual(hex("ffffffff 000000ff"));
});

test("a crop may start in the middle of a byte", () => {
  const data = bytes(0, 0, 0b0000_0010, 0b1100_0000);
  const image = {
    format: "indexed",
    depth: 1,
    width: 16,
    height: 2,
    stride: 2,
    data,
    palette: [WHITE, BLACK],
  } as const;
  const crop = cropImage(image, { left: 6, top: 1, right: 11, bottom: 2 });

  expect([0, 1, 2, 3, 4].map((x) => indexAt(crop, x, 0))).toEqual([1, 0, 1, 1, 0]);
});

test("row padding does not count as transparency", () => {
  const image = { format: "rgba", width: 1, height: 1, stride: 8, data: hex("010203ff 00000000") } as const;

  expect(isOpaque(image)).toBe(true);
  expect(isOpaque({ ...image, width: 2 })).toBe(false);
});

test("colours are read in the four hexadecimal forms of CSS", () => {
  expect(["#f80", "f808", "#ff8800", "#ff880088", "#ff88f"].map(parseColor)).toEqual([
    rgb(255, 136, 0),
    rgb(255, 136, 0, 136),
    rgb(255, 136, 0),
    rgb(255, 136, 0, 136),
    undefined,
  ]);
});

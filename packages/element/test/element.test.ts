// What needs no browser. tooling/release/checks/vite.test.ts tries the element in Chromium.
import { expect, test } from "vitest";
import { definePaleoPicture } from "../src/index.js";
import { widthWithin } from "../src/size.js";

test("a server can load the package and call it", () => {
  expect(definePaleoPicture).not.toThrow();
});

test.each([
  ["fills a box of its own proportions", [600, 400], [300, 200], 600],
  ["keeps the full width where the height was rounded down", [1000, 33], [300, 10], 1000],
  ["fits the height of a wide box", [600, 100], [300, 200], 150],
  ["is not drawn while hidden", [0, 0], [300, 200], 0],
  ["stays within what a canvas can hold", [9000, 9000], [10, 10], 4096],
])("a picture %s", (_, box, picture, width) => {
  const sizeOf = ([width, height]: number[]) => ({ width, height });
  expect(widthWithin(sizeOf(box), sizeOf(picture))).toBe(width);
});

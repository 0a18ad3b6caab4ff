import { expect, test } from "vitest";
import { rgb, toColor } from "../src/index.js";

test.each([
  ["#F00", rgb(255, 0, 0)],
  ["#11223344", rgb(0x11, 0x22, 0x33, 0x44)],
  [" Teal ", rgb(0, 128, 128)],
  ["transparent", rgb(0, 0, 0, 0)],
  ["rgb(1, 2, 3)", rgb(1, 2, 3)],
  ["rgba(1, 2, 3, 0.2)", rgb(1, 2, 3, 51)],
  ["rgb(100% 0% 20% / 40%)", rgb(255, 0, 51, 102)],
])("%s is read as CSS reads it", (text, color) => {
  expect(toColor(text)).toEqual(color);
});

test.each(["", "constructor", "#12345", "rgb(1 2)", "rgb(300 0 0)", 0xff0000, { red: 1 }])("%j is refused", (given) => {
  expect(() => toColor(given as never, "background")).toThrow(/^background must be/);
});

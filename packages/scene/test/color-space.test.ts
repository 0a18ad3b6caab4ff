import fc from "fast-check";
import { expect, test } from "vitest";
import type { ColorSpace } from "../src/index.js";
import { colorSpaceToRgb, componentCount, rgbToColorSpace } from "../src/image/index.js";

const close = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits) as number);

// The CIE figures are those of sRGB's red under D50, as in its ICC profile.
test.each<[ColorSpace, number[], number[]]>([
  ["gray", [0.25], [0.25, 0.25, 0.25]],
  ["cmyk", [0.5, 0, 0.25, 0.25], [0.25, 0.75, 0.5]],
  ["hsv", [1 / 12, 1, 0.5], [0.5, 0.25, 0]],
  ["hls", [2 / 3, 0.75, 1], [0.5, 0.5, 1]],
  ["yiq", [0.299, (1 + 0.596) / 2, (1 + 0.211) / 2], [1, 0, 0]],
  ["xyz", [0.4361 / 2, 0.2225 / 2, 0.0139 / 2], [1, 0, 0]],
  ["yxy", [0.2225, 0.6484, 0.3309], [1, 0, 0]],
  ["lab", [0.5429, (128 + 80.81) / 256, (128 + 69.89) / 256], [1, 0, 0]],
  ["luv", [1, 0.5, 0.5], [1, 1, 1]],
  ["luv", [0, 0.9, 0.1], [0, 0, 0]],
])("%s %j is RGB %j", (space, components, expected) => {
  const color = [...components];
  colorSpaceToRgb(space, color);
  expect(color.slice(0, 3)).toEqual(close(expected, 2));
});

test.each<ColorSpace>(["rgb", "cmyk", "hsv", "hls", "yiq", "xyz", "yxy", "lab", "luv"])(
  "a colour comes back from %s",
  (space) => {
    const channel = fc.nat(255).map((level) => level / 255);
    const property = fc.property(fc.tuple(channel, channel, channel), (original) => {
      const color = [...original];
      rgbToColorSpace(space, color);
      expect(color).toHaveLength(componentCount(space));
      colorSpaceToRgb(space, color);
      expect(color.slice(0, 3)).toEqual(close(original, 2));
    });
    fc.assert(property);
  },
);

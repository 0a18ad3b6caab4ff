import { PathBuilder } from "@paleopix/scene";
import type { Point } from "@paleopix/scene/geometry";
import type { OutlineFont, OutlineGlyph } from "../font-set.js";
import { memoize } from "../memoize.js";

const APPLE_LOGO = 0xf8ff;

// Each contour is a start and then cubic curves, in hundredths of an em with y running up.
const FRUIT = [
  40, 52, 58, 64, 73, 54, 73, 35, 73, 17, 61, -2, 51, -1, 47, -1, 44, 2, 40, 2, 36, 2, 33, -1, 29, -1, 19, -2, 7, 17, 7,
  35, 7, 54, 22, 64, 40, 52,
];
const LEAF = [39, 58, 39, 68, 46, 76, 56, 77, 56, 67, 49, 59, 39, 58];

const drawApple = memoize((): OutlineGlyph => {
  const path = new PathBuilder();
  for (const contour of [FRUIT, LEAF]) {
    const point = (index: number): Point => ({ x: contour[index] / 100, y: -contour[index + 1] / 100 });
    path.moveTo(point(0));
    for (let index = 2; index < contour.length; index += 6)
      path.cubicTo(point(index), point(index + 2), point(index + 4));
    path.close();
  }
  return { advance: 0.79, outline: path.build() };
});

/** Every Mac font has Apple's logo, and no open font does. A plain apple takes its place. */
export const APPLE_FACE: OutlineFont = {
  family: "Paleopix Apple",
  bold: false,
  italic: false,
  ascent: 0.8,
  descent: 0.2,
  glyph: (codePoint) => (codePoint === APPLE_LOGO ? drawApple(codePoint) : undefined),
};

import { invert, type Matrix } from "../geometry/matrix.js";
import { modulo } from "../geometry/modulo.js";
import type { Rect } from "../geometry/rect.js";
import { createRgbaImage, type Image, type RgbaImage, rowReader } from "./image.js";

/**
 * The whole pixels of `area`, each taking the nearest pixel of an image that `transform` has placed. Beyond the image
 * they are transparent, unless it is to `repeat`.
 */
export function resampleImage(image: Image, transform: Matrix, area: Rect, repeat = false): RgbaImage {
  const result = createRgbaImage(area.right - area.left, area.bottom - area.top);
  const inverse = invert(transform);
  if (!inverse) return result;
  const [a, b, c, d, e, f] = inverse;
  const { width, height } = image;
  const pixels = new Uint32Array(result.data.buffer);
  const readRow = rowReader(image);
  for (let y = area.top + 0.5, at = 0; y < area.bottom; y++) {
    for (let x = area.left + 0.5; x < area.right; x++, at++) {
      const column = Math.floor(a * x + c * y + e);
      const row = Math.floor(b * x + d * y + f);
      if (repeat) readRow(modulo(row, height), modulo(column, width), 1, pixels, at);
      else if (column >= 0 && column < width && row >= 0 && row < height) readRow(row, column, 1, pixels, at);
    }
  }
  return result;
}

// For targets with no alpha, where a pixel is drawn or it is not.
import { rectOfSize } from "../geometry/rect.js";
import { rectRegion, type Region, regionWhere } from "../geometry/region.js";
import { type Image, isOpaque, rowReader } from "./image.js";
import type { Paint } from "../model/paint.js";

/** The least alpha at which a pixel counts as drawn. */
export const HALF_OPAQUE = 128;

/** Whether some pixel is neither drawn fully nor left out. */
export function hasSoftPixels(image: Image): boolean {
  const isSoft = (alpha: number): boolean => alpha > 0 && alpha < 255;
  if (image.format === "indexed") return image.palette.some(({ a }) => isSoft(a));
  for (let y = 0; image.format === "rgba" && y < image.height; y++) {
    for (let x = 0; x < image.width; x++) if (isSoft(image.data[y * image.stride + 4 * x + 3])) return true;
  }
  return false;
}

/** The pixels that are at least half opaque. */
export function opaquePart(image: Image): Region {
  const area = rectOfSize(image.width, image.height);
  if (isOpaque(image)) return rectRegion(area);
  const row = new Uint32Array(image.width);
  const readRow = rowReader(image);
  return regionWhere(area, (x, y) => {
    if (x === 0) readRow(y, 0, image.width, row, 0);
    return row[x] >>> 24 >= HALF_OPAQUE;
  });
}

/** Whether no part of a paint lets the background through. */
export function isOpaquePaint(paint: Paint): boolean {
  if (paint.kind === "tile") return isOpaque(paint.image);
  return (paint.kind === "solid" ? [paint] : paint.stops).every(({ color }) => color.a >= 255);
}

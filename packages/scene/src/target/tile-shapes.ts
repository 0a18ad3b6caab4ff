import { rectOfSize } from "../geometry/rect.js";
import { rectRegion, type Region, regionWhere } from "../geometry/region.js";
import { indexAt, isOpaque } from "../image/image.js";
import type { Color, TilePaint } from "../model/paint.js";
import { reduceImage } from "../image/reduce-image.js";

const MAX_PIXELS = 256;
const MAX_COLORS = 4;

/** A small, plain tile as a region for each colour, which no viewer blurs. `undefined` for any other tile. */
export function tileShapes({ image, smooth }: TilePaint): { region: Region; color: Color }[] | undefined {
  if (smooth || image.width * image.height > MAX_PIXELS) return undefined;
  const reduced = reduceImage(image);
  if (reduced.format !== "indexed" || reduced.palette.length > MAX_COLORS) return undefined;
  const area = rectOfSize(image.width, image.height);
  return reduced.palette.flatMap((color, index) => {
    if (color.a === 0) return [];
    // With one colour beneath all the others, no seam shows between them.
    if (index === 0 && isOpaque(reduced)) return { region: rectRegion(area), color };
    return { region: regionWhere(area, (x, y) => indexAt(reduced, x, y) === index), color };
  });
}

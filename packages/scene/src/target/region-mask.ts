import { translation } from "../geometry/matrix.js";
import { regionBounds } from "../geometry/region.js";
import type { IndexedImage } from "../image/image.js";
import type { Color } from "../model/paint.js";
import type { Geometry, ImageNode } from "../model/scene.js";

/** An outline stays sharp in every viewer, so it is kept for as long as it is cheap. */
const MIN_EDGES = 1 << 14;
/** Beyond this, the image would take more memory than the outline. */
const MAX_PIXELS_PER_EDGE = 256;

/**
 * A dense region, such as a dither, as a 1-bit image whose set bits have `color` and whose others are transparent.
 * Nothing for a geometry that is better written as an outline.
 */
export function denseRegionMask(
  geometry: Geometry,
  color: Color,
): (ImageNode & { readonly image: IndexedImage }) | undefined {
  if (geometry.kind !== "region") return undefined;
  const edgeCount = geometry.bands.reduce((sum, { edges }) => sum + edges.length, 0);
  if (edgeCount < MIN_EDGES) return undefined;
  const { left, top, right, bottom } = regionBounds(geometry);
  const width = right - left;
  const height = bottom - top;
  if (width * height > edgeCount * MAX_PIXELS_PER_EDGE) return undefined;

  const stride = Math.ceil(width / 8);
  const data = new Uint8Array(stride * height);
  for (const band of geometry.bands) {
    const { edges } = band;
    const start = (band.top - top) * stride;
    for (let at = 0; at < edges.length; at += 2) {
      for (let x = edges[at] - left; x < edges[at + 1] - left; x++) data[start + (x >> 3)] |= 0x80 >> (x & 7);
    }
    for (let y = band.top + 1; y < band.bottom; y++) data.copyWithin((y - top) * stride, start, start + stride);
  }
  const palette = [{ ...color, a: 0 }, color];
  const image: IndexedImage = { format: "indexed", depth: 1, palette, width, height, stride, data };
  return { kind: "image", image, transform: translation(left, top) };
}

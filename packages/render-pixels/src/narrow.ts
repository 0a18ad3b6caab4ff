import type { Color, IndexedImage, RgbImage } from "@paleopix/scene";
import { areaOf, heightOf, type Surface } from "./surface.js";

/** Drops the alpha of an opaque surface, in place. */
export function toRgbImage({ area, width, pixels }: Surface): RgbImage {
  const count = areaOf(area);
  for (let from = 0, to = 0; from < count; from += 4, to += 3) {
    const second = pixels[from + 1];
    const third = pixels[from + 2];
    const fourth = pixels[from + 3];
    pixels[to] = (pixels[from] & 0xffffff) | (second << 24);
    pixels[to + 1] = ((second >> 8) & 0xffff) | (third << 16);
    pixels[to + 2] = ((third >> 16) & 0xff) | (fourth << 8);
  }
  return {
    format: "rgb",
    width,
    height: heightOf(area),
    stride: width * 3,
    data: new Uint8Array(pixels.buffer, 0, count * 3),
  };
}

const MAX_COLORS = 256;

/** The surface with a palette of the colours it uses, if they are few enough. */
export function toIndexedImage({ area, width, pixels }: Surface): IndexedImage | undefined {
  const data = new Uint8Array(areaOf(area));
  const indices = new Map<number, number>();
  for (let at = 0, last = ~pixels[0], index = 0; at < data.length; at++) {
    const pixel = pixels[at] | 0;
    if (pixel !== last) {
      last = pixel;
      index = indices.get(pixel) ?? indices.size;
      if (index === MAX_COLORS) return undefined;
      if (index === indices.size) indices.set(pixel, index);
    }
    data[at] = index;
  }
  const palette = Array.from(indices.keys(), unpackColor);
  return { format: "indexed", depth: 8, palette, width, height: heightOf(area), stride: width, data };
}

export function unpackColor(word: number): Color {
  return { r: word & 0xff, g: (word >> 8) & 0xff, b: (word >> 16) & 0xff, a: word >>> 24 };
}

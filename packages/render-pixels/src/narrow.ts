import type { Color } from "@paleopix/scene";
import type { IndexedImage, RgbImage } from "@paleopix/scene/image";
import { areaOf, heightOf, type Surface } from "./surface.js";

/** Drops the alpha of an opaque surface, in place. */
export function toRgbImage({ area, width, pixels }: Surface): RgbImage {
  const count = areaOf(area);
  for (let from = 0; from < count; from += 4) {
    // Four pixels fill three words.
    const to = (from >> 2) * 3;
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
/** A longer run of one colour is passed over four pixels at a time. */
const SHORT_RUN = 16;
const HASH_BITS = 10;
const HASH_FACTOR = 0x9e3779b1;

/** The surface with a palette of the colours it uses, if they are few enough. */
export function toIndexedImage({ area, width, pixels }: Surface): IndexedImage | undefined {
  const data = new Uint8Array(areaOf(area));
  const colors = new Int32Array(MAX_COLORS);
  const count = indexColors(new Int32Array(pixels.buffer, pixels.byteOffset, data.length), data, colors);
  if (count > MAX_COLORS) return undefined;
  const palette = Array.from(colors.subarray(0, count), unpackColor);
  return { format: "indexed", depth: 8, palette, width, height: heightOf(area), stride: width, data };
}

/** Lists colours in the order met, and returns their count. It gives up at the first that does not fit. */
function indexColors(pixels: Int32Array, indices: Uint8Array, colors: Int32Array): number {
  // A hash table of our own: a Map is too slow for dithered areas, which change colour at every pixel.
  const slots = new Int16Array(1 << HASH_BITS).fill(-1);
  let count = 0;
  for (let at = 0; at < pixels.length;) {
    const pixel = pixels[at];
    let slot = Math.imul(pixel, HASH_FACTOR) >>> (32 - HASH_BITS);
    while (slots[slot] >= 0 && colors[slots[slot]] !== pixel) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) {
      if (count === colors.length) return count + 1;
      slots[slot] = count;
      colors[count++] = pixel;
    }
    const index = slots[slot];
    const soon = Math.min(pixels.length, at + SHORT_RUN);
    do indices[at++] = index;
    while (at < soon && pixels[at] === pixel);
    if (at < soon) continue;
    const end = endOfRun(pixels, at, pixel);
    // The indices start as 0, which is that of the paper as a rule.
    if (index !== 0) indices.fill(index, at, end);
    at = end;
  }
  return count;
}

function endOfRun(pixels: Int32Array, at: number, pixel: number): number {
  for (const last = pixels.length - 4; at < last; at += 4) {
    if ((pixels[at] ^ pixel) | (pixels[at + 1] ^ pixel) | (pixels[at + 2] ^ pixel) | (pixels[at + 3] ^ pixel)) break;
  }
  while (at < pixels.length && pixels[at] === pixel) at++;
  return at;
}

export function unpackColor(word: number): Color {
  return { r: word & 0xff, g: (word >> 8) & 0xff, b: (word >> 16) & 0xff, a: word >>> 24 };
}

import type { Image } from "@paleopix/scene";

/** Copies big-endian pixels. 32-bit ones start with alpha, which is dropped unless the image has room for it. */
export function copyPixels(source: Uint8Array, depth: number, { data, format }: Image, start: number): void {
  if (depth !== 32) return data.set(source, start);
  const hasAlpha = format === "rgba";
  for (let from = 0, to = start; from + 3 < source.length; from += 4, to += hasAlpha ? 4 : 3) {
    data[to] = source[from + 1];
    data[to + 1] = source[from + 2];
    data[to + 2] = source[from + 3];
    if (hasAlpha) data[to + 3] = source[from];
  }
}

/** Copies little-endian pixels: indices as they are, 16-bit words, or blue, green, red and perhaps alpha. */
export function copyReversedPixels(source: Uint8Array, depth: number, { data, format }: Image, start: number): void {
  if (depth <= 8) return data.set(source, start);
  const step = depth / 8;
  const colorBytes = Math.min(step, 3);
  for (let from = 0, to = start; from + step <= source.length; from += step) {
    for (let byte = colorBytes - 1; byte >= 0; byte--) data[to++] = source[from + byte];
    if (format === "rgba") data[to++] = source[from + 3];
  }
}

export function rowBytes(width: number, depth: number): number {
  return Math.ceil((width * depth) / 8);
}

/** A view that clamps what is written to 0-255. */
export function clamping(data: Uint8Array): Uint8ClampedArray {
  return new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
}

/** Writes a pixel from full-range luma and signed chroma. */
export function putYuv(target: Uint8ClampedArray, at: number, y: number, u: number, v: number): void {
  target[at] = y + 1.402 * v;
  target[at + 1] = y - 0.344136 * u - 0.714136 * v;
  target[at + 2] = y + 1.772 * u;
}

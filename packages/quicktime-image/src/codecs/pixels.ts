/** Copies big-endian pixels, dropping the leading byte of 32-bit ones. `length` counts source bytes. */
export function copyPixels(source: Uint8Array, length: number, depth: number, target: Uint8Array, start: number): void {
  if (depth !== 32) return target.set(source.subarray(0, length), start);
  for (let from = 0, to = start; from + 3 < length; from += 4, to += 3) {
    target[to] = source[from + 1];
    target[to + 1] = source[from + 2];
    target[to + 2] = source[from + 3];
  }
}

/** Copies little-endian pixels: indices as they are, 16-bit words, or blue, green, red and perhaps a spare byte. */
export function copyReversedPixels(source: Uint8Array, depth: number, target: Uint8Array, start: number): void {
  if (depth <= 8) return target.set(source, start);
  const step = depth / 8;
  const kept = Math.min(step, 3);
  for (let from = 0, to = start; from + step <= source.length; from += step) {
    for (let byte = kept - 1; byte >= 0; byte--) target[to++] = source[from + byte];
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

import type { RgbImage } from "@paleopix/scene/image";
import { clamping, putYuv } from "../codecs/pixels.js";

/**
 * Turns Y, Cb, Cr pixels into RGB, in place. The chroma arrives repeated over cells of `across` by `down` pixels, which
 * would show as coloured steps, so it is interpolated between the cells' centres.
 */
export function yuvToRgb({ width, height, stride, data }: RgbImage, across: number, down: number): void {
  const columns = Math.ceil(width / across);
  const rows = Math.ceil(height / down);
  const [us, vs] = [1, 2].map((channel) => {
    const plane = new Uint8Array(columns * rows);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++)
        plane[row * columns + column] = data[row * down * stride + column * across * 3 + channel];
    }
    return plane;
  });
  const sample = (plane: Uint8Array, column: number, row: number): number => {
    const left = Math.floor(column);
    const top = Math.floor(row);
    const at = top * columns + left;
    const right = column > left ? 1 : 0;
    const below = row > top ? columns : 0;
    const upper = plane[at] + (plane[at + right] - plane[at]) * (column - left);
    const lower = plane[at + below] + (plane[at + below + right] - plane[at + below]) * (column - left);
    return upper + (lower - upper) * (row - top) - 128;
  };
  const target = clamping(data);
  for (let y = 0; y < height; y++) {
    const row = Math.min(rows - 1, Math.max(0, (y + 0.5) / down - 0.5));
    for (let x = 0, at = y * stride; x < width; x++, at += 3) {
      const column = Math.min(columns - 1, Math.max(0, (x + 0.5) / across - 0.5));
      putYuv(target, at, data[at], sample(us, column, row), sample(vs, column, row));
    }
  }
}

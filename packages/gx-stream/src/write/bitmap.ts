import type { Color, Image } from "@paleopix/scene";
import { bitsPerPixel, reduceImage } from "@paleopix/scene/image";
import { cached } from "@paleopix/scene/target";
import { SPACE } from "../constants.js";
import type { GxColorSet, Objects } from "../graph/objects.js";
import type { Bitmap } from "../values.js";
import type { GxRecorder } from "./recorder.js";
import { componentsOf } from "./ink.js";

const SPACES = { indexed: SPACE.indexed, rgb555: SPACE.rgb16, rgb: SPACE.rgb32, rgba: SPACE.argb32 };

/** An image at the smallest depth that loses nothing, with its corner at the origin. */
export function bitmapOf(original: Image, recorder: GxRecorder): Bitmap<Objects> {
  return cached(recorder.bitmaps, original, () => {
    const image = reduceImage(original);
    const { width, height, format } = image;
    const pixelSize = format === "rgb" ? 32 : bitsPerPixel(image);
    const rowBytes = Math.ceil((width * pixelSize) / 32) * 4;
    recorder.budget.spendBytes(rowBytes * height, recorder.offset);
    const data = pixelSize === 32 ? argbRows(image) : paddedRows(image, rowBytes);
    return {
      kind: "bitmap",
      image: { rowBytes, height, data },
      width,
      height,
      rowBytes,
      pixelSize,
      space: SPACES[format],
      colorSet: format === "indexed" ? colorSetOf(image.palette) : undefined,
      profile: recorder.profile,
      position: { x: 0, y: 0 },
    };
  });
}

export function hasAlpha({ space, colorSet }: Bitmap<Objects>): boolean {
  return space === SPACE.argb32 || colorSet?.space === SPACE.rgba;
}

function colorSetOf(palette: readonly Color[]): GxColorSet {
  const withAlpha = palette.some(({ a }) => a < 255);
  const colors = palette.map((color) => componentsOf(color, withAlpha));
  return { space: withAlpha ? SPACE.rgba : SPACE.rgb, colors, tags: [] };
}

function paddedRows(image: Image, rowBytes: number): Uint8Array {
  const { width, height, stride, data } = image;
  const used = Math.ceil((width * bitsPerPixel(image)) / 8);
  const rows = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * stride, y * stride + used), y * rowBytes);
  return rows;
}

function argbRows({ format, width, height, stride, data }: Image): Uint8Array {
  const size = format === "rgba" ? 4 : 3;
  const rows = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * stride, end = from + width * size; from < end; from += size) {
      rows[to++] = size === 4 ? data[from + 3] : 0;
      rows[to++] = data[from];
      rows[to++] = data[from + 1];
      rows[to++] = data[from + 2];
    }
  }
  return rows;
}

import type { Rect } from "../geometry/rect.js";
import { BLACK, type Color } from "../model/paint.js";
import { copyRgba, widenBits, widenBytes, widenRgb, widenRgb555 } from "./widen.js";

interface Raster {
  readonly width: number;
  readonly height: number;
  /** Bytes from one row to the next. Rows run from the top. */
  readonly stride: number;
  readonly data: Uint8Array;
  /** A JPEG file with exactly these pixels, which vector outputs embed instead of compressing them again. */
  readonly jpeg?: Uint8Array;
}

/** The leftmost pixel is in the high bits. An index beyond the palette is black. */
export interface IndexedImage extends Raster {
  readonly format: "indexed";
  readonly depth: 1 | 2 | 4 | 8;
  readonly palette: readonly Color[];
}

/** Big-endian words: an unused bit, then five bits each of red, green and blue. */
export interface Rgb555Image extends Raster {
  readonly format: "rgb555";
}

/** Three bytes a pixel, red first. */
export interface RgbImage extends Raster {
  readonly format: "rgb";
}

/** Straight (not premultiplied) alpha. */
export interface RgbaImage extends Raster {
  readonly format: "rgba";
}

/** Pixels in the depth that their file had. `rowReader` and `toRgba` read any of them. */
export type Image = IndexedImage | Rgb555Image | RgbImage | RgbaImage;

/** A transparent image. */
export function createRgbaImage(width: number, height: number): RgbaImage {
  return { format: "rgba", width, height, stride: width * 4, data: new Uint8Array(width * height * 4) };
}

/** The bits that a pixel takes in `data`, unused ones included. */
export function bitsPerPixel(image: Image): number {
  return image.format === "indexed" ? image.depth : { rgb555: 16, rgb: 24, rgba: 32 }[image.format];
}

/** One pixel's index into the palette. */
export function indexAt({ data, stride, depth }: IndexedImage, x: number, y: number): number {
  const bit = x * depth;
  return (data[y * stride + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** One pixel's colour. For many pixels use `rowReader`, which allocates nothing. */
export function colorAt(image: Image, x: number, y: number): Color {
  const pixel = new Uint32Array(1);
  rowReader(image)(y, x, 1, pixel, 0);
  const [r, g, b, a] = new Uint8Array(pixel.buffer);
  return { r, g, b, a };
}

/** A colour as the word that a `Uint32Array` sees in RGBA bytes. Every platform we run on is little-endian. */
export function packColor({ r, g, b, a }: Color): number {
  return (r | (g << 8) | (b << 16) | (a << 24)) >>> 0;
}

/** Copies `count` pixels of row `y`, from column `x`, into `target` at index `start`, as `packColor` words. */
export type RowReader = (y: number, x: number, count: number, target: Uint32Array, start: number) => void;

/** The fast way to read many pixels of an image of any format. */
export function rowReader(image: Image): RowReader {
  const { data, stride } = image;
  if (image.format === "indexed") {
    const { depth, palette } = image;
    const colors = new Int32Array(1 << depth);
    for (let index = 0; index < colors.length; index++) colors[index] = packColor(palette[index] ?? BLACK);
    if (depth === 8)
      return (y, x, count, target, start) => widenBytes(data, y * stride + x, colors, target, start, start + count);
    return (y, x, count, target, start) =>
      widenBits(data, y * stride, x * depth, depth, colors, target, start, start + count);
  }
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const widen = { rgb555: widenRgb555, rgb: widenRgb, rgba: copyRgba }[image.format];
  const pixelBytes = bitsPerPixel(image) / 8;
  return (y, x, count, target, start) => widen(view, y * stride + x * pixelBytes, target, start, start + count);
}

/** The image as RGBA rows with no padding; the image itself if it is that already. */
export function toRgba(image: Image): RgbaImage {
  const { width, height } = image;
  if (image.format === "rgba" && image.stride === width * 4 && image.data.length === image.stride * height)
    return image;
  const result = createRgbaImage(width, height);
  const words = new Uint32Array(result.data.buffer);
  const readRow = rowReader(image);
  for (let y = 0; y < height; y++) readRow(y, 0, width, words, y * width);
  return result;
}

/** Whether no pixel can let the background through. */
export function isOpaque(image: Image): boolean {
  if (image.format === "indexed") return image.palette.every(({ a }) => a === 255);
  if (image.format !== "rgba") return true;
  for (let y = 0; y < image.height; y++) {
    const end = y * image.stride + image.width * 4;
    for (let at = y * image.stride + 3; at < end; at += 4) if (image.data[at] !== 255) return false;
  }
  return true;
}

/** The part of an image within `area` (whole pixels, inside the image). It shares the pixels where it can. */
export function cropImage<T extends Image>(image: T, area: Rect): T {
  const width = area.right - area.left;
  const height = area.bottom - area.top;
  if (width === image.width && height === image.height) return image;
  const firstBit = area.left * bitsPerPixel(image);
  const source = image.data.subarray(area.top * image.stride + (firstBit >> 3));
  const shift = firstBit & 7;
  if (shift === 0) return { ...image, width, height, data: source, jpeg: undefined };
  const stride = Math.ceil((width * bitsPerPixel(image)) / 8);
  const data = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, from = y * image.stride; x < stride; x++, from++) {
      data[y * stride + x] = (source[from] << shift) | (source[from + 1] >> (8 - shift));
    }
  }
  return { ...image, width, height, stride, data };
}

// The images that callers hand to a writer, and the depth at which they are stored.
import { checkChoice, type DiagnosticLog } from "@paleopix/bytes";
import { toColor } from "../model/css-color.js";
import { type Color, sameColor } from "../model/paint.js";
import { bitsPerPixel, type Image, indexAt, type IndexedImage, toRgba } from "./image.js";
import { flattenImage, reduceImage } from "./reduce-image.js";

/** RGBA pixels, as an `ImageData` holds them; or, with a `palette`, an index for each pixel, a byte each. */
export interface PlainImage {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly palette?: readonly Color[];
}

/** How a writer stores pixels. Default: at the smallest depth that loses nothing. */
export interface DepthOptions<Depth extends number = number> {
  /** Bits a pixel. Up to 8, an indexed image keeps its own indices and palette. */
  readonly depth?: Depth;
  /** The colour table to write, in this order. A pixel of another colour gets the nearest, which is a loss. */
  readonly palette?: readonly (Color | string)[];
}

const INDEXED_DEPTHS = [1, 2, 4, 8] as const;

/** Checks a caller's image, and fills in a missing format or stride. Throws a `TypeError` or a `RangeError`. */
export function toImage(given: Image | PlainImage): Image {
  const { width, height, data, palette } = given as PlainImage;
  if (!ArrayBuffer.isView(data) || data.BYTES_PER_ELEMENT !== 1) {
    throw new TypeError("an image's data must be a Uint8Array or a Uint8ClampedArray");
  }
  if (![width, height].every((side) => Number.isInteger(side) && side >= 0)) {
    throw new RangeError(`an image's width and height must be whole numbers, not ${width} and ${height}`);
  }
  const { format = palette ? "indexed" : "rgba", depth = 8, jpeg } = given as Partial<IndexedImage>;
  checkChoice("an image's format", format, ["indexed", "rgb555", "rgb", "rgba"]);
  if (format === "indexed") checkChoice("an indexed image's depth", depth, INDEXED_DEPTHS);
  if (format === "indexed" && !palette) throw new TypeError("an indexed image needs a palette");
  const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
  const colors = format === "indexed" && { depth, palette: palette?.map((color) => toColor(color)) };
  const image = { format, width, height, data: bytes, jpeg, ...colors } as Image;
  const rowBytes = Math.ceil((width * bitsPerPixel(image)) / 8);
  const { stride = rowBytes } = given as Partial<Image>;
  if (!Number.isInteger(stride) || stride < rowBytes) {
    throw new RangeError(`the image's stride must be a whole number of at least ${rowBytes} bytes, not ${stride}`);
  }
  const needed = stride * (height - 1) + rowBytes;
  if (data.length < needed) {
    throw new RangeError(`a ${width} x ${height} ${format} image needs ${needed} bytes of data, not ${data.length}`);
  }
  return { ...image, stride };
}

/** An opaque image as the options want it stored. `depths` are those of the format, from the least. */
export function atDepth(image: Image, options: DepthOptions, depths: readonly number[], log: DiagnosticLog): Image {
  checkChoice("depth", options.depth, depths);
  const palette = options.palette?.map((color) => ({ ...toColor(color, "each colour of palette"), a: 255 }));
  if (!palette && options.depth === undefined) return reduceImage(image);
  const depth = options.depth ?? depths.find((bits) => 2 ** bits >= (palette?.length ?? 0)) ?? 8;
  if (palette && (palette.length === 0 || depth > 8 || palette.length > 2 ** depth)) {
    throw new RangeError(`a palette of ${palette.length} colours does not go with a depth of ${depth}`);
  }
  if (depth > 8) return toDirect(image, depth === 16 ? "rgb555" : "rgb", log);
  const indexed = palette ? onPalette(image, palette, log) : image.format === "indexed" ? image : reduceImage(image);
  if (indexed.format !== "indexed")
    throw new RangeError(`depth ${depth} needs a palette, as the image has too many colours`);
  return repack(indexed, depth as IndexedImage["depth"]);
}

function repack(image: IndexedImage, depth: IndexedImage["depth"]): IndexedImage {
  const { width, height } = image;
  const stride = Math.ceil((width * depth) / 8);
  const data = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const index = indexAt(image, x, y);
      if (index >> depth > 0) throw new RangeError(`depth ${depth} is too small for the image's colour ${index}`);
      data[y * stride + ((x * depth) >> 3)] |= index << (8 - depth - ((x * depth) & 7));
    }
  }
  return { format: "indexed", depth, palette: image.palette.slice(0, 1 << depth), width, height, stride, data };
}

function onPalette(image: Image, palette: readonly Color[], log: DiagnosticLog): IndexedImage {
  // Indices are kept where they can be, since a palette may hold one colour twice.
  const isOwn = (color: Color, index: number): boolean => index < palette.length && sameColor(color, palette[index]);
  if (image.format === "indexed" && image.palette.every(isOwn)) return { ...image, palette };
  const { width, height } = image;
  const rgba = toRgba(image).data;
  const data = new Uint8Array(width * height);
  const known = new Map<number, number>();
  for (let at = 0; at < data.length; at++) {
    const key = (rgba[4 * at] << 16) | (rgba[4 * at + 1] << 8) | rgba[4 * at + 2];
    let index = known.get(key);
    if (index === undefined) {
      index = nearestIn(palette, key, log);
      known.set(key, index);
    }
    data[at] = index;
  }
  return { format: "indexed", depth: 8, palette, width, height, stride: width, data };
}

function nearestIn(palette: readonly Color[], rgb: number, log: DiagnosticLog): number {
  let nearest = 0;
  let least = Infinity;
  for (let index = 0; index < palette.length; index++) {
    const { r, g, b } = palette[index];
    const distance = (r - (rgb >> 16)) ** 2 + (g - ((rgb >> 8) & 0xff)) ** 2 + (b - (rgb & 0xff)) ** 2;
    if (distance >= least) continue;
    least = distance;
    nearest = index;
  }
  if (least > 0) log.loss("approximated", 0, "colours that the palette lacks became the nearest that it has");
  return nearest;
}

function toDirect(image: Image, format: "rgb555" | "rgb", log: DiagnosticLog): Image {
  if (image.format === format) return image;
  const { width, height } = image;
  const rgba = toRgba(flattenImage(image)).data;
  const stride = width * (format === "rgb" ? 3 : 2);
  const data = new Uint8Array(stride * height);
  let isRounded = false;
  for (let from = 0, to = 0; from < rgba.length; from += 4) {
    let word = 0;
    for (let channel = 0; channel < 3; channel++) {
      const value = rgba[from + channel];
      if (format === "rgb") data[to++] = value;
      word = (word << 5) | (value >> 3);
      isRounded ||= (value & 7) !== value >> 5;
    }
    if (format === "rgb") continue;
    data[to++] = word >> 8;
    data[to++] = word;
  }
  if (format === "rgb555" && isRounded) log.loss("approximated", 0, "colours were rounded to five bits a channel");
  return { format, width, height, stride, data };
}

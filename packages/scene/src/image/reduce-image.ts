import { createRgbaImage, type Image, type IndexedImage, isOpaque, rowReader } from "./image.js";
import { BLACK, type Color, rgb, WHITE } from "../model/paint.js";

const MAX_PALETTE = 256;
const INDEXED_DEPTHS = [1, 2, 4, 8] as const;

/** The same pixels in the smallest format that holds them. A palette has only the colours in use, lightest first. */
export function reduceImage(image: Image): Image {
  const colors = distinctColors(image);
  if (colors) return toIndexed(image, colors);
  if (image.format === "rgb555" || !isOpaque(image)) return image;
  return toRgb555(image) ?? toRgb(image);
}

/** The image as it looks lying on an opaque colour. */
export function flattenImage(image: Image, background: Color = WHITE): Image {
  if (isOpaque(image)) return image;
  if (image.format === "indexed") {
    return { ...image, palette: image.palette.map((color) => flattenColor(color, background)) };
  }
  const flat = createRgbaImage(image.width, image.height);
  const source = image.data;
  const target = flat.data;
  const beneath = [background.r, background.g, background.b];
  for (let y = 0, to = 0; y < image.height; y++) {
    for (let x = 0, from = y * image.stride; x < image.width; x++, from += 4) {
      for (let channel = 0; channel < 3; channel++) {
        target[to++] = fade(source[from + channel], beneath[channel], source[from + 3]);
      }
      target[to++] = 255;
    }
  }
  return flat;
}

/** A colour as it looks lying on an opaque one. */
export function flattenColor({ r, g, b, a }: Color, background: Color = WHITE): Color {
  return rgb(fade(r, background.r, a), fade(g, background.g, a), fade(b, background.b, a));
}

/** Black and white by Floyd-Steinberg error diffusion; 1 is black. Alpha is ignored, so flatten the image first. */
export function ditherImage(image: Image): IndexedImage {
  const { width, height } = image;
  const stride = Math.ceil(width / 8);
  const data = new Uint8Array(stride * height);
  // A spare cell at each end takes the error that falls off the image.
  let errors = new Float32Array(width + 2);
  let below = new Float32Array(width + 2);
  everyRow(image, (row, y) => {
    for (let x = 0; x < width; x++) {
      const wanted = lightness(row[x]) + errors[x + 1];
      const isBlack = wanted < 128;
      if (isBlack) data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
      const share = (isBlack ? wanted : wanted - 255) / 16;
      errors[x + 2] += 7 * share;
      below[x] += 3 * share;
      below[x + 1] += 5 * share;
      below[x + 2] += share;
    }
    const spent = errors;
    errors = below;
    below = spent.fill(0);
    return true;
  });
  return { format: "indexed", depth: 1, palette: [WHITE, BLACK], width, height, stride, data };
}

function fade(top: number, beneath: number, alpha: number): number {
  return Math.round((top * alpha + beneath * (255 - alpha)) / 255);
}

function lightness(pixel: number): number {
  return (299 * (pixel & 0xff) + 587 * ((pixel >> 8) & 0xff) + 114 * ((pixel >> 16) & 0xff)) / 1000;
}

/** Shows `visit` each row of packed pixels until it returns false. The words are signed, which engines keep unboxed. */
function everyRow(image: Image, visit: (row: Int32Array, y: number) => boolean): boolean {
  const readRow = rowReader(image);
  const row = new Uint32Array(image.width);
  const signed = new Int32Array(row.buffer);
  for (let y = 0; y < image.height; y++) {
    readRow(y, 0, image.width, row, 0);
    if (!visit(signed, y)) return false;
  }
  return true;
}

/** `undefined` if there are too many for a palette. */
function distinctColors(image: Image): number[] | undefined {
  const seen = new Set<number>();
  const fits = everyRow(image, (row) => {
    for (let x = 0; x < row.length; x++) if (x === 0 || row[x] !== row[x - 1]) seen.add(row[x]);
    return seen.size <= MAX_PALETTE;
  });
  return fits ? [...seen].sort((one, other) => lightness(other) - lightness(one) || one - other) : undefined;
}

function toIndexed(image: Image, colors: readonly number[]): IndexedImage {
  const { width, height } = image;
  const depth = INDEXED_DEPTHS.find((bits) => colors.length <= 1 << bits)!;
  const indices = new Map(colors.map((color, index) => [color, index]));
  const stride = Math.ceil((width * depth) / 8);
  const data = new Uint8Array(stride * height);
  everyRow(image, (row, y) => {
    for (let x = 0, bit = 0, index = 0; x < width; x++, bit += depth) {
      if (x === 0 || row[x] !== row[x - 1]) index = indices.get(row[x])!;
      data[y * stride + (bit >> 3)] |= index << (8 - depth - (bit & 7));
    }
    return true;
  });
  const palette = colors.map((pixel) => rgb(pixel & 0xff, (pixel >> 8) & 0xff, (pixel >> 16) & 0xff, pixel >>> 24));
  return { format: "indexed", depth, palette, width, height, stride, data };
}

function toRgb555(image: Image): Image | undefined {
  const { width, height } = image;
  // A channel survives five bits when its low three bits repeat its top three.
  if (!everyRow(image, (row) => row.every((pixel) => (((pixel >> 5) ^ pixel) & 0x070707) === 0))) return undefined;
  const data = new Uint8Array(width * height * 2);
  everyRow(image, (row, y) => {
    for (let x = 0, to = y * width * 2; x < width; x++) {
      const word = ((row[x] << 7) & 0x7c00) | ((row[x] >> 6) & 0x03e0) | ((row[x] >> 19) & 0x001f);
      data[to++] = word >> 8;
      data[to++] = word;
    }
    return true;
  });
  return { format: "rgb555", width, height, stride: width * 2, data };
}

function toRgb(image: Image): Image {
  if (image.format === "rgb") return image;
  const { width, height } = image;
  const data = new Uint8Array(width * height * 3);
  everyRow(image, (row, y) => {
    for (let x = 0, to = y * width * 3; x < width; x++) {
      data[to++] = row[x];
      data[to++] = row[x] >> 8;
      data[to++] = row[x] >> 16;
    }
    return true;
  });
  return { format: "rgb", width, height, stride: width * 3, data };
}

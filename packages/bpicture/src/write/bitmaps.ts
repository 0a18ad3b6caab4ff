import {
  BLACK,
  type Color,
  type Image,
  type ImageNode,
  type LeafNode,
  sameColor,
  type TilePaint,
  WHITE,
} from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  invert,
  isAxisAligned,
  type Matrix,
  type Rect,
  rectOfSize,
  roundOutRect,
  transformRect,
} from "@paleopix/scene/geometry";
import { indexAt, type IndexedImage, isOpaque, packColor, reduceImage, rowReader } from "@paleopix/scene/image";
import { BitmapFlag, ColorSpace } from "../constants.js";
import { pixelsOf } from "../geometry.js";
import type { Bitmap } from "../play/pixels.js";
import { systemPalette } from "../play/system-palette.js";
import { setInk } from "./ink.js";
import { PictureRecorder } from "./recorder.js";

const ROUNDING = 1e-6;
const ROW_ALIGNMENT = 4;

export function writeImage(node: ImageNode, toPage: Matrix, recorder: PictureRecorder): void {
  const placement = compose(toPage, node.transform);
  const whole = rectOfSize(node.image.width, node.image.height);
  const { left, top, right, bottom } = transformRect(placement, whole);
  const edges = [left, top, right, bottom];
  const isUpright = isAxisAligned(placement) && placement[0] > 0 && placement[3] > 0;
  // A destination is rounded to whole pixels, so any other place needs a transform.
  const isOnPixels = isUpright && edges.every((edge) => Math.abs(edge - Math.round(edge)) < ROUNDING);
  const [x0, y0, x1, y1] = edges.map(Math.round);
  setInk(node, recorder);
  recorder.setTransform(isOnPixels ? IDENTITY : placement);
  drawPixels(node, isOnPixels ? { left: x0, top: y0, right: x1, bottom: y1 } : whole, 0, recorder);
}

/** Covers `area` of the page with the tile that `node` is painted in. */
export function writeTiles(
  node: LeafNode,
  tile: TilePaint,
  toPage: Matrix,
  area: Rect,
  recorder: PictureRecorder,
): void {
  const placement = compose(toPage, tile.transform);
  const toTile = invert(placement);
  if (!toTile) return;
  const { width, height } = tile.image;
  const needed = roundOutRect(transformRect(toTile, area));
  // Tiling starts at the destination's corner.
  const left = Math.floor(needed.left / width) * width;
  const top = Math.floor(needed.top / height) * height;
  setInk(node, recorder);
  recorder.setTransform(placement);
  drawPixels(tile, { ...needed, left, top }, BitmapFlag.tileX | BitmapFlag.tileY, recorder);
}

function drawPixels(
  { image, smooth }: Pick<ImageNode, "image" | "smooth">,
  destination: Rect,
  flags: number,
  recorder: PictureRecorder,
): void {
  recorder.budget.spendBytes(image.width * image.height * 4, recorder.offset);
  recorder.add({
    kind: "drawPixels",
    source: pixelsOf(rectOfSize(image.width, image.height)),
    destination: pixelsOf(destination),
    flags: flags | (smooth ? BitmapFlag.bilinear : 0),
    ...encodeBitmap(image),
  });
}

/** In one bit or one byte a pixel where a fixed palette has all the colours, and otherwise in four bytes. */
function encodeBitmap(original: Image): Bitmap {
  const image = reduceImage(original);
  if (image.format !== "indexed" || !isOpaque(image)) return encodeDirect(image);
  const { palette } = image;
  if (palette.every((color) => sameColor(color, BLACK) || sameColor(color, WHITE))) {
    return encodeIndexed(image, ColorSpace.gray1, 1, (color) => Number(color.r === 0));
  }
  if (palette.every(({ r, g, b }) => r === g && g === b))
    return encodeIndexed(image, ColorSpace.gray8, 8, ({ r }) => r);
  // The first white is the opaque one.
  const system = systemPalette().map(packColor);
  const indexOf = (color: Color): number => system.indexOf(packColor(color));
  const fitsSystem = palette.every((color) => indexOf(color) >= 0);
  return fitsSystem ? encodeIndexed(image, ColorSpace.cmap8, 8, indexOf) : encodeDirect(image);
}

function encodeIndexed(image: IndexedImage, colorSpace: number, depth: 1 | 8, code: (color: Color) => number): Bitmap {
  const { width, height } = image;
  const codes = Uint8Array.from(image.palette, code);
  const bytesPerRow = Math.ceil((width * depth) / 8 / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const pixels = new Uint8Array(bytesPerRow * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      pixels[y * bytesPerRow + (bit >> 3)] |= codes[indexAt(image, x, y)] << (8 - depth - (bit & 7));
    }
  }
  return { width, height, bytesPerRow, colorSpace, pixels };
}

function encodeDirect(image: Image): Bitmap {
  const { width, height } = image;
  const words = new Uint32Array(width * height);
  const readRow = rowReader(image);
  for (let y = 0; y < height; y++) readRow(y, 0, width, words, y * width);
  for (let at = 0; at < words.length; at++) {
    const rgba = words[at];
    words[at] = (rgba & 0xff00ff00) | ((rgba & 0xff) << 16) | ((rgba >> 16) & 0xff);
  }
  const colorSpace = isOpaque(image) ? ColorSpace.rgb32 : ColorSpace.rgba32;
  return { width, height, bytesPerRow: width * 4, colorSpace, pixels: new Uint8Array(words.buffer) };
}

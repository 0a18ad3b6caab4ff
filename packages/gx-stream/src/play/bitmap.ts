import { BLACK, type Color, type Image, type ImageNode, rgb, TRANSPARENT } from "@paleopix/scene";
import { translation } from "@paleopix/scene/geometry";
import { createRgbaImage, toRgba } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { cached } from "@paleopix/scene/target";
import { SPACE } from "../constants.js";
import type { Objects } from "../graph/objects.js";
import { spaceLayout, type SpaceLayout } from "../spaces.js";
import type { Bitmap } from "../values.js";
import { colorDecoder, paletteOf } from "./color.js";
import type { GxContext } from "./context.js";

type Rows = Pick<Image, "width" | "height" | "stride" | "data">;

/** The node that draws a bitmap; `undefined`, with a report, if it cannot be drawn. */
export function bitmapNode(bitmap: Bitmap<Objects>, leastAlpha: number, context: GxContext): ImageNode | undefined {
  const known = cached(context.images, bitmap, () => new Map<number, Image | undefined>());
  const image = cached(known, leastAlpha, () => imageOf(bitmap, leastAlpha, context));

  if (!image) return undefined;
  context.profiles.add(bitmap.profile);
  context.spend(image.height * WORK.row);
  return { kind: "image", image, transform: translation(bitmap.position.x, bitmap.position.y) };
}

function imageOf(bitmap: Bitmap<Objects>, leastAlpha: number, context: GxContext): Image | undefined {
  const rows = rowsOf(bitmap, context);
  if (!rows) return undefined;
  const { pixelSize: depth, colorSet } = bitmap;
  if (depth === 1 || depth === 2 || depth === 4 || depth === 8) {
    const palette = colorSet ? paletteOf(colorSet, 1 << depth, leastAlpha, context) : grayRamp(1 << depth);
    context.spend(palette.length);
    return { format: "indexed", depth, palette, ...rows };
  }
  const space = bitmap.space !== SPACE.none ? bitmap.space : depth === 16 ? SPACE.rgb16 : SPACE.rgb32;
  const layout = spaceLayout(space);
  if (!layout || layout.words * 16 !== depth) {
    context.loss("unsupported", `a bitmap of ${depth} bits a pixel in colour space ${space} is not drawn`);
    return undefined;
  }
  if (space === SPACE.rgb16) return { format: "rgb555", ...rows };
  context.budget.spendBytes(rows.width * rows.height * 4, context.offset);
  if (space === SPACE.rgb32 || space === SPACE.argb32)
    return reorderArgb(rows, space === SPACE.argb32 ? leastAlpha : 0xff);
  context.spend(rows.width * rows.height * WORK.convertedPixel);
  return convertPixels(rows, layout, leastAlpha);
}

/** The whole rows that the bit image has. */
function rowsOf({ image, width, height, rowBytes, pixelSize }: Bitmap<Objects>, context: GxContext): Rows | undefined {
  if (width === 0 || height === 0) return undefined;
  context.budget.checkPixels(width, height, context.offset);
  if (!image) {
    context.loss(
      "unsupported",
      "a bitmap's pixels are not in the stream; they may be in another file, which is not opened",
    );
    return undefined;
  }
  const stride = image.rowBytes || rowBytes;
  if (stride === 0 || width * pixelSize > stride * 8) {
    context.loss("malformed", `a bitmap is not drawn, because rows of ${stride} bytes cannot hold its ${width} pixels`);
    return undefined;
  }
  const available = Math.min(height, Math.floor(image.data.length / stride));
  if (available < height) context.loss("truncated", `a bitmap's pixels end after ${available} of ${height} rows`);
  return available === 0 ? undefined : { width, height: available, stride, data: image.data };
}

/** From white to black. */
function grayRamp(count: number): Color[] {
  return Array.from({ length: count }, (_, index) => {
    const level = Math.round(0xff * (1 - index / (count - 1)));
    return rgb(level, level, level);
  });
}

function reorderArgb({ width, height, stride, data }: Rows, leastAlpha: number): Image {
  const hasAlpha = leastAlpha < 0xff;
  const size = hasAlpha ? 4 : 3;
  const pixels = new Uint8Array(width * height * size);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * stride, end = from + width * 4; from < end; from += 4, to += size) {
      pixels[to] = data[from + 1];
      pixels[to + 1] = data[from + 2];
      pixels[to + 2] = data[from + 3];
      if (hasAlpha) pixels[to + 3] = Math.max(leastAlpha, data[from]);
    }
  }
  return { format: hasAlpha ? "rgba" : "rgb", width, height, stride: width * size, data: pixels };
}

function convertPixels({ width, height, stride, data }: Rows, layout: SpaceLayout, leastAlpha: number): Image {
  const image = createRgbaImage(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const decode = colorDecoder(layout, leastAlpha);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = decode(data, y * stride + x * 2 * layout.words);
  }
  return image;
}

/** A bitmap as a clip. One of one bit a pixel lets drawing through its set bits, and a deeper one as far as it is dark. */
export function bitmapMask(bitmap: Bitmap<Objects>, context: GxContext): ImageNode | undefined {
  const node = bitmapNode(bitmap, 0, context);
  if (!node) return undefined;
  if (bitmap.pixelSize > 1) {
    context.remark(
      "approximated",
      "a bitmap clip has several bits a pixel, and is taken to show as much as it is dark",
    );
  }
  const { image } = node;
  if (image.format !== "indexed")
    return { ...node, image: cached(context.masks, image, () => darkness(image, context)) };
  const shades = image.palette.map(({ r, g, b, a }) => ({ ...BLACK, a: coverage(r, g, b, a) }));
  return { ...node, image: { ...image, palette: image.depth === 1 ? [TRANSPARENT, BLACK] : shades } };
}

function coverage(red: number, green: number, blue: number, alpha: number): number {
  return Math.round(alpha * (1 - (0.3 * red + 0.59 * green + 0.11 * blue) / 0xff));
}

function darkness(image: Image, context: GxContext): Image {
  const { width, height } = image;
  context.spend(width * height * WORK.computedPixel);
  const mask = context.allocate(width * height * 4);
  const { data } = toRgba(image);
  for (let at = 0; at < mask.length; at += 4)
    mask[at + 3] = coverage(data[at], data[at + 1], data[at + 2], data[at + 3]);
  return { format: "rgba", width, height, stride: width * 4, data: mask };
}

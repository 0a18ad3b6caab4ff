import { type Color, type Image, type ImageNode, rgb } from "@paleopix/scene";
import { translation } from "@paleopix/scene/geometry";
import { createRgbaImage } from "@paleopix/scene/image";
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
export function bitmapNode(bitmap: Bitmap<Objects>, keepsAlpha: boolean, context: GxContext): ImageNode | undefined {
  const known = cached(context.images, bitmap, () => []);
  known[Number(keepsAlpha)] ??= imageOf(bitmap, keepsAlpha, context);
  const image = known[Number(keepsAlpha)];

  if (!image) return undefined;
  context.profiles.add(bitmap.profile);
  context.spend(image.height * WORK.row);
  return { kind: "image", image, transform: translation(bitmap.position.x, bitmap.position.y) };
}

function imageOf(bitmap: Bitmap<Objects>, keepsAlpha: boolean, context: GxContext): Image | undefined {
  const rows = rowsOf(bitmap, context);
  if (!rows) return undefined;
  const { pixelSize: depth, colorSet } = bitmap;
  if (depth === 1 || depth === 2 || depth === 4 || depth === 8) {
    const palette = colorSet ? paletteOf(colorSet, 1 << depth, keepsAlpha, context) : grayRamp(1 << depth);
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
  if (space === SPACE.rgb32 || space === SPACE.argb32) return reorderArgb(rows, keepsAlpha && space === SPACE.argb32);
  context.spend(rows.width * rows.height * WORK.convertedPixel);
  return convertPixels(rows, layout, keepsAlpha);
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

function reorderArgb({ width, height, stride, data }: Rows, hasAlpha: boolean): Image {
  const size = hasAlpha ? 4 : 3;
  const pixels = new Uint8Array(width * height * size);
  for (let y = 0, to = 0; y < height; y++) {
    for (let from = y * stride, end = from + width * 4; from < end; from += 4, to += size) {
      pixels[to] = data[from + 1];
      pixels[to + 1] = data[from + 2];
      pixels[to + 2] = data[from + 3];
      if (hasAlpha) pixels[to + 3] = data[from];
    }
  }
  return { format: hasAlpha ? "rgba" : "rgb", width, height, stride: width * size, data: pixels };
}

function convertPixels({ width, height, stride, data }: Rows, layout: SpaceLayout, keepsAlpha: boolean): Image {
  const image = createRgbaImage(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const decode = colorDecoder(layout, keepsAlpha);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) pixels[y * width + x] = decode(data, y * stride + x * 2 * layout.words);
  }
  return image;
}

import { DiagnosticLog } from "@paleopix/bytes";
import { BLACK, type Image, WHITE } from "@paleopix/scene";
import {
  atDepth,
  createRgbaImage,
  flattenImage,
  isOpaque,
  packColor,
  type PlainImage,
  reduceImage,
  type RgbaImage,
  rowReader,
  toImage,
} from "@paleopix/scene/image";
import type { BitmapDocument, BitmapEntry } from "./records.js";
import { type BitmapOptions, buildBitmap } from "./write/bitmap.js";

export type { BitmapOptions };

/** How `fromIcons` writes. */
export interface IconOptions extends Pick<BitmapOptions, "version"> {
  /** Makes a pointer, with this hotspot in pixels from the top left of the first image. */
  readonly hotspot?: { readonly x: number; readonly y: number };
}

/** A bitmap of an image, such as an `ImageData`. See-through pixels are laid on white. */
export function fromImage(source: Image | PlainImage, options: BitmapOptions = {}): BitmapDocument {
  const image = toImage(source);
  const log = new DiagnosticLog();
  if (!isOpaque(image)) log.remark("approximated", 0, "a bitmap has no transparency, so the image was laid on white");
  return {
    entries: [{ bitmaps: [buildBitmap(atDepth(flattenImage(image), options, [1, 4, 8, 24], log), options)] }],
    diagnostics: log.diagnostics,
  };
}

/** A colour icon or pointer with its masks; an array of them, given several images. */
export function fromIcons(
  images: readonly (Image | PlainImage)[],
  { version, hotspot }: IconOptions = {},
): BitmapDocument {
  if (images.length === 0) throw new TypeError("an icon needs at least one image");
  const log = new DiagnosticLog();
  const entries = images.map(toImage).map((image): BitmapEntry => {
    const { width, height } = image;
    const { masks, colors, softPixels } = splitIcon(image);
    if (softPixels > 0)
      log.loss(
        "approximated",
        0,
        `an icon has no partial transparency, so ${softPixels} pixels became opaque or clear`,
      );
    // Each size of a pointer has its hotspot at the same spot of the picture.
    const place = (given: number, side: number, firstSide: number): number =>
      Math.min(side - 1, Math.floor((given * side) / firstSide));
    const header = hotspot
      ? {
          type: "CP" as const,
          hotspotX: place(hotspot.x, width, images[0].width),
          hotspotY: height - 1 - place(hotspot.y, height, images[0].height),
        }
      : { type: "CI" as const, hotspotX: width >> 1, hotspotY: height >> 1 };
    const bitmaps = [masks, reduceImage(colors)].map((part) => ({ ...buildBitmap(part, { version }), ...header }));
    return images.length > 1 ? { array: { displayWidth: 0, displayHeight: 0 }, bitmaps } : { bitmaps };
  });
  return { entries, diagnostics: log.diagnostics };
}

function copyOf(image: Image): RgbaImage {
  const copy = createRgbaImage(image.width, image.height);
  const words = new Uint32Array(copy.data.buffer);
  const readRow = rowReader(image);
  for (let y = 0; y < image.height; y++) readRow(y, 0, image.width, words, y * image.width);
  return copy;
}

function splitIcon(image: Image): { masks: Image; colors: Image; softPixels: number } {
  const { width, height } = image;
  const colors = copyOf(image);
  const words = new Uint32Array(colors.data.buffer);
  const stride = Math.ceil(width / 8);
  // The AND mask is the top half; the XOR mask below it stays clear.
  const data = new Uint8Array(stride * height * 2);
  const black = packColor(BLACK);
  // A colour that is already there, so that clear pixels do not deepen the palette.
  const filler = (words.find((word) => word >>> 24 >= 128) ?? 0) | black;
  let softPixels = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const alpha = words[at] >>> 24;
      if (alpha > 0 && alpha < 255) softPixels++;
      if (alpha < 128) data[y * stride + (x >> 3)] |= 0x80 >> (x & 7);
      words[at] = alpha < 128 ? filler : words[at] | black;
    }
  }
  return {
    masks: { format: "indexed", depth: 1, palette: [BLACK, WHITE], width, height: height * 2, stride, data },
    colors,
    softPixels,
  };
}

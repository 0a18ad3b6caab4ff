import type { Color, Image } from "@paleopix/scene";
import { isEmptyRect, type Matrix, type Rect, rectOfSize, transformRect } from "@paleopix/scene/geometry";
import { cropImage, flattenImage, reduceImage } from "@paleopix/scene/image";
import type { BitsRecord } from "../records.js";
import { MAX_COORDINATE, roundRect } from "./coordinates.js";
import { encodePixels, maxStripWidth, type OpaqueImage, type Resolution } from "./pixels.js";

/** The image lying on `background`, at the smallest depth that loses nothing. */
export function toOpaque(image: Image, background?: Color): OpaqueImage {
  return reduceImage(flattenImage(image, background)) as OpaqueImage;
}

/**
 * The opcodes that copy an image to where an upright `transform` puts it: one, or strips if it is too large.
 * With no `resolution` they hold BitMaps, whose ones take the foreground colour.
 */
export function bitsRecords(
  image: OpaqueImage,
  transform: Matrix,
  mode: number,
  resolution?: Resolution,
): BitsRecord[] {
  return stripsOf(image).flatMap((strip) => {
    const dstRect = roundRect(transformRect(transform, strip));
    if (isEmptyRect(dstRect)) return [];
    const pixels = encodePixels(cropImage(image, strip), resolution);
    const kind = image.format !== "indexed" ? "directBits" : pixels.storage === "raw" ? "bits" : "packBits";
    return { kind, ...pixels, srcRect: pixels.bounds, dstRect, mode };
  });
}

function stripsOf(image: Image): Rect[] {
  const strips: Rect[] = [];
  const widest = maxStripWidth(image);
  for (let top = 0; top < image.height; top += MAX_COORDINATE) {
    for (let left = 0; left < image.width; left += widest) {
      strips.push(
        rectOfSize(Math.min(widest, image.width - left), Math.min(MAX_COORDINATE, image.height - top), left, top),
      );
    }
  }
  return strips;
}

import { DecodeError, type LimitOptions, type OwnBytes } from "@paleopix/bytes";
import { reduceImage, type RgbaImage } from "@paleopix/scene/image";
import { rasterise } from "./rasterise.js";
import type { Picture } from "./types.js";

const THUMBNAIL_SIDE = 96;

/** A PNG of at most 96 pixels a side and a few kilobytes, for a report; `undefined` if nothing can be drawn. */
export async function thumbnailOf(picture: Picture, { limits }: LimitOptions = {}): Promise<OwnBytes | undefined> {
  try {
    const drawing = await picture.draw({ look: picture.naturalLook });
    const { width, height } = drawing.scene;
    const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(width, height));
    const { image } = await rasterise(drawing, { width: width * scale, height: height * scale, limits });
    const { encodePng } = await import("@paleopix/png");
    const reduced = reduceImage(image);
    return encodePng(reduced.format === "indexed" ? reduced : reduceImage(posterise(image)));
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

// Six levels of each channel and 31 greys fit a palette, which makes a photograph's thumbnail a quarter of the size.
const COLOR_STEP = 51;
const GRAY_STEP = 8.5;

function posterise(image: RgbaImage): RgbaImage {
  const { data } = image;
  for (let at = 0; at < data.length; at += 4) {
    const lowest = Math.min(data[at], data[at + 1], data[at + 2]);
    const highest = Math.max(data[at], data[at + 1], data[at + 2]);
    const gray = Math.round((lowest + highest) / 2 / GRAY_STEP) * GRAY_STEP;
    const isGray = highest - lowest < COLOR_STEP / 3;
    for (let channel = at; channel < at + 3; channel++) {
      data[channel] = isGray ? gray : Math.round(data[channel] / COLOR_STEP) * COLOR_STEP;
    }
  }
  return image;
}

import type { Image, Paint } from "@paleopix/scene";
import { packColor, toRgba } from "@paleopix/scene/image";

/** A paint as pixels that repeat from the point (x, y). Each is opaque, or 0 to leave the layer alone. */
export interface Brush {
  /** Absent for a paint of one colour. */
  readonly words: Int32Array | undefined;
  readonly color: number;
  readonly width: number;
  readonly height: number;
  readonly x: number;
  readonly y: number;
}

const tiles = new WeakMap<Image, Int32Array | undefined>();

export const solidBrush = (color: number): Brush => ({ words: undefined, color, width: 1, height: 1, x: 0, y: 0 });

/** Nothing for a paint that has to be mixed with what lies under it. Tiles are only ever moved, by whole pixels. */
export function brushOf(paint: Paint): Brush | undefined {
  if (paint.kind === "solid" && paint.color.a === 255) return solidBrush(packColor(paint.color) | 0);
  if (paint.kind !== "tile") return undefined;
  const { image, transform } = paint;
  if (!tiles.has(image)) tiles.set(image, wordsOf(image));
  const words = tiles.get(image);
  const { width, height } = image;
  return words && { words, color: 0, width, height, x: transform[4] | 0, y: transform[5] | 0 };
}

function wordsOf(image: Image): Int32Array | undefined {
  const words = new Int32Array(toRgba(image).data.slice().buffer);
  for (let at = 0; at < words.length; at++) {
    const alpha = words[at] >>> 24;
    if (alpha === 0) words[at] = 0;
    else if (alpha < 255) return undefined;
  }
  return words.length > 0 ? words : undefined;
}

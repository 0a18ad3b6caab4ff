import type { Color, Image, Paint } from "@paleopix/scene";
import type { Point } from "@paleopix/scene/geometry";
import { packColor, toRgba } from "@paleopix/scene/image";
import { PATTERN_SIDE } from "../port.js";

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

const solidBrush = (color: number): Brush => ({ words: undefined, color, width: 1, height: 1, x: 0, y: 0 });

/** A one-bit pattern in the mode patCopy, which is nearly every shape's ink. It is what `brushOf` makes of that paint. */
export function patternBrush(rows: Uint8Array, foreground: Color, background: Color, origin: Point): Brush {
  const ink = packColor(foreground) | 0;
  const paper = packColor(background) | 0;
  let inAll = 0xff;
  let inAny = 0;
  for (let y = 0; y < PATTERN_SIDE; y++) {
    inAll &= rows[y];
    inAny |= rows[y];
  }
  if (inAll === 0xff || inAny === 0) return solidBrush(inAny === 0 ? paper : ink);
  const words = new Int32Array(PATTERN_SIDE * PATTERN_SIDE);
  for (let at = 0; at < words.length; at++) words[at] = (rows[at >> 3] << (at & 7)) & 0x80 ? ink : paper;
  return { words, color: 0, width: PATTERN_SIDE, height: PATTERN_SIDE, x: -origin.x & 7, y: -origin.y & 7 };
}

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

import type { Image, ImageNode, Paint } from "@paleopix/scene";
import { IDENTITY, type Rect } from "@paleopix/scene/geometry";
import { packColor, rowReader } from "@paleopix/scene/image";

/** A paint as pixels that repeat from the point (x, y). Each is opaque, or 0 to leave the layer alone. */
export interface Brush {
  readonly words: Int32Array;
  readonly width: number;
  readonly height: number;
  readonly x: number;
  readonly y: number;
}

export const BYTES_PER_PIXEL = 4;
// Up to this length, a loop is faster than a call to `TypedArray.fill`.
const SHORT_RUN = 16;

const tiles = new WeakMap<Image, Int32Array | undefined>();

/** Nothing for a paint that has to be mixed with what lies under it. Tiles are only ever moved, by whole pixels. */
export function brushOf(paint: Paint): Brush | undefined {
  if (paint.kind === "solid" && paint.color.a === 255) {
    return { words: Int32Array.of(packColor(paint.color)), width: 1, height: 1, x: 0, y: 0 };
  }
  if (paint.kind !== "tile") return undefined;
  const { image, transform } = paint;
  if (!tiles.has(image)) tiles.set(image, wordsOf(image));
  const words = tiles.get(image);
  return words && { words, width: image.width, height: image.height, x: transform[4], y: transform[5] };
}

function wordsOf(image: Image): Int32Array | undefined {
  const { width, height } = image;
  const words = new Uint32Array(width * height);
  const read = rowReader(image);
  for (let y = 0; y < height; y++) read(y, 0, width, words, y * width);
  if (words.length === 0 || words.some((word) => (word >>> 24) % 255 !== 0)) return undefined;
  return new Int32Array(words.map((word) => (word >>> 24 === 0 ? 0 : word)).buffer);
}

const wrap = (value: number, size: number): number => ((value % size) + size) % size;

/** A see-through image of the whole page. Its node is in the scene while it is still being painted. */
export class Layer {
  readonly node: ImageNode;
  readonly #pixels: Int32Array;
  readonly #width: number;

  constructor({ right: width, bottom: height }: Rect, offset: number) {
    this.#width = width;
    this.#pixels = new Int32Array(width * height);
    const data = new Uint8Array(this.#pixels.buffer);
    const image: Image = { format: "rgba", width, height, stride: width * BYTES_PER_PIXEL, data };
    this.node = { kind: "image", offset, image, transform: IDENTITY };
  }

  /** The run must lie on the page. */
  paint(y: number, left: number, right: number, brush: Brush): void {
    const pixels = this.#pixels;
    const { words, width } = brush;
    const start = y * this.#width + left;
    const end = start + right - left;
    if (words.length === 1 && words[0] !== 0) {
      if (end - start > SHORT_RUN) pixels.fill(words[0], start, end);
      else for (let at = start; at < end; at++) pixels[at] = words[0];
      return;
    }
    const row = wrap(y - brush.y, brush.height) * width;
    let column = wrap(left - brush.x, width);
    for (let at = start; at < end; at++) {
      const word = words[row + column];
      if (word !== 0) pixels[at] = word;
      column = column + 1 === width ? 0 : column + 1;
    }
  }
}

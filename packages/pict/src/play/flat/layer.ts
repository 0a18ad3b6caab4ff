import type { Image, ImageNode } from "@paleopix/scene";
import { IDENTITY, modulo, type Rect } from "@paleopix/scene/geometry";
import type { Brush } from "./brush.js";

export const BYTES_PER_PIXEL = 4;
// Up to this length, a loop is faster than a call to `TypedArray.fill`.
const SHORT_RUN = 64;
/** What lies over a layer is noted in squares of this many bits of a coordinate. */
const CELL_BITS = 3;

/** A see-through image of the whole page. Its node is in the scene while it is still being painted. */
export class Layer {
  readonly node: ImageNode;
  readonly #pixels: Int32Array;
  readonly #width: number;
  readonly #height: number;
  /** The squares in which later nodes draw, row by row. Absent until there is one. */
  #covered: Uint8Array | undefined;

  constructor({ right: width, bottom: height }: Rect, offset: number) {
    this.#width = width | 0;
    this.#height = height | 0;
    this.#pixels = new Int32Array(width * height);
    const data = new Uint8Array(this.#pixels.buffer);
    const image: Image = { format: "rgba", width, height, stride: width * BYTES_PER_PIXEL, data };
    this.node = { kind: "image", offset, image, transform: IDENTITY };
  }

  /** The run must lie on the page. */
  paint(y: number, left: number, right: number, brush: Brush): void {
    const pixels = this.#pixels;
    const { words, width, color } = brush;
    const start = y * this.#width + left;
    const end = start + right - left;
    if (!words) {
      if (end - start > SHORT_RUN) pixels.fill(color, start, end);
      else for (let at = start; at < end; at++) pixels[at] = color;
      return;
    }
    const row = modulo(y - brush.y, brush.height) * width;
    let column = modulo(left - brush.x, width);
    for (let at = start; at < end; at++) {
      const word = words[row + column];
      if (word !== 0) pixels[at] = word;
      column = column + 1 === width ? 0 : column + 1;
    }
  }

  /** Notes that a node above the layer draws within `bounds`, or in the pixels round them. Returns the rows of squares. */
  cover({ left, top, right, bottom }: Rect): number {
    const columns = (this.#width >> CELL_BITS) + 1;
    const covered = (this.#covered ??= new Uint8Array(columns * ((this.#height >> CELL_BITS) + 1)));
    const first = cellOf(left - 1, this.#width);
    const last = cellOf(right + 1, this.#width);
    const firstRow = cellOf(top - 1, this.#height);
    const lastRow = cellOf(bottom + 1, this.#height);
    for (let row = firstRow; row <= lastRow; row++) covered.fill(1, row * columns + first, row * columns + last + 1);
    return lastRow + 1 - firstRow;
  }

  get isOnTop(): boolean {
    return this.#covered === undefined;
  }

  /** Whether painting within these edges might go under something that was drawn before it. */
  isCovered(left: number, top: number, right: number, bottom: number): boolean {
    const covered = this.#covered;
    if (!covered) return false;
    const columns = (this.#width >> CELL_BITS) + 1;
    const first = cellOf(left, this.#width);
    const last = cellOf(right, this.#width);
    const lastRow = cellOf(bottom, this.#height);
    for (let row = cellOf(top, this.#height); row <= lastRow; row++) {
      for (let column = first; column <= last; column++) if (covered[row * columns + column] !== 0) return true;
    }
    return false;
  }
}

const cellOf = (coordinate: number, size: number): number => Math.max(0, Math.min(size, coordinate)) >> CELL_BITS;

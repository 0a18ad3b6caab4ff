import type { Image } from "@paleopix/scene";
import { bitsPerPixel } from "@paleopix/scene/image";

const FILTER_NONE = 0;
const FILTER_UP = 2;

/** A copy of a row, padded to a multiple of four words, so that the filter can work on whole words. */
interface Row {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

function rowOf(length: number): Row {
  const words = new Int32Array(4 * Math.ceil(length / 16));
  return { bytes: new Uint8Array(words.buffer, 0, length), words };
}

/** Filters rows in order. Palette indices are left as they are; colours become differences from the row above. */
export class RowFilter {
  /** Bytes in a scanline, with the one that names its filter. */
  readonly length: number;
  readonly #first: Image;
  #row: Row | undefined;
  #above: Row | undefined;

  constructor(first: Image) {
    this.length = 1 + Math.ceil((first.width * (first.format === "rgb555" ? 24 : bitsPerPixel(first))) / 8);
    this.#first = first;
  }

  check(band: Image): void {
    if (band.width !== this.#first.width || bitsPerPixel(band) !== bitsPerPixel(this.#first)) {
      throw new TypeError("all bands must have the same width and format");
    }
  }

  /** Fills `target` with scanlines, from the band's row `top` down. */
  write(band: Image, top: number, target: Uint8Array): void {
    const { format, data, stride } = band;
    const { length } = this;
    for (let from = top * stride, to = 0; to < target.length; from += stride, to += length) {
      const source = data.subarray(from, from + length - 1);
      target[to] = format === "indexed" ? FILTER_NONE : FILTER_UP;
      target.set(format === "indexed" ? source : this.#differences(source, format), to + 1);
    }
  }

  #differences(source: Uint8Array, format: Image["format"]): Uint8Array {
    const row = this.#row ?? rowOf(this.length - 1);
    const above = this.#above ?? rowOf(this.length - 1);
    if (format === "rgb555") widen555(source, row.bytes);
    else row.bytes.set(source);
    subtractInto(row.words, above.words);
    this.#row = above;
    this.#above = row;
    return above.bytes;
  }
}

/** Setting these bits of one word and clearing them in the other keeps each borrow within its byte. */
const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;

/** Replaces each byte of `above` by that of `row` less it. Unrolled, it takes a third less time. */
function subtractInto(row: Int32Array, above: Int32Array): void {
  for (let at = 0; at < row.length; at += 4) {
    let word = row[at];
    let other = above[at];
    above[at] = ((word | HIGH_BITS) - (other & LOW_BITS)) ^ (~(word ^ other) & HIGH_BITS);
    word = row[at + 1];
    other = above[at + 1];
    above[at + 1] = ((word | HIGH_BITS) - (other & LOW_BITS)) ^ (~(word ^ other) & HIGH_BITS);
    word = row[at + 2];
    other = above[at + 2];
    above[at + 2] = ((word | HIGH_BITS) - (other & LOW_BITS)) ^ (~(word ^ other) & HIGH_BITS);
    word = row[at + 3];
    other = above[at + 3];
    above[at + 3] = ((word | HIGH_BITS) - (other & LOW_BITS)) ^ (~(word ^ other) & HIGH_BITS);
  }
}

function widen555(source: Uint8Array, target: Uint8Array): void {
  for (let from = 0, to = 0; to < target.length; from += 2, to += 3) {
    const word = (source[from] << 8) | source[from + 1];
    target[to] = ((word >> 7) & 0xf8) | ((word >> 12) & 7);
    target[to + 1] = ((word >> 2) & 0xf8) | ((word >> 7) & 7);
    target[to + 2] = ((word << 3) & 0xf8) | ((word >> 2) & 7);
  }
}

import type { Image } from "@paleopix/scene";
import { bitsPerPixel } from "@paleopix/scene/image";

/** Whole scanlines, filtered and ready to deflate. */
export interface Slice {
  readonly data: Uint8Array;
  /** Whether it is like a photograph, in which searching for repeats costs much and finds little. */
  readonly noisy: boolean;
  readonly last: boolean;
}

/** A slice stays valid until this many more have been asked for; then its memory is used again. */
export const LIVE_SLICES = 4;

const FILTER_NONE = 0;
const FILTER_UP = 2;

/**
 * Cuts bands into slices of about `sliceBytes`. The cuts depend on the image alone, not on how it is banded. Slices lie
 * in `buffers`, which are added or replaced as need be.
 */
export function* slicesOf(
  bands: Iterable<Image>,
  height: number,
  sliceBytes: number,
  buffers: Uint8Array[] = [],
): Iterable<Slice> {
  let writer: ScanlineWriter | undefined;
  let sliceCount = 0;
  let data: Uint8Array = new Uint8Array(0);
  let filled = 0;
  let rowsLeft = height;
  for (const band of bands) {
    writer ??= new ScanlineWriter(band);
    writer.open(band);
    if (band.height > rowsLeft) throw new RangeError(`the bands hold more than ${height} rows`);
    for (let y = 0; y < band.height; y++, rowsLeft--) {
      if (filled === 0) {
        const length = Math.min(rowsLeft, Math.ceil(sliceBytes / writer.length)) * writer.length;
        const turn = sliceCount % LIVE_SLICES;
        if ((buffers.at(turn)?.length ?? 0) < length) buffers[turn] = new Uint8Array(length);
        data = buffers[turn].subarray(0, length);
        sliceCount++;
      }
      writer.write(y, data, filled);
      filled = (filled + writer.length) % data.length;
      if (filled === 0) yield { data, noisy: band.format !== "indexed" && isNoisy(data), last: rowsLeft === 1 };
    }
  }
  if (rowsLeft > 0) throw new RangeError(`the bands end ${rowsLeft} rows short of ${height}`);
}

/** A word-aligned copy of a row, so that the filter can work on four bytes at once. */
interface Row {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

function rowOf(length: number): Row {
  const words = new Int32Array(Math.ceil(length / 4));
  return { bytes: new Uint8Array(words.buffer, 0, length), words };
}

/** Filters rows in order. Palette indices are left as they are; colours become differences from the row above. */
class ScanlineWriter {
  /** Bytes in a scanline, with the one that names its filter. */
  readonly length: number;
  #band: Image;
  #row: Row;
  #above: Row;

  constructor(band: Image) {
    const rowBytes = Math.ceil((band.width * (band.format === "rgb555" ? 24 : bitsPerPixel(band))) / 8);
    this.length = rowBytes + 1;
    this.#band = band;
    this.#row = rowOf(rowBytes);
    this.#above = rowOf(rowBytes);
  }

  open(band: Image): void {
    if (band.width !== this.#band.width || bitsPerPixel(band) !== bitsPerPixel(this.#band)) {
      throw new TypeError("all bands must have the same width and format");
    }
    this.#band = band;
  }

  write(y: number, target: Uint8Array, at: number): void {
    const { format, data, stride } = this.#band;
    const source = data.subarray(y * stride, y * stride + this.length - 1);
    target[at] = format === "indexed" ? FILTER_NONE : FILTER_UP;
    if (format === "indexed") return target.set(source, at + 1);
    const row = this.#row;
    const above = this.#above;
    if (format === "rgb555") widen555(source, row.bytes);
    else row.bytes.set(source);
    subtractInto(row.words, above.words);
    target.set(above.bytes, at + 1);
    this.#row = above;
    this.#above = row;
  }
}

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;
/** They keep borrows within their bytes. The top byte has none, so that the difference cannot overflow. */
const GUARD_BITS = 0x00808080;

/** Replaces each byte of `above` by that of `row` less it. */
function subtractInto(row: Int32Array, above: Int32Array): void {
  for (let at = 0; at < row.length; at++) {
    const word = row[at];
    const other = above[at];
    above[at] = (((word & LOW_BITS) | GUARD_BITS) - (other & LOW_BITS)) ^ ((word ^ other ^ GUARD_BITS) & HIGH_BITS);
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

const SAMPLES = 512;
/** A whole number of eight-pixel patterns, in RGB and in RGBA. */
const PERIOD = 96;

/** Once filtered, flat art is mostly zeros, and gradients and patterns repeat along the row. */
function isNoisy(data: Uint8Array): boolean {
  let plain = 0;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const at = Math.floor((sample * data.length) / SAMPLES);
    if (data[at] === 0 || (at >= PERIOD && data[at] === data[at - PERIOD])) plain++;
  }
  return plain < SAMPLES / 2;
}

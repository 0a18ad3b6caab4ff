import { deflate, deflateSlices } from "#deflate";
import { concatBytes, type OwnBytes } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { chunk } from "./chunk.js";
import { header, type PngOptions } from "./header.js";
import { slicesOf } from "./scanlines.js";

/** An image that arrives from the top down. */
export interface PngSource {
  readonly width: number;
  readonly height: number;
  /** Full-width, and all of one format and palette. A band's buffer may be reused once the next is asked for. */
  readonly bands: Iterable<Image>;
}

const SLICE_BYTES = 1 << 20;

/** The slices' memory from the last file that was finished. Fresh memory takes longer to get than to fill. */
let spareBuffers: Uint8Array[] = [];

/** A PNG file of the image, with its palette and depth if it has them. */
export function encodePng(image: Image, options: PngOptions = {}): OwnBytes {
  checkSize(image);
  const [slice] = slicesOf([image], image.height, Infinity);
  return concatBytes([header(image, image.height, options), chunk("IDAT", deflate(slice)), chunk("IEND")]);
}

/** A PNG file in pieces, made without holding the whole image. In Node, a large one is deflated on several threads. */
export async function* streamPng(source: PngSource, options: PngOptions = {}): AsyncIterable<Uint8Array> {
  checkSize(source);
  let head: Uint8Array | undefined;
  function* bands(): Iterable<Image> {
    for (const band of source.bands) {
      if (band.width !== source.width) throw new RangeError(`a band is ${band.width} wide, not ${source.width}`);
      head ??= header(band, source.height, options);
      yield band;
    }
  }
  const buffers = spareBuffers;
  spareBuffers = [];
  let started = false;
  for await (const piece of deflateSlices(slicesOf(bands(), source.height, SLICE_BYTES, buffers))) {
    if (!started && head) yield head;
    started = true;
    yield chunk("IDAT", piece);
  }
  // Rows of an enormous width make larger ones, which are not worth keeping.
  if (buffers.every(({ length }) => length <= 2 * SLICE_BYTES)) spareBuffers = buffers;
  yield chunk("IEND");
}

function checkSize({ width, height }: Omit<PngSource, "bands">): void {
  if (!(width >= 1 && height >= 1)) throw new RangeError(`a PNG cannot be ${width} x ${height} pixels`);
}

import { deflate, deflateSlices } from "#deflate";
import type { OwnBytes } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { type Chunk, framed } from "./chunk.js";
import { header, type PngOptions, SIGNATURE } from "./header.js";
import { slicesOf } from "./scanlines.js";

/** An image that arrives from the top down. */
export interface PngSource {
  readonly width: number;
  readonly height: number;
  /** Full-width, and all of one format and palette. A band's buffer may be reused once the next is asked for. */
  readonly bands: Iterable<Image>;
}

const SLICE_BYTES = 1 << 20;
const END: Chunk = ["IEND", []];

/** The slices' memory from the last file that was finished. Fresh memory takes longer to get than to fill. */
let spareBuffers: Uint8Array[] = [];

/** A PNG file of the image, with its palette and depth if it has them. */
export function encodePng(image: Image, options: PngOptions = {}): OwnBytes {
  checkSize(image);
  const [slice] = slicesOf([image], image.height, Infinity);
  return framed([...header(image, image.height, options), ["IDAT", deflate(slice)], END], SIGNATURE);
}

/** A PNG file in pieces, made without holding the whole image. In Node, a large one is deflated on several threads. */
export async function* streamPng(source: PngSource, options: PngOptions = {}): AsyncIterable<Uint8Array> {
  checkSize(source);
  let head: Chunk[] = [];
  const bands = checkedBands(source, (first) => {
    head = header(first, source.height, options);
  });
  const buffers = spareBuffers;
  spareBuffers = [];
  for await (const { bytes, last } of deflateSlices(slicesOf(bands, source.height, SLICE_BYTES, buffers))) {
    const chunks: Chunk[] = [...head, ["IDAT", bytes]];
    if (last) chunks.push(END);
    yield framed(chunks, head.length > 0 ? SIGNATURE : "");
    head = [];
  }
  // Rows of an enormous width make larger ones, which are not worth keeping.
  if (buffers.every(({ length }) => length <= 2 * SLICE_BYTES)) spareBuffers = buffers;
}

function* checkedBands({ width, bands }: PngSource, onFirst: (band: Image) => void): Iterable<Image> {
  let isFirst = true;
  for (const band of bands) {
    if (band.width !== width) throw new RangeError(`a band is ${band.width} wide, not ${width}`);
    if (isFirst) onFirst(band);
    isFirst = false;
    yield band;
  }
}

function checkSize({ width, height }: Omit<PngSource, "bands">): void {
  if (!(width >= 1 && height >= 1)) throw new RangeError(`a PNG cannot be ${width} x ${height} pixels`);
}

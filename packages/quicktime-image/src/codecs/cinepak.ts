import { type ByteReader, DecodeError } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { grayRamp } from "../palettes.js";
import { BLOCK, BlockGrid } from "./blocks.js";

const STRIP_HEAD_BYTES = 12;
const CHUNK_HEAD_BYTES = 4;
const CODEBOOK = 0x20;
const VECTORS = 0x30;
// Flags in a chunk's first byte.
const SELECTIVE = 0x01;
const V1_ONLY = 0x02;
const LUMA_ONLY = 0x04;
const ENTRIES = 256;

/** `cvid`: strips of blocks, each one codebook entry doubled (V1) or four entries (V4). An entry is 2 x 2 pixels. */
export function decodeCinepak(reader: ByteReader, frame: Frame): void {
  const { depth, gray, palette } = frame.description;
  // At 8 bits the lumas are indices, and grey ones run from black, unlike other codecs' greys.
  const pixelBytes = depth <= 8 ? 1 : 3;
  const image = frame.allocate({ depth: pixelBytes * 8, palette: gray ? grayRamp(8) : palette, block: BLOCK });
  const grid = new BlockGrid(image, pixelBytes);
  const books = {
    v1: new Uint8ClampedArray(ENTRIES * 4 * pixelBytes),
    v4: new Uint8ClampedArray(ENTRIES * 4 * pixelBytes),
  };

  const copyPixel = (book: Uint8ClampedArray, from: number, block: number, pixel: number): void => {
    const to = grid.place(block, pixel);
    for (let byte = 0; byte < pixelBytes; byte++) image.data[to + byte] = book[from * pixelBytes + byte];
  };
  const readVectors = (chunk: ByteReader, type: number, first: number, end: number): void => {
    const nextFlag = flagReader(chunk);
    for (let block = first; block < end; block++) {
      if (type & SELECTIVE && !nextFlag()) continue;
      const isV4 = !(type & V1_ONLY) && nextFlag();
      const entries = chunk.bytes(isV4 ? 4 : 1);
      for (let pixel = 0; pixel < 16; pixel++) {
        const quarter = ((pixel >> 2) & 2) | ((pixel >> 1) & 1);
        if (isV4) copyPixel(books.v4, entries[quarter] * 4 + (((pixel >> 1) & 2) | (pixel & 1)), block, pixel);
        else copyPixel(books.v1, entries[0] * 4 + quarter, block, pixel);
      }
    }
  };

  const stripCount = reader.skip(8).u16();
  let first = 0;
  let drawn = 0;
  for (let index = 0; index < stripCount && first < grid.count; index++) {
    const size = reader.skip(1).u24();
    const top = reader.u16();
    const bottom = reader.skip(2).u16();
    const strip = reader.skip(2).take(Math.min(size - STRIP_HEAD_BYTES, reader.remaining));
    const end = Math.min(grid.count, first + Math.max(0, Math.ceil((bottom - top) / BLOCK)) * grid.across);
    while (strip.remaining >= CHUNK_HEAD_BYTES) {
      const type = strip.u8();
      const length = strip.u24() - CHUNK_HEAD_BYTES;
      const chunk = strip.take(Math.min(length, strip.remaining));
      if ((type & 0xf0) === CODEBOOK) {
        frame.checkForZeros(chunk);
        readCodebook(chunk, type, type & V1_ONLY ? books.v1 : books.v4, pixelBytes);
      }
      if ((type & 0xf0) !== VECTORS) continue;
      const vectors = chunk.take(chunk.remaining);
      frame.log.attempt(() => readVectors(vectors, type, first, end));
      // Zeros are valid vectors, but shorter than most, so they leave data unread.
      if (vectors.remaining > CHUNK_HEAD_BYTES) frame.checkForZeros(chunk.seek(0));
      drawn += end - first;
      break;
    }
    first = end;
  }
  if (drawn < grid.count)
    throw new DecodeError("truncated", reader.offset, "the strips of a Cinepak image do not cover it");
}

/** Flags come from 32-bit words, each read at the moment the last runs out. */
function flagReader(reader: ByteReader): () => boolean {
  let word = 0;
  let left = 0;
  return () => {
    if (left === 0) {
      word = reader.u32();
      left = 32;
    }
    left--;
    return ((word >>> left) & 1) === 1;
  };
}

function readCodebook(chunk: ByteReader, type: number, book: Uint8ClampedArray, pixelBytes: number): void {
  const nextFlag = flagReader(chunk);
  const entryBytes = type & LUMA_ONLY ? 4 : 6;
  for (let entry = 0; entry < ENTRIES && chunk.remaining >= entryBytes; entry++) {
    if (type & SELECTIVE && !nextFlag()) continue;
    const lumas = chunk.bytes(4);
    const u = type & LUMA_ONLY ? 0 : chunk.i8();
    const v = type & LUMA_ONLY ? 0 : chunk.i8();
    if (pixelBytes === 1) book.set(lumas, entry * 4);
    else
      lumas.forEach((y, pixel) => book.set([y + 2 * v, y - Math.trunc(u / 2) - v, y + 2 * u], (entry * 4 + pixel) * 3));
  }
}

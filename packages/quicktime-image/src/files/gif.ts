import { ByteReader, concatBytes, DecodeError, findZeroRun } from "@paleopix/bytes";
import { createRgbaImage } from "@paleopix/scene/image";
import { reserve, withCause } from "./common.js";
import type { FormatDecoder } from "./index.js";
import { unpackLzw } from "./lzw.js";

const SIGNATURE_BYTES = 6;
const EXTENSION = 0x21;
const FRAME = 0x2c;
const GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80;
const INTERLACED = 0x40;
const HAS_TRANSPARENCY = 0x01;
/** Each pass's first row, and its step. */
// prettier-ignore
const INTERLACED_PASSES = [[0, 8], [4, 8], [2, 4], [1, 2]];

/** The first frame, on a clear screen. */
export const decode: FormatDecoder = (bytes, budget, log) => {
  const reader = new ByteReader(bytes, { littleEndian: true }).skip(SIGNATURE_BYTES);
  const screen = { width: reader.u16(), height: reader.u16(), flags: reader.u8() };
  const screenPalette = readPalette(reader.skip(2), screen.flags);
  const clearIndex = readExtensions(reader);
  if (reader.u8() !== FRAME) {
    throw new DecodeError("malformed", reader.offset - 1, withCause("the GIF image has no frame", bytes));
  }
  const left = reader.u16();
  const top = reader.u16();
  const width = reader.u16();
  const height = reader.u16();
  const flags = reader.u8();
  const palette = readPalette(reader, flags) ?? screenPalette;
  const imageWidth = Math.max(screen.width, left + width);
  const imageHeight = Math.max(screen.height, top + height);
  reserve(budget, imageWidth, imageHeight, 5);
  const start = reader.offset;
  const rootBits = reader.u8();
  if (!palette || rootBits < 1 || rootBits > 8) {
    throw new DecodeError("malformed", start, "the GIF image has no palette, or an impossible code size");
  }
  const indices = new Uint8Array(width * height);
  const { written } = unpackLzw(readBlocks(reader), indices, "gif", rootBits);
  const isWhole = written === indices.length && !findZeroRun(bytes.subarray(start, reader.offset));
  if (!isWhole) {
    log.loss("truncated", reader.offset, withCause("the GIF image's pixel data is cut off or damaged", bytes, start));
  }

  const image = createRgbaImage(imageWidth, imageHeight);
  let from = 0;
  for (const [firstRow, step] of flags & INTERLACED ? INTERLACED_PASSES : [[0, 1]]) {
    for (let y = firstRow; y < height; y += step) {
      const end = Math.min(written, from + width);
      for (let to = (top + y) * image.stride + left * 4; from < end; from++, to += 4) {
        if (indices[from] === clearIndex) continue;
        for (let channel = 0; channel < 3; channel++) image.data[to + channel] = palette[indices[from] * 3 + channel];
        image.data[to + 3] = 0xff;
      }
    }
  }
  return { image, hasMoreImages: isWhole && hasAnotherFrame(reader) };
};

function readPalette(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & HAS_PALETTE ? reader.bytes(6 << (flags & 7)) : undefined;
}

/** Passes the extensions before a frame, and returns the index that they make transparent. */
function readExtensions(reader: ByteReader): number | undefined {
  let clearIndex: number | undefined;
  while (reader.remaining >= 2 && reader.peek(1)[0] === EXTENSION) {
    const label = reader.skip(1).u8();
    const data = readBlocks(reader);
    if (label === GRAPHIC_CONTROL) clearIndex = data[0] & HAS_TRANSPARENCY ? data[3] : undefined;
  }
  return clearIndex;
}

/** Joins counted blocks, up to an empty one or the end of the file. */
function readBlocks(reader: ByteReader): Uint8Array {
  const blocks: Uint8Array[] = [];
  while (reader.remaining > 0 && blocks.at(-1)?.length !== 0) {
    const length = reader.u8();
    blocks.push(reader.bytes(Math.min(length, reader.remaining)));
  }
  return concatBytes(blocks);
}

function hasAnotherFrame(reader: ByteReader): boolean {
  readExtensions(reader);
  return reader.peek(1)[0] === FRAME;
}

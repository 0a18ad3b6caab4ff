import { ByteReader, ByteWriter, concatBytes, DecodeError } from "@paleopix/bytes";
import { createRgbaImage } from "@paleopix/scene/image";
import { GifReader } from "omggif";
import { silently, reserve } from "./guards.js";
import type { Adapter } from "./index.js";
import { measureLzw } from "./lzw.js";

const BLOCK_BYTES = 255;
const EXTENSION = 0x21;
const TRAILER = 0x3b;
const HAS_PALETTE = 0x80;

/** The library gets a file of just the first frame, cut where its codes stop being valid. */
export const decode: Adapter = (bytes, budget, log) => {
  const reader = new ByteReader(bytes, { littleEndian: true });
  const { x, y, width, height } = findFrame(reader);
  const start = reader.position;
  const screen = new ByteReader(bytes, { littleEndian: true }).skip(6);
  reserve(budget, Math.max(screen.u16(), x + width), Math.max(screen.u16(), y + height), 5);
  const rootBits = reader.u8();
  if (rootBits < 1 || rootBits > 8)
    throw new DecodeError("malformed", start, `GIF codes cannot start at ${rootBits + 1} bits`);
  const blocks: Uint8Array[] = [];
  while (reader.remaining > 0 && blocks.at(-1)?.length !== 0)
    blocks.push(reader.bytes(Math.min(reader.u8(), reader.remaining)));
  const codes = concatBytes(blocks);
  const sound = measureLzw(codes, width * height, "gif", rootBits);
  if (sound.unpacked < width * height)
    log.loss("truncated", reader.offset, "the GIF image's pixel data is cut off or damaged");

  const file = new ByteWriter().bytes(bytes.subarray(0, start + 1));
  for (let at = 0; at < sound.length; at += BLOCK_BYTES) {
    const block = codes.subarray(at, Math.min(sound.length, at + BLOCK_BYTES));
    file.u8(block.length).bytes(block);
  }
  const gif = new GifReader(file.u8(0).u8(TRAILER).toBytes());
  const image = createRgbaImage(gif.width, gif.height);
  silently(() => gif.decodeAndBlitFrameRGBA(0, image.data));
  return { image };
};

/** Moves to the first frame's code size, and returns where the frame lies. */
function findFrame(reader: ByteReader): { x: number; y: number; width: number; height: number } {
  const skipPalette = (flags: number): ByteReader => reader.skip(flags & HAS_PALETTE ? 6 << (flags & 7) : 0);
  const screenFlags = reader.skip(10).u8();
  reader.skip(2);
  skipPalette(screenFlags);
  while (reader.u8() === EXTENSION) {
    for (let length = reader.skip(1).u8(); length > 0; length = reader.u8()) reader.skip(length);
  }
  const frame = { x: reader.u16(), y: reader.u16(), width: reader.u16(), height: reader.u16() };
  skipPalette(reader.u8());
  return frame;
}

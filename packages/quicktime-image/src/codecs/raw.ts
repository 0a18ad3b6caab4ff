import type { ByteReader } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { copyPixels, rowBytes } from "./pixels.js";

/** `raw `: uncompressed rows, whose padding shows only in the data's size. */
export function decodeRaw(reader: ByteReader, frame: Frame): void {
  const { width, height, depth, dataSize } = frame.description;
  const image = frame.allocate();
  const length = rowBytes(width, depth);
  const padding = Math.max(0, Math.floor(dataSize / height) - length);
  for (let y = 0; y < height; y++) {
    copyPixels(reader.bytes(length), depth, image, y * image.stride);
    reader.skip(Math.min(padding, reader.remaining));
  }
}

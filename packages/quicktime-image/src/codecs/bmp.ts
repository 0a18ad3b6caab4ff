import { ByteReader, unpackBmpRuns } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { copyReversedPixels, rowBytes } from "./pixels.js";

/** `WRLE`: the pixel data of a BMP file. An atom holds the compression code, in either byte order. */
export function decodeBmp(reader: ByteReader, frame: Frame): void {
  const { width, height, depth, dataSize, extensions } = frame.description;
  const image = frame.allocate();
  const length = rowBytes(width, depth);
  const padding = -length & 3;
  const code = extensions.get("bmp ");
  const compressed = code?.length === 4 ? new ByteReader(code).u32() !== 0 : dataSize !== (length + padding) * height;
  if (compressed && (depth === 4 || depth === 8)) {
    frame.checkForZeros(reader);
    return unpackBmpRuns(reader, depth, image);
  }
  for (let y = height - 1; y >= 0; y--) {
    copyReversedPixels(reader.bytes(length), depth, image, y * image.stride);
    reader.skip(Math.min(padding, reader.remaining));
  }
}

import { crc32 } from "#deflate";
import { toLatin1 } from "@paleopix/bytes";

/** Frames `data` with its length, type and checksum. */
export function chunk(type: string, data: ArrayLike<number> = []): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  bytes.set(toLatin1(type), 4);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

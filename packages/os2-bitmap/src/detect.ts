import { asBytes, ByteReader, type BytesLike, fromLatin1, hasSignature } from "@paleopix/bytes";
import {
  ARRAY_TYPE,
  BITMAP_TYPES,
  HEADER_BYTES,
  INFO_1_BYTES,
  isEarlyHeader,
  isInfoLength,
  MIN_INFO_2_BYTES,
} from "./layout.js";

/** Whether the bytes start like an OS/2 bitmap, icon, pointer or array of them, or like a Windows BMP. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  const header = bytes.subarray(hasSignature(bytes, ARRAY_TYPE) ? HEADER_BYTES : 0);
  if (header.length < HEADER_BYTES + INFO_1_BYTES || !BITMAP_TYPES.includes(fromLatin1(header.subarray(0, 2))))
    return false;
  if (isEarlyHeader(header)) return true;
  const reader = new ByteReader(header, { littleEndian: true }).skip(HEADER_BYTES);
  const length = reader.u32();
  if (length !== INFO_1_BYTES && header.length < HEADER_BYTES + MIN_INFO_2_BYTES) return false;
  const planes = reader.skip(length === INFO_1_BYTES ? 4 : 8).u16();
  return isInfoLength(length) && planes === 1;
}

import { asBytes, ByteReader, type BytesLike } from "@paleopix/bytes";
import {
  FLATTENED_VERSION,
  PICTURE_HEADER_BYTES,
  R3_FLATTENED_VERSION,
  readHeader,
  RECORD_HEADER_BYTES,
  SIZE_BYTES,
} from "./layout/header.js";
import { blockKind, OPCODES } from "./layout/opcodes.js";

/** Whether the bytes start like a flattened picture. The signature is weak, so the first records must fit too. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  const reader = new ByteReader(bytes);
  while (reader.remaining >= PICTURE_HEADER_BYTES + SIZE_BYTES) {
    const isOutermost = reader.position === 0;
    const { version, endianWord, subpictureCount } = readHeader(reader);
    if (version !== FLATTENED_VERSION && version !== R3_FLATTENED_VERSION) return false;
    if (reader.littleEndian && endianWord !== 0) return false;
    if (subpictureCount > 0) continue;
    const size = reader.u32();
    if (version === R3_FLATTENED_VERSION)
      return size > 0 && (isOutermost ? size === reader.remaining : size < reader.remaining);
    if (size === 0) return !isOutermost || reader.remaining === 0;
    return startsWithRecord(reader, size);
  }
  return false;
}

function startsWithRecord(reader: ByteReader, size: number): boolean {
  if (reader.remaining < RECORD_HEADER_BYTES) return false;
  const fillsFile = size === reader.remaining;
  const code = reader.u16();
  const isKnown = OPCODES.has(code) || blockKind(code) !== undefined;
  return (isKnown || fillsFile) && RECORD_HEADER_BYTES + reader.u32() <= size;
}

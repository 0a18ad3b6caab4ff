import type { ByteReader } from "@paleopix/bytes";

/** The version word of every flattened picture since BeOS R4. */
export const FLATTENED_VERSION = 2;
export const R3_FLATTENED_VERSION = 1;
/** The same encoding is version 1 in an archive. */
export const ARCHIVED_VERSION = 1;

/** The version, the byte order and the count of sub-pictures. */
export const PICTURE_HEADER_BYTES = 12;
/** The size of a picture's own records, which follows its sub-pictures. */
export const SIZE_BYTES = 4;
/** The opcode and the size. */
export const RECORD_HEADER_BYTES = 6;

export interface Header {
  readonly version: number;
  readonly endianWord: number;
  readonly subpictureCount: number;
}

/** Reads a picture's header, and leaves the reader in the picture's byte order, which the version word shows. */
export function readHeader(reader: ByteReader): Header {
  reader.littleEndian = reader.peek(1)[0] !== 0;
  return { version: reader.u32(), endianWord: reader.u32(), subpictureCount: reader.u32() };
}

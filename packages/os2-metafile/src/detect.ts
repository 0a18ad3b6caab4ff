import { asBytes, type BytesLike } from "@paleopix/bytes";
import { BEGIN_DOCUMENT, FIELD_HEADER_BYTES } from "./layout/field-start.js";

/** Whether the bytes start as an OS/2 metafile does. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  if (bytes.length < FIELD_HEADER_BYTES) return false;
  const length = (bytes[0] << 8) | bytes[1];
  return length >= FIELD_HEADER_BYTES && ((bytes[2] << 16) | (bytes[3] << 8) | bytes[4]) === BEGIN_DOCUMENT;
}

import { parse } from "@paleopix/pict";

export const PICT_HEADER_BYTES = 512;

/** The picture with the header that a file needs and a resource lacks. */
export function asPictFile(bytes: Uint8Array): Uint8Array {
  const start = parse(bytes).prefix?.length ?? 0;
  if (start >= PICT_HEADER_BYTES) return bytes;
  const file = new Uint8Array(PICT_HEADER_BYTES + bytes.length - start);
  file.set(bytes.subarray(start), PICT_HEADER_BYTES);
  return file;
}

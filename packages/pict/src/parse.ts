import { asBytes, type BytesLike, type LimitOptions } from "@paleopix/bytes";
import { PictReader } from "./reader.js";
import type { PictDocument } from "./records.js";

/** Reads a whole picture. Its records are views into `bytes`. Throws a `DecodeError` only if this is no PICT. */
export function parse(input: BytesLike, options?: LimitOptions): PictDocument {
  const bytes = asBytes(input);
  const reader = new PictReader(options);
  const records = reader.end(bytes);
  const { prefix, picSize, frame } = reader.head!;
  const { trailer, diagnostics } = reader;
  const length = bytes.length - prefix.length - trailer.length;
  return { prefix, ...(picSize !== (length & 0xffff) && { picSize }), frame, records, trailer, diagnostics };
}

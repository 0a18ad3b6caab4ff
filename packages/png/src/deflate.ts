import { Zlib, zlibSync } from "fflate";
import type { Piece, Slice } from "./scanlines.js";

export { crc32 } from "@paleopix/bytes";

const LEVEL = 1;

/** A whole zlib stream. */
export function deflate({ data }: Slice): Uint8Array {
  return zlibSync(data, { level: LEVEL });
}

/** One zlib stream for all the slices, in pieces. */
// eslint-disable-next-line @typescript-eslint/require-await -- the signature is that of the Node version
export async function* deflateSlices(slices: Iterable<Slice>): AsyncIterable<Piece> {
  const pieces: Piece[] = [];
  const stream = new Zlib({ level: LEVEL }, (bytes, last) => pieces.push({ bytes, last }));
  for (const { data, last } of slices) {
    stream.push(data, last);
    yield* pieces.splice(0);
  }
}

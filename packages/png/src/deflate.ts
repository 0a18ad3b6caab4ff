import { Zlib, zlibSync } from "fflate";
import type { Slice } from "./scanlines.js";

export { crc32 } from "@paleopix/bytes";

const LEVEL = 1;

/** A whole zlib stream. */
export function deflate({ data }: Slice): Uint8Array {
  return zlibSync(data, { level: LEVEL });
}

/** One zlib stream for all the slices, in pieces. */
// eslint-disable-next-line @typescript-eslint/require-await -- the signature is that of the Node version
export async function* deflateSlices(slices: Iterable<Slice>): AsyncIterable<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Zlib({ level: LEVEL }, (piece) => pieces.push(piece));
  for (const { data, last } of slices) {
    stream.push(data, last);
    yield* pieces.splice(0);
  }
}

import { Zlib, zlibSync } from "fflate";
import type { Slice } from "./scanlines.js";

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

const CRC_POLYNOMIAL = 0xedb88320;
let crcTable: Int32Array | undefined;

export function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIAL : 0);
    return remainder;
  }));
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

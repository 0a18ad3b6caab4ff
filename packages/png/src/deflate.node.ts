import { constants, createDeflate, deflateSync, type ZlibOptions } from "node:zlib";
import type { Slice } from "./scanlines.js";

export { crc32 } from "node:zlib";

const SLICES_IN_FLIGHT = 4;
const HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;
const EMPTY_FINAL_BLOCK_BYTES = 2;
const ADLER_MODULUS = 65521;

function zlibOptions({ data, noisy }: Slice): ZlibOptions {
  return {
    level: noisy ? 1 : 3,
    strategy: noisy ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
    // With room for all its output, zlib finishes a slice without waiting for the busy main thread.
    chunkSize: data.length + (data.length >> 3) + constants.Z_MIN_CHUNK,
  };
}

/** A whole zlib stream. */
export function deflate(slice: Slice): Uint8Array {
  return deflateSync(slice.data, zlibOptions(slice));
}

/**
 * One zlib stream for all the slices, in pieces. Each slice is deflated on the thread pool as a stream of its own, and
 * the streams are spliced: only the first keeps its header, and only the last its final block.
 */
export async function* deflateSlices(slices: Iterable<Slice>): AsyncIterable<Uint8Array> {
  const pending: { readonly slice: Slice; readonly stream: Promise<Buffer> }[] = [];
  let checksum: number | undefined;
  for (const next of slices) {
    if (next.last && pending.length === 0) {
      yield deflate(next);
      continue;
    }
    pending.push({ slice: next, stream: deflateInBackground(next) });
    while (pending.length > (next.last ? 0 : SLICES_IN_FLIGHT)) {
      const { slice, stream } = pending.shift()!;
      const bytes = await stream;
      const start = checksum === undefined ? 0 : HEADER_BYTES;
      const end = bytes.length - CHECKSUM_BYTES;
      checksum = joinChecksums(checksum ?? 1, bytes.readUInt32BE(end), slice.data.length);
      bytes.writeUInt32BE(checksum, end);
      yield bytes.subarray(start, slice.last ? undefined : end - EMPTY_FINAL_BLOCK_BYTES);
    }
  }
}

/** The flush ends the data on a byte boundary, and leaves the final block empty. */
function deflateInBackground(slice: Slice): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    const stream = createDeflate({ ...zlibOptions(slice), flush: constants.Z_SYNC_FLUSH });
    stream.on("data", (piece: Buffer) => pieces.push(piece));
    stream.on("end", () => resolve(Buffer.concat(pieces)));
    stream.on("error", reject);
    stream.write(slice.data, () => stream.end());
  });
}

/** The Adler-32 of two runs of bytes, from that of each. */
function joinChecksums(first: number, second: number, secondLength: number): number {
  const firstSum = (first & 0xffff) + ADLER_MODULUS - 1;
  const sum = (firstSum + (second & 0xffff)) % ADLER_MODULUS;
  const sumOfSums = ((first >>> 16) + (second >>> 16) + firstSum * secondLength) % ADLER_MODULUS;
  return sumOfSums * 0x10000 + sum;
}

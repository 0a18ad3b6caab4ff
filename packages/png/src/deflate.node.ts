import { constants, createDeflate, deflateSync, type ZlibOptions } from "node:zlib";
import { LIVE_SLICES, type Piece, type Slice } from "./scanlines.js";

export { crc32 } from "node:zlib";

const HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;
const ENDING_BYTES = 6;
const MAX_PIECE_BYTES = 1 << 20;
const ADLER_MODULUS = 65521;

const STRATEGIES = { repeats: constants.Z_DEFAULT_STRATEGY, runs: constants.Z_RLE, grain: constants.Z_HUFFMAN_ONLY };

/** Output is collected in pieces of `chunkSize`. */
function zlibOptions({ texture }: Slice, chunkSize: number, flush?: number): ZlibOptions {
  // A photograph gets the longest blocks, since its codes change little and are slow to build.
  const memLevel = texture === "repeats" ? constants.Z_DEFAULT_MEMLEVEL : constants.Z_MAX_MEMLEVEL;
  return { level: 2, strategy: STRATEGIES[texture], memLevel, chunkSize, flush };
}

/** A whole zlib stream. */
export function deflate(slice: Slice): Buffer {
  // Output that fits one piece need not be copied together.
  const likelyBytes = Math.min(MAX_PIECE_BYTES, slice.data.length) >> (slice.texture === "repeats" ? 2 : 0);
  return deflateSync(slice.data, zlibOptions(slice, Math.max(constants.Z_DEFAULT_CHUNK, likelyBytes)));
}

/**
 * One zlib stream for all the slices, in pieces. Each slice is deflated as a stream of its own, and the streams are
 * spliced: only the first keeps its header, and only the last its ending. All but the last go to the thread pool.
 */
export async function* deflateSlices(slices: Iterable<Slice>): AsyncIterable<Piece> {
  const pending: { readonly slice: Slice; readonly stream: DeflatedSlice | Promise<DeflatedSlice> }[] = [];
  let checksum: number | undefined;
  for (const next of slices) {
    const isOnlySlice = next.last && pending.length === 0;
    if (isOnlySlice) yield { bytes: deflate(next), last: true };
    else pending.push({ slice: next, stream: next.last ? deflateLast(next) : deflateInBackground(next) });
    while (pending.length >= (next.last ? 1 : LIVE_SLICES)) {
      const { slice, stream } = pending.shift()!;
      const { body, ending } = await stream;
      yield { bytes: checksum === undefined ? body : body.subarray(HEADER_BYTES), last: false };
      const checksumAt = ending.length - CHECKSUM_BYTES;
      checksum = joinChecksums(checksum ?? 1, ending.readUInt32BE(checksumAt), slice.data.length);
      ending.writeUInt32BE(checksum, checksumAt);
      if (slice.last) yield { bytes: ending, last: true };
    }
  }
}

interface DeflatedSlice {
  /** The header and all the data, flushed to a byte boundary. */
  readonly body: Buffer;
  /** The checksum, after an empty final block unless the body has the final one. */
  readonly ending: Buffer;
}

/** This thread would only wait for it otherwise. */
function deflateLast(slice: Slice): DeflatedSlice {
  const whole = deflate(slice);
  return { body: whole.subarray(0, -CHECKSUM_BYTES), ending: whole.subarray(-CHECKSUM_BYTES) };
}

function deflateInBackground(slice: Slice): Promise<DeflatedSlice> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    // With room for all its output, zlib finishes a slice without waiting for the busy main thread.
    const chunkSize = slice.data.length + (slice.data.length >> 3) + constants.Z_MIN_CHUNK;
    const stream = createDeflate(zlibOptions(slice, chunkSize, constants.Z_SYNC_FLUSH));
    stream.on("data", (piece: Buffer) => pieces.push(piece));
    stream.on("error", reject);
    stream.on("end", () => {
      // As a rule the two parts arrive as two pieces, and need no copying.
      if (pieces.length === 2 && pieces[1].length === ENDING_BYTES)
        return resolve({ body: pieces[0], ending: pieces[1] });
      const whole = Buffer.concat(pieces);
      resolve({ body: whole.subarray(0, -ENDING_BYTES), ending: whole.subarray(-ENDING_BYTES) });
    });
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

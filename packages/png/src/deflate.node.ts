import { constants, createDeflate, deflateSync, type ZlibOptions } from "node:zlib";
import { LIVE_SLICES, type Slice } from "./scanlines.js";

export { crc32 } from "node:zlib";

const HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;
const ENDING_BYTES = 6;
const NOISY_CHUNK_BYTES = 1 << 17;
const ADLER_MODULUS = 65521;

function zlibOptions({ noisy }: Slice): ZlibOptions {
  return {
    level: 2,
    strategy: noisy ? constants.Z_RLE : constants.Z_DEFAULT_STRATEGY,
    // The longest blocks, since a photograph's codes change little and are slow to build.
    memLevel: noisy ? constants.Z_MAX_MEMLEVEL : constants.Z_DEFAULT_MEMLEVEL,
  };
}

/** A whole zlib stream. */
export function deflate(slice: Slice): Buffer {
  return deflateSync(slice.data, {
    ...zlibOptions(slice),
    chunkSize: slice.noisy ? NOISY_CHUNK_BYTES : constants.Z_DEFAULT_CHUNK,
  });
}

/**
 * One zlib stream for all the slices, in pieces. Each slice is deflated as a stream of its own, and the streams are
 * spliced: only the first keeps its header, and only the last its ending. All but the last go to the thread pool.
 */
export async function* deflateSlices(slices: Iterable<Slice>): AsyncIterable<Uint8Array> {
  const pending: { readonly slice: Slice; readonly stream: DeflatedSlice | Promise<DeflatedSlice> }[] = [];
  let checksum: number | undefined;
  for (const next of slices) {
    const isOnlySlice = next.last && pending.length === 0;
    if (isOnlySlice) yield deflate(next);
    else pending.push({ slice: next, stream: next.last ? deflateLast(next) : deflateInBackground(next) });
    while (pending.length >= (next.last ? 1 : LIVE_SLICES)) {
      const { slice, stream } = pending.shift()!;
      const { body, ending } = await stream;
      yield checksum === undefined ? body : body.subarray(HEADER_BYTES);
      const checksumAt = ending.length - CHECKSUM_BYTES;
      checksum = joinChecksums(checksum ?? 1, ending.readUInt32BE(checksumAt), slice.data.length);
      ending.writeUInt32BE(checksum, checksumAt);
      if (slice.last) yield ending;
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
    const stream = createDeflate({ ...zlibOptions(slice), chunkSize, flush: constants.Z_SYNC_FLUSH });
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

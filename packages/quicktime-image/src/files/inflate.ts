import { adler32 } from "@paleopix/bytes/inflate";
import { Unzlib } from "fflate";

/** Small enough that even the densest data overshoots by only a few megabytes. */
const SLICE_BYTES = 8192;

/** Fills `target` from zlib data, stopping when it is full or the data is damaged. Returns the bytes filled. */
export function inflateInto(source: Uint8Array, target: Uint8Array): number {
  let filled = 0;
  const stream = new Unzlib((chunk) => {
    const kept = chunk.subarray(0, target.length - filled);
    target.set(kept, filled);
    filled += kept.length;
  });
  try {
    for (let at = 0; at < source.length && filled < target.length; at += SLICE_BYTES) {
      stream.push(source.subarray(at, at + SLICE_BYTES));
    }
  } catch {
    // The caller reports the shortfall.
  }
  return filled;
}

/** Whether zlib data ends with the checksum of `unpacked`, which fflate does not test. Padding may follow it. */
export function hasChecksumOf(source: Uint8Array, unpacked: Uint8Array): boolean {
  const expected = adler32(unpacked);
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  for (let at = source.length - 4; at >= 0; at--) {
    if (view.getUint32(at) === expected) return true;
    if (source[at + 3] !== 0) break;
  }
  return false;
}

import { Unzlib } from "fflate";

/** Small enough that even the densest data overshoots by only a few megabytes. */
const SLICE_BYTES = 8192;
const ADLER_MODULUS = 65521;
/** The sums stay below 2^31 for this many bytes. */
const ADLER_RUN = 2048;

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
  let low = 1;
  let high = 0;
  for (let start = 0; start < unpacked.length; start += ADLER_RUN) {
    const end = Math.min(unpacked.length, start + ADLER_RUN);
    for (let at = start; at < end; at++) {
      low += unpacked[at];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  const view = new DataView(source.buffer, source.byteOffset, source.length);
  for (let at = source.length - 4; at >= 0; at--) {
    if (view.getUint16(at) === high && view.getUint16(at + 2) === low) return true;
    if (source[at + 3] !== 0) break;
  }
  return false;
}

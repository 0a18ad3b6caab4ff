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
    for (let at = 0; at < source.length && filled < target.length; at += SLICE_BYTES)
      stream.push(source.subarray(at, at + SLICE_BYTES));
  } catch {
    // The caller reports the shortfall.
  }
  return filled;
}

import type { Archive } from "./fork.js";

const WINDOW_BYTES = 2 ** 14;
const WINDOW_WORK = 1024;

/** After damage, finds the next place where `isHeader` holds for up to `headerBytes`; or gives the archive's end. */
export async function findHeader(
  { source, budget }: Archive,
  from: number,
  headerBytes: number,
  isHeader: (bytes: Uint8Array, at: number) => boolean,
): Promise<number> {
  for (let start = from; start < source.size; start += WINDOW_BYTES) {
    budget.spendWork(WINDOW_WORK, start);
    const window = await source.read(start, Math.min(WINDOW_BYTES + headerBytes, source.size - start));
    for (let at = 0; at < Math.min(WINDOW_BYTES, window.length); at++) {
      if (isHeader(window, at)) return start + at;
    }
  }
  return source.size;
}

// A thread must load and warm up the code for itself, so it starts only where there is work enough to pay for that.
import type { Job } from "./job.js";

/** Even the smallest file takes about as long as so many bytes of a bitmap. */
const BYTES_PER_FILE = 2 ** 16;
const BYTES_PER_THREAD = 2 ** 20;

/** Small files can be slow, so the other threads start if jobs are still waiting after this long. */
export const PATIENCE_MILLISECONDS = 200;

/** How many threads to start at once. */
export function threadsFor(jobs: readonly Job[], mostThreads: number): number {
  let bytes = 0;
  for (const { input } of jobs) if (!input.settled) bytes += BYTES_PER_FILE + (input.size ?? 0);
  return Math.min(mostThreads, 1 + Math.floor(bytes / BYTES_PER_THREAD));
}

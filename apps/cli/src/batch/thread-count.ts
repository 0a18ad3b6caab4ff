// A thread must load and warm up the code for itself, so it starts only where there is work enough to pay for that.
import { statOf } from "../files/paths.js";
import type { Job } from "./job.js";

/** Even the smallest file takes about as long as so many bytes of a bitmap. */
const BYTES_PER_FILE = 2 ** 16;

const WITH_CORES_TO_SPARE = { bytesPerThread: 2 ** 20, patience: 200 };
/** At first, V8's compiler and the deflating keep a second core busy by themselves. */
const WITH_TWO_CORES = { bytesPerThread: 2 ** 24, patience: 1500 };

export interface ThreadPlan {
  readonly atOnce: number;
  /** Small files can be slow, so the other threads start if jobs are still waiting after so many milliseconds. */
  readonly patience: number;
}

export function planThreads(jobs: readonly Job[], mostThreads: number): ThreadPlan {
  const { bytesPerThread, patience } = mostThreads > 2 ? WITH_CORES_TO_SPARE : WITH_TWO_CORES;
  let bytes = 0;
  for (const { input } of jobs) {
    if (bytes >= mostThreads * bytesPerThread) break;
    if (!input.settled) bytes += BYTES_PER_FILE + (statOf(input.path)?.size ?? 0);
  }
  return { atOnce: Math.min(mostThreads, 1 + Math.floor(bytes / bytesPerThread)), patience };
}

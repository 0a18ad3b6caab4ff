// The main thread of a batch converts nothing. So it is free to answer Ctrl-C, and outlives a lack of memory.
import type { Report } from "../results.js";
import { tuneEngineFor } from "./engine.js";
import type { Job, Settings } from "./job.js";
import { Pool } from "./pool.js";
import { PATIENCE_MILLISECONDS, threadsFor } from "./thread-count.js";

const SIGNALS = ["SIGHUP", "SIGINT", "SIGTERM"] as const;
/** How long an interrupted run waits for its threads to end. */
const GRACE_MILLISECONDS = 400;

export interface Interruption {
  readonly signal: (typeof SIGNALS)[number];
  /** A thread is still inside a native call, and would hold up an ordinary exit. */
  readonly stuck: boolean;
}

/** Runs the jobs on up to `threadCount` threads, and hands over the reports in input order. */
export async function supervise(
  jobs: readonly Job[],
  settings: Settings,
  threadCount: number,
  onReport: (report: Report) => void,
): Promise<Interruption | undefined> {
  const waiting = new Map<number, readonly Report[]>();
  let reported = 0;
  let done = 0;
  let isTuned = false;
  let end: (signal?: Interruption["signal"]) => void;
  const ended = new Promise<Interruption["signal"] | undefined>((resolve) => {
    end = resolve;
  });

  const atOnce = threadsFor(jobs, threadCount);
  const pool: Pool = new Pool(jobs, settings, threadCount, (index, reports) => {
    waiting.set(index, reports);
    while (waiting.has(reported)) {
      waiting.get(reported)?.forEach(onReport);
      waiting.delete(reported);
      reported++;
    }
    done++;
    // Not before the threads have loaded, since V8 rejects saved bytecode once its flags have changed.
    if (!isTuned && !jobs[index].input.settled && pool.hasLoaded) {
      isTuned = true;
      const inputs = jobs.map(({ input }) => input).filter(({ settled }) => !settled);
      void tuneEngineFor(inputs, threadCount);
    }
    if (done === jobs.length) end();
  });
  const handlers = SIGNALS.map((signal) => ({ signal, handler: () => end(signal) }));
  // A wrapper such as npm passes Ctrl-C on, so the same signal can come twice.
  for (const { signal, handler } of handlers) process.on(signal, handler);
  process.once("exit", () => pool.removePartials());
  pool.growTo(atOnce);
  setTimeout(() => pool.growTo(threadCount), PATIENCE_MILLISECONDS).unref();

  const signal = await ended;
  const stopping = pool.stop();
  if (!signal) {
    for (const { signal, handler } of handlers) process.off(signal, handler);
    return undefined;
  }
  const stuck = await Promise.race([
    stopping.then(() => false),
    new Promise<boolean>((resolve) => setTimeout(resolve, GRACE_MILLISECONDS, true).unref()),
  ]);
  pool.reportUnfinished();
  return { signal, stuck };
}

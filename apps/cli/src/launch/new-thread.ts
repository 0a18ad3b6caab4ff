import { join } from "node:path";
import type * as Threads from "node:worker_threads";

/** A quarter of V8's default. Little of a picture outlives it, and dead pixel buffers are freed that much sooner. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 12 };

/** A worker that loads the program, and then waits to be sent its `WorkerData`. */
export function newThread(): Threads.Worker {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run with no thread is spared loading it
  const { Worker } = require("node:worker_threads") as typeof Threads;
  // Workers write to the descriptors themselves, so their streams need not be joined to ours.
  return new Worker(join(__dirname, "thread.cjs"), { resourceLimits: HEAP_LIMITS, stdout: true, stderr: true });
}

// A batch always needs threads, which can start on other cores while this one loads the program and lists the inputs.
// A wrong guess costs a little time, and changes nothing else.
import { statSync } from "node:fs";
import type * as System from "node:os";
import type { Worker } from "node:worker_threads";
import { newThread } from "./new-thread.js";

/** One file with its options seldom takes so many, and so many files pay for a second thread. */
const MANY_ARGUMENTS = 16;
const JOBS_FLAG = /^(-j|--jobs)/;

function isFolder(path: string | undefined): boolean {
  try {
    return path !== undefined && statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
  } catch {
    return false;
  }
}

function likelyThreadCount(argv: readonly string[]): number {
  if (argv.length < MANY_ARGUMENTS) return isFolder(argv.at(1)) ? 1 : 0;
  if (argv.some((word) => JOBS_FLAG.test(word))) return 1;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a run with no thread is spared loading it
  return Math.min(2, (require("node:os") as typeof System).availableParallelism());
}

/** The threads that the command line seems to need. They do not keep the process alive. */
export function earlyThreadsFor(argv: readonly string[]): Worker[] {
  const workers = Array.from({ length: likelyThreadCount(argv) }, newThread);
  for (const worker of workers) worker.unref();
  return workers;
}

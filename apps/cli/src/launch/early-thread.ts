// A batch always needs a thread, which can start on another core while this one loads the program and lists the inputs.
import { statSync } from "node:fs";
import type { Worker } from "node:worker_threads";
import { newThread } from "./new-thread.js";

/** One file with its options seldom takes so many. A wrong guess costs a little time, and changes nothing else. */
const MANY_ARGUMENTS = 16;

function looksLikeBatch(argv: readonly string[]): boolean {
  if (argv.length >= MANY_ARGUMENTS) return true;
  try {
    return argv.length > 1 && statSync(argv[1], { throwIfNoEntry: false })?.isDirectory() === true;
  } catch {
    return false;
  }
}

/** A thread that does not keep the process alive, if the command line seems to need one. */
export function earlyThreadFor(argv: readonly string[]): Worker | undefined {
  if (!looksLikeBatch(argv)) return undefined;
  const worker = newThread();
  worker.unref();
  return worker;
}

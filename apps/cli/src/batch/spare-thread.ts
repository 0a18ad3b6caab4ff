import type { Worker } from "node:worker_threads";
import { newThread } from "../launch/new-thread.js";

let spare: Worker | undefined;

/** Keeps a thread that was started ahead of its work. One that fails meanwhile is forgotten. */
export function keepSpareThread(worker: Worker): void {
  const forget = (): void => {
    spare = undefined;
  };
  spare = worker.on("error", forget).on("exit", forget);
}

/** The spare thread, or else a new one. */
export function takeThread(): Worker {
  const worker = spare ?? newThread();
  spare = undefined;
  worker.ref();
  return worker;
}

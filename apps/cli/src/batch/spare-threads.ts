import type { Worker } from "node:worker_threads";
import { newThread } from "../launch/new-thread.js";

const spares = new Set<Worker>();

/** Keeps a thread that was started ahead of its work. One that fails meanwhile is forgotten. */
export function keepSpareThread(worker: Worker): void {
  const forget = (): void => {
    spares.delete(worker);
  };
  spares.add(worker.on("error", forget).on("exit", forget));
}

/** A spare thread, or else a new one. */
export function takeThread(): Worker {
  const [worker = newThread()] = spares;
  spares.delete(worker);
  worker.ref();
  return worker;
}

import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Report, StepResult, Subject } from "../results.js";
import { type Job, type JobThread, runJob, type Settings } from "./job.js";
import { MemoryLock } from "./memory-lock.js";

const LARGE_PICTURE_PIXELS = 2 ** 24;

export interface WorkerData {
  readonly settings: Settings;
  readonly thread: number;
  readonly memoryOwner: Int32Array;
}

/** What a worker tells the main thread, which thus knows how far a job got if the worker dies or is stopped. */
export type WorkerMessage =
  | { readonly kind: "step-started"; readonly subjects: readonly Subject[] }
  | { readonly kind: "step-ended"; readonly result: StepResult }
  | { readonly kind: "job-ended"; readonly reports: readonly Report[] };

/** Runs each job that the main thread sends. */
export function runWorker(): void {
  const port = parentPort as MessagePort;
  const { settings, thread: index, memoryOwner } = workerData as WorkerData;
  const memory = new MemoryLock(memoryOwner);
  const send = (message: WorkerMessage): void => port.postMessage(message);
  const thread: JobThread = {
    index,
    supervised: true,
    async beforeDrawing(pixels) {
      if (pixels > LARGE_PICTURE_PIXELS) await memory.acquire(index);
    },
    beforeStep({ subjects }) {
      send({ kind: "step-started", subjects: subjects.map(({ id, name, format }) => ({ id, name, format })) });
    },
    async afterStep(result) {
      memory.release(index);
      send({ kind: "step-ended", result });
      // Skia's memory is freed only when the event loop turns.
      await new Promise((resolve) => setImmediate(resolve));
    },
  };
  port.on("message", (job: Job) => {
    void runJob(job, settings, thread).then((reports) => send({ kind: "job-ended", reports }));
  });
}

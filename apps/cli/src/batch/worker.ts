import { once } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import type { Report, StepResult, Subject } from "../results.js";
import { JobQueue, type QueueMemory } from "./job-queue.js";
import { type JobThread, type KnownResults, runJob, type Settings } from "./job.js";
import { MemoryLock } from "./memory-lock.js";

const LARGE_PICTURE_PIXELS = 2 ** 24;
/** About what it costs a thread to start and warm up. */
const JOINING_MILLISECONDS = 300;

/** A job for a thread: its own, or another thread's that it helps with. */
export interface Order {
  readonly job: number;
  readonly finished?: KnownResults;
  readonly helping?: boolean;
}

/** The first message that a worker gets. */
export interface WorkerData {
  readonly settings: Settings;
  readonly thread: number;
  readonly memoryOwner: Int32Array;
  readonly queue: QueueMemory;
  /** What the thread's forerunner died on. */
  readonly resumed?: Order;
}

/** What a worker tells the main thread, which thus knows how far a job got if the worker dies or is stopped. */
export type WorkerMessage =
  | {
      readonly kind: "step-started";
      readonly job: number;
      readonly step: number;
      readonly subjects: readonly Subject[];
      readonly helpersWanted: number;
    }
  | { readonly kind: "step-ended"; readonly job: number; readonly step: number; readonly result: StepResult }
  /** Is answered with the job's `KnownResults`. */
  | { readonly kind: "results-wanted"; readonly job: number; readonly count: number }
  | { readonly kind: "job-ended"; readonly job: number; readonly reports: readonly Report[] }
  /** Is answered with an `Order`, if another thread wants help. */
  | { readonly kind: "idle" };

/** Runs jobs from the queue until none is free, and then helps with those of other threads. */
export async function runWorker(): Promise<never> {
  const data = await receive<WorkerData>();
  const { settings, thread, queue: queueMemory, resumed } = data;
  const queue = new JobQueue(queueMemory);
  let order = resumed ?? (await nextOrder(queue, thread));
  for (;;) {
    const { job, finished, helping } = order;
    const reports = await runJob({ finished, helping, ...queue.read(job) }, settings, threadFor(order, queue, data));
    if (!helping) send({ kind: "job-ended", job, reports });
    order = await nextOrder(queue, thread);
  }
}

function nextOrder(queue: JobQueue, thread: number): Order | Promise<Order> {
  const job = queue.take(thread);
  return job === undefined ? ask<Order>({ kind: "idle" }) : { job };
}

function send(message: WorkerMessage): void {
  (parentPort as MessagePort).postMessage(message);
}

async function receive<Message>(): Promise<Message> {
  const [message] = (await once(parentPort as MessagePort, "message")) as [Message];
  return message;
}

function ask<Answer>(question: WorkerMessage): Promise<Answer> {
  send(question);
  return receive();
}

function threadFor({ job, helping }: Order, queue: JobQueue, { thread: index, memoryOwner }: WorkerData): JobThread {
  const memory = new MemoryLock(memoryOwner);
  const jobStarted = Date.now();
  let stepStarted = 0;
  let timeInSteps = 0;
  let announced: number | undefined;
  return {
    index,
    supervised: true,
    takeStep(step) {
      if (queue.isClosed(job)) throw new Error("the job needs no more help");
      return queue.takeStep(job, step);
    },
    beforeStep({ subjects: whole }, step) {
      stepStarted = Date.now();
      // A helper repeats all that is done between the steps, such as unpacking, so the steps must outweigh that.
      const costOfHelper = JOINING_MILLISECONDS + stepStarted - jobStarted - timeInSteps;
      const helpersWanted = helping ? 0 : Math.floor(timeInSteps / costOfHelper);
      // A job's first step is announced early, and once is enough.
      if (step === announced && helpersWanted === 0) return;
      announced = step;
      const subjects = whole.map(({ id, name, format }) => ({ id, name, format }));
      send({ kind: "step-started", job, step, subjects, helpersWanted });
    },
    async beforeDrawing(pixels) {
      if (pixels > LARGE_PICTURE_PIXELS) await memory.acquire(index);
    },
    async afterStep(result, step) {
      memory.release(index);
      send({ kind: "step-ended", job, step, result });
      // Skia's memory is freed only when the event loop turns.
      await new Promise((resolve) => setImmediate(resolve));
      timeInSteps += Date.now() - stepStarted;
    },
    allResults: (count) => ask({ kind: "results-wanted", job, count }),
  };
}

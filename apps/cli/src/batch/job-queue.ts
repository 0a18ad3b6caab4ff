import type { Job } from "./job.js";

const FREE = 0;
const CLOSED = -1;

/** The shared memory behind a queue. */
export interface QueueMemory {
  /** The jobs as JSON, one after another. */
  readonly text: Uint8Array;
  /** Where each job starts in `text`, and where the last one ends. */
  readonly offsets: Int32Array;
  /** For each job, the number of the thread that took it. */
  readonly owners: Int32Array;
  /** For each job, how many of its steps have been taken. */
  readonly stepsTaken: Int32Array;
}

const sharedIntegers = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));

/** The jobs of a run in shared memory, from which threads take jobs and steps without waiting for the main thread. */
export class JobQueue {
  /** No job before this one is free. */
  #next = 0;

  constructor(readonly memory: QueueMemory) {}

  static of(jobs: readonly Job[]): JobQueue {
    const texts = jobs.map((job) => JSON.stringify(job));
    const offsets = sharedIntegers(jobs.length + 1);
    for (const [index, json] of texts.entries()) offsets[index + 1] = offsets[index] + Buffer.byteLength(json);
    const text = Buffer.from(new SharedArrayBuffer(offsets[jobs.length]));
    for (const [index, json] of texts.entries()) text.write(json, offsets[index]);
    return new JobQueue({
      text,
      offsets,
      owners: sharedIntegers(jobs.length),
      stepsTaken: sharedIntegers(jobs.length),
    });
  }

  read(job: number): Job {
    const { text, offsets } = this.memory;
    return JSON.parse(Buffer.from(text.subarray(offsets[job], offsets[job + 1])).toString()) as Job;
  }

  get freeCount(): number {
    return this.memory.owners.reduce((count, owner) => count + Number(owner === FREE), 0);
  }

  /** The first free job, which is now `thread`'s. Threads are numbered from 1. */
  take(thread: number): number | undefined {
    const { owners } = this.memory;
    for (; this.#next < owners.length; this.#next++) {
      if (Atomics.compareExchange(owners, this.#next, FREE, thread) === FREE) return this.#next;
    }
    return undefined;
  }

  /** Whether the step was still free. Each thread must ask for a job's steps in order. */
  takeStep(job: number, step: number): boolean {
    const { stepsTaken } = this.memory;
    for (;;) {
      const taken = Atomics.load(stepsTaken, job);
      if (taken > step) return false;
      if (Atomics.compareExchange(stepsTaken, job, taken, step + 1) === taken) return true;
    }
  }

  /** Those that `thread` took and that are not closed. */
  jobsOf(thread: number): number[] {
    const { owners } = this.memory;
    return [...owners.keys()].filter((job) => owners[job] === thread);
  }

  close(job: number): void {
    Atomics.store(this.memory.owners, job, CLOSED);
  }

  isClosed(job: number): boolean {
    return Atomics.load(this.memory.owners, job) === CLOSED;
  }
}

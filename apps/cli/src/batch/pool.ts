import type { Worker } from "node:worker_threads";
import { DecodeError } from "@paleopix/convert";
import { partialPath, removePartial } from "../files/write.js";
import { diagnosticOf } from "../problems.js";
import { failedStep, finishedReport, type Report, type StepResult, type Subject } from "../results.js";
import { BROKEN_PIPE_STATUS } from "../terminal.js";
import { JobQueue } from "./job-queue.js";
import { inputsOf, type Job, type Settings } from "./job.js";
import { MemoryLock } from "./memory-lock.js";
import { takeThread } from "./spare-threads.js";
import type { Order, WorkerData, WorkerMessage } from "./worker.js";

interface Thread {
  readonly number: number;
  readonly worker: Worker;
  /** Whether it has said anything, and so has loaded the program. */
  hasLoaded?: boolean;
  isIdle?: boolean;
  /** The job of another thread that it helps with. */
  helping?: number;
  /** The step under way. */
  step?: { readonly index: number; readonly subjects: readonly Subject[] };
}

/** How far a job has got. */
interface Progress {
  /** By step, with gaps while several threads work on it. */
  readonly results: (StepResult | undefined)[];
  helpersWanted: number;
  helpersSent: number;
  /** Its own thread has come to the end, and needs the results of so many steps. */
  waiting?: { readonly thread: Thread; readonly count: number };
}

/** Worker threads that take jobs in order, and share the steps of long ones. One that dies costs only its step. */
export class Pool {
  readonly #threads = new Map<number, Thread>();
  readonly #progress = new Map<number, Progress>();
  readonly #memory = new MemoryLock();
  readonly #queue: JobQueue;
  #stopped = false;

  constructor(
    private readonly jobs: readonly Job[],
    private readonly settings: Settings,
    private readonly mostThreads: number,
    private readonly onReports: (job: number, reports: readonly Report[]) => void,
  ) {
    this.#queue = JobQueue.of(jobs);
    for (const [job, { input, others }] of jobs.entries()) {
      if (input.settled && !others) this.#finish(job, [input.settled]);
    }
  }

  get hasLoaded(): boolean {
    return [...this.#threads.values()].every(({ hasLoaded }) => hasLoaded);
  }

  /** Starts threads until there are `count`, or no job is left for one. */
  growTo(count: number): void {
    this.#startThreads(Math.min(count, this.#threads.size + this.#queue.freeCount));
  }

  /** Ends the threads. One that is inside a native call ends only when that returns. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#threads.values()].map(({ worker }) => worker.terminate()));
  }

  /** After `stop`: reports the jobs that were under way, with what they had written. */
  reportUnfinished(): void {
    this.removePartials();
    const cause = new DecodeError("io", 0, "the run was interrupted before this file was finished");
    for (const number of this.#threads.keys()) {
      for (const job of this.#queue.jobsOf(number)) this.#giveUp(job, cause, true);
    }
  }

  removePartials(): void {
    for (const thread of this.#threads.values()) this.#removePartial(thread);
  }

  #startThreads(count: number): void {
    while (!this.#stopped && this.#threads.size < Math.min(count, this.mostThreads)) {
      this.#startThread(this.#threads.size + 1);
    }
  }

  #startThread(number: number, resumed?: Order): void {
    const workerData: WorkerData = {
      settings: this.settings,
      thread: number,
      memoryOwner: this.#memory.owner,
      queue: this.#queue.memory,
      resumed,
    };
    const worker = takeThread();
    worker.postMessage(workerData);
    const thread: Thread = { number, worker };
    let cause: unknown = "its thread stopped";
    worker.on("message", (message: WorkerMessage) => this.#receive(thread, message));
    worker.on("error", (error) => {
      cause = error;
    });
    worker.on("exit", (status) => {
      if (status === BROKEN_PIPE_STATUS) process.exit(status);
      if (!this.#stopped) this.#recover(thread, cause);
    });
    this.#threads.set(number, thread);
  }

  #receive(thread: Thread, message: WorkerMessage): void {
    thread.hasLoaded = true;
    if (message.kind === "idle") {
      thread.isIdle = true;
      thread.step = undefined;
      thread.helping = undefined;
    } else if (this.#queue.isClosed(message.job)) {
      return;
    } else if (message.kind === "step-started") {
      thread.step = { index: message.step, subjects: message.subjects };
      if (message.helpersWanted > 0) this.#progressOf(message.job).helpersWanted = message.helpersWanted;
    } else if (message.kind === "step-ended") {
      thread.step = undefined;
      this.#progressOf(message.job).results[message.step] = message.result;
    } else if (message.kind === "results-wanted") {
      this.#progressOf(message.job).waiting = { thread, count: message.count };
    } else {
      thread.step = undefined;
      this.#finish(message.job, message.reports);
    }
    this.#coordinate();
  }

  #progressOf(job: number): Progress {
    const progress = this.#progress.get(job) ?? { results: [], helpersWanted: 0, helpersSent: 0 };
    this.#progress.set(job, progress);
    return progress;
  }

  #coordinate(): void {
    for (const [job, progress] of this.#progress) {
      if (progress.waiting) this.#answerIfComplete(job, progress, progress.waiting);
      else if (progress.helpersSent < progress.helpersWanted) this.#sendHelper(job, progress);
    }
  }

  #answerIfComplete(job: number, progress: Progress, { thread, count }: Required<Progress>["waiting"]): void {
    const isHelped = [...this.#threads.values()].some(({ helping }) => helping === job);
    if (isHelped && progress.results.filter(Boolean).length < count) return;
    progress.waiting = undefined;
    progress.helpersWanted = 0;
    thread.worker.postMessage(progress.results);
  }

  #sendHelper(job: number, progress: Progress): void {
    if (!this.#canReadAgain(job)) return;
    const idle = [...this.#threads.values()].find(({ isIdle }) => isIdle);
    // A new thread says that it is idle once it has started.
    if (!idle) return this.#startThreads(1 + progress.helpersWanted);
    idle.isIdle = false;
    idle.helping = job;
    progress.helpersSent++;
    idle.worker.postMessage({ job, helping: true } satisfies Order);
  }

  #canReadAgain(job: number): boolean {
    return inputsOf(this.jobs[job]).every(({ isFile, settled }) => isFile || settled);
  }

  /** A new thread goes on with the job behind the step that killed the last one. */
  #recover(thread: Thread, cause: unknown): void {
    const { number, helping, step } = thread;
    this.#memory.release(number);
    this.#removePartial(thread);
    thread.helping = undefined;
    thread.isIdle = false;
    // A thread that cannot even start costs a job too, or else the run would never end.
    const job = helping ?? this.#queue.jobsOf(number).at(0) ?? this.#queue.take(number);
    if (job === undefined || this.#queue.isClosed(job)) return;

    const { results } = this.#progressOf(job);
    const canGoOn = step !== undefined && this.#canReadAgain(job);
    if (canGoOn) results[step.index] = failedStep(step.subjects, cause);
    else if (helping === undefined) this.#giveUp(job, cause);
    if (canGoOn && helping !== undefined) this.#progressOf(job).helpersSent--;
    this.#startThread(number, canGoOn && helping === undefined ? { job, finished: results } : undefined);
    this.#coordinate();
  }

  #giveUp(job: number, cause: unknown, interrupted?: true): void {
    const steps = this.#progressOf(job).results.filter((result) => result !== undefined);
    const problems = [diagnosticOf(cause)];
    const reports = inputsOf(this.jobs[job]).map(
      (input) => input.settled ?? { ...finishedReport(input, {}, problems, steps), interrupted },
    );
    this.#finish(job, reports);
  }

  #finish(job: number, reports: readonly Report[]): void {
    this.#queue.close(job);
    this.#progress.delete(job);
    this.onReports(job, reports);
  }

  /** The thread may be ahead of its messages, so each job that it has taken is looked at. */
  #removePartial({ number, helping }: Thread): void {
    for (const job of helping === undefined ? this.#queue.jobsOf(number) : [helping]) {
      const { destination } = this.jobs[job];
      if (destination) removePartial(partialPath(destination.path, number));
    }
  }
}

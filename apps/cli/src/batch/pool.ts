import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { DecodeError } from "@paleopix/convert";
import { partialPath, removePartial } from "../files/write.js";
import { diagnosticOf } from "../problems.js";
import { failedStep, finishedReport, type Report, type StepResult, type Subject } from "../results.js";
import { BROKEN_PIPE_STATUS } from "../terminal.js";
import { inputsOf, type Job, type Settings } from "./job.js";
import { MemoryLock } from "./memory-lock.js";
import type { WorkerData, WorkerMessage } from "./worker.js";

/** A job that a thread has taken, and how far it has got. */
interface Assignment {
  readonly index: number;
  readonly finished: StepResult[];
  /** Of the step under way. */
  subjects?: readonly Subject[];
}

/** Worker threads that take jobs in order. One that dies costs only the step that it was on. */
export class Pool {
  readonly #workers = new Map<number, Worker>();
  readonly #assignments = new Map<number, Assignment>();
  readonly #memory = new MemoryLock();
  #nextJob = 0;
  #nextThread = 1;
  #stopped = false;

  constructor(
    private readonly jobs: readonly Job[],
    private readonly settings: Settings,
    private readonly onReports: (index: number, reports: readonly Report[]) => void,
  ) {}

  /** Starts threads until there are `count`, or no job is left for one. */
  growTo(count: number): void {
    while (this.#nextThread <= count) {
      const thread = this.#nextThread;
      this.#nextThread++;
      this.#assignNext(thread);
    }
  }

  /** Takes no more jobs, and ends the threads. One that is inside a native call ends only when that returns. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#workers.values()].map((worker) => worker.terminate()));
  }

  /** After `stop`: reports the jobs that were under way, with what they had written. */
  reportUnfinished(): void {
    this.removePartials();
    const cause = new DecodeError("io", 0, "the run was interrupted before this file was finished");
    for (const thread of [...this.#assignments.keys()]) this.#giveUp(thread, cause);
  }

  removePartials(): void {
    for (const thread of this.#assignments.keys()) this.#removePartial(thread);
  }

  #assignNext(thread: number): void {
    while (!this.#stopped && this.#nextJob < this.jobs.length) {
      const index = this.#nextJob;
      this.#nextJob++;
      const { input, others } = this.jobs[index];
      if (!input.settled || others) return this.#assign(thread, { index, finished: [] });
      this.onReports(index, [input.settled]);
    }
  }

  #assign(thread: number, assignment: Assignment): void {
    this.#assignments.set(thread, assignment);
    const worker = this.#workers.get(thread) ?? this.#startWorker(thread);
    worker.postMessage({ ...this.jobs[assignment.index], finished: assignment.finished } satisfies Job);
  }

  #startWorker(thread: number): Worker {
    const workerData: WorkerData = { settings: this.settings, thread, memoryOwner: this.#memory.owner };
    // Workers write to the descriptors themselves, so their streams need not be joined to ours.
    const worker = new Worker(join(__dirname, "thread.cjs"), { workerData, stdout: true, stderr: true });
    let cause: unknown = "its thread stopped";
    worker.on("message", (message: WorkerMessage) => this.#receive(thread, message));
    worker.on("error", (error) => {
      cause = error;
    });
    worker.on("exit", (status) => {
      if (status === BROKEN_PIPE_STATUS) process.exit(status);
      this.#workers.delete(thread);
      if (!this.#stopped) this.#recover(thread, cause);
    });
    this.#workers.set(thread, worker);
    return worker;
  }

  #receive(thread: number, message: WorkerMessage): void {
    const assignment = this.#assignments.get(thread);
    if (!assignment) return;
    if (message.kind === "step-started") {
      assignment.subjects = message.subjects;
    } else if (message.kind === "step-ended") {
      assignment.subjects = undefined;
      assignment.finished.push(message.result);
    } else {
      this.#assignments.delete(thread);
      this.#assignNext(thread);
      this.onReports(assignment.index, message.reports);
    }
  }

  /** A new thread goes on with the job behind the step that killed the last one. */
  #recover(thread: number, cause: unknown): void {
    const assignment = this.#assignments.get(thread);
    if (!assignment) return;
    this.#memory.release(thread);
    this.#removePartial(thread);
    const { index, finished, subjects } = assignment;
    if (subjects && inputsOf(this.jobs[index]).every(({ isFile, settled }) => isFile || settled)) {
      this.#assign(thread, { index, finished: [...finished, failedStep(subjects, cause)] });
    } else {
      this.#giveUp(thread, cause);
      this.#assignNext(thread);
    }
  }

  #giveUp(thread: number, cause: unknown): void {
    const { index, finished } = this.#assignments.get(thread) as Assignment;
    this.#assignments.delete(thread);
    const problems = [diagnosticOf(cause)];
    const reports = inputsOf(this.jobs[index]).map(
      (input) => input.settled ?? finishedReport(input, {}, problems, finished),
    );
    this.onReports(index, reports);
  }

  #removePartial(thread: number): void {
    const { index } = this.#assignments.get(thread) as Assignment;
    const { destination } = this.jobs[index];
    if (destination) removePartial(partialPath(destination.path, thread));
  }
}

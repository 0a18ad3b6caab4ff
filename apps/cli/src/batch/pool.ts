import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { removePartial } from "../files/write.js";
import { failureReport, type Report } from "../report.js";
import type { Board } from "./board.js";
import type { Batch, Deliver } from "./lane.js";

export interface WorkerData {
  readonly batch: Batch;
  readonly cells: Int32Array;
  readonly lane: number;
}

export interface WorkerMessage {
  readonly index: number;
  readonly report: Report;
}

/** Worker threads that take jobs beside the main thread. One that dies costs only the file it was converting. */
export class Pool {
  readonly #workers = new Set<Worker>();
  #stopped = false;

  constructor(
    private readonly batch: Batch,
    private readonly board: Board,
    private readonly deliver: Deliver,
    private readonly script: string = join(__dirname, "thread.cjs"),
  ) {}

  start(lane: number): void {
    if (this.#stopped) return;
    const { batch, board } = this;
    let finished = board.jobOf(lane);
    let cause: unknown = "its thread stopped";
    const worker = new Worker(this.script, { workerData: { batch, cells: board.cells, lane } satisfies WorkerData });
    this.#workers.add(worker);
    worker.on("message", ({ index, report }: WorkerMessage) => this.deliver((finished = index), report));
    worker.on("error", (error) => (cause = error));
    worker.on("exit", () => {
      this.#workers.delete(worker);
      const index = board.jobOf(lane);
      if (this.#stopped || index === finished || index >= batch.jobs.length) return;
      board.releaseGiant(lane);
      removePartial(batch.jobs[index].destination.path, lane);
      this.deliver(index, failureReport(batch.jobs[index].input, cause));
      this.start(lane);
    });
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await Promise.all([...this.#workers].map((worker) => worker.terminate()));
  }
}

import type { Report } from "../report.js";
import type { Board } from "./board.js";
import { breathe, type Job, runJob, type Settings } from "./job.js";

export interface Batch {
  readonly jobs: readonly Job[];
  readonly settings: Settings;
}

export type Deliver = (index: number, report: Report) => void;

/** Takes jobs from the board until none is left. */
export async function runLane({ jobs, settings }: Batch, board: Board, lane: number, deliver: Deliver): Promise<void> {
  for (let index = board.claim(lane); index < jobs.length; index = board.claim(lane)) {
    const report = await runJob(jobs[index], settings, { index: lane, holdGiant: () => board.holdGiant(lane) });
    board.releaseGiant(lane);
    deliver(index, report);
    if (report.outputs.length === 0) await breathe();
  }
}

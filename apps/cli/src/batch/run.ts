import { removePartial } from "../files/write.js";
import type { Report } from "../report.js";
import { Board } from "./board.js";
import { tuneEngineFor } from "./engine.js";
import { type Batch, type Deliver, runLane } from "./lane.js";
import type { Pool } from "./pool.js";

/**
 * A worker must load and warm up the code again, which pays only with enough work `ahead`, in milliseconds. The first
 * files are slow for other reasons, so the pace is not judged until it has had time for `settling`.
 */
const WITH_CORES_TO_SPARE = { settling: 60, ahead: 600 };
/** For the first seconds, V8's compiler keeps a second core busy by itself. */
const WITH_TWO_CORES = { settling: 1500, ahead: 5000 };

const SIGNAL_STATUSES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Runs every job on up to `laneCount` threads, and hands over the reports in input order. */
export async function runBatch(batch: Batch, laneCount: number, onReport: (report: Report) => void): Promise<void> {
  const { jobs } = batch;
  await tuneEngineFor(jobs.length);
  const lanes = Math.min(laneCount, jobs.length);
  const board = Board.create(lanes);
  const waiting = new Map<number, Report>();
  let reported = 0;
  let finish = (): void => {};
  const allReported = new Promise<void>((resolve) => (finish = resolve));
  const deliver: Deliver = (index, report) => {
    for (waiting.set(index, report); waiting.has(reported); waiting.delete(reported++))
      onReport(waiting.get(reported)!);
    if (reported === jobs.length) finish();
  };

  let pool: Promise<Pool> | undefined;
  const worthwhile = lanes > 2 ? WITH_CORES_TO_SPARE : WITH_TWO_CORES;
  const started = Date.now();
  const considerWorkers = (done: number): void => {
    const elapsed = Date.now() - started;
    const ahead = (elapsed / done) * (jobs.length - done);
    if (lanes > 1 && elapsed > worthwhile.settling && ahead > worthwhile.ahead && jobs.length - done > 1) {
      pool ??= startPool(batch, board, deliver, lanes);
    }
  };

  const removePartials = (): void => {
    for (let lane = 0; lane < lanes; lane++) {
      const job = jobs[board.jobOf(lane)];
      if (job) removePartial(job.destination.path, lane);
    }
  };
  const interrupt = async (status: number): Promise<void> => {
    await (await pool)?.stop();
    // Files that were finished out of turn are on disk, so they are reported too.
    for (const [, report] of [...waiting].sort(([one], [other]) => one - other)) onReport(report);
    process.exit(status);
  };
  process.once("exit", removePartials);
  for (const [signal, status] of Object.entries(SIGNAL_STATUSES)) process.once(signal, () => void interrupt(status));

  await runLane(batch, board, 0, (index, report) => {
    deliver(index, report);
    considerWorkers(index + 1);
  });
  if (jobs.length > 0) await allReported;
  await (await pool)?.stop();
}

async function startPool(batch: Batch, board: Board, deliver: Deliver, lanes: number): Promise<Pool> {
  const { Pool } = await import("./pool.js");
  const pool = new Pool(batch, board, deliver);
  for (let lane = 1; lane < lanes; lane++) pool.start(lane);
  return pool;
}

// The way from a list of jobs to an exit status, which all commands that take many files share.
import { constants } from "node:os";
import { dirname } from "node:path";
import { OUTPUT_FORMATS } from "@paleopix/convert";
import { removeAbandonedPartials } from "../files/write.js";
import type { Report } from "../results.js";
import { type Job, runJob, type Settings } from "./job.js";

const SMALL_FILE_BYTES = 2 ** 23;
const SMALL_PICTURE_PIXELS = 2 ** 22;
const SIGNAL_STATUS_BASE = 128;

/** Takes the reports of a run in input order. */
export interface ReportSink {
  add(report: Report): void;
  /** Gives the exit status. */
  finish(interrupted: boolean): Promise<number> | number;
}

export async function runBatch(
  jobs: readonly Job[],
  settings: Settings,
  threadCount: number,
  sink: ReportSink,
): Promise<number> {
  const folders = jobs.flatMap(({ destination }) => (destination ? [dirname(destination.path)] : []));
  for (const folder of new Set(folders)) removeAbandonedPartials(folder);

  const reports = jobs.length === 0 ? [] : await tryOnMainThread(jobs, settings);
  if (reports) {
    for (const report of reports) sink.add(report);
    return sink.finish(false);
  }
  const { supervise } = await import("./supervise.js");
  const interruption = await supervise(jobs, settings, threadCount, (report) => sink.add(report));
  const status = await sink.finish(interruption !== undefined);
  if (!interruption) return status;
  if (interruption.stuck) {
    process.removeAllListeners(interruption.signal);
    process.kill(process.pid, interruption.signal);
  }
  return SIGNAL_STATUS_BASE + constants.signals[interruption.signal];
}

/**
 * Starting a thread takes longer than converting one ordinary picture, so that is done here. No signal is handled
 * meanwhile, and Ctrl-C ends the process at once. Gives `undefined`, with nothing written, for any other work.
 */
async function tryOnMainThread(jobs: readonly Job[], settings: Settings): Promise<Report[] | undefined> {
  if (jobs.length > 1 || !looksLight(jobs[0], settings)) return undefined;
  let isHeavy = false;
  const leaveIf = (condition: boolean): void => {
    isHeavy ||= condition;
    if (isHeavy) throw new Error("this job needs a thread of its own");
  };
  const reports = await runJob(jobs[0], settings, {
    index: 0,
    supervised: false,
    takeStep: () => true,
    beforeStep: ({ alone }) => leaveIf(!alone),
    beforeDrawing: (pixels) => leaveIf(pixels > SMALL_PICTURE_PIXELS),
    afterStep() {},
    allResults: () => Promise.resolve([]),
  });
  return isHeavy ? undefined : reports;
}

/** Whether the default limits keep the job well within Node's memory. */
function looksLight({ input, others }: Job, { options, thumbnails }: Settings): boolean {
  if (others || thumbnails || !input.isFile) return false;
  const { to = "png", scale, width, height, dpi, fit, limits = {} } = options;
  const isPlain = [scale, width, height, dpi, fit, ...Object.values(limits)].every((value) => value === undefined);
  const hasOwnHeapSize = /max.(old.space|heap).size/.test(`${process.execArgv.join()} ${process.env.NODE_OPTIONS}`);
  const isSmall = (input.size ?? 0) <= SMALL_FILE_BYTES;
  return isPlain && isSmall && OUTPUT_FORMATS[to].raster && !hasOwnHeapSize;
}

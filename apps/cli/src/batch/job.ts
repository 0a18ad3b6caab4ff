import {
  type ConvertOptions,
  DecodeError,
  type Diagnostic,
  exportPictures,
  type OpenedFile,
  type Picture,
  planOutputs,
  statusOf,
} from "@paleopix/convert";
import type { Input } from "../files/inputs.js";
import type { Destination } from "../files/naming.js";
import { statOf } from "../files/paths.js";
import { openPath } from "../files/read.js";
import { writeOutput } from "../files/write.js";
import { diagnosticOf, failureReport, type Report, skippedReport } from "../report.js";

export interface Job {
  readonly input: Input;
  readonly destination: Destination;
}

export interface Settings {
  readonly options: ConvertOptions;
  readonly skipExisting: boolean;
}

/** The thread that a job runs on. */
export interface Lane {
  readonly index: number;
  /** Waits for the right to use much memory, which lasts until the job ends. */
  holdGiant(): Promise<void>;
}

const GIANT_BYTES = 2 ** 25;
const GIANT_PIXELS = 2 ** 24;

export const ALREADY_THERE = "the output exists already";

const isGiant = ({ width = 0, height = 0 }: Picture): boolean => width * height > GIANT_PIXELS;

/** Converts one input. Whatever goes wrong ends up in the report. */
export async function runJob(job: Job, settings: Settings, lane: Lane): Promise<Report> {
  const { input, destination } = job;
  if (input.settled) return input.settled;
  if (settings.skipExisting && statOf(destination.path)) return skippedReport(input, ALREADY_THERE);
  try {
    if ((statOf(input.path)?.size ?? 0) > GIANT_BYTES) await lane.holdGiant();
    const file = await openPath(input.path, settings.options);
    if (file.pictures.some(isGiant)) await lane.holdGiant();
    return await writePictures(file, job, settings, lane);
  } catch (error) {
    return failureReport(input, error);
  }
}

async function writePictures(
  file: OpenedFile,
  { input, destination }: Job,
  settings: Settings,
  lane: Lane,
): Promise<Report> {
  const plan = planOutputs(file, settings.options);
  if (destination.path === "-" && plan.length > 1) {
    throw new DecodeError(
      "io",
      0,
      `the file holds ${plan.length} pictures, and standard output takes one; choose it with --pick`,
    );
  }
  const outputs: Report["outputs"][number][] = [];
  const diagnostics: Diagnostic[] = [...file.diagnostics];
  let existing = 0;
  for (const { pictures, label } of plan) {
    const path = label === undefined ? destination.path : destination.prefix + label + destination.extension;
    if (settings.skipExisting && statOf(path)) {
      existing++;
      continue;
    }
    try {
      const result = await exportPictures(pictures, settings.options);
      await writeOutput(path, result.chunks, lane.index);
      outputs.push({ path, width: result.width, height: result.height });
      diagnostics.push(...result.diagnostics);
    } catch (error) {
      diagnostics.push(diagnosticOf(error));
    }
    await breathe();
  }
  if (existing === plan.length) return skippedReport(input, ALREADY_THERE, file.format);
  const unwritten = diagnostics.some(({ code }) => code === "io");
  const status = unwritten ? "failed" : statusOf(outputs.length + existing, diagnostics);
  return { input: input.path, format: file.format, status, outputs, diagnostics };
}

/** Lets the event loop turn, so that signals and messages arrive and native memory is freed. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

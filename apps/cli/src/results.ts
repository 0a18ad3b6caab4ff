// What became of each input and of each of its pictures, for every command.
import { hasLoss, printable } from "@paleopix/bytes";
import {
  type Collection,
  type Details,
  type Diagnostic,
  type FoundPicture,
  isPassedOver,
  type PictureDescription,
  type Status,
  statusOf,
} from "@paleopix/convert";
import type { Input } from "./files/inputs.js";
import { diagnosticOf } from "./problems.js";

/** Which picture, or which embedded file. */
export interface Subject {
  readonly id: string;
  readonly name?: string;
  readonly format?: string;
  readonly place?: FoundPicture["place"];
}

export interface PictureResult extends Subject {
  readonly status: Status;
  readonly diagnostics: readonly Diagnostic[];
  /** A small PNG, for the HTML report. */
  readonly thumbnail?: Uint8Array;
  /** From `info`. */
  readonly description?: PictureDescription;
}

export interface OutputFile {
  readonly path: string;
  readonly width?: number;
  readonly height?: number;
  readonly sha256?: string;
}

/** The result of one step of a job: at most one output file, and the pictures that were meant for it. */
export interface StepResult {
  readonly pictures: readonly PictureResult[];
  readonly output?: OutputFile;
  /** The output was there already, and was left alone. */
  readonly existed?: boolean;
}

/** What is known about an input apart from its pictures. */
export interface InputFacts {
  readonly format?: string | null;
  readonly size?: number;
  /** When it was last changed, in ISO 8601. */
  readonly date?: string;
  /** Its Mac type and creator. */
  readonly type?: string;
  readonly creator?: string;
  readonly sha256?: string;
  /** The twin file that was read with it. */
  readonly resourceFork?: { readonly path: string; readonly sha256?: string };
  readonly details?: Details;
  /** A container's entries that held no picture, by kind. */
  readonly passedOver?: Collection["passedOver"];
}

export const SKIP_REASONS = {
  "output-exists": "the output exists already",
  "earlier-output": "this is an output of an earlier run",
  "named-as-output": "this is in the target format already, and named as the output of another input",
  "resource-fork": "this is the resource fork of another file, and is read with it",
  "not-a-file": "this is a pipe, socket or device, not a file",
  "nothing-to-repair": "the document shows no PICT, so there is nothing to repair",
  "not-a-document": "this is not a Word, PowerPoint, Excel, RTF or OpenDocument file",
  "link-loop": "this symbolic link leads back to a folder that holds it, so the loop was not followed",
};

export type SkipReason = keyof typeof SKIP_REASONS;

/** What became of one input. */
export interface Report extends InputFacts {
  readonly input: string;
  readonly status: Status | "skipped";
  /** Why it was skipped, unless it holds no picture. */
  readonly reason?: SkipReason;
  /** The run was stopped before it was finished. */
  readonly interrupted?: boolean;
  /** Its own problems; those of its pictures are in `steps`. */
  readonly problems: readonly Diagnostic[];
  readonly steps: readonly StepResult[];
}

/** `other` names the file that the reason speaks of. */
export function skippedReport(input: Input, reason: SkipReason, other?: string): Report {
  const message = SKIP_REASONS[reason] + (other === undefined ? "" : ` (${printable(other)})`);
  const problems = [{ severity: "remark", code: "io", offset: 0, message } as const];
  return { input: input.path, status: "skipped", reason, problems, steps: [] };
}

/** An input that gave nothing. Holding no picture is no failure for a file that was merely met in a folder. */
export function failureReport(input: Input, error: unknown, facts: InputFacts = {}): Report {
  const problem = diagnosticOf(error);
  const skipped = !input.named && isPassedOver(problem, { name: input.path, type: facts.type });
  return {
    ...facts,
    input: input.path,
    format: problem.format ?? facts.format,
    status: skipped ? "skipped" : "failed",
    problems: [skipped ? { ...problem, severity: "remark" } : problem],
    steps: [],
  };
}

/** An input whose pictures were reached. */
export function finishedReport(
  input: Input,
  facts: InputFacts,
  problems: readonly Diagnostic[],
  steps: readonly StepResult[],
): Report {
  const pictures = steps.flatMap((step) => step.pictures);
  const all = [...problems, ...pictures.flatMap(({ diagnostics }) => diagnostics)];
  if (steps.length > 0 && steps.every(({ existed }) => existed) && !hasLoss(all)) {
    return { ...facts, ...skippedReport(input, "output-exists"), steps };
  }
  const isUnwritten = ({ status, diagnostics }: PictureResult): boolean =>
    status === "failed" && diagnostics.some(({ code }) => code === "io");
  const done = pictures.filter(({ status }) => status !== "failed");
  const status = pictures.some(isUnwritten) ? "failed" : statusOf(done.length, all);
  return { input: input.path, status, problems, steps, ...facts };
}

export function pictureResult(
  { id, name, format, place }: Subject,
  succeeded: boolean,
  diagnostics: readonly Diagnostic[],
): PictureResult {
  const status = statusOf(succeeded ? 1 : 0, diagnostics);
  return { id, name, format, place, status, diagnostics: diagnostics.map((found) => ({ ...found, picture: id })) };
}

export function failedStep(subjects: readonly Subject[], error: unknown): StepResult {
  return { pictures: subjects.map((subject) => pictureResult(subject, false, [diagnosticOf(error)])) };
}

export function picturesOf({ steps }: Report): PictureResult[] {
  return steps.flatMap(({ pictures }) => pictures);
}

/** Every problem of an input and of its pictures. */
export function diagnosticsOf(report: Report): Diagnostic[] {
  return [...report.problems, ...picturesOf(report).flatMap(({ diagnostics }) => diagnostics)];
}

export function isFailure(status: Report["status"], strict = false): boolean {
  return status === "failed" || (strict && status === "partial");
}

import type { Status } from "@paleopix/convert";
import type { Plan } from "../inputs/generate.js";
import type { Finding, Format, Trial } from "../trial.js";

/** What one input may use. The time is the processor's, so a busy machine raises no false alarm. */
export const CAPS = { seconds: 3, megabytes: 700 };

/** Given to the child once, as its argument. */
export interface Setup extends Plan {
  readonly folders: readonly string[];
  /** The file in which the child notes each input before it runs it, so that the input is known if the child dies. */
  readonly journal: string;
}

/** Inputs to generate, by number; or one that is given. */
export type Request = { readonly from: number; readonly count: number } | { readonly trial: Trial };

export interface Outcome {
  readonly format: Format;
  readonly status: Status;
  readonly playOnly?: boolean;
  readonly milliseconds: number;
  readonly found?: { readonly trial: Trial; readonly finding: Finding };
}

export interface Reply {
  readonly outcomes: readonly Outcome[];
  readonly megabytes: number;
}

/** Starts the line on standard error in which the watchdog says why it ended the process. */
export const VERDICT_MARK = "\nverdict: ";

export const processorMilliseconds = ({ user, system } = process.cpuUsage()): number => (user + system) / 1000;

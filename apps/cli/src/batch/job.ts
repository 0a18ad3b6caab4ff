// A job is the work on one input, done in steps of one output each. Any command can be a task that runs jobs.
import type { Input } from "../files/inputs.js";
import type { Destination } from "../files/naming.js";
import type { Options } from "../options.js";
import { failedStep, failureReport, type Report, type StepResult, type Subject } from "../results.js";
import { convertTask } from "../tasks/convert.js";

/** The results of a job's steps, by their numbers. */
export type KnownResults = readonly (StepResult | undefined)[];

export interface Job {
  readonly input: Input;
  /** Further inputs whose pictures go into the same file. */
  readonly others?: readonly Input[];
  /** Absent for a task that writes nothing. */
  readonly destination?: Destination;
  /** Set if a thread that worked on it has died. These steps are not done again. */
  readonly finished?: KnownResults;
  /** Set if the job is another thread's, which reports on it. This one only does the steps that it reaches first. */
  readonly helping?: boolean;
}

/** What all jobs of a run share. Plain data, since it goes to each thread. */
export interface Settings {
  readonly task: keyof typeof TASKS;
  readonly options: Options;
  readonly skipExisting?: boolean;
  /** Play a lone picture even if its output exists, to learn its status. */
  readonly recheck?: boolean;
  readonly checksums?: boolean;
  readonly keepDates?: boolean;
  readonly thumbnails?: boolean;
}

/** A step that is about to start. */
export interface Step {
  readonly subjects: readonly Subject[];
  /** Whether it is the job's only step. */
  readonly alone: boolean;
}

/** The thread that a job runs on, which watches its steps. */
export interface JobThread {
  readonly index: number;
  /** Whether it cleans up after an interruption. If not, an output is complete in memory before its file is opened. */
  readonly supervised: boolean;
  /** False if another thread has taken the step with this number. */
  takeStep(number: number): boolean;
  beforeStep(step: Step, number: number): void;
  /** Called within a step, before pictures of so many pixels are drawn. */
  beforeDrawing(pixels: number): Promise<void> | void;
  afterStep(result: StepResult, number: number): Promise<void> | void;
  /** Waits for the other threads to end their share of the job's `count` steps. */
  allResults(count: number): Promise<KnownResults>;
}

/** Gives a report for each of the job's inputs. */
export type Task = (run: JobRun) => Promise<Report[]>;

const TASKS = {
  convert: (): Promise<Task> => Promise.resolve(convertTask),
  gather: async (): Promise<Task> => (await import("../tasks/gather.js")).gatherTask,
  extract: async (): Promise<Task> => (await import("../tasks/extract.js")).extractTask,
  repair: async (): Promise<Task> => (await import("../tasks/repair.js")).repairTask,
  info: async (): Promise<Task> => (await import("../tasks/info.js")).infoTask,
};

/** One attempt at a job, on one thread. */
export class JobRun {
  readonly steps: StepResult[] = [];
  #isShared = false;

  constructor(
    readonly job: Job,
    readonly settings: Settings,
    readonly thread: JobThread,
  ) {}

  /** Does the next step, unless its result is known or another thread has it. If `work` throws, only this step fails. */
  async step(step: Step, work: () => Promise<StepResult>): Promise<StepResult> {
    const number = this.steps.length;
    let result = this.job.finished?.[number];
    if (!result && this.thread.takeStep(number)) {
      this.thread.beforeStep(step, number);
      result = await work().catch((error) => failedStep(step.subjects, error));
      await this.thread.afterStep(result, number);
    } else if (!result) {
      this.#isShared = true;
      // This stands until the other thread's result is collected.
      result = failedStep(step.subjects, "its thread stopped");
    }
    this.steps.push(result);
    return result;
  }

  /** Completes `steps` with those that other threads did. */
  async collectSteps(): Promise<void> {
    if (!this.#isShared) return;
    const results = await this.thread.allResults(this.steps.length);
    for (const [number, own] of this.steps.entries()) this.steps[number] = results[number] ?? own;
  }
}

export const inputsOf = ({ input, others = [] }: Job): Input[] => [input, ...others];

/** Whatever goes wrong ends up in the reports. */
export async function runJob(job: Job, settings: Settings, thread: JobThread): Promise<Report[]> {
  try {
    const task = await TASKS[settings.task]();
    return await task(new JobRun(job, settings, thread));
  } catch (error) {
    return inputsOf(job).map((input) => input.settled ?? failureReport(input, error));
  }
}

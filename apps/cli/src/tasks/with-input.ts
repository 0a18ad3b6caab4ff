import type { Diagnostic } from "@paleopix/convert";
import type { JobRun } from "../batch/job.js";
import { type ChosenPicture, OpenInput } from "../files/open-input.js";
import { diagnosticOf } from "../problems.js";
import { failureReport, finishedReport, type Report } from "../results.js";

/** Opens a job's input for `work`, and reports on the steps that it took. `work` may give further problems. */
export async function withInput(
  run: JobRun,
  work: (opened: OpenInput) => Promise<readonly Diagnostic[] | void>,
  options = run.settings.options,
): Promise<Report[]> {
  const { input } = run.job;
  if (input.settled) return [input.settled];
  const opened = new OpenInput(input, options);
  let more: readonly Diagnostic[];
  try {
    more = (await work(opened)) ?? [];
  } catch (error) {
    if (run.steps.length === 0) return [failureReport(input, error, await opened.facts(run.settings.checksums))];
    more = [diagnosticOf(error)];
  } finally {
    opened.close();
  }
  if (run.job.helping) return [];
  await run.collectSteps();
  return [finishedReport(input, await opened.facts(run.settings.checksums), [...opened.problems, ...more], run.steps)];
}

/** For a task that takes one step for each picture. The first is parsed early, so its step is announced early too. */
export function picturesInSteps(run: JobRun, opened: OpenInput): AsyncIterable<ChosenPicture> {
  return opened.chosenPictures((found) => {
    if (run.job.helping || run.job.finished?.length) return false;
    run.thread.beforeStep({ subjects: [found], alone: true }, 0);
    return true;
  });
}

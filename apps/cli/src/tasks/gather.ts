import { inputsOf, type JobRun } from "../batch/job.js";
import type { Input } from "../files/inputs.js";
import type { Destination } from "../files/naming.js";
import { OpenInput } from "../files/open-input.js";
import { failureReport, finishedReport, type InputFacts, type Report, type StepResult } from "../results.js";
import { drawFile, type PlannedPicture } from "./draw.js";

/** An input whose pictures are those from `start` to `end` of the file. */
interface Member {
  readonly input: Input;
  readonly opened: OpenInput;
  readonly facts: InputFacts;
  readonly start: number;
  readonly end: number;
}

/** Writes the pictures of several inputs as one paged file: a PDF, a GX print file or an icon array. */
export async function gatherTask(run: JobRun): Promise<Report[]> {
  const pictures: PlannedPicture[] = [];
  const dates: number[] = [];
  const members: (Member | Report)[] = [];
  for (const input of inputsOf(run.job)) members.push(input.settled ?? (await enrol(run, input, pictures, dates)));

  const date = dates.length === 0 ? undefined : new Date(dates.reduce((latest, time) => Math.max(latest, time)));
  const file = { pictures, place: run.job.destination as Destination, date };
  const step = { subjects: pictures.map(({ found }) => found), alone: false };
  const whole: StepResult = pictures.length === 0 ? { pictures: [] } : await run.step(step, () => drawFile(run, file));
  return members.map((member) => {
    if ("status" in member) return member;
    const own = whole.pictures.slice(member.start, member.end);
    const output = own.some(({ status }) => status !== "failed") ? whole.output : undefined;
    return finishedReport(member.input, member.facts, member.opened.problems, [{ ...whole, pictures: own, output }]);
  });
}

/** Adds an input's pictures and their dates. They are parsed now, so that only one input is open at a time. */
async function enrol(run: JobRun, input: Input, pictures: PlannedPicture[], dates: number[]): Promise<Member | Report> {
  const { options, checksums } = run.settings;
  const start = pictures.length;
  let opened: OpenInput | undefined;
  try {
    opened = new OpenInput(input, options);
    for await (const found of opened.pictures()) {
      const opening = found.open();
      // A failure comes out when the picture is drawn.
      await opening.catch(() => undefined);
      pictures.push({ found, open: () => opening });
      const date = opened.dateOf(found);
      if (date) dates.push(date.getTime());
    }
    return { input, opened, facts: await opened.facts(checksums), start, end: pictures.length };
  } catch (error) {
    pictures.length = start;
    return failureReport(input, error, await opened?.facts(checksums));
  } finally {
    opened?.close();
  }
}

import { DecodeError, type FoundPicture, OUTPUT_FORMATS } from "@paleopix/convert";
import type { JobRun } from "../batch/job.js";
import { type Destination, OutputPlacer } from "../files/naming.js";
import type { OpenInput } from "../files/open-input.js";
import { sourceNameOf } from "../files/ownership.js";
import type { Report } from "../results.js";
import { drawFile, type PlannedFile } from "./draw.js";
import { picturesInSteps, withInput } from "./with-input.js";

export function convertTask(run: JobRun): Promise<Report[]> {
  const { paged } = OUTPUT_FORMATS[run.settings.options.to ?? "png"];
  return withInput(run, (opened) => (paged ? writeOneFile(run, opened) : writeEachPicture(run, opened)));
}

async function writeEachPicture(run: JobRun, opened: OpenInput): Promise<void> {
  const { input } = run.job;
  const destination = run.job.destination as Destination;
  const placer = new OutputPlacer(input, destination);
  for await (const picture of picturesInSteps(run, opened)) {
    const { found, alone } = picture;
    if (!alone && destination.path === "-") {
      const message = "the file holds several pictures, and standard output takes one; choose it with --pick";
      throw new DecodeError("io", 0, message);
    }
    const isInTree = destination.folder !== undefined && hasOwnName(found);
    const file: PlannedFile = {
      pictures: [picture],
      place: alone && !isInTree ? destination : placer.place(found),
      sourceName: sourceNameOf(input),
      date: opened.dateOf(found),
      trusted: alone && isTrusted(run, found),
    };
    await run.step({ subjects: [found], alone }, () => drawFile(run, file));
  }
}

async function writeOneFile(run: JobRun, opened: OpenInput): Promise<void> {
  const pictures = [];
  for await (const picture of opened.chosenPictures()) pictures.push(picture);
  const subjects = pictures.map(({ found }) => found);
  const alone = subjects.length === 1;
  const file: PlannedFile = {
    pictures,
    place: run.job.destination as Destination,
    sourceName: sourceNameOf(run.job.input),
    date: opened.dateOf(alone ? subjects[0] : {}),
    trusted: alone && isTrusted(run, subjects[0]),
  };
  await run.step({ subjects, alone }, () => drawFile(run, file));
}

/** A lone picture that has only a number, or is a wrapper's data fork, needs no folder. */
function hasOwnName({ id, name, path }: FoundPicture): boolean {
  return path.length > 0 && id !== "datafork" && (name !== undefined || !/^\d+$/.test(id));
}

/** A resumed run plays a container's pictures again to learn its status, but a plain picture only when asked. */
function isTrusted({ settings }: JobRun, { path }: FoundPicture): boolean {
  return !settings.recheck && path.length === 0;
}

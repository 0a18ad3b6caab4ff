// One output file from its pictures.
import {
  describePicture,
  type Diagnostic,
  exportPictures,
  originText,
  type Picture,
  thumbnailOf,
} from "@paleopix/convert";
import type { JobRun } from "../batch/job.js";
import type { Destination } from "../files/naming.js";
import { hashFile } from "../files/hash.js";
import { type Place, readOrigin } from "../files/ownership.js";
import { statOf } from "../files/paths.js";
import { type Chunks, partialPath, writeOutput } from "../files/write.js";
import { diagnosticOf } from "../problems.js";
import { type PictureResult, pictureResult, type StepResult, type Subject } from "../results.js";

export interface PlannedPicture {
  readonly found: Subject;
  open(): Promise<Picture>;
}

export interface PlannedFile {
  readonly pictures: readonly PlannedPicture[];
  readonly place: Place;
  readonly sourceName?: string;
  readonly date?: Date;
  /** If the file exists and is left alone, take it for whole without playing its pictures. */
  readonly trusted?: boolean;
}

/** Gives a result for each picture, in order. One that cannot be read is left out, and fails alone. */
export async function drawFile(run: JobRun, file: PlannedFile): Promise<StepResult> {
  const exists = run.settings.skipExisting === true && isThere(run, file);
  if (exists && file.trusted) {
    const pictures = file.pictures.map(({ found }) => pictureResult(found, true, []));
    return { pictures, output: await existingOutput(run, file), existed: true };
  }
  const results = new Map<PlannedPicture, PictureResult>();
  const opened = new Map<PlannedPicture, Picture>();
  for (const planned of file.pictures) {
    try {
      opened.set(planned, await planned.open());
    } catch (error) {
      results.set(planned, pictureResult(planned.found, false, [diagnosticOf(error)]));
    }
  }
  if (opened.size === 0) return { pictures: [...results.values()] };

  const pictures = [...opened.values()];
  await run.thread.beforeDrawing(pictures.reduce((sum, { width = 0, height = 0 }) => sum + width * height, 0));
  const { accounts, ...written } = await (exists ? review : write)(run, file, pictures);
  for (const [index, planned] of [...opened.keys()].entries()) {
    const { included, diagnostics } = accounts[index];
    const thumbnail = included ? await thumbnailFor(run, pictures[index]) : undefined;
    results.set(planned, { thumbnail, ...pictureResult(planned.found, included, diagnostics) });
  }
  return { pictures: file.pictures.map((planned) => results.get(planned) as PictureResult), ...written };
}

export async function thumbnailFor({ settings }: JobRun, picture: Picture): Promise<Uint8Array | undefined> {
  return settings.thumbnails ? thumbnailOf(picture, settings.options) : undefined;
}

interface Written extends Omit<StepResult, "pictures"> {
  readonly accounts: readonly { readonly included: boolean; readonly diagnostics: readonly Diagnostic[] }[];
}

/** Among the user's files, only a mark that names this very picture shows that its output is there. */
function isThere({ job }: JobRun, { pictures, place, sourceName }: PlannedFile): boolean {
  if (place.path === "-" || !statOf(place.path)) return false;
  if (!job.destination?.guarded || pictures.length > 1) return true;
  return readOrigin(place.path) === originText(sourceName, pictures[0].found.id);
}

async function existingOutput({ settings }: JobRun, { place: { path } }: PlannedFile): Promise<StepResult["output"]> {
  return { path, sha256: settings.checksums ? await hashFile(path) : undefined };
}

/** Plays the pictures of a file that exists, without rendering them, to learn what it lacks. */
async function review(run: JobRun, file: PlannedFile, pictures: readonly Picture[]): Promise<Written> {
  const accounts = [];
  for (const picture of pictures) {
    const { resolution, diagnostics } = await describePicture(picture);
    accounts.push({ included: resolution !== undefined, diagnostics });
  }
  return { accounts, output: await existingOutput(run, file), existed: true };
}

async function write(run: JobRun, file: PlannedFile, pictures: readonly Picture[]): Promise<Written> {
  const { options, skipExisting } = run.settings;
  const exported = await exportPictures(pictures, { sourceName: file.sourceName, ...options });
  const chunks = run.thread.supervised ? exported.chunks : await collect(exported.chunks);
  const date = run.settings.keepDates ? file.date : undefined;
  const { path, sha256 } = await writeFile(run, file.place, chunks, date);
  const { width, height, accounts } = exported;
  return { accounts, output: { path, width, height, sha256 }, existed: skipExisting && path !== file.place.path };
}

/** Writes one of a job's outputs, by way of the partial file that the main thread knows of. */
export function writeFile(run: JobRun, place: Place, chunks: Chunks, date?: Date): ReturnType<typeof writeOutput> {
  const partial = partialPath((run.job.destination as Destination).path, run.thread.index);
  return writeOutput(place.path, chunks, {
    partial,
    lookalikes: place.lookalikes,
    date,
    checksum: run.settings.checksums,
  });
}

async function collect(chunks: Chunks): Promise<Uint8Array[]> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return all;
}

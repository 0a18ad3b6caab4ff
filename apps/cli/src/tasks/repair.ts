import { hasSignature, printable } from "@paleopix/bytes";
import { type Diagnostic, type Repair, repair } from "@paleopix/convert";
import { identifyDocument } from "@paleopix/documents/identify";
import type { JobRun } from "../batch/job.js";
import { hashFile, startHash } from "../files/hash.js";
import type { Input } from "../files/inputs.js";
import type { Destination } from "../files/naming.js";
import { statOf } from "../files/paths.js";
import { FileSource, readWhole } from "../files/read.js";
import {
  finishedReport,
  type InputFacts,
  type PictureResult,
  pictureResult,
  type Report,
  skippedReport,
  type StepResult,
} from "../results.js";
import { writeFile } from "./draw.js";

const START_BYTES = 512;
/** What is blamed if the step fails as a whole, as when the copy cannot be written. */
const WHOLE = { id: "document" };

export async function repairTask(run: JobRun): Promise<Report[]> {
  const { job, settings } = run;
  const { input } = job;
  if (input.settled) return [input.settled];
  const destination = job.destination as Destination;
  const isThere = destination.lookalikes?.length || (destination.path !== "-" && statOf(destination.path));
  if (settings.skipExisting && isThere) return [skippedReport(input, "output-exists")];

  let result: Repair | undefined;
  let facts: InputFacts = {};
  await run.step({ subjects: [WHOLE], alone: false }, async (): Promise<StepResult> => {
    const bytes = await readIfDocument(run);
    const stats = input.isFile ? statOf(input.path) : undefined;
    result = await repair(bytes, settings.options);
    const sha256 = settings.checksums ? await hashOf(input, bytes) : undefined;
    facts = { format: result.format, size: stats?.size ?? bytes.length, date: stats?.mtime.toISOString(), sha256 };
    const date = settings.keepDates ? stats?.mtime : undefined;
    const output = result.bytes && (await writeFile(run, destination, [result.bytes], date));
    return { output, pictures: picturesOf(result, input) };
  });
  return [reportOf(run, facts, result)];
}

/** Of any other file only the start is read, so that the disk images in a folder cost nothing. */
async function readIfDocument({ job: { input }, settings }: JobRun): Promise<Uint8Array> {
  const path = input.dataFork ?? input.path;
  if (input.isFile) {
    const file = new FileSource(path);
    const start = await file.read(0, START_BYTES).finally(() => file.close());
    if (!hasSignature(start, "PK") && !identifyDocument(start)) return start;
  }
  return readWhole(path, settings.options);
}

async function hashOf({ isFile, path }: Input, bytes: Uint8Array): Promise<string> {
  return isFile ? hashFile(path) : (await startHash()).update(bytes).digest("hex");
}

function picturesOf({ pictures, diagnostics }: Repair, input: Input): PictureResult[] {
  const problems = new Map<string | undefined, Diagnostic[]>(pictures.map(({ id }) => [id, []]));
  for (const problem of diagnostics) problems.get(problem.picture)?.push(withCommand(problem, input));
  return pictures.map(({ id, status, slide, sheet, order }) =>
    pictureResult({ id, format: "pict", place: { slide, sheet, order } }, status !== "failed", problems.get(id) ?? []),
  );
}

function reportOf({ job: { input }, steps }: JobRun, facts: InputFacts, result: Repair | undefined): Report {
  const { status, bytes, pictures = [], diagnostics = [] } = result ?? {};
  if (status === "skipped") return { ...facts, ...skippedReport(input, "nothing-to-repair") };
  if (!input.named && facts.format === undefined && diagnostics.at(0)?.code === "unrecognised") {
    return { ...facts, ...skippedReport(input, "not-a-document") };
  }
  const ids = new Set<string | undefined>(pictures.map(({ id }) => id));
  const problems = diagnostics.filter(({ picture }) => !ids.has(picture)).map((found) => withCommand(found, input));
  const report = finishedReport(input, facts, problems, steps);
  return status && !bytes ? { ...report, status } : report;
}

/** What cannot be repaired can still be converted. */
function withCommand(problem: Diagnostic, { path }: Input): Diagnostic {
  if (problem.remedy !== "convert") return problem;
  const argument = /^[\w./:@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
  const command = printable(`paleopix convert ${argument} -o pictures/`);
  return { ...problem, message: `${problem.message}; to get its pictures out, run: ${command}` };
}

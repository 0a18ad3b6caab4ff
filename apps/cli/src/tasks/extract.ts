import { hasLoss } from "@paleopix/bytes";
import { DecodeError, type Diagnostic } from "@paleopix/convert";
import type { JobRun } from "../batch/job.js";
import { type Destination, OutputPlacer } from "../files/naming.js";
import type { OpenInput } from "../files/open-input.js";
import { diagnosticOf } from "../problems.js";
import { pictureResult, type Report } from "../results.js";
import { writeFile } from "./draw.js";
import { withInput } from "./with-input.js";

export function extractTask(run: JobRun): Promise<Report[]> {
  // Here an id may also be a folder's, or that of a file inside a picture, so the choosing is not left to the library.
  const options = { ...run.settings.options, pick: undefined };
  return withInput(run, (opened) => extractAll(run, opened), options);
}

async function extractAll(run: JobRun, opened: OpenInput): Promise<Diagnostic[]> {
  const { pick } = run.settings.options;
  const isChosen = (id: string): boolean => pick?.some((outer) => id === outer || id.startsWith(`${outer}/`)) ?? true;
  const placer = new OutputPlacer(run.job.input, run.job.destination as Destination);
  const problems: Diagnostic[] = [];
  for await (const found of opened.collection) {
    const { files, diagnostics } = await found
      .originals()
      .catch((error) => ({ files: [], diagnostics: [diagnosticOf(error)] }));
    const chosen = files.filter(({ id }) => isChosen(id));
    const isWanted = chosen.length > 0 || isChosen(found.id);
    if (isWanted) problems.push(...diagnostics);
    for (const file of chosen) {
      const subject = { id: file.id, name: file.id === found.id ? found.name : undefined, format: file.extension };
      const place = placer.place(subject, `.${file.extension}`);
      await run.step({ subjects: [subject], alone: false }, async () => ({
        output: await writeFile(run, place, [file.bytes], opened.dateOf(file)),
        pictures: [pictureResult(subject, true, [])],
      }));
    }
  }
  if (run.steps.length > 0 || hasLoss(problems)) return problems;
  const { format } = opened.collection;
  const message = pick
    ? `no embedded file has the id ${pick.join(" or ")}`
    : "there is no embedded file to extract; use convert to draw the picture";
  throw new DecodeError("unrecognised", 0, message, { format });
}

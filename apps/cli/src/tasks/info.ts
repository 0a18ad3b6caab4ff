import { describePicture } from "@paleopix/convert";
import type { JobRun } from "../batch/job.js";
import { pictureResult, type Report } from "../results.js";
import { thumbnailFor } from "./draw.js";
import { picturesInSteps, withInput } from "./with-input.js";

export function infoTask(run: JobRun): Promise<Report[]> {
  return withInput(run, async (opened) => {
    for await (const { found, alone, open } of picturesInSteps(run, opened)) {
      await run.step({ subjects: [found], alone }, async () => {
        const picture = await open();
        const description = await describePicture(picture);
        const result = pictureResult(found, description.resolution !== undefined, description.diagnostics);
        return { pictures: [{ ...result, description, thumbnail: await thumbnailFor(run, picture) }] };
      });
    }
  });
}

import { type Arguments, UsageError } from "../arguments.js";
import { runBatch } from "../batch/run.js";
import { listInputs } from "../files/inputs.js";
import { nameOutputs } from "../files/naming.js";
import { holdsPicture } from "../files/open-input.js";
import { readingOptions, threadCountOf } from "../options.js";
import { Reporter, reportSettings } from "../reporting/reporter.js";

export async function runExtract(args: Arguments): Promise<number> {
  const { flags } = args;
  const { output: folder, tree } = flags;
  if (folder === undefined || folder === "-") throw new UsageError("extract needs a folder to write to, as in -o out/");
  const options = readingOptions(flags);
  const inputs = await listInputs(args, folder);
  const reporter = new Reporter(inputs, flags, "extracted");
  const jobs = await nameOutputs(inputs, {
    extension: "",
    folder,
    tree,
    givesOutput: (input) => holdsPicture(input, options),
  });
  return runBatch(jobs, { task: "extract", options, ...reportSettings(flags) }, threadCountOf(flags), reporter);
}

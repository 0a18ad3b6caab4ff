import { type Arguments, UsageError } from "../arguments.js";
import type { Settings } from "../batch/job.js";
import { runBatch } from "../batch/run.js";
import { nameCopies } from "../files/copy-names.js";
import { listInputs } from "../files/inputs.js";
import { repairOptions, threadCountOf } from "../options.js";
import { Reporter } from "../reporting/reporter.js";
import { isTerminal, STDOUT } from "../terminal.js";
import { jobsForFile, readOutputFlag } from "./convert.js";

export async function runRepair(args: Arguments): Promise<number> {
  const { flags } = args;
  const { file, folder } = readOutputFlag(args);
  if (file === "-" && flags.json) throw new UsageError("the copy and --json cannot both go to standard output");
  if (file === "-" && isTerminal(STDOUT)) {
    throw new UsageError("a document would garble the terminal; name a file with -o, or redirect the output");
  }
  const settings: Settings = {
    task: "repair",
    options: repairOptions(flags),
    skipExisting: flags["skip-existing"],
    keepDates: flags["keep-dates"],
    checksums: flags.checksums,
  };
  const inputs = await listInputs(args, folder);
  const jobs = file === undefined ? nameCopies(inputs, folder) : jobsForFile(inputs, file, "png");
  return runBatch(jobs, settings, threadCountOf(flags), new Reporter(inputs, flags, "repaired"));
}

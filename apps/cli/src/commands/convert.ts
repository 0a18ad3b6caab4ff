import { availableParallelism } from "node:os";
import { type ConvertOptions, OUTPUT_FORMATS } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import { runBatch } from "../batch/run.js";
import { type Input, listInputs } from "../files/inputs.js";
import { type Destination, nameOutputFile, nameOutputs, realPath } from "../files/naming.js";
import { statOf } from "../files/paths.js";
import { holdsPicture } from "../files/read.js";
import { convertOptions, formatOfName, numberFlag } from "../options.js";
import { Reporter } from "../reporter.js";

export async function runConvert(args: Arguments): Promise<number> {
  const { flags } = args;
  const laneCount = numberFlag(flags, "jobs", "whole number") ?? availableParallelism();
  const { file, folder } = readOutputFlag(args);
  const options = convertOptions(flags, file);
  if (file === "-" && flags.json) throw new UsageError("the picture and --json cannot both go to standard output");
  const inputs = await listInputs(args, folder);
  const reporter = new Reporter(inputs.length, flags, "converted");
  const settings = { options, skipExisting: flags["skip-existing"] ?? false };

  if (file !== undefined && file !== "-" && inputs.some(({ path }) => realPath(path) === realPath(file))) {
    throw new UsageError(`-o ${file} would replace an input; choose another name`);
  }
  if (file !== undefined && inputs.length > 1) {
    if (!OUTPUT_FORMATS[options.to].paged) {
      throw new UsageError(
        `${inputs.length} inputs do not fit in one ${options.to} file; give a folder, as in -o out/`,
      );
    }
    const { gatherInputs } = await import("../batch/gather.js");
    for (const report of await gatherInputs(inputs, file, settings)) reporter.add(report);
    return reporter.finish();
  }

  const extension = `.${OUTPUT_FORMATS[options.to].extensions[0]}`;
  const destinations =
    file === undefined
      ? await nameInFolder(inputs, folder, extension, settings)
      : inputs.map(() => nameOutputFile(inputs, file));
  const jobs = inputs.map((input, index) => ({ input, destination: destinations[index] }));
  await runBatch({ jobs, settings }, laneCount, (report) => reporter.add(report));
  return reporter.finish();
}

function nameInFolder(
  inputs: readonly Input[],
  folder: string | undefined,
  extension: string,
  { options, skipExisting }: { options: ConvertOptions; skipExisting: boolean },
): Promise<Destination[]> {
  return nameOutputs(inputs, {
    extension,
    folder,
    keepsExisting: skipExisting,
    givesOutput: ({ path }) => holdsPicture(path, options),
  });
}

/** Whether `-o` names a file or a folder. With neither, outputs go beside their inputs. */
function readOutputFlag({ inputs, flags }: Arguments): { file?: string; folder?: string } {
  const { output } = flags;
  if (output === undefined) return inputs.length === 1 && inputs[0] === "-" ? { file: "-" } : {};
  if (output === "-") return { file: output };
  if (/[\\/]$/.test(output) || statOf(output)?.isDirectory()) return { folder: output };
  const isOneFile =
    inputs.length === 1 &&
    flags["files-from"] === undefined &&
    !/\*/.test(inputs[0]) &&
    !statOf(inputs[0])?.isDirectory();
  return isOneFile || formatOfName(output) ? { file: output } : { folder: output };
}

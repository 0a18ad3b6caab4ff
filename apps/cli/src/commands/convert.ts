import { printable } from "@paleopix/bytes";
import { OUTPUT_FORMATS, type OutputFormat } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import type { Job, Settings } from "../batch/job.js";
import { runBatch } from "../batch/run.js";
import { type Input, listInputs } from "../files/inputs.js";
import { nameOutputFile, nameOutputs } from "../files/naming.js";
import { holdsPicture } from "../files/open-input.js";
import { realPath, statOf } from "../files/paths.js";
import { convertOptions, formatOfName, threadCountOf } from "../options.js";
import { Reporter, reportSettings } from "../reporting/reporter.js";
import { isTerminal, say, STDOUT } from "../terminal.js";

const TEXT_FORMATS: readonly OutputFormat[] = ["svg", "bdf"];

export async function runConvert(args: Arguments): Promise<number> {
  const { flags } = args;
  const threadCount = threadCountOf(flags);
  checkLastInput(args);
  const { file, folder } = readOutputFlag(args);
  const options = convertOptions(flags, file);
  if (file !== undefined) checkOutputFile(file, options.to, args);
  const inputs = await listInputs(args, folder);
  const reporter = new Reporter(inputs, flags, "converted");
  const settings: Settings = {
    task: file !== undefined && inputs.length > 1 ? "gather" : "convert",
    options,
    skipExisting: flags["skip-existing"],
    recheck: flags.strict || flags.report !== undefined,
    keepDates: flags["keep-dates"],
    ...reportSettings(flags),
  };
  if (file !== undefined) return runBatch(jobsForFile(inputs, file, options.to), settings, threadCount, reporter);

  const { extensions, legacy } = OUTPUT_FORMATS[options.to];
  const jobs = await nameOutputs(inputs, {
    extension: `.${extensions[0]}`,
    folder,
    tree: flags.tree,
    legacy,
    givesOutput: (input) => holdsPicture(input, options),
  });
  return runBatch(jobs, settings, threadCount, reporter);
}

/** Other converters take the output as their last argument. */
function checkLastInput({ inputs, flags }: Arguments): void {
  const last = inputs.at(-1) ?? "";
  if (flags.output !== undefined || inputs.length < 2 || /[*?[{]/.test(last) || statOf(last)) return;
  const format = formatOfName(last);
  // A missing file in an old format is more likely a mistyped input, unless it follows one of another format.
  const isOutput = format
    ? !OUTPUT_FORMATS[format].legacy || (inputs.length === 2 && formatOfName(inputs[0]) !== format)
    : /[\\/]$/.test(last);
  if (isOutput) throw new UsageError(`there is no input ${last}; to write it, say -o ${last}`);
}

function checkOutputFile(file: string, to: OutputFormat, { flags }: Arguments): void {
  if (flags.tree) throw new UsageError("--tree needs a folder to write to, as in -o out/");
  if (file === "-" && flags.json) throw new UsageError("the picture and --json cannot both go to standard output");
  if (file === "-" && !TEXT_FORMATS.includes(to) && isTerminal(STDOUT)) {
    throw new UsageError(`a ${to} file would garble the terminal; name a file with -o, or redirect the output`);
  }
  const named = formatOfName(file);
  const isMisnamed = named === undefined ? /\.(gif|eps|psd|avif)$/i.test(file) : named !== to;
  if (isMisnamed) say(`paleopix: warning: ${printable(file)} will hold ${to}, as --to says, despite its extension`);
}

/** One job, or none without inputs. */
export function jobsForFile(inputs: readonly Input[], file: string, to: OutputFormat): Job[] {
  const sources = inputs.flatMap(({ path, dataFork, resourceFork }) => [path, dataFork ?? path, resourceFork ?? path]);
  const target = realPath(file);
  if (file !== "-" && sources.some((path) => realPath(path) === target)) {
    throw new UsageError(`-o ${file} would replace an input; choose another name`);
  }
  if (inputs.length > 1 && !OUTPUT_FORMATS[to].paged) {
    throw new UsageError(`${inputs.length} inputs do not fit in one ${to} file; give a folder, as in -o out/`);
  }
  if (inputs.length === 0) return [];
  const [input, ...others] = inputs;
  return [{ input, others: others.length > 0 ? others : undefined, destination: nameOutputFile(inputs, file) }];
}

/** Whether `-o` names a file or a folder. With neither, outputs go beside their inputs. */
export function readOutputFlag({ inputs, flags }: Arguments): { file?: string; folder?: string } {
  const { output } = flags;
  if (output === undefined) return inputs.length === 1 && inputs[0] === "-" ? { file: "-" } : {};
  if (output === "-") return { file: output };
  if (/[\\/]$/.test(output) || statOf(output)?.isDirectory()) return { folder: output };
  const isOneFile =
    inputs.length === 1 &&
    flags["files-from"] === undefined &&
    !/\*/.test(inputs[0]) &&
    !statOf(inputs[0])?.isDirectory();
  return (isOneFile && !flags.tree) || formatOfName(output) ? { file: output } : { folder: output };
}

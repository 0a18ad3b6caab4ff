import { type ConvertOptions, DecodeError, type Diagnostic, fileNameLabels, statusOf } from "@paleopix/convert";
import { type Arguments, UsageError } from "../arguments.js";
import { type Input, listInputs } from "../files/inputs.js";
import { nameOutputs } from "../files/naming.js";
import { holdsPicture, openPath } from "../files/read.js";
import { writeOutput } from "../files/write.js";
import { readingOptions } from "../options.js";
import { diagnosticOf, failureReport, type Report } from "../report.js";
import { Reporter } from "../reporter.js";

export async function runExtract(args: Arguments): Promise<number> {
  const { output: folder } = args.flags;
  if (folder === undefined || folder === "-") throw new UsageError("extract needs a folder to write to, as in -o out/");
  const options = readingOptions(args.flags);
  const inputs = await listInputs(args, folder);
  const destinations = await nameOutputs(inputs, {
    extension: "",
    folder,
    givesOutput: ({ path }) => holdsPicture(path, options),
  });
  const reporter = new Reporter(inputs.length, args.flags, "extracted");
  for (const [index, input] of inputs.entries()) {
    reporter.add(
      input.settled ??
        (await extract(input, destinations[index].prefix, options).catch((error) => failureReport(input, error))),
    );
  }
  return reporter.finish();
}

async function extract(input: Input, prefix: string, options: ConvertOptions): Promise<Report> {
  const { pick } = options;
  const file = await openPath(input.path, options);
  const embedded = (await file.embedded()).filter(
    ({ id }) => pick === undefined || id === pick || id.startsWith(`${pick}/`),
  );
  if (embedded.length === 0)
    throw new DecodeError("unrecognised", 0, "there is no embedded file to extract; use convert to draw the picture");
  const labels = fileNameLabels(embedded.map(({ id }) => id));
  const outputs: { path: string }[] = [];
  const diagnostics: Diagnostic[] = [...file.diagnostics];
  for (const [index, { extension, bytes }] of embedded.entries()) {
    const path = `${prefix}${labels[index]}.${extension}`;
    await writeOutput(path, [bytes]).then(
      () => outputs.push({ path }),
      (error) => diagnostics.push(diagnosticOf(error)),
    );
  }
  const status = outputs.length < embedded.length ? "failed" : statusOf(outputs.length, diagnostics);
  return { input: input.path, format: file.format, status, outputs, diagnostics };
}

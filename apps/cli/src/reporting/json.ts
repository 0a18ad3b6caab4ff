import { type Diagnostic, type Status, statusOf } from "@paleopix/convert";
import { withAdvice } from "../problems.js";
import { diagnosticsOf, type OutputFile, type Report, type StepResult, type Subject } from "../results.js";

interface JsonPicture extends NonNullable<Subject["place"]> {
  readonly id: string;
  readonly name?: string;
  readonly status: Status;
}

/** A file with several pictures has the id and name of its first, and lists them all. */
type JsonOutput = OutputFile & JsonPicture & { readonly pictures?: readonly JsonPicture[] };

/** A line of `--json`. */
export interface JsonLine extends Omit<Report, "problems" | "steps" | "details"> {
  readonly format: string | null;
  readonly outputs: readonly JsonOutput[];
  readonly diagnostics: readonly Diagnostic[];
}

export function toJsonLine(report: Report): JsonLine {
  const { input, format, status, problems: _problems, steps, details: _details, ...facts } = report;
  const diagnostics = diagnosticsOf(report).map(withAdvice);
  return { input, format: format ?? null, status, ...facts, outputs: steps.flatMap(outputsOf), diagnostics };
}

function outputsOf({ output, existed, pictures }: StepResult): JsonOutput[] {
  if (!output || existed) return [];
  const listed = pictures.map(({ id, name, place, status }) => ({ id, name, ...place, status }));
  const status = statusOf(
    1,
    pictures.flatMap(({ diagnostics }) => diagnostics),
  );
  return [{ ...output, ...listed[0], status, pictures: listed.length > 1 ? listed : undefined }];
}

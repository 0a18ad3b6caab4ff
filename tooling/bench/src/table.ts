import type { Measurement } from "./measure.js";

/** A figure, and the bound that it must keep. */
export interface Verdict {
  readonly what: string;
  readonly figure: number;
  /** Default: "times". */
  readonly unit?: string;
  readonly bound: { readonly least: number } | { readonly most: number };
}

export interface Result {
  readonly measurements: readonly (Pick<Measurement, "name" | "milliseconds"> & Partial<Measurement>)[];
  readonly verdicts: readonly Verdict[];
}

export function holds({ figure, bound }: Verdict): boolean {
  return "least" in bound ? figure >= bound.least : figure <= bound.most;
}

const megabytes = (bytes: number | undefined, digits: number): string =>
  bytes ? `${(bytes / 1e6).toFixed(digits)} MB` : "";
const time = (milliseconds: number): string => `${milliseconds.toFixed(milliseconds < 20 ? 2 : 0)} ms`;

/** As Markdown. */
export function formatResult(title: string, { measurements, verdicts }: Result): string {
  const rows = measurements.map(({ name, milliseconds, peakBytes, outputBytes, outputCount }) =>
    [name, time(milliseconds), megabytes(peakBytes, 0), megabytes(outputBytes, 2), outputCount || ""].join(" | "),
  );
  const table = ["Program | Time | Peak memory | Output | Files", "--- | --: | --: | --: | --:", ...rows];
  const findings = verdicts.map((verdict) => {
    const { what, figure, unit = "times", bound } = verdict;
    const required = "least" in bound ? `at least ${bound.least}` : `at most ${bound.most}`;
    return `- ${figure.toFixed(2)} ${unit} ${what} (${required}): ${holds(verdict) ? "holds" : "FALLS SHORT"}`;
  });
  return [`## ${title}`, "", ...table.map((row) => `| ${row} |`), "", ...findings, ""].join("\n");
}

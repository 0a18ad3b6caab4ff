import type { Measurement } from "./measure.js";

type Run = Pick<Measurement, "name" | "milliseconds"> & Partial<Measurement>;

/** A figure, and the bound that it must keep. */
export interface Verdict {
  readonly what: string;
  readonly figure: number;
  /** Default: "times". */
  readonly unit?: string;
  readonly bound: { readonly least: number } | { readonly most: number };
  /** Why it does not hold, whatever the figure. */
  readonly fault?: string;
  /** The runs that the figure comes from. */
  readonly ours?: Run;
  readonly other?: Run;
}

export interface Result {
  readonly measurements: readonly Run[];
  readonly verdicts: readonly Verdict[];
}

export function holds({ figure, bound, fault }: Verdict): boolean {
  return fault === undefined && ("least" in bound ? figure >= bound.least : figure <= bound.most);
}

/** Ours comes first among the measurements. */
export function speedOverPeers([ours, ...peers]: readonly Measurement[], least: number): Verdict {
  const working = peers.filter(({ outputCount }) => outputCount > 0);
  const other = working.sort((one, another) => one.milliseconds - another.milliseconds).at(0);
  if (!other) throw new Error("no peer gave any output; are they installed?");
  return { what: "as fast", figure: other.milliseconds / ours.milliseconds, bound: { least }, ours, other };
}

export function peakMemory(what: string, ours: Measurement, most: number): Verdict {
  return { what, unit: "MB", figure: ours.peakBytes / 1e6, bound: { most }, ours };
}

const megabytes = (bytes: number | undefined, digits: number): string =>
  bytes ? `${(bytes / 1e6).toFixed(digits)} MB` : "";
const time = (milliseconds: number): string => `${milliseconds.toFixed(milliseconds < 20 ? 2 : 0)} ms`;

const markdown = (rows: readonly string[]): string => rows.map((row) => `| ${row} |`).join("\n");

/** Every program's figures for one job, as Markdown. */
export function formatResult(title: string, { measurements, verdicts }: Result): string {
  const rows = measurements.map(({ name, milliseconds, peakBytes, outputBytes, outputCount }) =>
    [name, time(milliseconds), megabytes(peakBytes, 0), megabytes(outputBytes, 2), outputCount || ""].join(" | "),
  );
  const table = markdown(["Program | Time | Peak memory | Output | Files", "--- | --: | --: | --: | --:", ...rows]);
  const findings = verdicts.map((verdict) => `- ${finding(verdict)} (${aim(verdict)})`);
  return [`## ${title}`, "", table, "", ...findings, ""].join("\n");
}

/** One Markdown table with a row for each verdict of each job, by its title. */
export function formatSummary(results: ReadonlyMap<string, Result>): string {
  const cost = ({ milliseconds, peakBytes }: Run): string =>
    peakBytes ? `${time(milliseconds)}, ${megabytes(peakBytes, 0)}` : time(milliseconds);
  const rows = [...results].flatMap(([title, { verdicts }]) =>
    verdicts.map((verdict, index) => {
      const { ours, other } = verdict;
      const costs = [ours ? cost(ours) : "", other ? `${other.name}: ${cost(other)}` : ""];
      return [index === 0 ? title : "", finding(verdict), aim(verdict), ...costs].join(" | ");
    }),
  );
  return markdown(["Job | Figure | Aim | paleopix | Compared with", "--- | --- | --- | --- | ---", ...rows]);
}

function finding({ figure, unit = "times", what }: Verdict): string {
  return `${figure.toFixed(figure < 10 ? 2 : 0)} ${unit} ${what}`;
}

function aim(verdict: Verdict): string {
  const { bound, fault } = verdict;
  const required = "least" in bound ? `at least ${bound.least}` : `at most ${bound.most}`;
  if (holds(verdict)) return required;
  return `${required}: **missed**${fault ? `, as ${fault}` : ""}`;
}

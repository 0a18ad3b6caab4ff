// The files of `--report`.
import { dirname, relative, sep } from "node:path";
import { hasLoss } from "@paleopix/bytes";
import { describePassedOver } from "@paleopix/convert";
import { csvReport, htmlReport, type PassedOver, type ReportRow } from "@paleopix/report";
import { spellOut } from "../files/paths.js";
import { writeOutput } from "../files/write.js";
import { withAdvice } from "../problems.js";
import type { Report } from "../results.js";
import { reasonFor } from "./tally.js";

const EXAMPLES_KEPT = 10;

export async function writeReportFile(path: string, reports: readonly Report[], interrupted: boolean): Promise<void> {
  const content = {
    title: interrupted ? "paleopix report of an interrupted run" : undefined,
    rows: reports.flatMap((report) => rowsOf(report, dirname(path))),
    passedOver: passedOverIn(reports),
  };
  await writeOutput(path, encoded(/\.csv$/i.test(path) ? csvReport(content) : htmlReport(content)));
}

function* encoded(pieces: Iterable<string>): Iterable<Uint8Array> {
  for (const piece of pieces) yield Buffer.from(piece);
}

/** A row for each picture, and one for the input if it has problems of its own. */
function rowsOf(report: Report, reportFolder: string): ReportRow[] {
  const { input, format, status, problems, steps, size, date, type, creator, sha256 } = report;
  const shared = { source: spellOut(input), size, date, type, creator, sourceSha256: sha256 };
  const rows: ReportRow[] = steps.flatMap(({ pictures, output }) =>
    pictures.map(({ description, diagnostics, ...picture }) => {
      const file = picture.status === "failed" ? undefined : output;
      return {
        ...shared,
        ...picture,
        diagnostics: diagnostics.map(withAdvice),
        output: file?.path,
        link: file && file.path !== "-" ? relative(reportFolder, file.path).replaceAll(sep, "/") : undefined,
        width: description?.width ?? (pictures.length === 1 ? file?.width : undefined),
        height: description?.height ?? (pictures.length === 1 ? file?.height : undefined),
        outputSha256: file?.sha256,
      };
    }),
  );
  if (status === "skipped" || !hasLoss(problems)) return rows;
  return [{ ...shared, format: format ?? undefined, status, diagnostics: problems.map(withAdvice) }, ...rows];
}

function passedOverIn(reports: readonly Report[]): PassedOver[] {
  const kinds = new Map<string, { kind: string; count: number; examples: string[] }>();
  const add = (kind: string, count: number, examples: readonly string[]): void => {
    const group = kinds.get(kind) ?? { kind, count: 0, examples: [] };
    group.count += count;
    group.examples.push(...examples.slice(0, EXAMPLES_KEPT - group.examples.length).map(spellOut));
    kinds.set(kind, group);
  };
  for (const report of reports) {
    if (report.status === "skipped" && report.steps.length === 0) add(reasonFor(report), 1, [report.input]);
    for (const group of report.passedOver ?? []) {
      add(
        `inside containers: ${describePassedOver(group)}`,
        group.count,
        group.paths.map((path) => `${report.input}: ${path}`),
      );
    }
  }
  return [...kinds.values()].sort((one, other) => other.count - one.count);
}

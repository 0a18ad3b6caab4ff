import { printable } from "@paleopix/bytes";
import { type Flags, UsageError } from "../arguments.js";
import type { Settings } from "../batch/job.js";
import type { ReportSink } from "../batch/run.js";
import type { Input } from "../files/inputs.js";
import { realPath } from "../files/paths.js";
import { describeDiagnostic, diagnosticOf, withAdvice } from "../problems.js";
import { diagnosticsOf, isFailure, type Report } from "../results.js";
import { isTerminal, jsonLine, print, say, STDERR, writeAll } from "../terminal.js";
import { toJsonLine } from "./json.js";
import { progressLine } from "./progress.js";
import { Tally } from "./tally.js";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MILLISECONDS = 100;
const HTML_NAME = /\.html?$/i;

/** What the jobs must gather for the reports that the flags ask for. */
export function reportSettings({ checksums, report = [] }: Flags): Pick<Settings, "checksums" | "thumbnails"> {
  return { checksums, thumbnails: report.some((path) => HTML_NAME.test(path)) };
}

/** Tells the user how a run goes: JSON lines, messages, a progress bar on a terminal, a summary and report files. */
export class Reporter implements ReportSink {
  readonly #tally = new Tally();
  readonly #kept: Report[] = [];
  readonly #total: number;
  readonly #started = Date.now();
  readonly #showsBar: boolean;
  #barDrawnAt: number | undefined;
  #exitStatus = 0;

  /** A command whose results are its own lines gives `show`, and gets no messages or summary. */
  constructor(
    inputs: readonly Input[],
    private readonly flags: Flags,
    private readonly verb: string,
    private readonly show?: (report: Report) => void,
  ) {
    for (const path of flags.report ?? []) checkReportPath(path, inputs);
    this.#total = inputs.length;
    this.#showsBar = inputs.length > 1 && !flags.quiet && !show && isTerminal(STDERR);
    if (this.#showsBar) process.once("exit", () => this.#clearBar());
  }

  add(report: Report): void {
    this.#tally.add(report);
    if (this.flags.report) this.#kept.push(report);
    if (isFailure(report.status, this.flags.strict)) this.#exitStatus = 1;
    if (this.show) return this.show(report);
    const messages = this.#messagesFor(report);
    if (messages.length > 0 || this.flags.json) this.#clearBar();
    if (this.flags.json) print(jsonLine(toJsonLine(report)));
    for (const message of messages) say(`${printable(report.input)}: ${message}`);
    this.#drawBar();
  }

  async finish(interrupted: boolean): Promise<number> {
    this.#clearBar();
    const { fileCount, outputCount } = this.#tally;
    if (this.#total !== 1 && !this.flags.quiet && !this.show) this.#tally.summary(this.verb).forEach(say);
    if (interrupted) {
      say(`paleopix: interrupted; outputs written: ${outputCount}, inputs not started: ${this.#total - fileCount}`);
    }
    for (const path of this.flags.report ?? []) {
      try {
        await (await import("./report-files.js")).writeReportFile(path, this.#kept, interrupted);
      } catch (error) {
        say(`paleopix: --report: ${diagnosticOf(error).message}`);
        this.#exitStatus = 1;
      }
    }
    return this.#exitStatus;
  }

  #messagesFor(report: Report): string[] {
    const { status, reason } = report;
    const { quiet, json, strict } = this.flags;
    if (quiet && !isFailure(status, strict)) return [];
    // Remarks would drown the losses of a long run; --json and `info` have them all.
    const showsRemarks = (this.#total === 1 && !json && !quiet) || reason === "link-loop";
    return diagnosticsOf(report)
      .filter(({ severity }) => severity === "loss" || showsRemarks)
      .map((found) => {
        const kind = found.severity === "loss" || status === "skipped" ? status : "note";
        return `${kind}: ${describeDiagnostic(withAdvice(found))}`;
      });
  }

  #drawBar(): void {
    const now = Date.now();
    if (!this.#showsBar || now - (this.#barDrawnAt ?? -Infinity) < REDRAW_MILLISECONDS) return;
    this.#barDrawnAt = now;
    const { fileCount, files } = this.#tally;
    const line = progressLine(fileCount, this.#total, files.failed, (now - this.#started) / 1000);
    writeAll(STDERR, Buffer.from(CLEAR_LINE + line));
  }

  #clearBar(): void {
    if (this.#barDrawnAt !== undefined) writeAll(STDERR, Buffer.from(CLEAR_LINE));
    this.#barDrawnAt = undefined;
  }
}

/** A report of an earlier run may be met in a folder, and is replaced. */
function checkReportPath(path: string, inputs: readonly Input[]): void {
  if (!HTML_NAME.test(path) && !/\.csv$/i.test(path)) {
    throw new UsageError(`--report takes a file that ends in .html or .csv, not "${path}"`);
  }
  const target = realPath(path);
  if (inputs.some((input) => input.named && realPath(input.path) === target)) {
    throw new UsageError(`--report ${path} would replace an input; choose another name`);
  }
}

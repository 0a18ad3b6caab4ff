import { fstatSync } from "node:fs";
import { printable } from "@paleopix/bytes";
import type { Flags } from "./arguments.js";
import { progressLine } from "./progress.js";
import { describeDiagnostic, isFailure, type Report } from "./report.js";
import { jsonLine, print, say, STDERR, writeAll } from "./terminal.js";

const CLEAR_LINE = "\r\x1b[K";
const REDRAW_MILLISECONDS = 100;
const REASONS_SHOWN = 5;
/** Keeps the tally of reasons from growing with the number of files. */
const REASONS_KEPT = 1000;

/** Tells the user how a run is going: JSON lines, messages, a progress bar on a terminal, and a closing summary. */
export class Reporter {
  readonly #counts = { ok: 0, partial: 0, failed: 0, skipped: 0 };
  readonly #reasons = new Map<string, { example: string; count: number }>();
  readonly #started = Date.now();
  readonly #showsBar: boolean;
  #barDrawnAt: number | undefined;
  #done = 0;
  #exitStatus = 0;

  constructor(
    private readonly total: number,
    private readonly flags: Flags,
    private readonly verb: "converted" | "extracted",
  ) {
    this.#showsBar = total > 1 && !flags.quiet && fstatSync(STDERR).isCharacterDevice() && process.stderr.isTTY;
    if (this.#showsBar) process.once("exit", () => this.#clearBar());
  }

  add(report: Report): void {
    this.#done++;
    this.#counts[report.status]++;
    if (isFailure(report.status, this.flags.strict)) this.#exitStatus = 1;
    this.#tally(report);
    const messages = this.#messagesFor(report);
    if (messages.length > 0 || this.flags.json) this.#clearBar();
    if (this.flags.json) print(jsonLine(report));
    for (const message of messages) say(`${printable(report.input)}: ${message}`);
    this.#drawBar();
  }

  /** Prints the summary of a run of several files, and returns the exit status. */
  finish(): number {
    this.#clearBar();
    if (this.total === 1 || this.flags.quiet) return this.#exitStatus;
    const { ok, partial, failed, skipped } = this.#counts;
    say(`${this.total} files: ${ok} ${this.verb}, ${partial} partial, ${failed} failed, ${skipped} skipped`);
    const commonest = [...this.#reasons.values()].sort((one, other) => other.count - one.count).slice(0, REASONS_SHOWN);
    for (const { example, count } of commonest) say(`${String(count).padStart(6)}  ${example}`);
    return this.#exitStatus;
  }

  #messagesFor({ status, diagnostics }: Report): string[] {
    if (this.flags.quiet && !isFailure(status, this.flags.strict)) return [];
    // Remarks would drown the losses of a long run; --json and `info` have them all.
    const showsRemarks = this.total === 1 && !this.flags.json && !this.flags.quiet;
    const shown = diagnostics.filter(
      ({ severity, message }) => severity === "loss" || showsRemarks || message.includes("symbolic link"),
    );
    return shown.map(
      (found) => `${found.severity === "loss" || status === "skipped" ? status : "note"}: ${describeDiagnostic(found)}`,
    );
  }

  #tally({ status, diagnostics }: Report): void {
    const cause = diagnostics.find(({ severity }) => severity === "loss" || status === "skipped");
    if (!cause) return;
    const example = `${status}: ${printable(cause.message)}`;
    // Messages that differ only in their figures and paths give one reason; a quoted name, such as a codec's, counts.
    const key = example.replace(/(?<!\S)(?!"\w+ ?")\S*[\d/.]\S*/g, "");
    const reason = this.#reasons.get(key) ?? { example, count: 0 };
    reason.count++;
    if (this.#reasons.size < REASONS_KEPT) this.#reasons.set(key, reason);
  }

  #drawBar(): void {
    const now = Date.now();
    if (!this.#showsBar || now - (this.#barDrawnAt ?? -Infinity) < REDRAW_MILLISECONDS) return;
    this.#barDrawnAt = now;
    writeAll(
      STDERR,
      Buffer.from(CLEAR_LINE + progressLine(this.#done, this.total, this.#counts.failed, (now - this.#started) / 1000)),
    );
  }

  #clearBar(): void {
    if (this.#barDrawnAt !== undefined) writeAll(STDERR, Buffer.from(CLEAR_LINE));
    this.#barDrawnAt = undefined;
  }
}

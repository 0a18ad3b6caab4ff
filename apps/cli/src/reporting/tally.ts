import { type Diagnostic, reasonOf } from "@paleopix/convert";
import { diagnosticsOf, picturesOf, type Report, SKIP_REASONS } from "../results.js";

const REASONS_SHOWN = 12;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The kind of trouble that an input which is not `ok` had. */
export function reasonFor(report: Report): string {
  if (report.reason) return SKIP_REASONS[report.reason];
  if (report.interrupted) return "the run was interrupted";
  const diagnostics = diagnosticsOf(report);
  const cause: Diagnostic | undefined = diagnostics.find(({ severity }) => severity === "loss") ?? diagnostics[0];
  return cause ? reasonOf(cause) : "no picture was chosen";
}

/** Counts a run's inputs and pictures by status, and the reasons by kind. */
export class Tally {
  readonly files = { ok: 0, partial: 0, failed: 0, skipped: 0 };
  readonly pictures = { ok: 0, partial: 0, failed: 0 };
  readonly #reasons = new Map<string, number>();
  fileCount = 0;
  outputCount = 0;

  add(report: Report): void {
    this.fileCount++;
    this.files[report.status]++;
    this.outputCount += report.steps.filter(({ output, existed }) => output && !existed).length;
    for (const { status } of picturesOf(report)) this.pictures[status]++;
    if (report.status === "ok") return;
    const reason = `${report.status}: ${reasonFor(report)}`;
    this.#reasons.set(reason, (this.#reasons.get(reason) ?? 0) + 1);
  }

  /** `verb` says what became of the files that are `ok`. */
  summary(verb: string): string[] {
    const { files, pictures } = this;
    const pictureCount = pictures.ok + pictures.partial + pictures.failed;
    // Many kinds of skipped files must not crowd out the failures.
    const rank = (reason: string): number => Number(reason.startsWith("skipped"));
    const reasons = [...this.#reasons].sort(([one, ones], [other, others]) => rank(one) - rank(other) || others - ones);
    const rest = reasons.slice(REASONS_SHOWN).reduce((sum, [, count]) => sum + count, 0);
    const shown = reasons.slice(0, REASONS_SHOWN);
    if (rest > 0) shown.push(["for other reasons, which --json and --report give", rest]);
    return [
      `${counted(this.fileCount, "file")}: ${files.ok} ${verb}, ${files.partial} partial, ${files.failed} failed, ${files.skipped} skipped`,
      ...shown.map(([reason, count]) => `${String(count).padStart(6)}  ${reason}`),
      `${counted(pictureCount, "picture")}: ${pictures.ok} whole, ${pictures.partial} partial, ${pictures.failed} failed`,
    ];
  }
}

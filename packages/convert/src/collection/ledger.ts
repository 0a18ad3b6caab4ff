import { type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import type { Place } from "./place.js";
import type { PassedOver } from "./types.js";

const PATHS_KEPT = 20;

/** The account of everything in an input that is not a picture. */
export class Ledger {
  readonly log = new DiagnosticLog();
  readonly #passedOver = new Map<string, PassedOver & { count: number; paths: string[] }>();

  get passedOver(): readonly PassedOver[] {
    return [...this.#passedOver.values()];
  }

  /** Problems found inside a place, whose offsets are its own. */
  report(place: Place, problems: readonly Diagnostic[] = []): void {
    for (const problem of problems) this.log.add(place.restate(problem));
  }

  passOver(place: Place, kind: PassedOver["kind"], format?: string, count = 1): void {
    if (count === 0) return;
    const key = `${kind} ${format}`;
    const tally = this.#passedOver.get(key) ?? { kind, format, count: 0, paths: [] };
    tally.count += count;
    if (place.id !== undefined && tally.paths.length < PATHS_KEPT) tally.paths.push(place.id);
    this.#passedOver.set(key, tally);
  }
}

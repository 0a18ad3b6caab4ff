import { type Diagnostic, DiagnosticLog, readAll, SECTOR_BYTES } from "@paleopix/bytes";
import type { Place } from "./place.js";
import type { PassedOver } from "./types.js";
import type { Outcome } from "./visit.js";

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

  reportNoPicture(place: Place): void {
    const what = place.entry.isPict ? "a PICT" : "a picture";
    this.#reportDamage(place, `this should be ${what}, but does not start like one; it is damaged or encrypted`);
  }

  #reportDamage(place: Place, message: string): void {
    this.report(place, [{ severity: "loss", code: "malformed", offset: 0, message }]);
  }

  /** A fork that gave no picture is either at fault, or counted. The input's own data is neither. */
  async accountForNothing(place: Place, outcome: Outcome, isResourceFork = false): Promise<void> {
    const { format, isAccountedFor, isUnsearched } = outcome;
    const { entry, parent, source } = place;
    if (isResourceFork) {
      if (format !== undefined) return;
      // A few zeros stand for no fork at all. More are a fork that has been wiped.
      if (source.size <= SECTOR_BYTES && (await readAll(source)).every((byte) => byte === 0)) return;
      return this.#reportDamage(place, "the resource fork is damaged or is not one, so any pictures in it are missing");
    }
    if (!parent || isAccountedFor) return;
    if (format !== undefined) this.passOver(place, "other-format", format);
    else if (entry.isPict || entry.isPicture) this.reportNoPicture(place);
    else this.passOver(place, isUnsearched ? "unsearched" : "unknown");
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

import {
  asBytes,
  Budget,
  type BytesLike,
  describeLineEndChange,
  type Diagnostic,
  DiagnosticLog,
  evidentLineEndChange,
  hasLoss,
  type LimitOptions,
  type LineEndChange,
  possibleLineEndChanges,
  undoLineEndChange,
} from "@paleopix/bytes";
import { detect } from "../detect.js";
import { parse } from "../parse.js";
import type { PictDocument } from "../records.js";
import { readPastDamage } from "./walk.js";

/**
 * As `parse`, but reads past damage: it undoes a change of line ends, and goes on at the next sound row or record
 * after a bad sector. A mended document has a loss for each damage, and does not serialize to the bytes given.
 */
export function recover(input: BytesLike, options?: LimitOptions): PictDocument {
  const bytes = asBytes(input);
  const budget = Budget.from(options);
  const changed = detect(bytes)
    ? undefined
    : lengtheningChanges(bytes).find((change) => detect(undoLineEndChange(bytes, change)));
  if (changed) return withLineEndsUndone(bytes, changed, budget);
  const document = parse(bytes, { limits: budget });
  if (!hasLoss(document.diagnostics)) return document;

  const evident = evidentLineEndChange(bytes);
  for (const change of lengtheningChanges(bytes)) {
    if (change === evident || walksToItsEnd(undoLineEndChange(bytes, change), budget)) {
      return withLineEndsUndone(bytes, change, budget);
    }
  }
  const mended = readPastDamage(bytes, document, renewed(budget)) ?? document;
  return evident ? { ...mended, diagnostics: blamed(evident, "what it changed may be wrong", mended) } : mended;
}

/** Each further reading of the same bytes has the allowance of the first. */
const renewed = ({ limits }: Budget): Budget => new Budget(limits);

/** The changes that can be undone exactly, since they only added bytes. */
function lengtheningChanges(bytes: Uint8Array): LineEndChange[] {
  return possibleLineEndChanges(bytes).filter((change) => change === "LF became CR LF" || change === "CR became CR LF");
}

function walksToItsEnd(bytes: Uint8Array, budget: Budget): boolean {
  const document = new DiagnosticLog().attempt(() => parse(bytes, { limits: renewed(budget) }));
  return document?.records.at(-1)?.kind === "end" && !hasLoss(document.diagnostics);
}

function withLineEndsUndone(bytes: Uint8Array, change: LineEndChange, budget: Budget): PictDocument {
  const undone = undoLineEndChange(bytes, change);
  const parsed = parse(undone, { limits: renewed(budget) });
  const document = (hasLoss(parsed.diagnostics) && readPastDamage(undone, parsed, renewed(budget))) || parsed;
  const outcome = hasLoss(parsed.diagnostics) ? "that could be undone only in part" : "it was drawn with that undone";
  return { ...document, diagnostics: blamed(change, outcome, document) };
}

/** One loss for the change, in place of all that followed from it. */
function blamed(change: LineEndChange, outcome: string, { diagnostics }: PictDocument): Diagnostic[] {
  const message = `the picture is damaged: ${describeLineEndChange(change)}; ${outcome}`;
  return [{ severity: "loss", code: "malformed", offset: 0, message }, ...diagnostics.filter(({ limit }) => limit)];
}

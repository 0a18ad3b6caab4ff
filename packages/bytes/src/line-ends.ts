import { describeLineEndChange, evidentLineEndChange, possibleLineEndChanges, undoLineEndChange } from "./damage.js";
import { DecodeError, type Diagnostic, DiagnosticLog, hasLoss } from "./diagnostics.js";
import { Budget, type LimitOptions } from "./limits.js";

/** How to read a format, and to tell that a file of it adds up. */
export interface LineEndReading<Document> extends LimitOptions {
  readonly parse: (bytes: Uint8Array, budget: Budget) => Document;
  /** Asked only of a document with no loss. Default: it does. */
  readonly addsUp?: (document: Document) => boolean;
  /** The offset for the loss. Default: 0. */
  readonly origin?: number;
}

/**
 * Parses a file that may have been through a text-mode transfer. If it adds up only with a change of line ends undone,
 * that is what is read, with a loss. A change that shows in the bytes but cannot be undone is a loss too.
 */
export function parseDespiteLineEnds<Document extends { readonly diagnostics: readonly Diagnostic[] }>(
  bytes: Uint8Array,
  reading: LineEndReading<Document>,
): Document {
  const { parse, addsUp = () => true, origin = 0 } = reading;
  const budget = Budget.from(reading);
  const isSound = (document: Document): boolean => !hasLoss(document.diagnostics) && addsUp(document);
  const withLoss = (document: Document, message: string): Document => ({
    ...document,
    diagnostics: [{ severity: "loss", code: "malformed", offset: origin, message }, ...document.diagnostics],
  });

  const failure = new DiagnosticLog();
  const asFound = failure.attempt(() => parse(bytes, budget));
  const isAtLimit = (asFound ?? failure).diagnostics.some(({ code }) => code === "limit-exceeded");
  const changes = isAtLimit || (asFound && isSound(asFound)) ? [] : possibleLineEndChanges(bytes);
  for (const change of changes) {
    const undone = new DiagnosticLog().attempt(() =>
      parse(undoLineEndChange(bytes, change), new Budget(budget.limits)),
    );
    if (undone && isSound(undone))
      return withLoss(undone, `${describeLineEndChange(change)}; that was undone as far as it can be`);
  }
  if (!asFound) throw DecodeError.from(failure.diagnostics[0]);
  const evident = evidentLineEndChange(bytes);
  return evident ? withLoss(asFound, `${describeLineEndChange(evident)}, so some values are wrong`) : asFound;
}

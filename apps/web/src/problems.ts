import { DecodeError, type Diagnostic } from "@paleopix/bytes";

/** What to tell the user about anything that was thrown. */
export function problemOf(error: unknown): Diagnostic {
  if (error instanceof DecodeError) return error.diagnostic;
  const reason = error instanceof Error ? error.message : String(error);
  const isUnreadable = error instanceof DOMException && /^Not(Found|Readable)Error$/.test(error.name);
  return isUnreadable
    ? { severity: "loss", code: "io", offset: 0, message: "the file could not be read; it may have moved or changed" }
    : { severity: "loss", code: "internal", offset: 0, message: `paleopix itself failed: ${reason}` };
}

/** A diagnostic as a sentence. Advice about command-line flags is of no use here, so it is reworded or dropped. */
export function sentenceOf({ code, message, offset }: Diagnostic): string {
  const advice = code === "limit-exceeded" ? "; the paleopix command line can raise this limit" : "";
  const plain = message.replace(/; (?:[^;]* )?--[a-z][^;]*$/, advice).replace(/(?<=\d) x (?=\d)/g, " × ");
  const place = offset > 0 ? ` (at byte ${offset})` : "";
  // A first word such as "paintRect" is a name, and keeps its case.
  return `${plain.replace(/^(?!paleopix)[a-z](?=[a-z]*[ ,])/, (initial) => initial.toUpperCase())}${place}.`;
}

export const lossesOf = (diagnostics: readonly Diagnostic[]): string[] =>
  diagnostics.filter(({ severity }) => severity === "loss").map(sentenceOf);

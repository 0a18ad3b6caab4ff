import { DecodeError, type Diagnostic, printable, type Remedy } from "@paleopix/bytes";
import { count, formatName } from "./words.js";

const REMEDIES: Readonly<Record<Remedy, string>> = {
  fonts: "Add the font, its suitcase or a System disk, and the text is drawn again.",
  script: "Choose its script in the picture's details.",
  extract: "The picture's details offer it as it is stored, for another program to open.",
  scan: "Search inside looks through all of it.",
  convert: "Its pictures can still be downloaded on their own.",
};

/** What to tell the user about anything that was thrown. */
export function problemOf(error: unknown): Diagnostic {
  if (error instanceof DecodeError) return error.diagnostic;
  const reason = error instanceof Error ? error.message : String(error);
  const isUnreadable = error instanceof DOMException && /^Not(Found|Readable)Error$/.test(error.name);
  return isUnreadable
    ? { severity: "loss", code: "io", offset: 0, message: "the file could not be read; it may have moved or changed" }
    : { severity: "loss", code: "internal", offset: 0, message: `paleopix itself failed: ${reason}` };
}

function adviceFor({ limit, remedy }: Diagnostic): string | undefined {
  if (limit === "maxPixels") return "If you chose the size, choose a smaller one.";
  if (limit) return "The limit keeps a damaged file from using up the browser's memory or time.";
  return remedy && REMEDIES[remedy];
}

/** The message without the names that only programs use. The diagnostic's fields say which it may hold. */
export function plainMessage({ message, limit, format, picture }: Diagnostic): string {
  let plain = message;
  if (picture !== undefined) plain = plain.replace(`picture ${printable(picture)}: `, "");
  if (limit) plain = plain.replace(`limit ${limit}`, "limit");
  if (format) plain = plain.replace(`this ${format} file`, () => `this ${formatName(format)}`);
  return plain.replace(/\bdatafork\b/g, "data fork").replace(/(?<=\d) x (?=\d)/g, " × ");
}

/** A diagnostic as a sentence, and then what the user can do about it here. */
export function sentenceOf(diagnostic: Diagnostic): string {
  const place = diagnostic.offset > 0 ? ` (at byte ${diagnostic.offset})` : "";
  // A first word such as "paintRect" is a name, and keeps its case.
  const text = plainMessage(diagnostic).replace(/^(?!paleopix)[a-z](?=[a-z]*[ ,])/, (first) => first.toUpperCase());
  return [`${text}${place}.`, adviceFor(diagnostic)].filter(Boolean).join(" ");
}

export const lossesOf = (diagnostics: readonly Diagnostic[]): string[] =>
  diagnostics.filter(({ severity }) => severity === "loss").map(sentenceOf);

/** The first of some sentences, and how many follow. */
export function inBrief([first, ...others]: readonly string[]): string {
  return others.length === 0 ? first : `${first} And ${count(others.length, "more problem")}.`;
}

import { type Diagnostic, type DiagnosticCode, printable } from "@paleopix/bytes";
import type { PassedOver } from "./collection/types.js";

const REASONS: Readonly<Record<DiagnosticCode, string>> = {
  truncated: "the data is cut off",
  malformed: "the data is damaged",
  unsupported: "something in it is not supported",
  unrecognised: "the file is in no format that paleopix knows",
  "limit-exceeded": "it is too large or too complex",
  quirk: "a writer's known mistake was met",
  "font-substituted": "a font is missing",
  approximated: "the output format cannot hold all of it",
  io: "a file could not be read or written",
  internal: "paleopix itself failed",
};

/** A problem's kind, in words that name no one file. Problems of one kind give the same words, so count by them. */
export function reasonOf({ code, limit, format, remedy }: Diagnostic): string {
  if (limit) return `it exceeds the limit ${limit}`;
  if (remedy === "fonts") return REASONS["font-substituted"];
  if (format === undefined) return REASONS[code];
  if (code === "unrecognised") return `a ${printable(format)} file with no picture to convert`;
  return `${REASONS[code]} (${printable(format)})`;
}

/** What a collection passed over, as a noun in the singular. */
export function describePassedOver({ kind, format = "" }: PassedOver): string {
  if (kind === "unknown") return "file of unknown format";
  if (kind === "unsearched") return "file of unknown format, not searched";
  return `${printable(format)} ${kind === "artwork" ? "resource" : "file"}`;
}

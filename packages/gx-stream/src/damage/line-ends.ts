// A file that was transferred as text has had its CR or LF bytes changed.
import {
  type Budget,
  describeLineEndChange,
  type Diagnostic,
  findZeroRun,
  hasSignature,
  type LineEndChange,
  parseDespiteLineEnds,
  possibleLineEndChanges,
} from "@paleopix/bytes";
import { readDirectory } from "../print/directory.js";
import type { GxDocument } from "../records.js";

type Read = (bytes: Uint8Array, budget: Budget) => GxDocument;

/** Reads a document. If its line ends were changed, it undoes that where it can, and reports it once. */
export function readWithLineEnds(bytes: Uint8Array, budget: Budget, read: Read): GxDocument {
  const ofRecords = new Set<Diagnostic>();
  const parse: Read = (data, limits) => {
    const document = read(data, limits);
    for (const diagnostic of document.diagnostics) ofRecords.add(diagnostic);
    return document;
  };
  const document = parseDespiteLineEnds(bytes, { parse, limits: budget });
  const ofLineEnds = document.diagnostics.find((diagnostic) => !ofRecords.has(diagnostic));
  if (ofLineEnds) return withLoss(document, ofLineEnds);
  const fault = document.diagnostics.find(({ severity, code }) => severity === "loss" && code !== "limit-exceeded");
  const change = fault && likelyChange(bytes);
  if (!change) return document;
  return withLoss(document, {
    ...fault,
    code: "malformed",
    message: `${describeLineEndChange(change)}; ${fault.message}`,
  });
}

const isLineEnd = (byte: number): boolean => byte === 0x0a || byte === 0x0d;
/** With fewer, it is too likely that they fit a change by chance. */
const LEAST_LINE_ENDS = 8;

/** A change that would explain the faults of a file which still has its end. */
function likelyChange(bytes: Uint8Array): LineEndChange | undefined {
  const hasEnd = hasSignature(bytes, "\x01\x3f", bytes.length - 2) || readDirectory(bytes) !== undefined;
  const isLikely = hasEnd && !findZeroRun(bytes) && bytes.filter(isLineEnd).length >= LEAST_LINE_ENDS;
  return isLikely ? possibleLineEndChanges(bytes).at(0) : undefined;
}

/** The loss takes the place of the faults in single records, on every page, since they are all this one damage. */
function withLoss(document: GxDocument, loss: Diagnostic): GxDocument {
  const replaced = ({ diagnostics }: GxDocument): Diagnostic[] => [
    loss,
    ...diagnostics.filter(({ code }) => code === "limit-exceeded"),
  ];
  if (document.kind === "stream") return { ...document, diagnostics: replaced(document) };
  const blocks = document.blocks.map((block) =>
    block.kind === "stream" ? { ...block, diagnostics: replaced(block) } : block,
  );
  return { ...document, blocks, diagnostics: replaced(document) };
}

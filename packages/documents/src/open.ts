import { asBytes, Budget, type BytesLike, crc32, DecodeError, DiagnosticLog, hasSignature } from "@paleopix/bytes";
import { readBinaryDocument } from "./binary/document.js";
import { identifyDocument } from "./identify.js";
import { notADocument, notUnderstood, tooOld } from "./refusals.js";
import { readRtfDocument } from "./rtf/document.js";
import type { DocumentJob, DocumentOptions, OpenedDocument, Replacements, Structure } from "./types.js";
import { readZippedDocument } from "./zipped/document.js";

const EARLY_PROGRAMS = { word: "Word", excel: "Excel", powerpoint: "PowerPoint" } as const;

/**
 * Finds the PICTs that a document shows, and where. Throws `DecodeError` for a file that is no document, is encrypted,
 * is from before Office 97, or is not fully understood.
 */
export function openDocument(input: BytesLike, options: DocumentOptions): OpenedDocument {
  const bytes = asBytes(input);
  const job = startJob(
    options,
    options.limits instanceof Budget ? options.limits : Budget.forInput(bytes.length, options.limits),
  );
  const structure = readStructure(bytes, job);
  return {
    format: structure.format,
    pictures: structure.pictures,
    isSigned: structure.isSigned,
    diagnostics: job.log.diagnostics,
    rewrite(replacements) {
      const copy = structure.rewrite(replacements);
      checkCopy(copy, structure, replacements, startJob(options, Budget.forInput(copy.length, job.budget.limits)));
      return copy;
    },
  };
}

function startJob({ detect, measure }: DocumentOptions, budget: Budget): DocumentJob {
  return { budget, log: new DiagnosticLog(), detect, measure };
}

function readStructure(bytes: Uint8Array, job: DocumentJob): Structure {
  if (hasSignature(bytes, "PK\x03\x04")) return readZippedDocument(bytes, job);
  const family = identifyDocument(bytes);
  if (family === "ole") return readBinaryDocument(bytes, job);
  if (family === "rtf") return readRtfDocument(bytes, job);
  throw family ? tooOld(`a file of ${EARLY_PROGRAMS[family]} from before Office 97`) : notADocument();
}

/** The copy must open, lead to every new PNG, and hold just the PICTs that were left. */
function checkCopy(copy: Uint8Array, original: Structure, replacements: Replacements, job: DocumentJob): void {
  const fingerprint = (bytes: Uint8Array): string => `${bytes.length} ${crc32(bytes)}`;
  const fingerprints = (pictures: Structure["pictures"]): string =>
    String(pictures.map(({ bytes }) => fingerprint(bytes)).sort());
  try {
    const reread = readStructure(copy, job);
    const pngs = new Set(reread.pngs().map(fingerprint));
    const hasEveryPng = [...replacements.values()].every(({ png }) => pngs.has(fingerprint(png)));
    const left = original.pictures.filter((picture) => !replacements.has(picture));
    if (hasEveryPng && fingerprints(reread.pictures) === fingerprints(left)) return;
  } catch (error) {
    if (!(error instanceof DecodeError) || error.diagnostic.limit) throw error;
  }
  throw notUnderstood(0, "the copy did not read back as it was written");
}

import {
  Budget,
  type ByteSource,
  DecodeError,
  type Diagnostic,
  DiagnosticLog,
  hasLoss,
  type OwnBytes,
  printable,
  readAll,
} from "@paleopix/bytes";
import { type DocumentPicture, openDocument, type OpenedDocument, type Replacement } from "@paleopix/documents";
import { detect, measure } from "@paleopix/pict";
import { statusOf } from "../convert.js";
import { checkInputSize } from "../open.js";
import { pauseFor } from "../pause.js";
import { drawReplacement } from "./image.js";
import type { Repair, RepairedPicture, RepairOptions } from "./index.js";

export async function repairDocument(source: ByteSource, options: RepairOptions): Promise<Repair> {
  options.signal?.throwIfAborted();
  const budget = Budget.forInput(source.size, options.limits);
  let document: OpenedDocument | undefined;
  try {
    checkInputSize(source, budget);
    document = openDocument(await readAll(source), { limits: budget, detect, measure });
    return await replacePictures(document, budget, options);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { format: document?.format, status: "failed", pictures: [], diagnostics: [error.diagnostic] };
  }
}

async function replacePictures(document: OpenedDocument, budget: Budget, options: RepairOptions): Promise<Repair> {
  if (document.isSigned) {
    const message = "the document is signed, and a repair would break its signature";
    throw new DecodeError("unsupported", 0, message, { remedy: "convert" });
  }
  const diagnostics = [...document.diagnostics];
  const pictures: RepairedPicture[] = [];
  const replacements = new Map<DocumentPicture, Replacement>();
  const pause = pauseFor(options.signal);
  for (const picture of document.pictures) {
    await pause();
    budget.spendPicture(picture.offset);
    const log = new DiagnosticLog();
    const image = await drawReplacement(picture, { ...options, budget, log });
    if (image) replacements.set(picture, image);
    const status = statusOf(image ? 1 : 0, log.diagnostics);
    const size = image && { width: image.width, height: image.height };
    pictures.push({ id: picture.id, ...picture.place, status, ...size });
    diagnostics.push(...log.diagnostics.map((problem) => concerning(picture, problem, !image)));
  }

  const { format } = document;
  if (replacements.size === 0) return { format, status: statusWithoutCopy(diagnostics), pictures, diagnostics };
  return {
    format,
    status: statusOf(1, diagnostics),
    bytes: document.rewrite(replacements) as OwnBytes,
    pictures,
    diagnostics,
  };
}

function concerning({ id, place }: DocumentPicture, problem: Diagnostic, isLeft: boolean): Diagnostic {
  const page = place.slide === undefined ? place.sheet && ` on the sheet "${place.sheet}"` : ` on slide ${place.slide}`;
  const fate = isLeft && problem.severity === "loss" ? " is left as it is" : "";
  return { ...problem, picture: id, message: `${printable(`picture ${id}${page ?? ""}`)}${fate}: ${problem.message}` };
}

/** A document whose only PICTs are damaged is as good as it can be made. Any other cause is a failure of ours. */
function statusWithoutCopy(diagnostics: readonly Diagnostic[]): Repair["status"] {
  if (!hasLoss(diagnostics)) return "skipped";
  const isDamage = ({ severity, code }: Diagnostic): boolean =>
    severity === "loss" && (code === "truncated" || code === "malformed");
  return diagnostics.some(isDamage) ? "partial" : "failed";
}

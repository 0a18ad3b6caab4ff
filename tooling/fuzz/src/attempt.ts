import { concatBytes, DecodeError, type Diagnostic, type Limits } from "@paleopix/bytes";
import {
  describePicture,
  type ExportOptions,
  exportPictures,
  open,
  type OutputFormat,
  type Picture,
  type Status,
  statusOf,
} from "@paleopix/convert";
import { TRANSPARENT } from "@paleopix/scene";
import { OUTPUT_CHECKS } from "./checks/outputs.js";
import { checkRepair } from "./checks/repair.js";
import { checkDiagnostics, checkScene } from "./checks/results.js";
import { type Finding, Flaw, type Trial } from "./trial.js";

const LOW_LIMITS: Partial<Limits> = { maxPixels: 2 ** 21, maxUnpackedBytes: 2 ** 18, maxPictures: 32, maxWork: 10_000 };
/** The defaults, but for pixels: a sound image of the largest size rightly takes longer than the watchdog allows. */
const HIGH_LIMITS: Partial<Limits> = { maxPixels: 2 ** 23 };

/** Takes one input from its bytes to a checked output. */
export async function attempt(trial: Trial): Promise<{ status: Status; finding?: Finding }> {
  const diagnostics: Diagnostic[] = [];
  try {
    const outputs = await run(trial, diagnostics).catch((error: unknown) => {
      if (!(error instanceof DecodeError)) throw error;
      diagnostics.push(error.diagnostic);
      return 0;
    });
    checkDiagnostics(diagnostics);
    return { status: statusOf(outputs, diagnostics) };
  } catch (error) {
    return { status: "failed", finding: findingOf(error, trial) };
  }
}

async function run(trial: Trial, diagnostics: Diagnostic[]): Promise<number> {
  const { bytes, target, look, scan, transparent, variant } = trial;
  const limits = trial.defaultLimits ? HIGH_LIMITS : LOW_LIMITS;
  if (target === "repair") return checkRepair(trial, limits, diagnostics);
  const file = await open(bytes, { limits, scan, modernImages: trial.format === "image" });
  diagnostics.push(...file.diagnostics);
  const picture = file.pictures[variant % file.pictures.length];
  if (target === "inspect" && !trial.playOnly) {
    JSON.stringify([file.details, picture.records().length, (await file.embedded()).length]);
    diagnostics.push(...(await describePicture(picture)).diagnostics);
    return 1;
  }
  // The scene is checked, and the output's size chosen from it, before it is handed on.
  const drawing = await picture.draw({ look, alpha: transparent });
  checkScene(drawing.scene);
  if (trial.playOnly || target === "inspect") {
    diagnostics.push(...drawing.diagnostics);
    return 1;
  }
  const drawn: Picture = { ...picture, draw: () => Promise.resolve(drawing) };
  const output = await exportPictures([drawn], { ...exportOptions(trial, target, drawing.scene), limits });
  const chunks: Uint8Array[] = [];
  for await (const chunk of output.chunks) chunks.push(chunk);
  diagnostics.push(...output.diagnostics);
  try {
    OUTPUT_CHECKS[target](concatBytes(chunks));
  } catch (error) {
    throw error instanceof Flaw ? error : new Flaw("output", `${target} cannot be read`, String(error));
  }
  return 1;
}

function exportOptions(
  { look, side, transparent, variant }: Trial,
  to: OutputFormat,
  { width, height }: { width: number; height: number },
): ExportOptions {
  const isSmall = side > 1 && width * height <= 4 * side * side;
  const isOld = variant % 4 === 1;
  return {
    ...(isSmall ? {} : width > height ? { width: side } : { height: side }),
    ...(isOld ? { pictVersion: 1, os2Version: 1 } : { compress: to === "bmp" && variant % 4 === 2 }),
    background: transparent ? TRANSPARENT : undefined,
    to,
    look,
  };
}

function findingOf(error: unknown, { format }: Trial): Finding {
  if (error instanceof Flaw) {
    const source = error.kind === "scene" ? `${format}: ` : "";
    return { kind: error.kind, signature: source + error.message, detail: error.evidence };
  }
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  const place = /\n\s+at (?:async )?([^\s(]+) \(file:/.exec(detail)?.[1] ?? "";
  return { kind: "exception", signature: `${detail.split("\n")[0].replace(/-?\d[\d.e+]*/g, "N")} in ${place}`, detail };
}

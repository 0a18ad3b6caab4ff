// Draws the images that take a PICT's place.
import { type Budget, concatBytes, DecodeError, type Diagnostic, type DiagnosticLog } from "@paleopix/bytes";
import type { DocumentPicture, Replacement, Size } from "@paleopix/documents";
import { isEmptyPict } from "@paleopix/documents/find";
import { detect } from "@paleopix/pict";
import { type Scene, TRANSPARENT } from "@paleopix/scene";
import { open } from "../open.js";
import { openScenes } from "../open-scenes.js";
import { originText } from "../origin.js";
import type { Picture } from "../types.js";
import { writePng } from "../writers/png.js";
import { writeSvg } from "../writers/svg.js";
import type { Page, Writer } from "../writers/writer.js";
import type { RepairOptions } from "./index.js";
import { ownPixels, pixelsAsShown } from "./size.js";

/** Many small pictures that are each shown huge must not take for ever. */
const PIXELS_PER_STEP = 1024;
const NOTHING: Scene = { width: 1, height: 1, resolution: { x: 72, y: 72 }, children: [] };

interface ImageJob extends RepairOptions {
  /** Of the whole document. */
  readonly budget: Budget;
  /** For the problems of this picture alone. */
  readonly log: DiagnosticLog;
}

/** Nothing if the picture should be left as it is; the log then says why. */
export async function drawReplacement(
  stored: DocumentPicture,
  job: ImageJob,
): Promise<(Replacement & Size) | undefined> {
  const { budget, log, fonts, script, limits } = job;
  const isSpoilt = (): boolean => log.diagnostics.some(spoilsTheImage);
  log.addAll(stored.diagnostics);
  if (isSpoilt()) return undefined;
  try {
    const picture = await openPicture(stored, { fonts, script, limits });
    // The alpha planes that QuickDraw ignored stay ignored: the page should look as it did.
    const drawing = await picture.draw({ look: "smooth" });
    log.addAll(drawing.diagnostics);
    if (isSpoilt()) return undefined;

    const { scene } = drawing;
    const bitmap = ownPixels(scene);
    const size = bitmap ?? pixelsAsShown(scene, stored.shown, job.dpi);
    budget.checkPixels(size.width, size.height, stored.offset);
    budget.spendWork((size.width * size.height) / PIXELS_PER_STEP, stored.offset);
    const page = { picture, scene, fonts: drawing.fonts, background: TRANSPARENT, limits, log };
    const png = await write(writePng, { ...page, ...size }, stored.id);
    const wantsSvg = stored.takesSvg && !bitmap;
    const svg = wantsSvg
      ? await write(writeSvg, { ...page, width: scene.width, height: scene.height }, stored.id)
      : undefined;
    budget.spendBytes(png.length + (svg?.length ?? 0), stored.offset);
    return isSpoilt() ? undefined : { png, svg, ...size };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    log.add(error.diagnostic);
    return undefined;
  }
}

async function openPicture({ bytes, offset }: DocumentPicture, options: RepairOptions): Promise<Picture> {
  if (isEmptyPict(bytes)) return openScenes([NOTHING], options).pictures[0];
  if (!detect(bytes)) throw new DecodeError("malformed", offset, "it does not start like a PICT");
  return (await open(bytes, options)).pictures[0];
}

/** A missing glyph or a near likeness is still better than a crossed box. A picture with a part missing misleads. */
function spoilsTheImage({ severity, code, remedy }: Diagnostic): boolean {
  return severity === "loss" && code !== "approximated" && remedy !== "fonts";
}

async function write(writer: Writer, page: Page, id: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const context = { options: { limits: page.limits }, source: originText(undefined, id), log: page.log };
  for await (const chunk of writer([page], context)) chunks.push(chunk);
  return concatBytes(chunks);
}

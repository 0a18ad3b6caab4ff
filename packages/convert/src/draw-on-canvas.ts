import { DecodeError, type Diagnostic, DiagnosticLog, hasLoss } from "@paleopix/bytes";
import type { CanvasLike } from "@paleopix/render-canvas";
import { readCollection } from "./collection/index.js";
import { drawPage } from "./export.js";
import { checked, type Given, type Input } from "./options.js";
import { pauseFor } from "./pause.js";
import { rasterise } from "./rasterise.js";
import type { ExportOptions, OpenOptions, SizeOptions } from "./types.js";

/** The options of `drawOnCanvas`. */
export interface CanvasOptions extends OpenOptions, SizeOptions, Pick<ExportOptions, "look" | "background" | "trim"> {
  /** The id of the picture to draw. Default: the first. */
  readonly pick?: string;
}

/** What `drawOnCanvas` drew. */
export interface CanvasResult {
  /** `partial` means that something is or may be missing or wrong. */
  readonly status: "ok" | "partial";
  /** The picture's own size in pixels, whatever size it was drawn at. */
  readonly naturalWidth: number;
  readonly naturalHeight: number;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Gives a canvas the size and pixels that `convert` would give a PNG of the file's first picture.
 * Throws `DecodeError`, and leaves the canvas alone, if nothing can be drawn.
 */
export async function drawOnCanvas(
  canvas: CanvasLike,
  input: Input,
  given: Given<CanvasOptions> = {},
): Promise<CanvasResult> {
  const context = canvas?.getContext?.("2d");
  if (!context) throw new TypeError("give first a canvas that can have a 2D context, and then the file");
  const options = checked<CanvasOptions>(given);
  const pause = pauseFor(options.signal);
  const collection = readCollection(input, options);
  const log = new DiagnosticLog();
  for await (const found of collection) {
    if (found.alternative && options.pick === undefined) continue;
    const page = await drawPage(await found.open(), options, log);
    await pause();
    const { image, diagnostics } = await rasterise(page, page);
    await pause();
    canvas.width = image.width;
    canvas.height = image.height;
    const pixels = context.createImageData(image.width, image.height);
    new Uint8Array(pixels.data.buffer, pixels.data.byteOffset).set(image.data);
    context.putImageData(pixels, 0, 0);
    log.addAll([...diagnostics, ...collection.diagnostics]);
    const status = hasLoss(log.diagnostics) ? "partial" : "ok";
    return { status, naturalWidth: page.scene.width, naturalHeight: page.scene.height, diagnostics: log.diagnostics };
  }
  throw new DecodeError("unrecognised", 0, "the file holds only previews or alternatives; name one as pick");
}

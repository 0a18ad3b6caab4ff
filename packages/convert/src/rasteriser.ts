import type { DiagnosticLog, LimitOptions } from "@paleopix/bytes";
import { needsRasteriser, type PixelOptions, smallText } from "@paleopix/render-pixels";
import type { Rasteriser } from "@paleopix/scene";
import type { Drawing } from "./types.js";

/** What draws the curves and text of a scene at a size. Canvas is loaded only if `render-pixels` cannot do without. */
export async function paintersFor(
  page: Pick<Drawing, "scene" | "fonts"> & Pick<PixelOptions, "width" | "height" | "limits">,
  log: DiagnosticLog,
): Promise<Pick<PixelOptions, "rasteriser" | "textPainter">> {
  const { scene, fonts, width, height } = page;
  const isNeeded = needsRasteriser(scene, { width, height, fonts, textPainter: smallText });
  return { textPainter: smallText, rasteriser: isNeeded ? await loadRasteriser(page, log) : undefined };
}

export async function loadRasteriser(
  { fonts, limits }: Pick<Drawing, "fonts"> & LimitOptions,
  log: DiagnosticLog,
  loadingLog: DiagnosticLog = log,
): Promise<Rasteriser | undefined> {
  const [{ createRasteriser }, { loadCanvas }] = await Promise.all([
    import("@paleopix/render-canvas"),
    import("#canvas"),
  ]);
  try {
    return createRasteriser({ ...(await loadCanvas()), fonts, fontsReviewed: true, limits, log });
  } catch (error) {
    loadingLog.loss("unsupported", 0, `curves and text cannot be drawn as pixels: ${(error as Error).message}`);
    return undefined;
  }
}

import type { DiagnosticLog, LimitOptions } from "@paleopix/bytes";
import { needsRasteriser } from "@paleopix/render-pixels";
import type { Rasteriser } from "@paleopix/scene";
import type { Drawing } from "./types.js";

/** Loads Canvas, but only for a scene that `render-pixels` cannot draw alone. */
export async function rasteriserFor(
  { scene, fonts, limits }: Pick<Drawing, "scene" | "fonts"> & LimitOptions,
  log: DiagnosticLog,
  loadingLog: DiagnosticLog = log,
): Promise<Rasteriser | undefined> {
  if (!needsRasteriser(scene)) return undefined;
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

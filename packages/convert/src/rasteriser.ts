import type { DiagnosticLog } from "@paleopix/bytes";
import { needsRasteriser } from "@paleopix/render-pixels";
import type { Rasteriser } from "@paleopix/scene";
import type { Drawing } from "./types.js";

/** Loads Canvas, but only for a scene that `render-pixels` cannot draw alone. */
export async function rasteriserFor(
  { scene, fonts }: Pick<Drawing, "scene" | "fonts">,
  log: DiagnosticLog,
): Promise<Rasteriser | undefined> {
  if (!needsRasteriser(scene)) return undefined;
  const [{ createRasteriser }, { loadCanvas }] = await Promise.all([
    import("@paleopix/render-canvas"),
    import("#canvas"),
  ]);
  try {
    return createRasteriser({ createCanvas: await loadCanvas(), fonts });
  } catch (error) {
    log.loss("unsupported", 0, `curves and text cannot be drawn as pixels: ${(error as Error).message}`);
    return undefined;
  }
}

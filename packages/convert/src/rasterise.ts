import { Budget, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { renderPixels } from "@paleopix/render-pixels";
import { type RenderOptions, withColor, type WithCssColor } from "@paleopix/scene";
import { type Rect, rectOfSize } from "@paleopix/scene/geometry";
import type { RgbaImage } from "@paleopix/scene/image";
import { viewportOf } from "@paleopix/scene/target";
import { paintersFor } from "./rasteriser.js";
import type { Drawing } from "./types.js";

/** Draws to RGBA pixels, loading Canvas if the scene needs it. `area` picks a part of the `width` by `height` output. */
export async function rasterise(
  drawing: Pick<Drawing, "scene" | "fonts">,
  given: WithCssColor<Pick<RenderOptions, "width" | "height">> & LimitOptions & { readonly area?: Rect } = {},
): Promise<{ image: RgbaImage; diagnostics: readonly Diagnostic[] }> {
  const options = withColor(given);
  const { width, height } = viewportOf(drawing.scene, options);
  const area = options.area ?? rectOfSize(width, height);
  Budget.from(options).checkPixels(area.right - area.left, area.bottom - area.top, 0);
  const log = new DiagnosticLog();
  const painters = await paintersFor({ ...drawing, width: options.width, height: options.height }, log);
  const { image, diagnostics } = renderPixels(drawing.scene, { ...options, fonts: drawing.fonts, ...painters });
  log.addAll(diagnostics);
  return { image, diagnostics: log.diagnostics };
}

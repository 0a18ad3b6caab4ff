import { DiagnosticLog } from "@paleopix/bytes";
import { needsRasteriser, renderPixels } from "@paleopix/render-pixels";
import type { Rasteriser } from "@paleopix/scene";
import { needsRasterisedBlends } from "@paleopix/scene/target";
import { loadRasteriser } from "./rasteriser.js";
import type { Page } from "./writers/writer.js";

/** Draws the parts of a page that a vector format lacks: with Canvas if the page needs it, and otherwise without. */
export async function patchRasteriserFor(page: Page, log: DiagnosticLog): Promise<Rasteriser | undefined> {
  const { scene, fonts, limits } = page;
  if (needsRasteriser(scene)) {
    // Doing without is no loss in itself: the writer reports whatever it then has to approximate.
    const rasteriser = await loadRasteriser(page, log, new DiagnosticLog());
    if (!rasteriser) log.remark("unsupported", 0, "Canvas could not be loaded; in Node, reinstall @napi-rs/canvas");
    return rasteriser;
  }
  return (children, transform, area, background) => {
    const size = { width: Math.max(1, area.right), height: Math.max(1, area.bottom) };
    const part = { ...scene, ...size, transparent: true, children: [{ kind: "group", transform, children }] as const };
    const { image, diagnostics } = renderPixels(part, { area, background, fonts, limits });
    log.addAll(diagnostics);
    return image;
  };
}

/** For SVG and PDF. Nothing is loaded unless the page has a blend that they lack. */
export async function blendRasteriserFor(page: Page, log: DiagnosticLog): Promise<Rasteriser | undefined> {
  return needsRasterisedBlends(page.scene, page) ? patchRasteriserFor(page, log) : undefined;
}

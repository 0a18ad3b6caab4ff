import { Budget, DiagnosticLog, hasLoss } from "@paleopix/bytes";
import { renderBands } from "@paleopix/render-pixels";
import type { Color, Image, Scene } from "@paleopix/scene";
import { EMPTY_RECT, isEmptyRect, type Rect, translation, unionRects } from "@paleopix/scene/geometry";
import { packColor, rowReader } from "@paleopix/scene/image";
import { viewportOf } from "@paleopix/scene/target";
import { paintersFor } from "./rasteriser.js";
import type { Page } from "./writers/writer.js";

/** The scene without its margins of bare background. They are found in pixels, since white shapes are margins too. */
export async function trimmed(page: Omit<Page, "picture" | "width" | "height">): Promise<Scene> {
  const { scene, fonts, limits, log } = page;
  Budget.from(page).checkPixels(scene.width, scene.height, 0);
  const { background } = viewportOf(scene, { background: page.background });
  const problems = new DiagnosticLog();
  const painters = await paintersFor({ scene, fonts, limits }, problems);
  const rendering = renderBands(scene, { fonts, limits, background, ...painters });
  const ink = inkedArea(rendering.bands, background);
  if (hasLoss([...problems.diagnostics, ...rendering.diagnostics])) {
    log.remark("approximated", 0, "the margins were kept, because not all of the picture could be drawn to find them");
    return scene;
  }
  if (isEmptyRect(ink)) return scene;
  const moved = { kind: "group", transform: translation(0 - ink.left, 0 - ink.top), children: scene.children } as const;
  return { ...scene, width: ink.right - ink.left, height: ink.bottom - ink.top, children: [moved] };
}

function inkedArea(bands: Iterable<Image>, background: Color): Rect {
  const paper = packColor(background);
  const isInk = (pixel: number): boolean => pixel !== paper && pixel >>> 24 !== 0;
  let area = EMPTY_RECT;
  let top = 0;
  for (const band of bands) {
    const row = new Uint32Array(band.width);
    const readRow = rowReader(band);
    for (let y = 0; y < band.height; y++) {
      readRow(y, 0, band.width, row, 0);
      const left = row.findIndex(isInk);
      if (left >= 0) area = unionRects(area, { left, top, right: row.findLastIndex(isInk) + 1, bottom: top + 1 });
      top++;
    }
  }
  return area;
}

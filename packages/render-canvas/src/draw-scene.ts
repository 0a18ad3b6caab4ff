import { type Diagnostic, DiagnosticLog } from "@paleopix/bytes";
import { type PixelOptions, renderPixels } from "@paleopix/render-pixels";
import { boundsOf, type FontProvider, type Scene, withColor, type WithCssColor } from "@paleopix/scene";
import {
  clipBounds,
  combineRegions,
  IDENTITY,
  insetRect,
  intersectRects,
  isEmptyRect,
  type Rect,
  rectOfSize,
  rectRegion,
  roundOutRect,
  translation,
  unionRects,
} from "@paleopix/scene/geometry";
import { leavesOf, type PlacedLeaf, viewportOf } from "@paleopix/scene/target";
import { type CanvasContext, type CanvasFactory, createOffscreenCanvas } from "./canvas.js";
import { drawPixels } from "./image.js";
import { drawLeaves, drawPaper, suitsCanvas } from "./leaves.js";
import { createRasteriser, piecesOf, type RasteriserOptions } from "./rasteriser.js";
import { traceRegion } from "./trace.js";

/** The options of `drawScene`. */
export interface DrawOptions extends PixelOptions, Pick<RasteriserOptions, "fontsReviewed"> {
  /** Default: `OffscreenCanvas`. In Node, pass the `createCanvas` of `@napi-rs/canvas`. */
  readonly createCanvas?: CanvasFactory;
}

/** Each patch goes through the whole scene, so beyond this many it is quicker to make one of them all. */
const MAX_PATCHES = 16;

/**
 * Draws a scene, or `options.area` of it, at the top-left corner of a canvas. It works in the canvas's own pixels,
 * whatever the context's transform, and leaves the context's state as it was.
 */
export function drawScene(
  context: CanvasContext,
  scene: Scene,
  given: WithCssColor<DrawOptions> = {},
): { diagnostics: readonly Diagnostic[] } {
  const options = withColor(given);
  const log = new DiagnosticLog();
  const { createCanvas = createOffscreenCanvas, fonts, fontsReviewed } = options;
  const rasteriser = options.rasteriser ?? createRasteriser({ createCanvas, fonts, fontsReviewed, log });
  const { width, height, transform, background } = viewportOf(scene, options);
  const area = roundOutRect(options.area ?? rectOfSize(width, height));
  const target = { context, area, createCanvas, fonts, log: fonts && fontsReviewed ? undefined : log };

  // Where something does not suit Canvas, `render-pixels` draws a patch of the whole scene, and Canvas draws round it.
  const direct: PlacedLeaf[] = [];
  let patches: Rect[] = [];
  for (const leaf of leavesOf(scene.children, transform)) {
    const bounds = intersectRects(area, reachOf(leaf, fonts));
    if (isEmptyRect(bounds)) continue;
    if (suitsCanvas(leaf, background)) direct.push(leaf);
    else patches = withPatch(patches, bounds);
  }
  const unpatched = patches.reduce(
    (region, patch) => combineRegions(region, "subtract", rectRegion(patch)),
    rectRegion(area),
  );

  context.save();
  context.setTransform(...IDENTITY);
  context.globalAlpha = 1;
  context.globalCompositeOperation = "source-over";
  for (const patch of patches.flatMap(piecesOf)) {
    const { image, diagnostics } = renderPixels(scene, { ...options, area: patch, rasteriser });
    drawPixels(target, image, translation(patch.left, patch.top));
    log.addAll(diagnostics);
  }
  if (unpatched.bands.length > 0) {
    context.beginPath();
    traceRegion(context, unpatched, area);
    context.clip("nonzero");
    drawPaper(target, background);
    drawLeaves(target, direct);
  }
  context.restore();
  return { diagnostics: log.diagnostics };
}

function reachOf({ node, transform, clips }: PlacedLeaf, fonts?: FontProvider): Rect {
  const grown = (rect: Rect): Rect => roundOutRect(insetRect(rect, -1));
  return clips.reduce(
    (reach, placed) =>
      "mask" in placed.clip ? reach : intersectRects(reach, grown(clipBounds(placed.clip, placed.transform) ?? reach)),
    grown(boundsOf([node], transform, fonts)),
  );
}

/** Adds a rectangle to others that do not overlap, merging it with any that it meets. */
function withPatch(patches: readonly Rect[], added: Rect): Rect[] {
  const meets = (patch: Rect): boolean => patches.length >= MAX_PATCHES || !isEmptyRect(intersectRects(patch, added));
  const met = patches.filter(meets);
  return met.length === 0
    ? [...patches, added]
    : withPatch(
        patches.filter((patch) => !meets(patch)),
        met.reduce(unionRects, added),
      );
}

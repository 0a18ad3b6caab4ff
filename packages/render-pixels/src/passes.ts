import type { DiagnosticLog } from "@paleopix/bytes";
import type { RenderOptions } from "@paleopix/scene";
import { EMPTY_RECT, intersectRects, type Rect, unionRects } from "@paleopix/scene/geometry";
import type { PlacedClip } from "@paleopix/scene/target";
import { createFiller, type Filler } from "./filler.js";
import { drawMasked, maskLeaves } from "./mask.js";
import { type Mark, marksOf, type TextPainter } from "./plan.js";
import { drawRasterised } from "./rasterised.js";
import { supersample } from "./supersample.js";
import { areaOf, overlaps, type Painter } from "./surface.js";
import { COST, costOf, type Meter } from "./work.js";

export interface PaintContext extends Pick<RenderOptions, "fonts" | "rasteriser"> {
  readonly textPainter?: TextPainter;
  readonly outputPixels: number;
  readonly log: DiagnosticLog;
  readonly meter: Meter;
}

/** How a pass is drawn: by the rasteriser, through a mask, or by filling regions at this supersampling factor. */
type Method = "rasteriser" | PlacedClip | number;

/** Marks that are drawn in one go. */
interface Pass {
  readonly method: Method;
  readonly marks: Mark[];
  bounds: Rect;
}

/** A call to the rasteriser costs about as much as compositing this many pixels. */
const CALL_PIXELS = 1 << 14;
/** The most bands that the region of a rectangle or of its frame has. */
const SIMPLE_BANDS = 3;

/** Prepares to draw marks on any number of surfaces. `depth` of their soft clips have been applied already. */
export function painterFor(allMarks: readonly Mark[], context: PaintContext, depth = 0): Painter {
  const { outputPixels, fonts, rasteriser, textPainter } = context;
  const fillers: Filler[] = [];

  function passPainter({ method, marks, bounds }: Pass): Painter {
    if (method === "rasteriser" && marks.every(({ region, leaf }) => region ?? textPainter?.suits(leaf, fonts)))
      method = 1;
    if (method === "rasteriser") {
      if (rasteriser) return (surface) => drawRasterised(surface, marks, rasteriser);
      const message = "curves, outline text and gradients are left out: pass a rasteriser to draw them";
      context.log.loss("unsupported", marks[0].leaf.node.offset ?? 0, message);
      return () => {};
    }
    if (typeof method === "object") {
      const draw = painterFor(marks, context, depth + 1);
      const drawMask = painterFor(marksOf(maskLeaves(method), bounds, outputPixels, fonts), context);
      return (surface) =>
        drawMasked(surface, intersectRects(bounds, surface.area), draw, drawMask, method.clip.inverse);
    }
    fillers[method] ??= createFiller(method, context);
    const filler = fillers[method];
    const draw: Painter = (surface) => filler(surface, marks);
    return method === 1 ? draw : (surface) => supersample(surface, intersectRects(bounds, surface.area), method, draw);
  }

  const passes = groupIntoPasses(allMarks, depth, context);
  const painters = passes.map(passPainter);
  return (surface) => {
    passes.forEach(({ bounds }, index) => {
      if (overlaps(bounds, surface.area)) painters[index](surface);
    });
  };
}

function groupIntoPasses(marks: readonly Mark[], depth: number, { rasteriser, meter }: PaintContext): Pass[] {
  const passes: Pass[] = [];
  for (const mark of marks) {
    const { bounds } = mark;
    let method: Method = mark.clip.soft.at(depth) ?? (mark.region ? mark.factor : "rasteriser");
    let pass = passes.at(-1);
    // Order matters only where marks overlap, so a mark may join the pass before last.
    if (pass && pass.method !== method && !overlaps(pass.bounds, bounds)) pass = passes.at(-2);
    else if (rasteriser && method === 1 && pass && isWorthRasterising(mark, pass)) method = "rasteriser";
    if (pass?.method !== method || (method === "rasteriser" && !joinsBatch(mark, pass))) {
      pass = { method, marks: [], bounds: EMPTY_RECT };
      passes.push(pass);
    }
    const grown = unionRects(pass.bounds, bounds);
    if (!meter(addedCost(mark, method, areaOf(grown) - areaOf(pass.bounds)), mark)) break;
    pass.marks.push(mark);
    pass.bounds = grown;
  }
  return passes.filter(({ marks }) => marks.length > 0);
}

/** What a mark adds to the cost of a pass, whose bounds it grows by so many pixels. */
function addedCost(mark: Mark, method: Method, growth: number): number {
  if (typeof method === "object") return growth * COST.masked;
  if (method === "rasteriser") return growth * COST.rasterised + costOf(mark);
  return (method === 1 ? 0 : growth * method ** 2 * COST.sampled) + costOf(mark);
}

/** A plain rectangle among paths comes out the same from the rasteriser, and then does not split their batch. */
function isWorthRasterising(mark: Mark, pass: Pass): boolean {
  const { node } = mark.leaf;
  const isSimple = node.kind === "shape" && node.paint.kind === "solid" && mark.region!.bands.length <= SIMPLE_BANDS;
  return pass.method === "rasteriser" && isSimple && joinsBatch(mark, pass);
}

function joinsBatch({ leaf, bounds }: Mark, batch: Pass): boolean {
  if (leaf.node.blend || batch.marks[0].leaf.node.blend) return false;
  return areaOf(unionRects(batch.bounds, bounds)) <= areaOf(batch.bounds) + areaOf(bounds) + CALL_PIXELS;
}

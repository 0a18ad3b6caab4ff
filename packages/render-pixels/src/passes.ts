import type { DiagnosticLog } from "@paleopix/bytes";
import { insetRect, intersectRects, type PlacedClip, type Rect, type RenderOptions, unionRects } from "@paleopix/scene";
import { createFiller, type Filler } from "./filler.js";
import { drawMasked, maskLeaves } from "./mask.js";
import { type Mark, marksOf } from "./plan.js";
import { drawRasterised } from "./rasterised.js";
import { supersample, supersamplingFor } from "./supersample.js";
import { areaOf, overlaps, type Painter } from "./surface.js";

export interface PaintContext extends Pick<RenderOptions, "fonts" | "rasteriser"> {
  /** What will be drawn, out of an output of `outputPixels`. */
  readonly area: Rect;
  readonly outputPixels: number;
  readonly log: DiagnosticLog;
}

/** By the rasteriser; through a mask; or by filling regions, so many times finer than the output. */
type Method = "rasteriser" | PlacedClip | number;

/** Marks that are drawn in one go. */
interface Pass {
  readonly method: Method;
  readonly marks: Mark[];
  bounds: Rect;
}

/** A call to the rasteriser costs about as much as compositing this many pixels. */
const CALL_PIXELS = 1 << 14;
/** Rectangles and their frames have no more. */
const SIMPLE_BANDS = 3;

/** Prepares to draw marks on any number of surfaces. `depth` of their soft clips have been seen to already. */
export function painterFor(allMarks: readonly Mark[], context: PaintContext, depth = 0): Painter {
  const { area, rasteriser } = context;
  const fillers: Filler[] = [];

  function passPainter({ method, marks, bounds }: Pass): Painter {
    if (method === "rasteriser") {
      if (rasteriser) return (surface) => drawRasterised(surface, marks, rasteriser);
      const message = "curves, outline text and gradients are left out: pass a rasteriser to draw them";
      context.log.loss("unsupported", marks[0].leaf.node.offset ?? 0, message);
      return () => {};
    }
    if (typeof method === "object") {
      const draw = painterFor(marks, context, depth + 1);
      const drawMask = painterFor(marksOf(maskLeaves(method), bounds, context.fonts), context);
      return (surface) =>
        drawMasked(surface, intersectRects(bounds, surface.area), draw, drawMask, method.clip.inverse);
    }
    const filler = (fillers[method] ??= createFiller(area, method));
    const draw: Painter = (surface) => filler(surface, marks);
    return method === 1 ? draw : (surface) => supersample(surface, intersectRects(bounds, surface.area), method, draw);
  }

  const methodOf = ({ leaf: { node, transform, clips }, clip, region }: Mark): Method => {
    // A lone image is averaged well enough as it is read.
    const isLoneImage = allMarks.length === 1 && node.kind === "image" && clips.length === 0;
    return (
      clip.soft[depth] ?? (!region ? "rasteriser" : isLoneImage ? 1 : supersamplingFor(transform, context.outputPixels))
    );
  };
  const passes = groupIntoPasses(allMarks, methodOf, rasteriser !== undefined);
  const painters = passes.map(passPainter);
  return (surface) => passes.forEach(({ bounds }, index) => overlaps(bounds, surface.area) && painters[index](surface));
}

function groupIntoPasses(marks: readonly Mark[], methodOf: (mark: Mark) => Method, canRasterise: boolean): Pass[] {
  const passes: Pass[] = [];
  for (const mark of marks) {
    let method = methodOf(mark);
    // Drawn finely, a mark may tint the pixels next to those it snaps to.
    const bounds = method === 1 || method === "rasteriser" ? mark.bounds : insetRect(mark.bounds, -1);
    let pass = passes.at(-1);
    // Order matters only where marks overlap, so a mark may join the pass before last.
    if (pass && pass.method !== method && !overlaps(pass.bounds, bounds)) pass = passes.at(-2);
    else if (canRasterise && method === 1 && pass && isWorthRasterising(mark, pass)) method = "rasteriser";
    if (pass?.method === method && (method !== "rasteriser" || joinsBatch(mark, pass))) {
      pass.marks.push(mark);
      pass.bounds = unionRects(pass.bounds, bounds);
    } else passes.push({ method, marks: [mark], bounds });
  }
  return passes;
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

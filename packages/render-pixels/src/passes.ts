import {
  compose,
  EMPTY_RECT,
  insetRect,
  intersectRects,
  type Matrix,
  type PlacedClip,
  type Rasteriser,
  type Rect,
  scaling,
  unionRects,
} from "@paleopix/scene";
import { fill, type Source, sourceFinder } from "./fill.js";
import { type Mark, marker } from "./plan.js";
import { drawRasterised } from "./rasterised.js";
import { magnified, supersample, supersamplingFor } from "./supersample.js";
import { areaOf, overlaps, type Surface } from "./surface.js";

/** Marks that are drawn in one go. */
interface Pass {
  /** How many times finer than the output they are drawn; 0 if the rasteriser draws them. */
  readonly factor: number;
  readonly marks: Mark[];
  bounds: Rect;
}

/** A call to the rasteriser costs about as much as compositing this many pixels. */
const CALL_PIXELS = 1 << 14;

/** Prepares to draw marks that lie within `area`, on any number of surfaces. */
export function painterFor(
  marks: readonly Mark[],
  area: Rect,
  outputPixels: number,
  rasteriser?: Rasteriser,
): (surface: Surface) => void {
  const passes = groupIntoPasses(marks, outputPixels);
  const fillers = new Map<number, Filler>();
  const fillerAt = (factor: number): Filler =>
    fillers.get(factor) ?? fillers.set(factor, filler(area, factor)).get(factor)!;
  return (surface) => {
    for (const { factor, marks, bounds } of passes) {
      if (!overlaps(bounds, surface.area)) continue;
      if (factor === 1) fillerAt(1)(surface, marks);
      else if (factor > 1)
        supersample(surface, intersectRects(bounds, surface.area), factor, (fine) => fillerAt(factor)(fine, marks));
      else if (rasteriser) drawRasterised(surface, marks, rasteriser);
    }
  };
}

function groupIntoPasses(marks: readonly Mark[], outputPixels: number): Pass[] {
  const passes: Pass[] = [];
  for (const mark of marks) {
    const { node, transform } = mark.leaf;
    // A lone image is averaged well enough as it is read.
    const isLoneImage = marks.length === 1 && node.kind === "image" && mark.leaf.clips.length === 0;
    const factor = !mark.region ? 0 : isLoneImage ? 1 : supersamplingFor(transform, outputPixels);
    const bounds = factor > 1 ? insetRect(mark.bounds, -1) : mark.bounds;
    let pass = passes.at(-1);
    // Order matters only where marks overlap, so a mark may join the pass before last.
    if (pass && pass.factor !== factor && !overlaps(pass.bounds, bounds)) pass = passes.at(-2);
    if (pass?.factor !== factor || (factor === 0 && !joinsBatch(mark, pass))) {
      passes.push((pass = { factor, marks: [], bounds: EMPTY_RECT }));
    }
    pass.marks.push(mark);
    pass.bounds = unionRects(pass.bounds, bounds);
  }
  return passes;
}

function joinsBatch({ leaf, bounds }: Mark, batch: Pass): boolean {
  if (leaf.node.blend || batch.marks[0].leaf.node.blend) return false;
  return areaOf(unionRects(batch.bounds, bounds)) <= areaOf(batch.bounds) + areaOf(bounds) + CALL_PIXELS;
}

type Filler = (surface: Surface, marks: readonly Mark[]) => void;

/** Fills marks on surfaces that are `factor` times finer than the output. Surfaces come from the top down. */
function filler(area: Rect, factor: number): Filler {
  const magnify = scaling(factor);
  const findSource = sourceFinder(magnify);
  const refine = factor === 1 ? (mark: Mark) => mark : refiner(magnified(area, factor), magnify);
  // What is worked out for a mark is kept only while a lower surface may need it.
  const begun = new Map<Mark, { fine: Mark | undefined; source: Source }>();
  return (surface, marks) => {
    const reach = insetRect(magnified(surface.area, 1 / factor), factor === 1 ? 0 : -1);
    for (const mark of marks) {
      if (!overlaps(mark.bounds, reach)) continue;
      const work = begun.get(mark) ?? { fine: refine(mark), source: findSource(mark.leaf) };
      const { fine, source } = work;
      if (fine?.region && overlaps(fine.bounds, surface.area)) {
        fill(
          surface,
          intersectRects(fine.bounds, surface.area),
          fine.region,
          fine.clip.region,
          source,
          mark.leaf.node.blend,
        );
      }
      if (mark.bounds.bottom > surface.area.bottom / factor) begun.set(mark, work);
      else begun.delete(mark);
    }
  };
}

/** Places marks again on a finer grid. */
function refiner(fineArea: Rect, magnify: Matrix): (mark: Mark) => Mark | undefined {
  const place = marker(fineArea);
  const fineClips = new Map<PlacedClip, PlacedClip>();
  const refineClip = (placed: PlacedClip): PlacedClip =>
    fineClips.get(placed) ??
    fineClips.set(placed, { ...placed, transform: compose(magnify, placed.transform) }).get(placed)!;
  return ({ leaf: { node, transform, clips } }) =>
    place({ node, transform: compose(magnify, transform), clips: clips.map(refineClip) });
}

import { compose, insetRect, intersectRects, type Matrix, type PlacedClip, type Rect, scaling } from "@paleopix/scene";
import { fill, type Source, sourceFinder } from "./fill.js";
import { type Mark, marker } from "./plan.js";
import { magnified } from "./supersample.js";
import { overlaps, type Surface } from "./surface.js";

export type Filler = (surface: Surface, marks: readonly Mark[]) => void;

/** Fills marks on surfaces that are `factor` times finer than the output. Surfaces come from the top down. */
export function createFiller(area: Rect, factor: number): Filler {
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

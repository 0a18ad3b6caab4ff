import type { FontProvider } from "@paleopix/scene";
import { intersectRects, scaling } from "@paleopix/scene/geometry";
import { fill, type Source, sourceFinder } from "./fill.js";
import type { Mark, TextPainter } from "./plan.js";
import { coarsened, magnified } from "./supersample.js";
import { overlaps, type Surface } from "./surface.js";

export type Filler = (surface: Surface, marks: readonly Mark[]) => void;

/** Fills marks, on surfaces that are `factor` times finer than the output. One with no region must suit `textPainter`. */
export function createFiller(
  factor: number,
  { textPainter, fonts }: { readonly textPainter?: TextPainter; readonly fonts?: FontProvider },
): Filler {
  const findSource = sourceFinder(scaling(factor));
  // Surfaces come from the top down, so a mark's source is kept until its last row is drawn.
  const openSources = new Map<Mark, Source>();
  return (surface, marks) => {
    const reach = coarsened(surface.area, factor);
    for (const mark of marks) {
      if (!overlaps(mark.bounds, reach)) continue;
      if (!mark.region) {
        textPainter!.draw(surface, mark, fonts!);
        continue;
      }
      const source = openSources.get(mark) ?? findSource(mark.leaf);
      const area = intersectRects(intersectRects(magnified(mark.bounds, factor), mark.clip.bounds), surface.area);
      fill(surface, area, mark.region, mark.clip.region, source, mark.leaf.node.blend);
      if (mark.bounds.bottom > reach.bottom) openSources.set(mark, source);
      else openSources.delete(mark);
    }
  };
}

import type { Geometry, LeafNode } from "@paleopix/scene";
import { combineRegions, compose, EMPTY_REGION, IDENTITY, type Matrix, type Region } from "@paleopix/scene/geometry";
import { HALF_OPAQUE, opaquePart } from "@paleopix/scene/image";
import { cached, hasSoftCoverage, leavesOf, type PlacedClip } from "@paleopix/scene/target";
import { glyphsToRegion, textToPath } from "@paleopix/scene/text";
import type { PictRecorder } from "./recorder.js";
import { regionUnder } from "./regions.js";
import { strokedArea } from "./strokes.js";

/** Turns chains of clips into the one region that QuickDraw clips to. */
export class Clips {
  /** What each clip leaves of those outside it. */
  readonly #regions = new Map<PlacedClip, Region>();
  readonly #page: Region;

  constructor(private readonly recorder: PictRecorder) {
    this.#page = recorder.clip;
  }

  regionOf(clips: readonly PlacedClip[]): Region {
    const cut = (outer: Region, placed: PlacedClip): Region => {
      this.recorder.spend(outer.bands.length);
      return combineRegions(outer, placed.clip.inverse ? "subtract" : "intersect", this.#inside(placed));
    };
    return clips.reduce((outer, placed) => cached(this.#regions, placed, () => cut(outer, placed)), this.#page);
  }

  #inside({ clip, transform }: PlacedClip): Region {
    if ("geometry" in clip) return this.#fill(clip.geometry, transform);
    return leavesOf(clip.mask, transform).reduce((mask, leaf) => {
      if (hasSoftCoverage(leaf.node)) this.recorder.loss("PICT has no soft masks, so one was given hard edges");
      const covered = combineRegions(this.#covered(leaf.node, leaf.transform), "intersect", this.regionOf(leaf.clips));
      this.recorder.spend(mask.bands.length);
      return combineRegions(mask, "union", covered);
    }, EMPTY_REGION);
  }

  #covered(node: LeafNode, transform: Matrix): Region {
    if (node.kind === "image") return this.#fill(opaquePart(node.image), compose(transform, node.transform));
    if (node.paint.kind === "solid" && node.paint.color.a < HALF_OPAQUE) return EMPTY_REGION;
    if (node.kind === "glyphs") return this.#fill(glyphsToRegion(node), transform);
    const isText = node.kind === "text";
    const geometry = isText ? textToPath(node, this.recorder.fonts) : node.geometry;
    const toPicture = isText ? compose(transform, node.transform) : transform;
    if (!node.stroke) return this.#fill(geometry, toPicture);
    return this.#fill(strokedArea(geometry, node.stroke, toPicture, this.recorder), IDENTITY);
  }

  #fill(geometry: Geometry, transform: Matrix): Region {
    const { sheet, budget } = this.recorder;
    return regionUnder(transform, geometry, sheet.area, budget, this.recorder.offset);
  }
}

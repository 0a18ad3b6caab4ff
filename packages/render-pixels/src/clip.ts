import type { Clip, FontProvider, LeafNode } from "@paleopix/scene";
import {
  clipBounds,
  combineRegions,
  insetRect,
  intersectRects,
  isAxisAligned,
  type Matrix,
  type Rect,
  rectRegion,
  type Region,
  regionBounds,
  roundOutRect,
} from "@paleopix/scene/geometry";
import { leavesOf, type PlacedClip } from "@paleopix/scene/target";
import { glyphsToRegion } from "@paleopix/scene/text";
import { snapRegion, unionOf } from "./regions.js";
import { magnifiedMatrix } from "./supersample.js";

/** All the clips over a leaf. */
export interface OutputClip {
  /** What the clips that are regions let through. */
  readonly region: Region;
  /** The other clips, outermost first, which are drawn as masks. */
  readonly soft: readonly PlacedClip[];
  readonly bounds: Rect;
}

/** The whole pixels that a leaf fills, if its geometry is made of them and stays upright. */
export function regionOf(node: LeafNode, transform: Matrix): Region | undefined {
  if (!isAxisAligned(transform)) return undefined;
  if (node.kind === "glyphs") return glyphsToRegion(node);
  return node.kind === "shape" && node.geometry.kind === "region" && !node.stroke ? node.geometry : undefined;
}

export type ClipResolver = (clips: readonly PlacedClip[]) => OutputClip;

/** Works out each chain of clips once, on a grid `factor` times finer than the output's. `area` is on that grid. */
export function clipResolver(area: Rect, factor: number, fonts?: FontProvider): ClipResolver {
  const open: OutputClip = { region: rectRegion(area), soft: [], bounds: area };
  const known = new Map<PlacedClip, OutputClip>();
  const snap = (region: Region, transform: Matrix): Region => snapRegion(region, magnifiedMatrix(transform, factor));

  function resolve(clips: readonly PlacedClip[]): OutputClip {
    return clips.reduce((outer, placed) => {
      if (!known.has(placed)) known.set(placed, narrow(outer, placed));
      return known.get(placed)!;
    }, open);
  }

  function narrow(outer: OutputClip, placed: PlacedClip): OutputClip {
    const { clip, transform } = placed;
    const inside = clipRegion(clip, transform);
    if (inside) {
      const region = combineRegions(outer.region, clip.inverse ? "subtract" : "intersect", inside);
      return { ...outer, region, bounds: intersectRects(outer.bounds, regionBounds(region)) };
    }
    const reach = roundOutRect(insetRect(clipBounds(clip, magnifiedMatrix(transform, factor), fonts) ?? area, -factor));
    return { ...outer, soft: [...outer.soft, placed], bounds: intersectRects(outer.bounds, reach) };
  }

  function clipRegion(clip: Clip, transform: Matrix): Region | undefined {
    if ("geometry" in clip) {
      const { geometry } = clip;
      return geometry.kind === "region" && isAxisAligned(transform) ? snap(geometry, transform) : undefined;
    }
    const parts = [];
    for (const leaf of leavesOf(clip.mask, transform)) {
      const { node } = leaf;
      const isSolid = node.kind !== "image" && !node.blend && node.paint.kind === "solid" && node.paint.color.a === 255;
      const region = isSolid && regionOf(node, leaf.transform);
      const within = resolve(leaf.clips);
      if (!region || within.soft.length > 0) return undefined;
      parts.push(combineRegions(snap(region, leaf.transform), "intersect", within.region));
    }
    return unionOf(parts);
  }

  return resolve;
}

import {
  boundsOf,
  compose,
  type FontProvider,
  insetRect,
  intersectRects,
  invert,
  isAxisAligned,
  isEmptyRect,
  type LeafNode,
  leavesOf,
  type Matrix,
  type PlacedClip,
  type PlacedLeaf,
  type Rect,
  rectOfSize,
  rectRegion,
  type Region,
  regionBounds,
  roundOutRect,
  type Scene,
} from "@paleopix/scene";
import { clipResolver, type OutputClip, regionOf } from "./clip.js";
import { maskLeaves } from "./mask.js";
import { snapRegion } from "./regions.js";

/** A leaf that shows in the output. */
export interface Mark {
  readonly leaf: PlacedLeaf;
  readonly clip: OutputClip;
  /** Whole pixels round all that it changes. */
  readonly bounds: Rect;
  /** The pixels that it fills, before clipping. Absent if only a rasteriser can draw it. */
  readonly region?: Region;
}

/** The leaves that show within `area`. */
export function marksOf(leaves: readonly PlacedLeaf[], area: Rect, fonts?: FontProvider): Mark[] {
  const place = marker(area, fonts);
  return leaves.flatMap((leaf) => place(leaf) ?? []);
}

/** Places leaves within `area`; the result is `undefined` for one that does not show there. */
export function marker(area: Rect, fonts?: FontProvider): (leaf: PlacedLeaf) => Mark | undefined {
  const resolveClips = clipResolver(area, fonts);
  return (leaf) => {
    const { node, transform } = leaf;
    if (!invert(node.kind === "image" ? compose(transform, node.transform) : transform)) return undefined;
    const clip = resolveClips(leaf.clips);
    const region = filledRegion(node, transform);
    const bounds = intersectRects(clip.bounds, region ? regionBounds(region) : rasterisedBounds(leaf, fonts));
    return isEmptyRect(bounds) ? undefined : { leaf, clip, bounds, region };
  };
}

function rasterisedBounds({ node, transform }: PlacedLeaf, fonts?: FontProvider): Rect {
  // Anti-aliasing, and snapping to pixels, reach a little beyond the geometry.
  return roundOutRect(insetRect(boundsOf([node], transform, fonts), -1));
}

const isQuarterTurn = (matrix: Matrix): boolean => matrix[0] === 0 && matrix[3] === 0;
const isUpright = (matrix: Matrix): boolean => isAxisAligned(matrix) || isQuarterTurn(matrix);

function filledRegion(node: LeafNode, transform: Matrix): Region | undefined {
  if (node.kind === "image") {
    const { width, height } = node.image;
    const [a, b, c, d, e, f] = compose(transform, node.transform);
    if (b === 0 && c === 0) return snapRegion(rectRegion(rectOfSize(width, height)), [a, 0, 0, d, e, f]);
    return a === 0 && d === 0 ? snapRegion(rectRegion(rectOfSize(height, width)), [c, 0, 0, b, e, f]) : undefined;
  }
  const { paint } = node;
  if (paint.kind === "gradient" || (paint.kind === "tile" && (paint.smooth || !isUpright(paint.transform)))) {
    return undefined;
  }
  const region = regionOf(node, transform);
  return region && snapRegion(region, transform);
}

/** Whether drawing the scene in full takes a rasteriser: for paths, outline text, gradients or anything askew. */
export function needsRasteriser(scene: Scene): boolean {
  const seen = new Set<PlacedClip>();
  const needs = ({ node, transform, clips }: PlacedLeaf): boolean =>
    !filledRegion(node, transform) ||
    clips.some((clip) => !seen.has(clip) && seen.add(clip) && maskLeaves(clip).some(needs));
  return leavesOf(scene.children).some(needs);
}

import { boundsOf, type FontProvider, type LeafNode, type RenderOptions, type Scene } from "@paleopix/scene";
import {
  compose,
  insetRect,
  intersectRects,
  invert,
  isAxisAligned,
  isEmptyRect,
  isIdentity,
  type Matrix,
  type Rect,
  rectOfSize,
  rectRegion,
  type Region,
  regionBounds,
  roundOutRect,
  transformRect,
} from "@paleopix/scene/geometry";
import { leavesOf, type PlacedClip, type PlacedLeaf, viewportOf } from "@paleopix/scene/target";
import { clipResolver, type ClipResolver, type OutputClip, regionOf } from "./clip.js";
import { maskLeaves } from "./mask.js";
import { snapRegion } from "./regions.js";
import { coarsened, magnified, magnifiedMatrix, supersamplingFor } from "./supersample.js";
import type { Surface } from "./surface.js";

/** A leaf that shows in the output. */
export interface Mark {
  readonly leaf: PlacedLeaf;
  /** The output pixels round all that it changes. */
  readonly bounds: Rect;
  /** The supersampling factor: `region` and `clip` are on a grid this many times finer than the output's. */
  readonly factor: number;
  /** The pixels that it fills, before clipping. Absent if only a rasteriser can draw it. */
  readonly region?: Region;
  readonly clip: OutputClip;
}

/** The option that lets outline text be drawn without a rasteriser. */
export interface TextOptions {
  /** Pass `smallText`, with `fonts`. */
  readonly textPainter?: { readonly kind: "textPainter" };
}

/** What `smallText` is. Users see only its `kind`, so the rest is free to change. */
export interface TextPainter {
  readonly kind: "textPainter";
  readonly suits: (leaf: PlacedLeaf, fonts?: FontProvider) => boolean;
  readonly draw: (surface: Surface, mark: Mark, fonts: FontProvider) => void;
}

/** The leaves that show within `area` of an output that has `outputPixels` in all. */
export function marksOf(leaves: readonly PlacedLeaf[], area: Rect, outputPixels: number, fonts?: FontProvider): Mark[] {
  const resolvers: ClipResolver[] = [];
  return leaves.flatMap((leaf) => {
    const { node, transform, clips } = leaf;
    const toOutput = node.kind === "image" ? compose(transform, node.transform) : transform;
    if (!isIdentity(toOutput) && !invert(toOutput)) return [];
    const whole = wholePixelsOf(node, transform);
    // A lone image is averaged well enough as it is read.
    const isLoneImage = leaves.length === 1 && node.kind === "image" && clips.length === 0;
    const factor = whole && !isLoneImage ? supersamplingFor(transform, outputPixels) : 1;
    resolvers[factor] ??= clipResolver(magnified(area, factor), factor, fonts);
    const clip = resolvers[factor](clips);
    const toGrid = whole && magnifiedMatrix(whole.transform, factor);
    // Anti-aliasing, and snapping to pixels, reach a little beyond the geometry.
    const reach = toGrid ? transformRect(toGrid, regionBounds(whole.region)) : boundsOf([node], transform, fonts);
    const nearby = intersectRects(clip.bounds, roundOutRect(insetRect(reach, -1)));
    if (isEmptyRect(nearby)) return [];
    const region = toGrid && snapRegion(whole.region, toGrid);
    const inner = region ? intersectRects(nearby, regionBounds(region)) : nearby;
    return isEmptyRect(inner) ? [] : { leaf, bounds: coarsened(inner, factor), factor, region, clip };
  });
}

/** Whether the mark is simply laid on whole output pixels: no blend, no mask and no averaging with its neighbours. */
export function isCrisp({ leaf, region, factor, clip }: Mark): boolean {
  return region !== undefined && factor === 1 && clip.soft.length === 0 && !leaf.node.blend;
}

const isQuarterTurn = (matrix: Matrix): boolean => matrix[0] === 0 && matrix[3] === 0;
const isUpright = (matrix: Matrix): boolean => isAxisAligned(matrix) || isQuarterTurn(matrix);

/** What a leaf fills, as a region and an axis-aligned transform, unless it takes a rasteriser. */
function wholePixelsOf(node: LeafNode, transform: Matrix): { region: Region; transform: Matrix } | undefined {
  if (node.kind === "image") {
    const { width, height } = node.image;
    const toOutput = compose(transform, node.transform);
    if (isAxisAligned(toOutput)) return { region: rectRegion(rectOfSize(width, height)), transform: toOutput };
    const [, b, c, , e, f] = toOutput;
    return isQuarterTurn(toOutput)
      ? { region: rectRegion(rectOfSize(height, width)), transform: [c, 0, 0, b, e, f] }
      : undefined;
  }
  const { paint } = node;
  const isSimple = paint.kind === "solid" || (paint.kind === "tile" && !paint.smooth && isUpright(paint.transform));
  const region = isSimple ? regionOf(node, transform) : undefined;
  return region && { region, transform };
}

/** Whether drawing the scene in full takes a rasteriser: for paths, outline text, gradients or anything askew. */
export function needsRasteriser(scene: Scene): boolean;
/** The same for drawing it with these options, so text that their `textPainter` can draw does not count. */
export function needsRasteriser(scene: Scene, options: RenderOptions & TextOptions): boolean;
export function needsRasteriser(scene: Scene, options: RenderOptions & TextOptions = {}): boolean {
  const textPainter = options.textPainter as TextPainter | undefined;
  const seen = new Set<PlacedClip>();
  const clipNeeds = (clip: PlacedClip): boolean => {
    if (seen.has(clip)) return false;
    seen.add(clip);
    return maskLeaves(clip).some(needs);
  };
  const needs = (leaf: PlacedLeaf): boolean =>
    !(wholePixelsOf(leaf.node, leaf.transform) || textPainter?.suits(leaf, options.fonts)) ||
    leaf.clips.some(clipNeeds);
  return leavesOf(scene.children, viewportOf(scene, options).transform).some(needs);
}

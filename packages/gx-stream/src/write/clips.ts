// A GX clip is one filled shape, so a mask must become an outline.
import {
  asPath,
  compose,
  glyphsToRegion,
  hasSoftPixels,
  intersectRects,
  isEmptyRect,
  isOpaque,
  isOpaquePaint,
  type LeafNode,
  leavesOf,
  opaquePart,
  type Path,
  pathBounds,
  type PlacedClip,
  type PlacedLeaf,
  textToPath,
  transformPath,
} from "@paleopix/scene";
import { DEFAULT_TRANSFORM, type GxShape } from "../graph/objects.js";
import type { Author } from "./author.js";
import { fillOf, shapeOfPath } from "./geometry.js";
import { mapped, pictureOf, type Unmapped } from "./placement.js";
import { strokeOutline } from "./strokes.js";

/** Whether anything beneath a node can show through its paint. */
export function isSeeThrough(node: LeafNode): boolean {
  return node.kind === "image" ? !isOpaque(node.image) : !isOpaquePaint(node.paint);
}

/** The area that a leaf covers, in the scene's coordinates. */
export function outlineOfLeaf({ node, transform }: Omit<PlacedLeaf, "clips">, author: Author): Path {
  if (node.kind === "glyphs") return transformPath(transform, asPath(glyphsToRegion(node)));
  const matrix = node.kind === "shape" ? transform : compose(transform, node.transform);
  if (node.kind === "image") return transformPath(matrix, asPath(opaquePart(node.image)));
  const path = node.kind === "shape" ? asPath(node.geometry) : textToPath(node, author.fonts);
  return transformPath(matrix, node.stroke ? strokeOutline(path, node.stroke, matrix, author) : path);
}

function isHardEdged({ node, clips }: PlacedLeaf, { fonts }: Author): boolean {
  if (clips.length > 0 || (node.kind === "text" && !fonts)) return false;
  if (node.kind !== "image") return !isSeeThrough(node);
  return !hasSoftPixels(node.image);
}

export interface ClipOutline {
  /** In the scene's coordinates. */
  readonly path: Path;
  /** Not so for a mask that is soft or clipped, or whose parts might cancel each other. */
  readonly isExact: boolean;
}

/** Each pair of parts is compared, so there must not be many. */
const MAX_PARTS = 256;

export function outlineOfClip({ clip, transform }: PlacedClip, author: Author): ClipOutline {
  if ("geometry" in clip) return { path: transformPath(transform, asPath(clip.geometry)), isExact: true };
  const leaves = leavesOf(clip.mask, transform);
  const parts = leaves.map((leaf) => outlineOfLeaf(leaf, author));
  const segments = parts.flatMap((part) => part.segments);
  author.budget.spendWork(segments.length, author.offset);
  const fillRule = parts.length > 0 && parts.every((part) => part.fillRule === "evenodd") ? "evenodd" : "nonzero";
  const canJoin = parts.every((part) => part.fillRule === fillRule) && parts.length <= MAX_PARTS && lieApart(parts);
  return {
    path: { kind: "path", segments, fillRule },
    isExact: canJoin && leaves.every((leaf) => isHardEdged(leaf, author)),
  };
}

function lieApart(parts: readonly Path[]): boolean {
  const bounds = parts.map(pathBounds);
  return bounds.every((one, index) => bounds.slice(0, index).every((other) => isEmptyRect(intersectRects(one, other))));
}

export function clipShape(path: Path, inverse: boolean | undefined, author: Author): Unmapped {
  return shapeOfPath(path, fillOf(path, inverse), author);
}

/** A picture of `shapes`, which are in the clip's own coordinates, as seen through it. */
export function clipped({ shape: clip, matrix }: Unmapped, shapes: readonly GxShape[], author: Author): GxShape {
  return mapped(pictureOf(shapes, { ...DEFAULT_TRANSFORM, clip }), matrix, author);
}

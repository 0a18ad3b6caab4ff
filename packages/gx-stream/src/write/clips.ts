// A GX clip is one filled shape, so a mask must become an outline.
import {
  asPath,
  compose,
  intersectRects,
  isEmptyRect,
  type Path,
  pathBounds,
  transformPath,
} from "@paleopix/scene/geometry";
import { opaquePart } from "@paleopix/scene/image";
import { hasSoftCoverage, leavesOf, type PlacedClip, type PlacedLeaf } from "@paleopix/scene/target";
import { glyphsToRegion, textToPath } from "@paleopix/scene/text";
import { DEFAULT_TRANSFORM, type GxShape } from "../graph/objects.js";
import type { GxRecorder } from "./recorder.js";
import { fillOf, shapeOfPath } from "./geometry.js";
import { mapped, pictureOf, type Unmapped } from "./placement.js";
import { strokeOutline } from "./strokes.js";

/** The area that a leaf covers, in the scene's coordinates. */
export function outlineOfLeaf({ node, transform }: Omit<PlacedLeaf, "clips">, recorder: GxRecorder): Path {
  if (node.kind === "glyphs") return transformPath(transform, asPath(glyphsToRegion(node)));
  const matrix = node.kind === "shape" ? transform : compose(transform, node.transform);
  if (node.kind === "image") return transformPath(matrix, asPath(opaquePart(node.image)));
  const path = node.kind === "shape" ? asPath(node.geometry) : textToPath(node, recorder.fonts);
  return transformPath(matrix, node.stroke ? strokeOutline(path, node.stroke, matrix, recorder) : path);
}

function isHardEdged({ node, clips }: PlacedLeaf, { fonts }: GxRecorder): boolean {
  if (clips.length > 0 || (node.kind === "text" && !fonts)) return false;
  return !hasSoftCoverage(node);
}

export interface ClipOutline {
  /** In the scene's coordinates. */
  readonly path: Path;
  /** Not so for a mask that is soft or clipped, or whose parts might cancel each other. */
  readonly isExact: boolean;
}

/** Each pair of parts is compared, so there must not be many. */
const MAX_PARTS = 256;

export function outlineOfClip({ clip, transform }: PlacedClip, recorder: GxRecorder): ClipOutline {
  if ("geometry" in clip) return { path: transformPath(transform, asPath(clip.geometry)), isExact: true };
  const leaves = leavesOf(clip.mask, transform);
  const parts = leaves.map((leaf) => outlineOfLeaf(leaf, recorder));
  const segments = parts.flatMap((part) => part.segments);
  recorder.spend(segments.length);
  const fillRule = parts.length > 0 && parts.every((part) => part.fillRule === "evenodd") ? "evenodd" : "nonzero";
  const canJoin = parts.every((part) => part.fillRule === fillRule) && parts.length <= MAX_PARTS && lieApart(parts);
  return {
    path: { kind: "path", segments, fillRule },
    isExact: canJoin && leaves.every((leaf) => isHardEdged(leaf, recorder)),
  };
}

function lieApart(parts: readonly Path[]): boolean {
  const bounds = parts.map(pathBounds);
  return bounds.every((one, index) => bounds.slice(0, index).every((other) => isEmptyRect(intersectRects(one, other))));
}

export function clipShape(path: Path, inverse: boolean | undefined, recorder: GxRecorder): Unmapped {
  return shapeOfPath(path, fillOf(path, inverse), recorder);
}

/** A picture of `shapes`, which are in the clip's own coordinates, as seen through it. */
export function clipped({ shape: clip, matrix }: Unmapped, shapes: readonly GxShape[], recorder: GxRecorder): GxShape {
  return mapped(pictureOf(shapes, { ...DEFAULT_TRANSFORM, clip }), matrix, recorder);
}

import { DecodeError } from "@paleopix/bytes";
import {
  boundsOf,
  type Color,
  sameColor,
  type Scene,
  withColor,
  type WithCssColor,
  type WriteOptions,
} from "@paleopix/scene";
import {
  containsRect,
  IDENTITY,
  invert,
  POINTS_PER_INCH,
  type Rect,
  rectOfSize,
  scaling,
} from "@paleopix/scene/geometry";
import { cached, leavesOf, paperOf, type PlacedClip, type PlacedLeaf, viewportOf } from "@paleopix/scene/target";
import { FIXED_LIMIT } from "./constants.js";
import { frameTag, pointsPerUnit } from "./frame-tag.js";
import { flatten } from "./graph/flatten.js";
import { createShape, DEFAULT_TRANSFORM, type GxShape } from "./graph/objects.js";
import { fromMatrix } from "./play/mapping.js";
import type { GxStream } from "./records.js";
import { GxRecorder } from "./write/recorder.js";
import { clipped, clipShape, outlineOfClip } from "./write/clips.js";
import { channelsOf } from "./write/ink.js";
import { lackOf, shapesOfLeaf } from "./write/leaf.js";
import { mapped, pictureOf, REACH } from "./write/placement.js";

/** The options of `fromScene`. */
export interface FromSceneOptions extends WriteOptions {
  /** What the scene is laid on. Default: white, or nothing for a `transparent` scene. */
  readonly background?: Color;
}

/** Pixels to the inch in the parts of a drawing that have to be rasterised. */
const PATCH_RESOLUTION = 144;

/**
 * A flattened picture of the same physical size, in which shapes are shapes and text is text. Its `diagnostics` say what
 * was approximated. `createPrintFile` joins several into a document.
 */
export function fromScene(scene: Scene, given: WithCssColor<FromSceneOptions> = {}): GxStream {
  const options = withColor(given);
  const longerSide = Math.max(scene.width, scene.height);
  if (longerSide > REACH ** 2) throw new DecodeError("unsupported", 0, `GX cannot span ${longerSide} pixels`);
  const { background } = viewportOf(scene, { background: options.background });
  const recorder = new GxRecorder(options);
  recorder.profile = scene.iccProfile && { data: scene.iccProfile, tags: [] };
  const exactness = new Map<PlacedClip, boolean>();
  const isExact = (placed: PlacedClip): boolean =>
    "geometry" in placed.clip || cached(exactness, placed, () => outlineOfClip(placed, recorder).isExact);
  const { children: drawing } = recorder.lower(scene, {
    supports: (blend) => channelsOf(blend) !== undefined,
    lacks: ({ node, clips }) => (clips.every(isExact) ? lackOf(node) : "masks that are soft or have overlapping parts"),
    resolution: PATCH_RESOLUTION,
    background,
  });

  const page = rectOfSize(scene.width, scene.height);
  const hasPaper = background.a > 0 && !sameColor(background, viewportOf(scene).background);
  const paper = hasPaper ? [paperOf(page, background)] : [];

  const spills = !containsRect(page, boundsOf(drawing, IDENTITY, options.fonts));
  const shapes = shapesOf(leavesOf([...paper, ...drawing]), page, recorder);

  // A stream's units are points. Only our own tag states a size, so for other readers a clip keeps the edges.
  const [x, y] = [scene.resolution.x, scene.resolution.y].map((dpi) => Math.max(dpi, POINTS_PER_INCH / REACH));
  const root = pictureOf(shapes, {
    ...DEFAULT_TRANSFORM,
    clip: spills && longerSide < FIXED_LIMIT ? createShape({ kind: "rectangle", rect: page }) : undefined,
    mapping: fromMatrix(scaling(pointsPerUnit(x), pointsPerUnit(y))),
  });
  const tag = frameTag({ ...scene, resolution: { x, y }, transparent: background.a < 255 });
  return { ...flatten({ ...root, tags: [tag] }, options), diagnostics: recorder.log.diagnostics };
}

/** Leaves that follow each other under one clip go into one picture. Their first `depth` clips are already applied. */
function shapesOf(leaves: readonly PlacedLeaf[], page: Rect, recorder: GxRecorder, depth = 0): GxShape[] {
  const shapes: GxShape[] = [];
  let end = 0;
  while (end < leaves.length) {
    const start = end;
    end++;
    const clip = leaves[start].clips.at(depth);
    while (clip && end < leaves.length && leaves[end].clips.at(depth) === clip) end++;
    const part = leaves.slice(start, end);
    recorder.offset = part[0].node.offset ?? 0;
    try {
      shapes.push(
        ...(clip ? [clippedPicture(clip, part, page, recorder, depth)] : shapesOfLeaf(part[0], page, recorder)),
      );
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      recorder.log.add(error.diagnostic);
      if (error.diagnostic.code === "limit-exceeded") break;
    }
  }
  return shapes;
}

function clippedPicture(
  placed: PlacedClip,
  leaves: readonly PlacedLeaf[],
  page: Rect,
  recorder: GxRecorder,
  depth: number,
): GxShape {
  recorder.budget.check("maxDepth", depth + 1, recorder.offset, "the nesting of clips");
  const { path, isExact } = outlineOfClip(placed, recorder);
  if (!isExact) recorder.loss("a mask became a plain outline, as no rasteriser is at hand to apply it");
  const clip = clipShape(path, placed.clip.inverse, recorder);
  const shapes = shapesOf(leaves, page, recorder, depth + 1);
  const isShrunk = clip.matrix[0] !== 1;
  return clipped(clip, isShrunk ? [mapped(pictureOf(shapes), invert(clip.matrix)!, recorder)] : shapes, recorder);
}

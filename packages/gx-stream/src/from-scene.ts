import { Budget, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import {
  boundsOf,
  type Color,
  containsRect,
  IDENTITY,
  invert,
  type LeafNode,
  leavesOf,
  lowerBlends,
  type PlacedClip,
  type PlacedLeaf,
  type Rect,
  rectOfSize,
  rectRegion,
  sameColor,
  scaling,
  type Scene,
  solid,
  viewportOf,
  type WriteOptions,
} from "@paleopix/scene";
import { FIXED_LIMIT } from "./constants.js";
import { frameTag, POINTS_PER_INCH, pointsPerUnit } from "./frame-tag.js";
import { flatten } from "./graph/flatten.js";
import { createShape, DEFAULT_TRANSFORM, type GxShape } from "./graph/objects.js";
import { fromMatrix } from "./play/mapping.js";
import type { GxStream } from "./records.js";
import { type Author, loss, shared } from "./write/author.js";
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
export function fromScene(scene: Scene, options: FromSceneOptions = {}): GxStream {
  const { fonts, rasteriser } = options;
  const longerSide = Math.max(scene.width, scene.height);
  if (longerSide > REACH ** 2) throw new DecodeError("unsupported", 0, `GX cannot span ${longerSide} pixels`);
  const { background } = viewportOf(scene, { background: options.background });
  const author: Author = {
    budget: Budget.from(options),
    log: new DiagnosticLog(),
    fonts,
    offset: 0,
    profile: scene.iccProfile && { data: scene.iccProfile, tags: [] },
    inks: new Map(),
    styles: new Map(),
    patternStyles: new Map(),
    fontNames: new Map(),
    bitmaps: new Map(),
  };
  const lacks = (rasteriser && author.log.attempt(() => findLacks(scene, author))) ?? new Map<LeafNode, string>();
  const lowered = lowerBlends(scene, {
    supports: (blend) => channelsOf(blend) !== undefined,
    lacks: (node) => lacks.get(node),
    resolution: PATCH_RESOLUTION,
    rasteriser,
    fonts,
    background,
  });
  author.log.addAll(lowered.diagnostics);

  const page = rectOfSize(scene.width, scene.height);
  const hasPaper = background.a > 0 && !sameColor(background, viewportOf(scene).background);
  const paper = hasPaper ? [{ kind: "shape", geometry: rectRegion(page), paint: solid(background) } as const] : [];
  const drawing = lowered.scene.children;
  const spills = !containsRect(page, boundsOf(drawing, IDENTITY, fonts));
  const shapes = shapesOf(leavesOf([...paper, ...drawing]), page, author);

  // A stream's units are points. Only our own tag states a size, so for other readers a clip keeps the edges.
  const [x, y] = [scene.resolution.x, scene.resolution.y].map((dpi) => Math.max(dpi, POINTS_PER_INCH / REACH));
  const root = pictureOf(shapes, {
    ...DEFAULT_TRANSFORM,
    clip: spills && longerSide < FIXED_LIMIT ? createShape({ kind: "rectangle", rect: page }) : undefined,
    mapping: fromMatrix(scaling(pointsPerUnit(x), pointsPerUnit(y))),
  });
  const tag = frameTag({ ...scene, resolution: { x, y }, transparent: background.a < 255 });
  return { ...flatten({ ...root, tags: [tag] }, options), diagnostics: author.log.diagnostics };
}

/** The leaves that are better rasterised, with what GX lacks for each. */
function findLacks(scene: Scene, author: Author): Map<LeafNode, string> {
  const lacks = new Map<LeafNode, string>();
  const exactness = new Map<PlacedClip, boolean>();
  const isExact = (placed: PlacedClip): boolean =>
    "geometry" in placed.clip || shared(exactness, placed, () => outlineOfClip(placed, author).isExact);
  for (const { node, clips } of leavesOf(scene.children)) {
    const lack = clips.every(isExact) ? lackOf(node) : "masks that are soft or have overlapping parts";
    if (lack) lacks.set(node, lack);
  }
  return lacks;
}

/** Leaves that follow each other under one clip go into one picture. All before `depth` of their clips are dealt with. */
function shapesOf(leaves: readonly PlacedLeaf[], page: Rect, author: Author, depth = 0): GxShape[] {
  const shapes: GxShape[] = [];
  let end = 0;
  while (end < leaves.length) {
    const start = end;
    end++;
    const clip = leaves[start].clips.at(depth);
    while (clip && end < leaves.length && leaves[end].clips.at(depth) === clip) end++;
    const part = leaves.slice(start, end);
    author.offset = part[0].node.offset ?? 0;
    try {
      shapes.push(...(clip ? [clippedPicture(clip, part, page, author, depth)] : shapesOfLeaf(part[0], page, author)));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      author.log.add(error.diagnostic);
      if (error.diagnostic.code === "limit-exceeded") break;
    }
  }
  return shapes;
}

function clippedPicture(
  placed: PlacedClip,
  leaves: readonly PlacedLeaf[],
  page: Rect,
  author: Author,
  depth: number,
): GxShape {
  author.budget.check("maxDepth", depth + 1, author.offset, "the nesting of clips");
  const { path, isExact } = outlineOfClip(placed, author);
  if (!isExact) loss(author, "a mask became a plain outline, as no rasteriser is at hand to apply it");
  const clip = clipShape(path, placed.clip.inverse, author);
  const shapes = shapesOf(leaves, page, author, depth + 1);
  const isShrunk = clip.matrix[0] !== 1;
  return clipped(clip, isShrunk ? [mapped(pictureOf(shapes), invert(clip.matrix)!, author)] : shapes, author);
}

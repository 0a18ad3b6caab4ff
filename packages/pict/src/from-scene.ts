import { Budget, checkChoice, DecodeError, DiagnosticLog } from "@paleopix/bytes";
import {
  type Color,
  type LeafNode,
  sameColor,
  type Scene,
  WHITE,
  withColor,
  type WithCssColor,
  type WriteOptions,
} from "@paleopix/scene";
import { compose, IDENTITY, isAxisAligned, type Matrix, rectOfSize, scaling } from "@paleopix/scene/geometry";
import { flattenColor, hasSoftPixels } from "@paleopix/scene/image";
import {
  cached,
  glyphsToShape,
  hasSoftCoverage,
  leavesOf,
  paperOf,
  type PlacedClip,
  type PlacedLeaf,
  soleImage,
} from "@paleopix/scene/target";
import { fromImage } from "./from-image.js";
import type { PictDocument } from "./records.js";
import { Clips } from "./write/clips.js";
import { MAX_COORDINATE } from "./write/coordinates.js";
import { documentOf, type Sheet, storableResolution } from "./write/document.js";
import { writeImage } from "./write/images.js";
import { penModeOf } from "./write/modes.js";
import { patternImage } from "./write/patterns.js";
import { PictRecorder } from "./write/recorder.js";
import { writeShape } from "./write/shapes.js";
import { isTooSmallForOutlines, writeText } from "./write/text.js";

/** The options of `fromScene`. */
export interface FromSceneOptions extends WriteOptions {
  /** Version 1, which every Mac reads, gets one dithered bitmap; a drawing then needs the rasteriser. Default: 2. */
  readonly version?: 1 | 2;
  /** What the scene is laid on. Default: white. */
  readonly background?: Color;
  /**
   * The least resolution, in dots to the inch, for a drawing that does not lie on whole pixels. QuickDraw has only
   * whole coordinates, so a finer grid gives smoother curves, and a picture of more pixels. Default: the scene's own.
   */
  readonly resolution?: number;
}

/** A finer grid is not worth a picture that is slow to open. */
const MAX_REFINED_PIXELS = 2 ** 26;

/**
 * A picture of the same physical size, in which shapes are shapes and text is text. Its `diagnostics` say what was
 * approximated.
 */
export function fromScene(scene: Scene, given: WithCssColor<FromSceneOptions> = {}): PictDocument {
  const options = withColor(given);
  const { version = 2 } = options;
  checkChoice("version", version, [1, 2]);
  const background = flattenColor(options.background ?? WHITE);
  const bitmap = soleImage(scene) ?? (version === 1 ? rasterised(scene, background, options) : undefined);
  if (bitmap)
    return fromImage(bitmap.image, { ...options, resolution: bitmap.resolution, iccProfile: scene.iccProfile });

  const log = new DiagnosticLog();
  const scale = gridScale(scene, options.resolution ?? 0);
  if (scale < 1)
    log.loss("approximated", 0, `a PICT has at most ${MAX_COORDINATE} pixels on a side, so detail is lost`);
  const area = rectOfSize(Math.ceil(scene.width * scale), Math.ceil(scene.height * scale));
  const resolution = storableResolution(area, { x: scene.resolution.x * scale, y: scene.resolution.y * scale }, log);
  const sheet: Sheet = { area, resolution, version, iccProfile: scene.iccProfile };
  const recorder = new PictRecorder(sheet, scale, background, options, log);
  const transform = scaling(scale);
  const softClips = new Map<PlacedClip, boolean>();
  const lowered = recorder.lower(scene, {
    supports: (blend) => penModeOf(blend) !== undefined,
    lacks: (leaf) => lackOf(leaf, softClips),
    transform,
    scale,
    background,
  });
  const clips = new Clips(recorder);
  log.attempt(() => {
    if (!sameColor(background, WHITE)) writeShape(paperOf(area, background), IDENTITY, recorder);
    recorder.walk(lowered.children, transform, (leaf) => {
      recorder.clip = clips.regionOf(leaf.clips);
      if (recorder.clip.bands.length > 0) writeLeaf(leaf, recorder);
    });
  });
  return documentOf(sheet, recorder.records, log);
}

function writeLeaf({ node, transform }: PlacedLeaf, recorder: PictRecorder): void {
  if (hasUnfitBlend(node)) recorder.loss("a transfer mode was dropped, as no rasteriser is at hand to apply it");
  switch (node.kind) {
    case "shape":
      return writeShape(node, transform, recorder);
    case "text":
      return writeText(node, transform, recorder);
    case "image":
      return writeImage(node.image, compose(transform, node.transform), recorder);
    case "glyphs":
      recorder.remark("PICT cannot hold a bitmap font, so its text became regions");
      return writeShape(glyphsToShape(node), transform, recorder);
  }
}

function rasterised(scene: Scene, background: Color, options: FromSceneOptions): ReturnType<typeof soleImage> {
  const { width, height, children, resolution } = scene;
  if (!options.rasteriser)
    throw new DecodeError("unsupported", 0, "a drawing needs a rasteriser to become a version 1 PICT");
  Budget.from(options).checkPixels(width, height, 0);
  return { image: options.rasteriser(children, IDENTITY, rectOfSize(width, height), background), resolution };
}

/** Picture units to a scene unit: a power of two, so that patterns still fit. */
function gridScale(scene: Scene, resolution: number): number {
  const { width, height } = scene;
  const room = MAX_COORDINATE / Math.max(width, height);
  if (room < 1) return Math.floor(room * 1024) / 1024 || room;
  if (leavesOf(scene.children).every(liesOnWholePixels)) return 1;
  const wanted = Math.ceil(Math.log2(resolution / Math.min(scene.resolution.x, scene.resolution.y)));
  const most = Math.floor(Math.log2(Math.min(room, Math.sqrt(MAX_REFINED_PIXELS / (width * height)))));
  return 2 ** Math.max(0, Math.min(wanted, most));
}

function liesOnWholePixels({ node, transform, clips }: PlacedLeaf): boolean {
  const isWhole = (matrix: Matrix): boolean => isAxisAligned(matrix) && matrix.every(Number.isInteger);
  const isRegion = node.kind === "glyphs" || (node.kind === "shape" && node.geometry.kind === "region" && !node.stroke);
  return (
    (node.kind === "image" ? isWhole(compose(transform, node.transform)) : isRegion && isWhole(transform)) &&
    clips.every(({ clip }) => "geometry" in clip && clip.geometry.kind === "region")
  );
}

/** What PICT lacks for a leaf that is better rasterised. */
function lackOf({ node, transform, clips }: PlacedLeaf, softClips: Map<PlacedClip, boolean>): string | undefined {
  if (hasUnfitBlend(node)) return "this transfer mode for such a paint or image";
  if (clips.some((placed) => cached(softClips, placed, () => isSoftMask(placed)))) return "soft masks";
  if (node.kind === "image") return hasSoftPixels(node.image) ? "partly transparent pixels" : undefined;
  if (node.kind === "text" && isTooSmallForOutlines(node, transform)) return "this style of text";
  return node.paint.kind === "tile" && !patternImage(node.paint, transform) ? "a pattern for such a tile" : undefined;
}

function isSoftMask({ clip }: PlacedClip): boolean {
  return "mask" in clip && leavesOf(clip.mask).some(({ node }) => hasSoftCoverage(node));
}

/** Transfer modes are written only for an opaque colour, where every QuickDraw agrees on them. */
function hasUnfitBlend(node: LeafNode): boolean {
  return node.blend !== undefined && (node.kind === "image" || node.paint.kind !== "solid" || node.paint.color.a < 255);
}

// One leaf of a scene as GX shapes, in the scene's coordinates.
import {
  BLACK,
  type Blend,
  boundsOf,
  type GradientPaint,
  type ImageNode,
  type LeafNode,
  PathBuilder,
  type TilePaint,
} from "@paleopix/scene";
import {
  asPath,
  compose,
  insetRect,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  type Path,
  type Rect,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { cached, gradientBands, isSeeThrough, type PlacedLeaf } from "@paleopix/scene/target";
import { createShape, DEFAULT_STYLE, type GxShape } from "../graph/objects.js";
import type { GxRecorder } from "./recorder.js";
import { bitmapOf, hasAlpha } from "./bitmap.js";
import { clipped, outlineOfLeaf } from "./clips.js";
import { fillOf, shapeOfPath } from "./geometry.js";
import { blendsAlpha, inkOf } from "./ink.js";
import { mapped, REACH, type Unmapped } from "./placement.js";
import { frameShapes } from "./strokes.js";
import { textShape } from "./text.js";

/** What GX lacks for a node's paint and blend, if anything. */
export function lackOf(node: LeafNode): string | undefined {
  const isGradient = node.kind !== "image" && node.paint.kind === "gradient";
  if (isGradient && (node.blend || isSeeThrough(node))) return "gradients that let the page show through";
  if (node.blend && !blendsAlpha(node.blend) && isSeeThrough(node)) return "this transfer mode for see-through paint";
  return undefined;
}

export function shapesOfLeaf(leaf: PlacedLeaf, page: Rect, recorder: GxRecorder): GxShape[] {
  const { node, transform } = leaf;
  if (!invert("transform" in node ? compose(transform, node.transform) : transform)) return [];
  if (node.kind === "text" && (node.text === "" || node.font.size <= 0)) return [];
  const lack = lackOf(node);
  if (lack) recorder.loss(`GX lacks ${lack} and no rasteriser is at hand, so colours may be wrong`);
  if (node.kind === "glyphs") recorder.remark("GX cannot hold a bitmap font, so its text became polygons");
  if (node.kind === "text" && node.stroke?.dash?.length) recorder.loss("the dashed outline of text became a solid one");
  if (node.kind === "image") return [imageShape(node, transform, recorder)];

  const { paint, blend } = node;
  if (paint.kind === "solid") {
    const ink = inkOf(paint.color, blend, paint.color.a < 255, recorder);
    const areas = pensOf(leaf, recorder) ?? [areaOf(leaf, recorder)];
    return areas
      .filter(({ shape }) => shape.geometry.kind !== "empty")
      .map(({ shape, matrix }) => mapped({ ...shape, ink }, matrix, recorder));
  }
  if (paint.kind === "tile" && node.kind !== "text") {
    return patternShapes(outlineOfLeaf(leaf, recorder), paint, blend, transform, recorder);
  }
  const visible = intersectRects(boundsOf([node], transform, recorder.fonts), page);
  if (isEmptyRect(visible)) return [];
  // A clip has no pen, so outlined text can be one only as a path.
  const area =
    node.kind === "text" && node.stroke ? filled(outlineOfLeaf(leaf, recorder), recorder) : areaOf(leaf, recorder);
  const fromScene = invert(area.matrix)!;
  const sheet = transformRect(fromScene, insetRect(visible, -1));
  const fromPaint = compose(fromScene, transform);
  const shapes =
    paint.kind === "tile"
      ? patternShapes(new PathBuilder().rect(sheet).build(), paint, blend, fromPaint, recorder)
      : bandShapes(sheet, paint, blend, fromPaint, recorder);
  return [clipped(area, shapes, recorder)];
}

function pensOf({ node, transform }: PlacedLeaf, recorder: GxRecorder): Unmapped[] | undefined {
  if (node.kind !== "shape" || !node.stroke) return undefined;
  const mayOverlap = !node.blend && !isSeeThrough(node);
  const frames = frameShapes({ path: asPath(node.geometry), stroke: node.stroke, transform }, mayOverlap, recorder);
  if (!frames) recorder.remark("a line whose corners or ends GX would draw differently became a filled outline");
  return frames;
}

function areaOf(leaf: PlacedLeaf, recorder: GxRecorder): Unmapped {
  const { node, transform } = leaf;
  return node.kind === "text" ? textShape(node, transform, recorder) : filled(outlineOfLeaf(leaf, recorder), recorder);
}

function filled(path: Path, recorder: GxRecorder): Unmapped {
  return shapeOfPath(path, fillOf(path), recorder);
}

function imageShape({ image, transform, blend, smooth }: ImageNode, toScene: Matrix, recorder: GxRecorder): GxShape {
  if (smooth) recorder.remark("GX does not smooth an enlarged bitmap, so its pixels may show");
  const bitmap = bitmapOf(image, recorder);
  const shape = createShape(bitmap, { ink: inkOf(BLACK, blend, hasAlpha(bitmap), recorder) });
  return mapped(shape, compose(toScene, transform), recorder);
}

/** Fills `path` with a tile whose node lies under `transform`. The shape is drawn in the tile's own pixels. */
function patternShapes(
  path: Path,
  tile: TilePaint,
  blend: Blend | undefined,
  transform: Matrix,
  recorder: GxRecorder,
): GxShape[] {
  const fromTile = compose(transform, tile.transform);
  const toTile = invert(fromTile);
  if (!toTile) return [];
  const { width: ux, height: vy } = tile.image;
  const { shape, matrix } = filled(transformPath(toTile, path), recorder);
  if (matrix[0] !== 1 || Math.max(ux, vy) >= 2 * REACH) {
    recorder.loss("a patterned shape is left out, because it spans more of its pattern's pixels than GX can count");
    return [];
  }
  if (tile.smooth) recorder.remark("GX does not smooth an enlarged bitmap, so its pixels may show");
  const bitmap = bitmapOf(tile.image, recorder);
  const style = cached(recorder.patternStyles, tile.image, () => ({
    ...DEFAULT_STYLE,
    pattern: { ...DEFAULT_STYLE.pattern, shape: createShape(bitmap), ux, vy },
  }));
  const ink = inkOf(BLACK, blend, hasAlpha(bitmap), recorder);
  return [mapped({ ...shape, ink, style }, fromTile, recorder)];
}

const GRADIENT_STEPS = 128;

/** Covers `sheet` with the bands of a gradient whose node lies under `transform`. */
function bandShapes(
  sheet: Rect,
  gradient: GradientPaint,
  blend: Blend | undefined,
  transform: Matrix,
  recorder: GxRecorder,
): GxShape[] {
  recorder.remark("GX has no gradients, so each became bands of flat colour");
  const bands = gradientBands(gradient, transformRect(invert(transform)!, sheet), GRADIENT_STEPS);
  const mayOverlap = !blend && bands.every(({ color }) => color.a === 255);
  return bands.map(({ polygon, color }, index) => {
    const hole = mayOverlap ? [] : (bands.at(index + 1)?.polygon ?? []);
    const band = new PathBuilder().polyline(polygon, true).polyline(hole, true).build("evenodd");
    const { shape, matrix } = filled(transformPath(transform, band), recorder);
    return mapped({ ...shape, ink: inkOf(color, blend, color.a < 255, recorder) }, matrix, recorder);
  });
}

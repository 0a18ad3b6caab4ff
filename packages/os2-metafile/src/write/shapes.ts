import { type Blend, type GradientPaint, PathBuilder, type ShapeNode, type Stroke } from "@paleopix/scene";
import {
  asPath,
  compose,
  dashPath,
  DEFAULT_MITER_LIMIT,
  flattenPath,
  insetRect,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  meanScale,
  type Path,
  pathBounds,
  type Rect,
  strokeToPath,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { gradientBands } from "@paleopix/scene/target";
import { AreaFlag, LINE_ENDS, LINE_JOINS, PathFlag } from "../constants.js";
import { writeSampled } from "./images.js";
import { contoursOf, PATH } from "./paths.js";
import { setPattern, setSolidPattern } from "./patterns.js";
import { MetafileRecorder } from "./recorder.js";

/** The specification has this bit set in every begin-area order. */
const AREA_FLAGS = 0x80;
/** The only way in which a path can be modified. */
const STROKE_PATH = 0x06;
/** A pen that is out of round by less than this share of its width is taken to be round. */
const ROUNDNESS = 0.02;
/** How far a flattened curve may stray, in pixels. */
const FLATNESS = 0.05;

/** `transform` leads from the node's space to the sheet. */
export function writeShape(node: ShapeNode, transform: Matrix, recorder: MetafileRecorder): void {
  const { paint, stroke, blend } = node;
  if (paint.kind === "solid" && paint.color.a === 0) return;
  const path = asPath(node.geometry);
  if (paint.kind === "solid") setSolidPattern(recorder, paint.color, blend);
  const isPattern = paint.kind === "tile" && setPattern(recorder, paint, transform, blend);
  if (stroke && paint.kind === "solid" && fitsPen(path, stroke, transform)) {
    return writeStroke(path, stroke, transform, blend, recorder);
  }

  if (stroke) recorder.remark("strokes that a metafile's pens cannot draw became filled outlines");
  const area = transformPath(transform, stroke ? strokedArea(path, stroke, transform, recorder) : path);
  if (paint.kind === "solid" || isPattern) return fill(area, recorder);
  const visible = intersectRects(pathBounds(area), recorder.sheet.area);
  if (isEmptyRect(visible)) return;
  recorder.clippedTo(area, () => {
    if (paint.kind === "gradient") return writeBands(paint, transform, visible, blend, recorder);
    recorder.remark("a tile that no pattern of 8 x 8 pixels can hold became a bitmap cut to its shape");
    writeSampled(
      { image: paint.image, transform: compose(transform, paint.transform), blend },
      visible,
      true,
      recorder,
    );
  });
}

function fill(path: Path, recorder: MetafileRecorder): void {
  const figures = recorder.trace(path, true);
  const flags = AREA_FLAGS | (path.fillRule === "nonzero" ? AreaFlag.winding : 0);
  if (figures.length > 0) recorder.draw([{ kind: "beginArea", flags }, ...figures, { kind: "endArea" }]);
}

function writeBands(
  paint: GradientPaint,
  transform: Matrix,
  visible: Rect,
  blend: Blend | undefined,
  recorder: MetafileRecorder,
): void {
  recorder.remark("a metafile has no gradients, so each became bands of flat colour");
  if (blend) recorder.loss("the transfer mode of a gradient was dropped, as no rasteriser is at hand to apply it");
  const area = transformRect(invert(transform) ?? transform, insetRect(visible, -recorder.sheet.pixel));
  for (const { polygon, color } of gradientBands(paint, area)) {
    setSolidPattern(recorder, color);
    fill(transformPath(transform, new PathBuilder().polyline(polygon, true).build()), recorder);
  }
}

function fitsPen(
  path: Path,
  { width, join = "miter", miterLimit = DEFAULT_MITER_LIMIT }: Stroke,
  [a, b, c, d]: Matrix,
): boolean {
  const isRound =
    Math.hypot(a * a + b * b - c * c - d * d, 2 * (a * c + b * d)) <= 2 * ROUNDNESS * Math.abs(a * d - b * c);
  return width === 0 || (isRound && (join !== "miter" || mitersAgree(path, miterLimit)));
}

/** Whether OS/2's fixed limit cuts off the same corners as `limit` does. */
function mitersAgree(path: Path, limit: number): boolean {
  if (limit === DEFAULT_MITER_LIMIT) return true;
  return flattenPath(path).every(({ points, closed }) => {
    const route = closed ? [...points, points[0]] : points;
    const steps = route.slice(1).map(({ x, y }, index) => ({ x: x - route[index].x, y: y - route[index].y }));
    const headings = steps.filter(({ x, y }) => x !== 0 || y !== 0).map(({ x, y }) => Math.atan2(y, x));
    return headings.every((heading, index) => {
      const ratio = 1 / Math.abs(Math.cos((heading - headings.at(index - 1)!) / 2));
      return (index === 0 && !closed) || ratio <= limit === ratio <= DEFAULT_MITER_LIMIT;
    });
  });
}

function outlineOptions(
  transform: Matrix,
  { budget, sheet, offset }: MetafileRecorder,
): Parameters<typeof strokeToPath>[2] {
  return { budget, offset, tolerance: (FLATNESS * sheet.pixel) / meanScale(transform) };
}

function strokedArea(path: Path, stroke: Stroke, transform: Matrix, recorder: MetafileRecorder): Path {
  const width = stroke.width || recorder.sheet.pixel / meanScale(transform);
  return strokeToPath(path, { ...stroke, width }, outlineOptions(transform, recorder));
}

function writeStroke(
  path: Path,
  stroke: Stroke,
  transform: Matrix,
  blend: Blend | undefined,
  recorder: MetafileRecorder,
): void {
  const { width, cap = "butt", join = "miter", dash } = stroke;
  const lines = transformPath(transform, dash?.length ? dashesOf(path, stroke, transform, recorder) : path);
  // LibreOffice gives the geometric width to every line, so hairlines set it back to 0.
  const units = width === 0 ? 0 : Math.max(1, recorder.rounded({ x: width * meanScale(transform), y: 0 }).x);
  recorder.set({ kind: "setStrokeWidth", flags: 0, value: units });
  if (units === 0) return recorder.draw(recorder.trace(lines, false).filter(({ kind }) => kind !== "closeFigure"));

  recorder.set({ kind: "setLineEnd", value: LINE_ENDS.indexOf(cap) + 1 });
  recorder.set({ kind: "setLineJoin", value: LINE_JOINS.indexOf(join) + 1 });
  // LibreOffice joins up the open figures of a path. With a mix they must stay together, or it acts twice where they cross.
  for (const part of blend ? [lines] : contoursOf(lines)) {
    recorder.draw([
      ...recorder.define(part, false),
      { kind: "modifyPath", ...PATH, flags: STROKE_PATH },
      { kind: "fillPath", ...PATH, flags: PathFlag.winding },
    ]);
  }
}

function dashesOf(path: Path, stroke: Stroke, transform: Matrix, recorder: MetafileRecorder): Path {
  recorder.remark("a metafile's line types depend on the device, so each dash became a line of its own");
  return dashPath(path, stroke, outlineOptions(transform, recorder));
}

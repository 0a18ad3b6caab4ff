// QuickDraw's pen is a rectangle that hangs below and to the right of a line, and frames lie inside their shapes.
import { ByteWriter } from "@paleopix/bytes";
import type { Geometry, Stroke } from "@paleopix/scene";
import {
  boundsOfPoints,
  flattenPath,
  IDENTITY,
  insetRect,
  type Matrix,
  meanScale,
  type Path,
  type Polyline,
  strokeToPath,
  transformPath,
} from "@paleopix/scene/geometry";
import { Comment } from "../comments.js";
import { fitsCoordinates, roundRect } from "./coordinates.js";
import { MAX_POLYGON_POINTS, plainKindOf, polygonOf } from "./fills.js";
import type { PictRecorder } from "./recorder.js";
import { FLATNESS, pathUnder } from "./regions.js";

/** In scene units. Up to this width, the pen's square ends and corners pass for any cap or join. */
const MAX_PEN_WIDTH = 2;
const EVEN_SCALE = 0.05;
/** Line widths are stated in this many parts of the pen, if they differ from it by more than the slack. */
const WIDTH_UNIT = 20;
const WIDTH_SLACK = 0.1;

/** The area that a stroke covers, in picture units. */
export function strokedArea(geometry: Geometry, stroke: Stroke, transform: Matrix, recorder: PictRecorder): Path {
  const { budget, scale } = recorder;
  const growth = meanScale(transform);
  // Less than a picture unit could fall between the pixels.
  const width = stroke.width === 0 ? scale / growth : Math.max(stroke.width, 1 / growth);
  const options = { budget, offset: recorder.offset, tolerance: FLATNESS / growth };
  return transformPath(transform, strokeToPath(pathUnder(IDENTITY, geometry), { ...stroke, width }, options));
}

/** Draws a stroke with the pen and returns true, if the pen can draw it. Joints get painted twice. */
export function frameWithPen(geometry: Geometry, stroke: Stroke, transform: Matrix, recorder: PictRecorder): boolean {
  const { scale } = recorder;
  const [a, b, c, d] = transform;
  const isEven = Math.abs(Math.hypot(a, b) / Math.hypot(c, d) - 1) < EVEN_SCALE;
  if (stroke.dash?.length || !(isEven || stroke.width === 0)) return false;
  const width = stroke.width === 0 ? scale : stroke.width * meanScale(transform);
  const lines = flattenPath(pathUnder(transform, geometry), FLATNESS).filter(({ points }) => points.length > 1);
  const bounds = boundsOfPoints(lines.flatMap(({ points }) => points));
  if (!fitsCoordinates(insetRect(bounds, -width - 1))) return false;

  const isThin = width <= MAX_PEN_WIDTH * scale;
  const kind = lines.length === 1 && lines[0].closed ? plainKindOf(lines[0].points, bounds) : undefined;
  if (kind === "oval" || (kind === "rect" && (isThin || (stroke.join ?? "miter") === "miter"))) {
    const pen = setPen(width, recorder);
    const rect = roundRect(insetRect(bounds, -pen / 2));
    recorder.clipped(rect, () => recorder.add({ kind, verb: "frame", rect }));
    return true;
  }
  if (isThin) for (const line of lines) framePolyline(line, width, recorder);
  return isThin;
}

/** A square pen draws a slanted line `slant` times too wide. Printers do not, so they are told the true width. */
function setPen(width: number, recorder: PictRecorder, slant = 1): number {
  const side = Math.max(1, Math.round(width / slant));
  recorder.set({ kind: "pnSize", width: side, height: side });
  const factor = width / side;
  setLineWidth(
    Math.abs(factor - 1) < WIDTH_SLACK ? WIDTH_UNIT : Math.max(1, Math.round(factor * WIDTH_UNIT)),
    recorder,
  );
  return side;
}

/** Tells printers the true width, as a factor on the pen. Some multiply these up, so the last is undone first. */
function setLineWidth(factor: number, recorder: PictRecorder): void {
  const comment = (numerator: number, denominator: number): void => {
    const data = new ByteWriter().u16(numerator).u16(denominator).toBytes();
    recorder.add({ kind: "longComment", comment: Comment.setLineWidth, data });
  };
  const last = recorder.lineWidth ?? WIDTH_UNIT;
  if (factor === last) return;
  if (last !== WIDTH_UNIT) comment(WIDTH_UNIT, last);
  comment(factor, WIDTH_UNIT);
  recorder.lineWidth = factor;
}

function framePolyline({ points, closed }: Polyline, width: number, recorder: PictRecorder): void {
  const route = closed ? [...points, points[0]] : points;
  const pen = setPen(width, recorder, slantFactor(route));
  const corners = route.map(({ x, y }) => ({ x: x - pen / 2, y: y - pen / 2 }));
  for (let first = 0; first < corners.length - 1; first += MAX_POLYGON_POINTS - 1) {
    const polygon = polygonOf(corners.slice(first, first + MAX_POLYGON_POINTS));
    const [from, to = from] = polygon.points;
    recorder.clipped(insetRect(polygon.bounds, -pen), () =>
      recorder.add(polygon.points.length <= 2 ? { kind: "line", from, to } : { kind: "poly", verb: "frame", polygon }),
    );
  }
}

/** How much wider than its side a square pen draws along these points, on average. */
function slantFactor(points: Polyline["points"]): number {
  let length = 0;
  let swept = 0;
  for (let index = 1; index < points.length; index++) {
    const dx = points[index].x - points[index - 1].x;
    const dy = points[index].y - points[index - 1].y;
    length += Math.hypot(dx, dy);
    swept += Math.abs(dx) + Math.abs(dy);
  }
  return length > 0 ? swept / length : 1;
}

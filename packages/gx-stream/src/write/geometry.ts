// Paths as GX geometry: the plainest type of shape that holds each.
import {
  boundsOfPoints,
  type Path,
  type Point,
  rectCorners,
  samePoint,
  scaling,
  transformPath,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { FILL } from "../constants.js";
import { createShape, type GxGeometry } from "../graph/objects.js";
import type { PathContour } from "../values.js";
import { type GxRecorder, TOLERANCE } from "./recorder.js";
import { shrinkage, type Unmapped } from "./placement.js";

export function fillOf({ fillRule }: Path, inverse = false): number {
  if (fillRule === "evenodd") return inverse ? FILL.inverseEvenOdd : FILL.evenOdd;
  return inverse ? FILL.inverseWinding : FILL.winding;
}

/** A path as a shape, made smaller if it, or a length that goes with it, would not fit. */
export function shapeOfPath(path: Path, fill: number, recorder: GxRecorder, length = 0): Unmapped {
  const isClosed = fill !== FILL.openFrame;
  let contours = contoursOfPath(path, isClosed, TOLERANCE);
  const points = contours.flatMap((contour) => contour.points);
  // Each point is made now, and later fitted to its narrowest encoding.
  recorder.spend(WORK.segment + 2 * points.length * WORK.point);
  const factor = shrinkage([length, ...points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)))], recorder);
  if (factor > 1) contours = contoursOfPath(transformPath(scaling(1 / factor), path), isClosed, TOLERANCE / factor);
  return { shape: createShape(plainest(contours, isClosed), { fill }), matrix: scaling(factor) };
}

function contoursOfPath({ segments }: Path, isClosed: boolean, tolerance: number): PathContour[] {
  const contours: { points: Point[]; offCurve: boolean[] }[] = [];
  for (const segment of segments) {
    if (segment.kind === "close") continue;
    if (segment.kind === "move") contours.push({ points: [], offCurve: [] });
    const { points, offCurve } = contours[contours.length - 1];
    const added =
      segment.kind === "cubic"
        ? quadraticsOf([points[points.length - 1], segment.control1, segment.control2, segment.to], tolerance)
        : segment.kind === "quadratic"
          ? [segment.control, segment.to]
          : [segment.to];
    points.push(...added);
    offCurve.push(...added.map((_, index) => (added.length - index) % 2 === 0));
  }
  for (const { points, offCurve } of contours) {
    // A closed contour wraps round by itself.
    if (isClosed && points.length > 2 && samePoint(points[0], points[points.length - 1])) {
      points.pop();
      offCurve.pop();
    }
  }
  return contours.filter(({ points }) => points.length > 1);
}

const MAX_QUADRATICS = 64;

/** A cubic as quadratics: the control point and the end of each. */
function quadraticsOf([p0, p1, p2, p3]: readonly Point[], tolerance: number): Point[] {
  const mix = (w0: number, w1: number, w2: number, w3: number): Point => ({
    x: w0 * p0.x + w1 * p1.x + w2 * p2.x + w3 * p3.x,
    y: w0 * p0.y + w1 * p1.y + w2 * p2.y + w3 * p3.y,
  });
  const at = (t: number, u = 1 - t): Point => mix(u * u * u, 3 * t * u * u, 3 * t * t * u, t * t * t);
  const slope = (t: number, u = 1 - t): Point => mix(-3 * u * u, 3 * u * (1 - 3 * t), 3 * t * (2 - 3 * t), 3 * t * t);
  // One quadratic strays by the third difference times √3 / 36, and the error falls with the cube of their number.
  const third = mix(-1, 3, -3, 1);
  const needed = Math.cbrt(((Math.sqrt(3) / 36) * Math.hypot(third.x, third.y)) / tolerance);
  const count = Math.min(MAX_QUADRATICS, Math.ceil(needed) || 1);
  const points: Point[] = [];
  for (let index = 1, from = p0, leaving = slope(0); index <= count; index++) {
    const to = at(index / count);
    const arriving = slope(index / count);
    const x = (from.x + to.x) / 2 + (leaving.x - arriving.x) / (4 * count);
    const y = (from.y + to.y) / 2 + (leaving.y - arriving.y) / (4 * count);
    points.push({ x, y }, to);
    from = to;
    leaving = arriving;
  }
  return points;
}

function plainest(contours: readonly PathContour[], isClosed: boolean): GxGeometry {
  if (contours.length === 0) return { kind: "empty" };
  if (contours.some(({ offCurve }) => offCurve.includes(true))) return { kind: "path", contours };
  const [{ points }] = contours;
  if (contours.length === 1 && !isClosed && points.length === 2)
    return { kind: "line", points: [points[0], points[1]] };
  if (contours.length === 1 && isClosed && points.length === 4) {
    const rect = boundsOfPoints(points);
    const corners = rectCorners(rect);
    const first = corners.findIndex((corner) => samePoint(corner, points[0]));
    const goesRound = first >= 0 && points.every((point, index) => samePoint(point, corners[(first + index) % 4]));
    if (goesRound) return { kind: "rectangle", rect };
  }
  return { kind: "polygon", contours: contours.map((contour) => ({ points: contour.points })) };
}

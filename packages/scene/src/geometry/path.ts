import { type Matrix, transformPoint } from "./matrix.js";
import { boundsOfPoints, type Point, type Rect } from "./rect.js";

/** Which parts of a path that crosses itself are inside, as in SVG. */
export type FillRule = "nonzero" | "evenodd";

/** One step of a path, from where the step before it ended. */
export type Segment =
  | { readonly kind: "move" | "line"; readonly to: Point }
  | { readonly kind: "quadratic"; readonly control: Point; readonly to: Point }
  | { readonly kind: "cubic"; readonly control1: Point; readonly control2: Point; readonly to: Point }
  | { readonly kind: "close" };

/** Contours of lines and curves. Each contour starts with a move. */
export interface Path {
  readonly kind: "path";
  readonly segments: readonly Segment[];
  readonly fillRule: FillRule;
}

/** A contour of straight lines. */
export interface Polyline {
  readonly points: readonly Point[];
  readonly closed: boolean;
}

/** Moves every point of a path, control points included. */
export function mapPath(path: Path, map: (point: Point) => Point): Path {
  const segments = path.segments.map((segment): Segment => {
    switch (segment.kind) {
      case "close":
        return segment;
      case "quadratic":
        return { kind: "quadratic", control: map(segment.control), to: map(segment.to) };
      case "cubic":
        return { kind: "cubic", control1: map(segment.control1), control2: map(segment.control2), to: map(segment.to) };
      default:
        return { kind: segment.kind, to: map(segment.to) };
    }
  });
  return { ...path, segments };
}

/** A copy with every point and control point transformed. */
export function transformPath(matrix: Matrix, path: Path): Path {
  return mapPath(path, (point) => transformPoint(matrix, point));
}

/** The point that is `fraction` of the way along; by default the middle. */
export function pointBetween(from: Point, to: Point, fraction = 0.5): Point {
  return { x: from.x + (to.x - from.x) * fraction, y: from.y + (to.y - from.y) * fraction };
}

/** The two control points of the cubic that equals a quadratic. */
export function quadraticToCubic(from: Point, control: Point, to: Point): [Point, Point] {
  return [pointBetween(from, control, 2 / 3), pointBetween(to, control, 2 / 3)];
}

const MAX_STEPS_PER_CURVE = 128;

/** Replaces curves by lines that stray at most about `tolerance` from them. */
export function flattenPath(path: Path, tolerance = 0.1): Polyline[] {
  const contours: { points: Point[]; closed: boolean }[] = [];
  for (const segment of path.segments) {
    const contour = contours.at(-1);
    if (segment.kind === "move") contours.push({ points: [segment.to], closed: false });
    else if (contour === undefined) continue;
    else if (segment.kind === "close") contour.closed = true;
    else {
      const from = contour.points[contour.points.length - 1];
      if (segment.kind === "quadratic") {
        addCubicSteps(
          contour.points,
          from,
          ...quadraticToCubic(from, segment.control, segment.to),
          segment.to,
          tolerance,
        );
      } else if (segment.kind === "cubic") {
        addCubicSteps(contour.points, from, segment.control1, segment.control2, segment.to, tolerance);
      }
      contour.points.push(segment.to);
    }
  }
  return contours;
}

function addCubicSteps(points: Point[], p0: Point, p1: Point, p2: Point, p3: Point, tolerance: number): void {
  // Wang's bound: the second differences of the control points limit how far a chord can stray.
  const bend = Math.max(
    Math.hypot(p0.x - 2 * p1.x + p2.x, p0.y - 2 * p1.y + p2.y),
    Math.hypot(p1.x - 2 * p2.x + p3.x, p1.y - 2 * p2.y + p3.y),
  );
  const steps = Math.min(MAX_STEPS_PER_CURVE, Math.ceil(Math.sqrt((0.75 * bend) / tolerance)));
  for (let step = 1; step < steps; step++) {
    const t = step / steps;
    const w0 = (1 - t) ** 3;
    const w1 = 3 * t * (1 - t) ** 2;
    const w2 = 3 * t * t * (1 - t);
    const w3 = t ** 3;
    points.push({ x: w0 * p0.x + w1 * p1.x + w2 * p2.x + w3 * p3.x, y: w0 * p0.y + w1 * p1.y + w2 * p2.y + w3 * p3.y });
  }
}

/** The bounds of the curves themselves, not of their control points. */
export function pathBounds(path: Path): Rect {
  const points: Point[] = [];
  let from: Point = { x: 0, y: 0 };
  for (const segment of path.segments) {
    if (segment.kind === "close") continue;
    if (segment.kind === "quadratic")
      addExtremes(points, from, ...quadraticToCubic(from, segment.control, segment.to), segment.to);
    else if (segment.kind === "cubic") addExtremes(points, from, segment.control1, segment.control2, segment.to);
    from = segment.to;
    points.push(from);
  }
  return boundsOfPoints(points);
}

function addExtremes(points: Point[], p0: Point, p1: Point, p2: Point, p3: Point): void {
  for (const axis of ["x", "y"] as const) {
    // The derivative along this axis is proportional to a·t² + 2b·t + c.
    const a = p3[axis] - 3 * p2[axis] + 3 * p1[axis] - p0[axis];
    const b = p2[axis] - 2 * p1[axis] + p0[axis];
    const c = p1[axis] - p0[axis];
    const root = Math.sqrt(b * b - a * c);
    for (const t of Math.abs(a) < 1e-9 ? [-c / (2 * b)] : [(root - b) / a, (-root - b) / a]) {
      if (!(t > 0 && t < 1)) continue;
      const middle = pointBetween(p1, p2, t);
      const early = pointBetween(pointBetween(p0, p1, t), middle, t);
      const late = pointBetween(middle, pointBetween(p2, p3, t), t);
      points.push(pointBetween(early, late, t));
    }
  }
}

import { PathBuilder } from "@paleopix/scene";
import {
  flattenPath,
  IDENTITY,
  intersectRects,
  type Matrix,
  type Path,
  type Point,
  quadraticToCubic,
  type Rect,
  type Region,
  regionRects,
  transformPath,
  transformPoint,
} from "@paleopix/scene/geometry";
import type { CanvasContext, PathSink } from "./canvas.js";

/** Canvas works in single precision, and drops a whole path that comes near its range. */
export const MAX_COORDINATE = 2 ** 24;

const clampCoordinate = (value: number): number =>
  value > -MAX_COORDINATE ? Math.min(value, MAX_COORDINATE) : -MAX_COORDINATE;

/** Adds a path to the context's current one. Transforming the points here is cheaper than changing its matrix. */
export function tracePath(context: PathSink, path: Path, [a, b, c, d, e, f]: Matrix): void {
  const xOf = ({ x, y }: Point): number => clampCoordinate(a * x + c * y + e);
  const yOf = ({ x, y }: Point): number => clampCoordinate(b * x + d * y + f);
  let start: Point = { x: 0, y: 0 };
  let from = start;
  for (const segment of path.segments) {
    if (segment.kind === "close") {
      context.closePath();
      from = start;
      continue;
    }
    const x = xOf(segment.to);
    const y = yOf(segment.to);
    if (segment.kind === "move") start = segment.to;
    if (segment.kind === "cubic" || segment.kind === "quadratic") {
      // Skia draws a quadratic up to a third of a pixel off, but draws the equivalent cubic accurately.
      const [one, other] =
        segment.kind === "cubic"
          ? [segment.control1, segment.control2]
          : quadraticToCubic(from, segment.control, segment.to);
      context.bezierCurveTo(xOf(one), yOf(one), xOf(other), yOf(other), x, y);
    } else if (segment.kind === "line") context.lineTo(x, y);
    else context.moveTo(x, y);
    from = segment.to;
  }
}

/** Beyond this, single precision is too coarse for Skia to outline a curve, and it subdivides for seconds. */
const MAX_STROKED_CURVE = 2 ** 16;

/** As `tracePath`, but curves are flattened to lines if they or the pen are too large for Skia. */
export function traceForStroke(context: CanvasContext, path: Path, transform: Matrix, width: number): void {
  const isNear = (point: Point): boolean => {
    const { x, y } = transformPoint(transform, point);
    return Math.abs(x) + Math.abs(y) + width < MAX_STROKED_CURVE;
  };
  const isSmallEnough = path.segments.every((segment) => {
    if (segment.kind === "cubic") return isNear(segment.control1) && isNear(segment.control2) && isNear(segment.to);
    return (
      segment.kind === "close" || (isNear(segment.to) && (segment.kind !== "quadratic" || isNear(segment.control)))
    );
  });
  if (isSmallEnough) return tracePath(context, path, transform);
  const lines = new PathBuilder();
  for (const { points, closed } of flattenPath(transformPath(transform, path))) lines.polyline(points, closed);
  tracePath(context, lines.build(), IDENTITY);
}

/** Adds the part of a region that lies in `area`, whose corner is the context's origin. */
export function traceRegion(context: CanvasContext, region: Region, area: Rect): void {
  for (const rect of regionRects(region)) {
    const { left, top, right, bottom } = intersectRects(area, rect);
    if (right > left) context.rect(left - area.left, top - area.top, right - left, bottom - top);
  }
}

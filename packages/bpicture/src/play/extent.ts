// A picture's size is the edge of its ink, so strokes are measured closely rather than by their worst case.
import type { Stroke } from "@paleopix/scene";
import {
  boundsOfPoints,
  distance,
  flattenPath,
  geometryBounds,
  type Point,
  type Polyline,
  type Rect,
  samePoint,
} from "@paleopix/scene/geometry";
import type { Figure } from "./figures.js";

export function figureBounds({ geometry, stroke, bounds }: Figure): Rect {
  if (bounds) return bounds;
  if (!stroke || geometry.kind === "region") return geometryBounds(geometry);
  return boundsOfPoints(strokeCorners(flattenPath(geometry, 1), stroke));
}

function* strokeCorners(contours: readonly Polyline[], stroke: Stroke): Generator<Point> {
  for (const contour of contours) yield* contourCorners(contour, stroke);
}

function* contourCorners({ points, closed }: Polyline, stroke: Stroke): Generator<Point> {
  const reach = stroke.width / 2;
  const all = closed ? [...points, points[0]] : points;
  const corners = all.filter(({ x, y }, index) => index === 0 || x !== all[index - 1].x || y !== all[index - 1].y);
  const directions = corners.slice(1).map((point, index) => direction(corners[index], point));
  if (directions.length === 0 && all.length > 1 && stroke.cap !== "butt") yield* round(corners[0], reach);
  for (const [index, along] of directions.entries()) {
    const isFirst = index === 0 && !closed;
    const isLast = index === directions.length - 1 && !closed;
    const from = corners[index];
    const to = corners[index + 1];
    const overhang = stroke.cap === "square" ? reach : 0;
    for (const end of [step(from, along, isFirst ? -overhang : 0), step(to, along, isLast ? overhang : 0)]) {
      const across = { x: -along.y, y: along.x };
      yield* [step(end, across, reach), step(end, across, -reach)];
    }
    if (isFirst && stroke.cap === "round") yield* round(from, reach);
    if ((isLast ? stroke.cap : stroke.join) === "round") yield* round(to, reach);
    else if (!isLast && stroke.join === "miter")
      yield miterTip(to, along, directions[(index + 1) % directions.length], stroke);
  }
}

function direction(from: Point, to: Point): Point {
  const length = distance(from, to);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

const step = ({ x, y }: Point, along: Point, length: number): Point => ({
  x: x + along.x * length,
  y: y + along.y * length,
});

const round = (center: Point, radius: number): Point[] =>
  [radius, -radius].map((length) => step(center, { x: 1, y: 1 }, length));

/** The corner itself where the join is straight, or too sharp for its limit. */
function miterTip(corner: Point, before: Point, after: Point, { width, miterLimit = 1 }: Stroke): Point {
  const ratio = 2 / Math.hypot(before.x + after.x, before.y + after.y);
  const isStraight = samePoint(before, after);
  return isStraight || ratio > miterLimit ? corner : step(corner, direction(after, before), (ratio * width) / 2);
}

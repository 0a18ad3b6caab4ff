import { BLACK, PathBuilder, type SceneNode, type ShapeNode, solid, type Stroke } from "@paleopix/scene";
import {
  boundsOfPoints,
  type Matrix,
  type Path,
  type Point,
  pointBetween,
  rectCorners,
} from "@paleopix/scene/geometry";
import { FILL } from "../constants.js";
import type { GxGeometry } from "../graph/objects.js";
import type { PathContour } from "../values.js";
import type { Marks } from "./context.js";

export function isFrame(fill: number): boolean {
  return fill === FILL.openFrame || fill === FILL.closedFrame;
}

export function isInverse(fill: number): boolean {
  return fill === FILL.inverseEvenOdd || fill === FILL.inverseWinding;
}

export function markOf(geometry: Path, stroke?: Stroke): ShapeNode {
  return { kind: "shape", geometry, paint: solid(BLACK), ...(stroke && { stroke }) };
}

export function placed(transform: Matrix, children: Marks): SceneNode {
  return { kind: "group", transform, children };
}

/** The path of a geometric shape. */
export interface Outline {
  readonly path: Path;
  /** The points of `path` that the shape does not state. They take no join. */
  readonly implied?: ReadonlySet<Point>;
}

/** Each point goes through `snap` first. The path is empty for a shape that is not geometric. */
export function outlineOf(geometry: GxGeometry, fill: number, snap: (point: Point) => Point): Outline {
  const builder = new PathBuilder();
  const implied = new Set<Point>();
  const closed = fill !== FILL.openFrame;
  const add = ({ points, offCurve }: PathContour): void =>
    addContour(builder, { points: points.map(snap), offCurve }, closed, implied);
  if (geometry.kind === "line") {
    builder.polyline(geometry.points.map(snap));
  } else if (geometry.kind === "curve") {
    add({ points: geometry.points, offCurve: [false, true, false] });
  } else if (geometry.kind === "rectangle") {
    builder.polyline(rectCorners(boundsOfPoints(rectCorners(geometry.rect))).map(snap), true);
  } else if (geometry.kind === "polygon") {
    for (const { points } of geometry.contours) builder.polyline(points.map(snap), closed);
  } else if (geometry.kind === "path") {
    geometry.contours.forEach(add);
  }
  return {
    path: builder.build(fill === FILL.evenOdd || fill === FILL.inverseEvenOdd ? "evenodd" : "nonzero"),
    implied,
  };
}

/** Two control points in a row imply a point on the curve halfway between them. */
function addContour(
  builder: PathBuilder,
  { points, offCurve }: PathContour,
  closed: boolean,
  implied: Set<Point>,
): void {
  const last = points.length - 1;
  if (last < 0) return;
  // An open contour's ends are on the curve, whatever its bits say.
  const isOff = (index: number): boolean => offCurve[index] && (closed || (index > 0 && index < last));
  const between = (one: number, other: number): Point => {
    const point = pointBetween(points[one], points[other]);
    implied.add(point);
    return point;
  };
  builder.moveTo(!isOff(0) ? points[0] : isOff(last) ? between(last, 0) : points[last]);
  for (let index = isOff(0) ? 0 : 1; index <= last; index++) {
    const next = index === last ? 0 : index + 1;
    if (isOff(index)) builder.quadraticTo(points[index], isOff(next) ? between(index, next) : points[next]);
    else if (!isOff(index - 1)) builder.lineTo(points[index]);
  }
  if (closed) builder.close();
}

/** Each contour as a path of its own. */
export function contoursOf(path: Path): Path[] {
  const starts = path.segments.flatMap(({ kind }, index) => (kind === "move" ? [index] : []));
  return starts.map((start, index) => ({ ...path, segments: path.segments.slice(start, starts[index + 1]) }));
}

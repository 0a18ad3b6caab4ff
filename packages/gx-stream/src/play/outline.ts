import { BLACK, PathBuilder, type SceneNode, type ShapeNode, solid, type Stroke } from "@paleopix/scene";
import { boundsOfPoints, type Matrix, type Path, pointBetween, rectCorners } from "@paleopix/scene/geometry";
import { FILL } from "../constants.js";
import type { GxGeometry, GxShape } from "../graph/objects.js";
import type { PathContour } from "../values.js";
import type { GxContext, Marks } from "./context.js";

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

/** The path of a geometric shape. It is empty for the other types. */
export function outlineOf(geometry: GxGeometry, fill: number): Path {
  const builder = new PathBuilder();
  const closed = fill !== FILL.openFrame;
  if (geometry.kind === "point" || geometry.kind === "line") {
    builder.polyline(geometry.points);
  } else if (geometry.kind === "curve") {
    addContour(builder, { points: geometry.points, offCurve: [false, true, false] }, closed);
  } else if (geometry.kind === "rectangle") {
    builder.rect(boundsOfPoints(rectCorners(geometry.rect)));
  } else if (geometry.kind === "polygon") {
    for (const { points } of geometry.contours) builder.polyline(points, closed);
  } else if (geometry.kind === "path") {
    for (const contour of geometry.contours) addContour(builder, contour, closed);
  }
  return builder.build(fill === FILL.evenOdd || fill === FILL.inverseEvenOdd ? "evenodd" : "nonzero");
}

/** Two control points in a row imply a point on the curve halfway between them. */
function addContour(builder: PathBuilder, { points, offCurve }: PathContour, closed: boolean): void {
  const last = points.length - 1;
  if (last < 0) return;
  // An open contour's ends are on the curve, whatever its bits say.
  const isOff = (index: number): boolean => offCurve[index] && (closed || (index > 0 && index < last));
  const start = !isOff(0) ? points[0] : isOff(last) ? pointBetween(points[last], points[0]) : points[last];
  builder.moveTo(start);
  for (let index = isOff(0) ? 0 : 1; index <= last; index++) {
    const next = index === last ? 0 : index + 1;
    if (isOff(index))
      builder.quadraticTo(points[index], isOff(next) ? pointBetween(points[index], points[next]) : points[next]);
    else if (!isOff(index - 1)) builder.lineTo(points[index]);
  }
  if (closed) builder.close();
}

/** Each contour as a path of its own. */
export function contoursOf(path: Path): Path[] {
  const starts = path.segments.flatMap(({ kind }, index) => (kind === "move" ? [index] : []));
  return starts.map((start, index) => ({ ...path, segments: path.segments.slice(start, starts[index + 1]) }));
}

export function ornamentMarks(shape: GxShape, context: GxContext): Marks {
  const { marks, inverse } = context.ornament(shape);
  if (inverse) context.loss("unsupported", "a cap, join, dash or pattern without bounds is drawn as its plain outline");
  return marks;
}

// The geometry of the drawing orders, in world coordinates.
import { PathBuilder } from "@paleopix/scene";
import {
  addConic,
  addFillet,
  boundsOfPoints,
  compose,
  invert,
  type Matrix,
  type Path,
  type Point,
  RADIANS_PER_DEGREE,
  scaling,
  transformPath,
  transformPoint,
  translation,
} from "@paleopix/scene/geometry";
import type { Order, Orders } from "../orders.js";
import type { OfKind } from "../tagged.js";

export type CurveOrder = OfKind<
  Order,
  "line" | "relativeLine" | "bezier" | "fillet" | "sharpFillet" | "arc" | "partialArc"
>;

const TURN = 2 * Math.PI;

/** One open contour from `start`. `arc` is the arc parameters' matrix. */
export function curveOf(order: CurveOrder, start: Point, arc: Matrix): Path {
  const builder = new PathBuilder().moveTo(start);
  switch (order.kind) {
    case "line":
      for (const point of order.points) builder.lineTo(point);
      break;
    case "relativeLine":
      for (const { x, y } of order.points) builder.lineTo({ x: builder.current!.x + x, y: builder.current!.y + y });
      break;
    case "bezier":
      for (let end = 2, { points } = order; end < points.length; end += 3) {
        builder.cubicTo(points[end - 2], points[end - 1], points[end]);
      }
      break;
    case "fillet":
      addFillet(builder, order.points);
      break;
    case "sharpFillet":
      for (const { control, to, sharpness } of order.curves) addConic(builder, control, to, sharpness);
      break;
    case "arc":
      addThreePointArc(builder, [start, order.through, order.to], arc);
      break;
    case "partialArc":
      addPartialArc(builder, order, arc);
      break;
  }
  return builder.build();
}

export function fullArcOf(center: Point, multiplier: number, arc: Matrix): Path {
  return new PathBuilder()
    .arc(ellipseAt(center, multiplier, arc), 0, TURN)
    .close()
    .build();
}

/** It starts at `start` and sets off level, which decides its direction for the winding rule. */
export function boxOf(start: Point, { corner, cornerWidth = 0, cornerHeight = 0 }: Orders["box"]): Path {
  const { left, top, right, bottom } = boundsOfPoints([start, corner]);
  const upright = { left: 0, top: 0, right: right - left, bottom: bottom - top };
  const path = new PathBuilder().rect(upright, Math.abs(cornerWidth) / 2, Math.abs(cornerHeight) / 2).build();
  return transformPath([corner.x < start.x ? -1 : 1, 0, 0, corner.y < start.y ? -1 : 1, start.x, start.y], path);
}

function ellipseAt({ x, y }: Point, multiplier: number, arc: Matrix): Matrix {
  return compose(translation(x, y), scaling(multiplier), arc);
}

function addPartialArc(builder: PathBuilder, order: Orders["partialArc"], arc: Matrix): void {
  const ellipse = ellipseAt(order.center, order.multiplier, arc);
  const start = order.start * RADIANS_PER_DEGREE;
  const sweep = order.sweep * RADIANS_PER_DEGREE;
  builder.arc(ellipse, start, sweep);
  if (Math.abs(order.sweep) > 360) builder.arc(ellipse, start, (order.sweep % 360) * RADIANS_PER_DEGREE);
}

/** Fits a circle to the points as they lie before the arc parameters stretch them. */
function addThreePointArc(builder: PathBuilder, points: readonly [Point, Point, Point], arc: Matrix): void {
  const inverse = invert(arc);
  const [start, through, end] = inverse ? points.map((point) => transformPoint(inverse, point)) : points;
  const [b, c] = [through, end].map(({ x, y }) => ({ x: x - start.x, y: y - start.y }));
  const bSquared = b.x ** 2 + b.y ** 2;
  const cSquared = c.x ** 2 + c.y ** 2;
  const turn = b.x * c.y - b.y * c.x;
  const isStraight = Math.abs(turn) <= 1e-9 * Math.sqrt(bSquared * cSquared);
  if (!inverse || isStraight) {
    builder.lineTo(points[1]).lineTo(points[2]);
    return;
  }
  const x = (c.y * bSquared - b.y * cSquared) / (2 * turn);
  const y = (b.x * cSquared - c.x * bSquared) / (2 * turn);
  const from = Math.atan2(-y, -x);
  const anticlockwise = (Math.atan2(c.y - y, c.x - x) - from + TURN) % TURN;
  const circle = compose(arc, translation(start.x + x, start.y + y), scaling(Math.hypot(x, y)));
  builder.arc(circle, from, turn > 0 ? anticlockwise : anticlockwise - TURN);
}

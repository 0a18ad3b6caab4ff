import { type Path, type Point, quadraticToCubic, type Segment } from "@paleopix/scene/geometry";
import type { Order } from "../orders.js";

/** Presentation Manager has only one path, whose id is 1. */
export const PATH = { flags: 0, id: 1 } as const;

/** An order holds 255 bytes, and one point may be its start. */
const MAX_LINE_POINTS = 30;

/** Each contour that draws something, as a path of its own. */
export function contoursOf(path: Path): Path[] {
  const contours: Segment[][] = [];
  for (const segment of path.segments) {
    if (segment.kind === "move") contours.push([segment]);
    else contours.at(-1)?.push(segment);
  }
  return contours.filter(({ length }) => length > 1).map((segments) => ({ ...path, segments }));
}

/** The orders for a path on whole coordinates. `closesAll` closes its open contours too, as filling does. */
export function pathOrders(path: Path, closesAll: boolean): Order[] {
  return contoursOf(path).flatMap(({ segments }) => {
    const isClosed = closesAll || segments.at(-1)?.kind === "close";
    const orders = contourOrders(segments, isClosed);
    return isClosed ? [...orders, { kind: "closeFigure" }] : orders;
  });
}

/** LibreOffice needs each Bézier in an order of its own, and the line that closes a figure spelt out. */
function contourOrders([move, ...segments]: readonly Segment[], isClosed: boolean): Order[] {
  if (move.kind !== "move") return [];
  const orders: Order[] = [];
  const from = (): Point | undefined => (orders.length === 0 ? move.to : undefined);
  let current = move.to;
  let line: Point[] | undefined;
  const lineTo = (point: Point): void => {
    if (!line || line.length === MAX_LINE_POINTS) {
      line = [];
      orders.push({ kind: "line", from: from(), points: line });
    }
    line.push(point);
  };
  for (const segment of segments) {
    if (segment.kind === "close") break;
    if (segment.kind === "cubic" || segment.kind === "quadratic") {
      const controls =
        segment.kind === "cubic"
          ? [segment.control1, segment.control2]
          : quadraticToCubic(current, segment.control, segment.to).map(({ x, y }) => ({
              x: Math.round(x),
              y: Math.round(y),
            }));
      orders.push({ kind: "bezier", from: from(), points: [...controls, segment.to] });
      line = undefined;
    } else lineTo(segment.to);
    current = segment.to;
  }
  if (orders.length === 0 || (isClosed && (current.x !== move.to.x || current.y !== move.to.y))) lineTo(move.to);
  return orders;
}

// Turns drawing commands into TrueType contours.
import { type Point, pointBetween } from "@paleopix/scene/geometry";
import type { PathCommand } from "fontkit";

export interface ContourPoint extends Point {
  readonly onCurve: boolean;
}

/** Each contour starts on the curve. Coordinates are multiplied by `scale` and rounded. */
export function toContours(commands: readonly PathCommand[], scale = 1): ContourPoint[][] {
  const contours: ContourPoint[][] = [];
  for (const { command, args } of commands) {
    const at = (index: number, onCurve = true): ContourPoint => ({
      x: args[2 * index] * scale,
      y: args[2 * index + 1] * scale,
      onCurve,
    });
    const contour = contours[contours.length - 1];
    if (command === "moveTo") contours.push([at(0)]);
    else if (command === "lineTo") contour.push(at(0));
    else if (command === "quadraticCurveTo") contour.push(at(0, false), at(1));
    else if (command === "bezierCurveTo") contour.push(...quadratics(contour.at(-1)!, at(0), at(1), at(2)));
  }
  return contours.map(compact).filter((contour) => contour.length > 2);
}

/** Drops the points that TrueType implies: the closing one, and any midway between two control points. */
function compact(points: readonly ContourPoint[]): ContourPoint[] {
  const same = (a: Point, b: Point): boolean => a.x === b.x && a.y === b.y;
  const isImplied = (point: ContourPoint, index: number): boolean => {
    if (index === 0 || !point.onCurve) return false;
    if (index === points.length - 1) return same(point, points[0]);
    const before = points[index - 1];
    const after = points[index + 1];
    return !before.onCurve && !after.onCurve && same(point, pointBetween(before, after));
  };
  return points
    .filter((point, index) => !isImplied(point, index))
    .map(({ x, y, onCurve }) => ({ x: Math.round(x), y: Math.round(y), onCurve }));
}

/** Four quadratics that follow a cubic, one for each quarter. */
function quadratics(from: Point, control1: Point, control2: Point, to: ContourPoint): ContourPoint[] {
  const controls = halves([from, control1, control2, to])
    .flatMap(halves)
    .map(([a, b, c, d]) => pointBetween(pointBetween(a, b, 1.5), pointBetween(d, c, 1.5)));
  return [...controls.map((point) => ({ ...point, onCurve: false })), to];
}

function halves([a, b, c, d]: readonly Point[]): Point[][] {
  const ab = pointBetween(a, b);
  const bc = pointBetween(b, c);
  const cd = pointBetween(c, d);
  const abc = pointBetween(ab, bc);
  const bcd = pointBetween(bc, cd);
  const middle = pointBetween(abc, bcd);
  return [
    [a, ab, abc, middle],
    [middle, bcd, cd, d],
  ];
}

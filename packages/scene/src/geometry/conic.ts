import { pointBetween } from "./path.js";
import type { PathBuilder } from "./path-builder.js";
import type { Point } from "./rect.js";

/** Within this range of weights, one cubic follows a conic to a fraction of a percent. */
const NEAR_PARABOLA = { least: 0.7, most: 1.1 };
const MAX_HALVINGS = 4;

/** Continues a path with a rational quadratic: an ellipse for a `weight` below 1, a hyperbola above. */
export function addConic(path: PathBuilder, control: Point, to: Point, weight: number): void {
  const addPiece = (from: Point, corner: Point, end: Point, w: number, halvings: number): void => {
    if (halvings === MAX_HALVINGS || (w >= NEAR_PARABOLA.least && w <= NEAR_PARABOLA.most)) {
      const reach = (4 * w) / (3 * (1 + w));
      path.cubicTo(pointBetween(from, corner, reach), pointBetween(end, corner, reach), end);
      return;
    }
    const early = pointBetween(from, corner, w / (1 + w));
    const late = pointBetween(end, corner, w / (1 + w));
    const middle = pointBetween(early, late);
    const halfWeight = Math.sqrt((1 + w) / 2);
    addPiece(from, early, middle, halfWeight, halvings + 1);
    addPiece(middle, late, end, halfWeight, halvings + 1);
  };
  if (weight > 0 && path.current) addPiece(path.current, control, to, weight, 0);
  else path.lineTo(to);
}

/** Continues a path with an OS/2 fillet: it ends at the last point, and touches the middle of every inner edge. */
export function addFillet(path: PathBuilder, points: readonly Point[]): void {
  if (points.length === 1) path.lineTo(points[0]);
  for (let index = 0; index + 1 < points.length; index++) {
    const to = index + 2 === points.length ? points[index + 1] : pointBetween(points[index], points[index + 1]);
    // This weight makes a square corner a quarter circle.
    addConic(path, points[index], to, Math.SQRT1_2);
  }
}

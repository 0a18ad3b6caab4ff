import { pointBetween } from "./path.js";
import type { Point } from "./rect.js";

/** The part of a polygon inside a convex, clockwise `window`. Separate parts stay joined along the window's edge. */
export function clipPolygon(polygon: readonly Point[], window: readonly Point[]): readonly Point[] {
  if (window.length < 3) return [];
  return window.reduce((points, from, index) => {
    const to = window[(index + 1) % window.length];
    return keepWhere(points, ({ x, y }) => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x));
  }, polygon);
}

/** The part of a polygon where a linear function of position is not negative. */
export function keepWhere(polygon: readonly Point[], depth: (point: Point) => number): readonly Point[] {
  if (polygon.every((point) => depth(point) >= 0)) return polygon;
  const kept: Point[] = [];
  polygon.forEach((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    const here = depth(from);
    const there = depth(to);
    if (here >= 0) kept.push(from);
    if (here * there < 0) kept.push(pointBetween(from, to, here / (here - there)));
  });
  return kept;
}

import { expect, test } from "vitest";
import { PathBuilder } from "../src/index.js";
import {
  compose,
  flattenPath,
  invert,
  pathBounds,
  rectOfSize,
  rotation,
  scaling,
  transformPoint,
  translation,
} from "../src/geometry/index.js";

test("the last matrix of a composition acts first", () => {
  expect(transformPoint(compose(translation(10, 0), scaling(2)), { x: 1, y: 1 })).toEqual({ x: 12, y: 2 });
});

test("a quarter turn is exact and clockwise on screen", () => {
  expect(transformPoint(rotation(Math.PI / 2, { x: 5, y: 5 }), { x: 8, y: 5 })).toEqual({ x: 5, y: 8 });
});

test("an inverse undoes its matrix, and a flat matrix has none", () => {
  const matrix = [2, 1, 0, 4, 3, -7] as const;

  expect(transformPoint(invert(matrix), transformPoint(matrix, { x: 6, y: 9 }))).toEqual({ x: 6, y: 9 });
  expect(invert(scaling(1, 0))).toBeUndefined();
});

test("a flattened circle stays within the tolerance of its radius", () => {
  const [{ points, closed }] = flattenPath(new PathBuilder().ellipse(rectOfSize(200, 200, -100, -100)).build(), 0.1);
  const midpoints = points.slice(1).map((to, index) => Math.hypot(to.x + points[index].x, to.y + points[index].y) / 2);

  expect(closed).toBe(true);
  expect(Math.min(...midpoints)).toBeGreaterThan(99.89);
  expect(Math.max(...midpoints)).toBeLessThan(100.03);
});

test("a curve's bounds reach its apex, not its control point", () => {
  const arch = new PathBuilder().moveTo({ x: 0, y: 0 }).quadraticTo({ x: 5, y: 12 }, { x: 10, y: 0 }).build();

  expect(pathBounds(arch).bottom).toBeCloseTo(6);
});

test("drawing on after a close starts a new contour at the old start", () => {
  const start = { x: 1, y: 1 };
  const path = new PathBuilder().moveTo(start).lineTo({ x: 5, y: 1 }).close().lineTo({ x: 1, y: 9 }).build();

  expect(path.segments.slice(3)).toEqual([
    { kind: "move", to: start },
    { kind: "line", to: { x: 1, y: 9 } },
  ]);
});

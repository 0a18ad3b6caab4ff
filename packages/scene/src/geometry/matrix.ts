import { EMPTY_RECT, type Point, type Rect } from "./rect.js";

/** As in SVG and Canvas: x′ = a·x + c·y + e, y′ = b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** The matrix that changes nothing. */
export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Moves right by `x` and down by `y`. */
export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** Scales about the origin; evenly if only `x` is given. */
export function scaling(x: number, y = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

/** Clockwise on screen, about `pivot`. Quarter turns are exact, so upright edges stay upright. */
export function rotation(radians: number, pivot: Point = { x: 0, y: 0 }): Matrix {
  const exact = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : value);
  const cos = exact(Math.cos(radians));
  const sin = exact(Math.sin(radians));
  return compose(translation(pivot.x, pivot.y), [cos, sin, -sin, cos, 0, 0], translation(-pivot.x, -pivot.y));
}

/** Stretches one rectangle onto another. */
export function rectToRect(from: Rect, to: Rect): Matrix {
  const scaleX = (to.right - to.left) / (from.right - from.left);
  const scaleY = (to.bottom - to.top) / (from.bottom - from.top);
  return [scaleX, 0, 0, scaleY, to.left - from.left * scaleX, to.top - from.top * scaleY];
}

/** Outermost first, as in an SVG transform list: the last matrix acts on a point first. */
export function compose(...matrices: readonly [Matrix, ...Matrix[]]): Matrix {
  return matrices.reduce((outer, inner) => [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ]);
}

/** `undefined` for a matrix that flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const det = a * d - b * c;
  const inverse: Matrix = [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
  return inverse.every(Number.isFinite) ? inverse : undefined;
}

/** Whether it is exactly `IDENTITY`. */
export function isIdentity(matrix: Matrix): boolean {
  return isAxisAligned(matrix) && matrix[0] === 1 && matrix[3] === 1 && matrix[4] === 0 && matrix[5] === 0;
}

/** Whether it only scales, flips and moves. */
export function isAxisAligned(matrix: Matrix): boolean {
  return matrix[1] === 0 && matrix[2] === 0;
}

/** The factor by which lengths grow, on average over all directions. */
export function meanScale([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** Where the matrix takes a point. */
export function transformPoint(matrix: Matrix, { x, y }: Point): Point {
  return { x: matrix[0] * x + matrix[2] * y + matrix[4], y: matrix[1] * x + matrix[3] * y + matrix[5] };
}

/** The bounds of the transformed rectangle. */
export function transformRect(matrix: Matrix, rect: Rect): Rect {
  if (isIdentity(matrix) && rect.left <= rect.right && rect.top <= rect.bottom) return rect;
  const [a, b, c, d, e, f] = matrix;
  const { left, top, right, bottom } = rect;
  const bounds = {
    left: Math.min(a * left, a * right) + Math.min(c * top, c * bottom) + e,
    top: Math.min(b * left, b * right) + Math.min(d * top, d * bottom) + f,
    right: Math.max(a * left, a * right) + Math.max(c * top, c * bottom) + e,
    bottom: Math.max(b * left, b * right) + Math.max(d * top, d * bottom) + f,
  };
  // A NaN fails this.
  return bounds.left <= bounds.right ? bounds : EMPTY_RECT;
}

// GX mappings are 3 x 3, so unlike a Scene's matrices they can hold perspective.
import { boundsOfPoints, type Matrix, type Point, type Rect, rectCorners } from "@paleopix/scene/geometry";
import type { Mapping } from "../values.js";

export function fromMatrix([a, b, c, d, h, k]: Matrix): Mapping {
  return { a, b, c, d, h, k, u: 0, v: 0, w: 1 };
}

/** `undefined` for a mapping with perspective. */
export function toMatrix({ a, b, c, d, h, k, u, v, w }: Mapping): Matrix | undefined {
  return u === 0 && v === 0 && w !== 0 ? [a / w, b / w, c / w, d / w, h / w, k / w] : undefined;
}

/** The mapping that applies `inner` first. */
export function concatenate(outer: Mapping, inner: Mapping): Mapping {
  const row = (x: number, y: number, t: number): number[] => [
    x * outer.a + y * outer.c + t * outer.h,
    x * outer.b + y * outer.d + t * outer.k,
    x * outer.u + y * outer.v + t * outer.w,
  ];
  const [a, b, u] = row(inner.a, inner.b, inner.u);
  const [c, d, v] = row(inner.c, inner.d, inner.v);
  const [h, k, w] = row(inner.h, inner.k, inner.w);
  return { a, b, c, d, h, k, u, v, w };
}

function determinant({ a, b, c, d, h, k, u, v, w }: Mapping): number {
  return a * (d * w - v * k) - b * (c * w - v * h) + u * (c * k - d * h);
}

/** `undefined` for a mapping that flattens the plane. */
export function invertMapping(mapping: Mapping): Mapping | undefined {
  const { a, b, c, d, h, k, u, v, w } = mapping;
  const factor = 1 / determinant(mapping);
  const inverse = {
    a: (d * w - v * k) * factor,
    b: (u * k - b * w) * factor,
    u: (b * v - u * d) * factor,
    c: (v * h - c * w) * factor,
    d: (a * w - u * h) * factor,
    v: (u * c - a * v) * factor,
    h: (c * k - d * h) * factor,
    k: (b * h - a * k) * factor,
    w: (a * d - b * c) * factor,
  };
  return Object.values(inverse).every(Number.isFinite) ? inverse : undefined;
}

/** What a point is divided by. It falls to 0 at the horizon. */
export function divisorAt({ u, v, w }: Mapping, { x, y }: Point): number {
  return u * x + v * y + w;
}

export function mapPoint(mapping: Mapping, point: Point): Point {
  const { a, b, c, d, h, k } = mapping;
  const divisor = divisorAt(mapping, point);
  return { x: (a * point.x + c * point.y + h) / divisor, y: (b * point.x + d * point.y + k) / divisor };
}

/** The bounds of the mapped rectangle; `undefined` if it reaches the horizon. */
export function mapRect(mapping: Mapping, rect: Rect): Rect | undefined {
  const corners = rectCorners(rect);
  if (!corners.every((corner) => divisorAt(mapping, corner) > 0)) return undefined;
  return boundsOfPoints(corners.map((corner) => mapPoint(mapping, corner)));
}

/** The factor by which lengths near the origin grow. */
export function scaleOf(mapping: Mapping): number {
  return Math.sqrt(Math.abs(determinant(mapping) / mapping.w ** 3));
}

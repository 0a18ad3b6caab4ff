// A point reaches the page in two steps: origin and scale take it to "pen space", where Haiku snaps it to pixels,
// and the affine transform, which pivots on the origin, then moves the finished outline.
import { compose, IDENTITY, isIdentity, type Matrix, type Point, translation } from "@paleopix/scene/geometry";
import type { BRect } from "../records.js";

export interface Space {
  readonly origin: Point;
  readonly scale: number;
  readonly transform: Matrix;
}

/** A space with those of all enclosing levels taken into account. */
export interface NestedSpace extends Space {
  /** From pen space to the page: `transform`, about the origin. */
  readonly toPage: Matrix;
}

export const UNIT_SPACE: NestedSpace = { origin: { x: 0, y: 0 }, scale: 1, transform: IDENTITY, toPage: IDENTITY };

/** Beyond this, a 32-bit float cannot name every pixel. */
const FARTHEST = 2 ** 24;

export function clampLength(length: number): number {
  return Math.max(-FARTHEST, Math.min(FARTHEST, length));
}

/** A level's own values under those of the levels round it. Its scale does not move its own origin. */
export function nestSpace(outer: Space, local: Space): NestedSpace {
  const origin = toPenSpace(outer, local.origin);
  const transform = compose(outer.transform, local.transform);
  const toPage = isIdentity(transform)
    ? IDENTITY
    : compose(translation(origin.x, origin.y), transform, translation(-origin.x, -origin.y));
  return { origin, scale: outer.scale * local.scale, transform, toPage };
}

export function isWithinReach({ scale, transform }: Space): boolean {
  return [scale, ...transform].every((value) => Math.abs(value) <= FARTHEST);
}

export function toPenSpace({ origin, scale }: Space, { x, y }: Point): Point {
  return { x: clampLength(x * scale + origin.x), y: clampLength(y * scale + origin.y) };
}

export function lengthInPenSpace({ scale }: Space, length: number): number {
  return clampLength(Math.abs(length * scale));
}

/** The corners go through `snap`, and are put in order. The result still includes its right and bottom edges. */
export function rectInPenSpace(space: Space, rect: BRect, snap: (value: number) => number): BRect {
  const one = toPenSpace(space, { x: rect.left, y: rect.top });
  const other = toPenSpace(space, { x: rect.right, y: rect.bottom });
  return {
    left: snap(Math.min(one.x, other.x)),
    top: snap(Math.min(one.y, other.y)),
    right: snap(Math.max(one.x, other.x)),
    bottom: snap(Math.max(one.y, other.y)),
  };
}

/** Drops the fraction, as a C cast does. Adding 0 turns −0 into 0. */
export const truncate = (value: number): number => Math.trunc(value) + 0;

export const nearest = (value: number): number => Math.round(value) + 0;

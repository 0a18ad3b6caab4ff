/** A position, with y running down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Whether both coordinates are equal. */
export function samePoint(one: Point, other: Point): boolean {
  return one.x === other.x && one.y === other.y;
}

/** The length of the straight line between two points. */
export function distance(from: Point, to: Point): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

/** Includes its left and top edges, but not its right and bottom ones. */
export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** What the rectangle functions give where there is no area. */
export const EMPTY_RECT: Rect = { left: 0, top: 0, right: 0, bottom: 0 };

/** A rectangle from its size and its top-left corner. */
export function rectOfSize(width: number, height: number, left = 0, top = 0): Rect {
  return { left, top, right: left + width, bottom: top + height };
}

/** Whether it has no area. An inverted rectangle is empty, and so is one with a NaN. */
export function isEmptyRect(rect: Rect): boolean {
  return !(rect.right > rect.left && rect.bottom > rect.top);
}

/** The area that both cover, or `EMPTY_RECT`. */
export function intersectRects(one: Rect, other: Rect): Rect {
  const common = {
    left: Math.max(one.left, other.left),
    top: Math.max(one.top, other.top),
    right: Math.min(one.right, other.right),
    bottom: Math.min(one.bottom, other.bottom),
  };
  return isEmptyRect(common) ? EMPTY_RECT : common;
}

/** The smallest rectangle round both. An empty one adds nothing. */
export function unionRects(one: Rect, other: Rect): Rect {
  if (isEmptyRect(one)) return other;
  if (isEmptyRect(other)) return one;
  return {
    left: Math.min(one.left, other.left),
    top: Math.min(one.top, other.top),
    right: Math.max(one.right, other.right),
    bottom: Math.max(one.bottom, other.bottom),
  };
}

/** Whether no edge of `inner` lies outside `outer`. */
export function containsRect(outer: Rect, inner: Rect): boolean {
  return (
    outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right && outer.bottom >= inner.bottom
  );
}

/** Moves every edge inwards; negative amounts grow the rectangle. */
export function insetRect({ left, top, right, bottom }: Rect, dx: number, dy = dx): Rect {
  return { left: left + dx, top: top + dy, right: right - dx, bottom: bottom - dy };
}

/** The smallest rectangle of whole pixels round `rect`. */
export function roundOutRect({ left, top, right, bottom }: Rect): Rect {
  return { left: Math.floor(left), top: Math.floor(top), right: Math.ceil(right), bottom: Math.ceil(bottom) };
}

/** Clockwise from the top left. */
export function rectCorners({ left, top, right, bottom }: Rect): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

/** The smallest rectangle round the points; `EMPTY_RECT` if there are none. */
export function boundsOfPoints(points: Iterable<Point>): Rect {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return left <= right ? { left, top, right, bottom } : EMPTY_RECT;
}

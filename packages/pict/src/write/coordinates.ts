import type { Point, Rect } from "@paleopix/scene/geometry";

export const MAX_COORDINATE = 0x7fff;

export const roundPoint = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });

export function roundRect({ left, top, right, bottom }: Rect): Rect {
  return { left: Math.round(left), top: Math.round(top), right: Math.round(right), bottom: Math.round(bottom) };
}

/** Whether a rectangle's edges, and its width and height too, fit in 16 bits. */
export function fitsCoordinates({ left, top, right, bottom }: Rect): boolean {
  return [left, top, right, bottom, right - left, bottom - top].every((value) => Math.abs(value) <= MAX_COORDINATE);
}

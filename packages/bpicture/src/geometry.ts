import { isAxisAligned, type Matrix, type Rect } from "@paleopix/scene/geometry";
import type { BRect } from "./records.js";

/** The area that a rectangle's pixels cover. */
export function areaOf({ left, top, right, bottom }: BRect): Rect {
  return { left, top, right: right + 1, bottom: bottom + 1 };
}

/** The inverse of `areaOf`. */
export function pixelsOf({ left, top, right, bottom }: Rect): BRect {
  return { left, top, right: right - 1, bottom: bottom - 1 };
}

/** Whether it only moves by whole pixels. */
export function keepsPixelGrid(matrix: Matrix): boolean {
  const [scaleX, , , scaleY, x, y] = matrix;
  return isAxisAligned(matrix) && scaleX === 1 && scaleY === 1 && Number.isInteger(x) && Number.isInteger(y);
}

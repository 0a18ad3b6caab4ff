// A Fixed number has sixteen bits on each side of its point, so sizes are shared out between geometry and mapping.
import { DecodeError } from "@paleopix/bytes";
import { compose, isIdentity, type Matrix, scaling } from "@paleopix/scene/geometry";
import { FIXED_LIMIT } from "../constants.js";
import { createShape, DEFAULT_TRANSFORM, type GxShape, type GxTransform } from "../graph/objects.js";
import { fromMatrix } from "../play/mapping.js";
import type { GxRecorder } from "./recorder.js";

/** Leaves room for the difference of two coordinates. */
export const REACH = FIXED_LIMIT / 2;

/** The power of two by which numbers must be divided to fit. Throws if no mapping could undo that. */
export function shrinkage(numbers: Iterable<number>, { offset }: GxRecorder): number {
  let largest = 0;
  for (const value of numbers) largest = Math.max(largest, Math.abs(value));
  const factor = largest < 2 * REACH - 1 ? 1 : 2 ** Math.ceil(Math.log2(largest / REACH));
  if (factor <= REACH) return factor;
  throw new DecodeError("unsupported", offset, "a shape is left out, because it is too large or too far away for GX");
}

export function pictureOf(shapes: readonly GxShape[], transform: GxTransform = DEFAULT_TRANSFORM): GxShape {
  const items = shapes.map((shape) => ({ shape, style: undefined, ink: undefined, transform: undefined }));
  return createShape({ kind: "picture", items }, { transform });
}

/** The shape under `matrix`, which acts after any clip that it has. */
export function mapped(shape: GxShape, matrix: Matrix, recorder: GxRecorder): GxShape {
  if (isIdentity(matrix)) return shape;
  const factor = shrinkage(matrix, recorder);
  const transform = { ...shape.transform, mapping: fromMatrix(compose(scaling(1 / factor), matrix)) };
  if (factor === 1) return { ...shape, transform };
  return pictureOf([{ ...shape, transform }], { ...DEFAULT_TRANSFORM, mapping: fromMatrix(scaling(factor)) });
}

/** A shape whose mapping is still to be set. */
export interface Unmapped {
  readonly shape: GxShape;
  /** From its coordinates to the scene's. */
  readonly matrix: Matrix;
}

/** Splits a matrix into a turn, flip or skew that keeps areas, and the scaling and moving that come before it. */
export function splitMatrix([a, b, c, d, x, y]: Matrix): { outer: Matrix; inner: Matrix; scale: number } {
  const determinant = a * d - b * c;
  const scale = Math.sqrt(Math.abs(determinant));
  const left = ((d * x - c * y) * scale) / determinant;
  const top = ((a * y - b * x) * scale) / determinant;
  return { outer: [a / scale, b / scale, c / scale, d / scale, 0, 0], inner: [scale, 0, 0, scale, left, top], scale };
}

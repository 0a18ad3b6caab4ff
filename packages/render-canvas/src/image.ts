import { renderPixels } from "@paleopix/render-pixels";
import type { ImageNode, Scene, SceneNode } from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  insetRect,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  type Rect,
  rectOfSize,
  roundOutRect,
  scaling,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import type { RgbaImage } from "@paleopix/scene/image";
import { type DrawTarget, withImageCanvas } from "./canvas.js";
import { toContext } from "./shape.js";

/** Below this enlargement, the uneven pixels of a turned image look worse than a little blur. */
const MIN_SHARP_SCALE = 2;

/** A see-through scene as large as `area`, for drawing loose nodes with `renderPixels`. */
export function sceneOf(children: readonly SceneNode[], { left, top, right, bottom }: Rect): Scene {
  return { width: right - left, height: bottom - top, resolution: { x: 72, y: 72 }, children, transparent: true };
}

/** Canvas samples a reduced image instead of averaging it, so `render-pixels` does all the resizing that it can. */
export function drawImage(target: DrawTarget, node: ImageNode, outer: Matrix): void {
  const transform = compose(outer, node.transform);
  const [a, b, c, d] = transform;
  const { width, height } = node.image;
  const resized = (by: Matrix, area: Rect): RgbaImage =>
    renderPixels(sceneOf([{ ...node, transform: by, blend: undefined }], area), { area }).image;

  if ((b === 0 && c === 0) || (a === 0 && d === 0)) {
    const area = intersectRects(target.area, roundOutRect(transformRect(transform, rectOfSize(width, height))));
    if (!isEmptyRect(area)) drawPixels(target, resized(transform, area), translation(area.left, area.top));
    return;
  }
  const scaleX = Math.hypot(a, b);
  const scaleY = Math.hypot(c, d);
  const size = rectOfSize(Math.ceil(width * Math.min(1, scaleX)), Math.ceil(height * Math.min(1, scaleY)));
  const toOutput = compose(transform, scaling(width / size.right, height / size.bottom));
  const inverse = invert(toOutput);
  const part =
    inverse && intersectRects(size, roundOutRect(insetRect(transformRect(inverse, insetRect(target.area, -1)), -1)));
  if (!part || isEmptyRect(part)) return;
  const pixels = resized(scaling(size.right / width, size.bottom / height), part);
  const smooth = node.smooth === true || Math.max(scaleX, scaleY) < MIN_SHARP_SCALE;
  drawPixels(target, pixels, compose(toOutput, translation(part.left, part.top)), smooth);
}

export function drawPixels(target: DrawTarget, image: RgbaImage, toOutput: Matrix, smooth = false): void {
  const { context, area } = target;
  context.beginPath();
  context.setTransform(...compose(toContext(area), toOutput));
  context.imageSmoothingEnabled = smooth;
  withImageCanvas(target, image, (canvas) => context.drawImage(canvas, 0, 0));
  context.setTransform(...IDENTITY);
}

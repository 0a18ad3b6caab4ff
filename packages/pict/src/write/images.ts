import type { Image } from "@paleopix/scene";
import {
  combineRegions,
  compose,
  IDENTITY,
  intersectRects,
  invert,
  isEmptyRect,
  type Matrix,
  meanScale,
  type Rect,
  rectOfSize,
  rectToRect,
  roundOutRect,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { cropImage, hasSoftPixels, isOpaque, opaquePart, reduceImage, resampleImage } from "@paleopix/scene/image";
import { Mode } from "../play/port.js";
import { bitsRecords, toOpaque } from "./bitmaps.js";
import { fitsCoordinates } from "./coordinates.js";
import { setColors } from "./modes.js";
import type { PictRecorder } from "./recorder.js";
import { regionUnder } from "./regions.js";

interface Placed {
  readonly image: Image;
  /** From its pixels to picture units. */
  readonly transform: Matrix;
}

const MAX_RESAMPLED_PIXELS = 2 ** 24;

export function writeImage(source: Image, toPicture: Matrix, recorder: PictRecorder): void {
  if (isEmptyRect(recorder.visiblePart(boundsOf({ image: source, transform: toPicture })))) return;
  if (hasSoftPixels(source)) {
    recorder.loss("PICT has no partly transparent pixels and no rasteriser is at hand, so they were drawn or left out");
  }
  const { image, transform } = upright({ image: source, transform: toPicture }, recorder);
  const reduced = reduceImage(image);
  if (!writeStencil({ image: reduced, transform }, recorder)) writeMasked({ image: reduced, transform }, recorder);
}

/** Draws an image of one colour and holes as a BitMap that is ORed in, and returns true; or returns false. */
function writeStencil({ image, transform }: Placed, recorder: PictRecorder): boolean {
  if (
    image.format !== "indexed" ||
    image.palette
      .map(({ a }) => a)
      .sort()
      .join() !== "0,255"
  )
    return false;
  const ink = image.palette.findIndex(({ a }) => a > 0);
  const bits = ink === 1 ? image : { ...image, data: image.data.map((byte) => ~byte) };
  setColors(recorder, image.palette[ink]);
  recorder.clipped(boundsOf({ image, transform }), () => {
    for (const record of bitsRecords(bits, transform, Mode.srcOr)) recorder.add(record);
  });
  return true;
}

/** Transparent pixels are clipped away. Readers that ignore the clip show the background there. */
function writeMasked({ image, transform }: Placed, recorder: PictRecorder): void {
  const { sheet, budget, background } = recorder;
  const mask = !isOpaque(image) && regionUnder(transform, opaquePart(image), sheet.area, budget, recorder.offset);
  const clip = mask ? combineRegions(recorder.clip, "intersect", mask) : recorder.clip;
  const opaque = toOpaque(image, background);
  const whole = rectOfSize(image.width, image.height);
  // Any other colours would tint the copy.
  setColors(recorder);
  const drawPart = (visible: Rect): void => {
    const part = intersectRects(whole, roundOutRect(transformRect(invert(transform) ?? IDENTITY, visible)));
    const toPicture = compose(transform, translation(part.left, part.top));
    for (const record of bitsRecords(cropImage(opaque, part), toPicture, Mode.srcCopy, sheet.resolution))
      recorder.add(record);
  };
  recorder.clipped(boundsOf({ image, transform }), drawPart, clip);
}

/** QuickDraw only stretches images. Flips and quarter turns move the pixels; anything else samples them afresh. */
function upright(placed: Placed, recorder: PictRecorder): Placed {
  const { image, transform } = placed;
  const [a, b, c, d] = transform;
  const bounds = boundsOf(placed);
  if (((b === 0 && c === 0) || (a === 0 && d === 0)) && fitsCoordinates(bounds)) {
    if (a > 0 && d > 0) return placed;
    const turn: Matrix = [Math.sign(a), Math.sign(b), Math.sign(c), Math.sign(d), 0, 0];
    const turned = resampleImage(image, turn, boundsOf({ image, transform: turn }));
    return { image: turned, transform: rectToRect(rectOfSize(turned.width, turned.height), bounds) };
  }
  recorder.remark("PICT cannot turn or slant an image, so its pixels were sampled afresh");
  const visible = recorder.visiblePart(roundOutRect(bounds));
  const width = visible.right - visible.left;
  const height = visible.bottom - visible.top;
  // Two samples to a pixel keep the detail, and one to a scene unit keeps enlarged pixels' edges straight.
  const wanted = Math.max(2 / meanScale(transform), 1 / recorder.scale);
  const density = Math.min(1, wanted, Math.sqrt(MAX_RESAMPLED_PIXELS / (width * height)));
  const grid = rectOfSize(Math.ceil(width * density), Math.ceil(height * density));
  recorder.budget.spendBytes(4 * grid.right * grid.bottom, recorder.offset);
  const sampled = resampleImage(image, compose(rectToRect(visible, grid), transform), grid);
  return { image: sampled, transform: rectToRect(grid, visible) };
}

function boundsOf({ image, transform }: Placed): Rect {
  return transformRect(transform, rectOfSize(image.width, image.height));
}

import type { Image, ImageNode } from "@paleopix/scene";
import {
  compose,
  containsRect,
  insetRect,
  intersectRects,
  isEmptyRect,
  type Matrix,
  meanScale,
  type Rect,
  rectOfSize,
  rectToRect,
  regionToPath,
  transformPath,
  transformRect,
} from "@paleopix/scene/geometry";
import { cropImage, flattenImage, hasSoftPixels, isOpaque, opaquePart, resampleImage } from "@paleopix/scene/image";
import { MIX_OF_TRUTH_TABLE } from "../constants.js";
import { MetafileRecorder, mixOf } from "./recorder.js";
import { storable } from "./resources.js";
import { MAX_COORDINATE } from "./sheet.js";

/** An image whose `transform` leads to the sheet. */
type Placed = Pick<ImageNode, "image" | "transform" | "blend">;

/** So that a row of 24-bit pixels fits in one structured field, and the height in a signed word. */
const MAX_SIDE = 10_000;
const MAX_SAMPLED_PIXELS = 2 ** 24;
/** When a bitmap is shrunk, drop pixels instead of ORing them together. */
const DROP_PIXELS = 2;
const EVERYWHERE = insetRect(rectOfSize(0, 0), -MAX_COORDINATE);

export function writeImage(placed: Placed, recorder: MetafileRecorder): void {
  const { image, transform } = placed;
  const [a, b, c, d] = transform;
  const bounds = boundsOf(image, transform);
  const visible = intersectRects(bounds, recorder.sheet.area);
  if (isEmptyRect(visible)) return;
  if (!((b === 0 && c === 0) || (a === 0 && d === 0)) || !containsRect(EVERYWHERE, bounds)) {
    recorder.remark("a metafile cannot turn or slant a bitmap, so its pixels were sampled afresh");
    return writeSampled(placed, visible, false, recorder);
  }
  // Flips and quarter turns only move the pixels.
  const turn: Matrix = [Math.sign(a), -Math.sign(b), Math.sign(c), -Math.sign(d), 0, 0];
  const upright = a > 0 && d < 0 ? image : resampleImage(image, turn, boundsOf(image, turn));
  writeUpright({ ...placed, image: upright, transform: stretchedOver(upright, bounds) }, recorder);
}

/** Writes the part of an image, or of its repeats, that lies in `area`, as an upright bitmap. */
export function writeSampled(placed: Placed, area: Rect, repeats: boolean, recorder: MetafileRecorder): void {
  const { sheet, budget } = recorder;
  const across = area.right - area.left;
  const up = area.bottom - area.top;
  const fineEnough = 2 / Math.min(meanScale(placed.transform), sheet.transform[0]);
  const density = Math.min(fineEnough, 1, Math.sqrt(MAX_SAMPLED_PIXELS / (across * up)));
  const size = { width: Math.ceil(across * density), height: Math.ceil(up * density) };
  budget.spendBytes(4 * size.width * size.height, recorder.offset);
  const grid = rectOfSize(size.width, size.height);
  const toGrid = compose(rectToRect(flipped(area), grid), placed.transform);
  const image = resampleImage(placed.image, toGrid, grid, repeats);
  writeUpright({ ...placed, image, transform: stretchedOver(image, area) }, recorder);
}

/** Transparent pixels are clipped away. Readers that ignore the clip show the background there. */
function writeUpright(placed: Placed, recorder: MetafileRecorder): void {
  const { image, transform } = placed;
  if (isOpaque(image)) return blit(placed, recorder);
  if (hasSoftPixels(image)) {
    recorder.loss("a metafile has no translucency and no rasteriser is at hand, so pixels were drawn or left out");
  }
  const opaque = { ...placed, image: flattenImage(image, recorder.background) };
  const mask = opaquePart(image);
  recorder.spend(mask.bands.reduce((sum, { edges }) => sum + edges.length, 0));
  if (mask.bands.length > 0)
    recorder.clippedTo(transformPath(transform, regionToPath(mask)), () => blit(opaque, recorder));
}

function blit({ image, transform, blend }: Placed, recorder: MetafileRecorder): void {
  const truthTable = MIX_OF_TRUTH_TABLE.indexOf(mixOf(blend));
  for (let y = 0; y < image.height; y += MAX_SIDE) {
    for (let x = 0; x < image.width; x += MAX_SIDE) {
      const part = intersectRects(rectOfSize(MAX_SIDE, MAX_SIDE, x, y), rectOfSize(image.width, image.height));
      const bitmap = storable(cropImage(image, part));
      recorder.budget.spendBytes(bitmap.stride * bitmap.height, recorder.offset);
      const { left, top, right, bottom } = transformRect(transform, part);
      // The far corner is part of the target.
      const far = { x: Math.max(left, right - 1), y: Math.max(top, bottom - 1) };
      recorder.draw([
        {
          kind: "bitBlit",
          // The same result whatever the pattern is.
          operation: truthTable * 0x11,
          handle: recorder.resources.bitmap(bitmap),
          options: DROP_PIXELS,
          target: [{ x: left, y: top }, far].map(recorder.rounded),
          source: [0, 0, bitmap.width, bitmap.height],
        },
      ]);
    }
  }
}

function boundsOf({ width, height }: Image, transform: Matrix): Rect {
  return transformRect(transform, rectOfSize(width, height));
}

/** An area of the sheet with its upper edge as its top. */
function flipped(area: Rect): Rect {
  return { ...area, top: area.bottom, bottom: area.top };
}

function stretchedOver({ width, height }: Image, area: Rect): Matrix {
  return rectToRect(rectOfSize(width, height), flipped(area));
}

import { toHex } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import {
  compose,
  intersectRects,
  isEmptyRect,
  type Matrix,
  type Rect,
  rectOfSize,
  rectToRect,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { cropImage } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { BitmapFlag, DrawingMode } from "../constants.js";
import { areaOf } from "../geometry.js";
import type { RecordOf } from "../records.js";
import { PictureContext } from "./context.js";
import { filledRect } from "./figures.js";
import { blendOf, modeOf, usesConstantAlpha } from "./ink.js";
import { OTHER_SPACES } from "./other-spaces.js";
import { type Bitmap, decodeBitmap, hasAlpha, isIndexed, rowBytesOf, type Treatment } from "./pixels.js";
import { nearest, rectInPenSpace, UNIT_SPACE } from "./space.js";

type PixelsRecord = RecordOf<"drawPixels">;

const RGBA_BYTES = 4;

/** Draws bitmaps. One in a sub-picture that is drawn many times is decoded once. */
export class BitmapPainter {
  readonly #decoded = new Map<PixelsRecord, { readonly key: string; readonly image: Image }>();

  draw(context: PictureContext, record: PixelsRecord): void {
    const { state } = context;
    if ([record.source, record.destination].some((rect) => rect.right < rect.left || rect.bottom < rect.top)) return;
    const bitmap = storedRows(context, record);
    if (!bitmap) return;
    const source = areaOf(rectInPenSpace(UNIT_SPACE, record.source, nearest));
    const destination = areaOf(rectInPenSpace(state.space, record.destination, nearest));
    const isTiled = (record.flags & (BitmapFlag.tileX | BitmapFlag.tileY)) !== 0;
    const placement = isTiled
      ? translation(destination.left - source.left, destination.top - source.top)
      : rectToRect(source, destination);
    const image = this.#decode(context, record, bitmap, treatmentOf(context, record, placement));
    const smooth = (record.flags & BitmapFlag.bilinear) !== 0;
    if (!isTiled) return drawOnce(context, image, source, placement, smooth);
    const paint = { kind: "tile", image, transform: placement, smooth } as const;
    context.draw({ kind: "shape", ...filledRect(state, destination), paint, blend: blendOf(state) }, destination);
  }

  #decode(context: PictureContext, record: PixelsRecord, bitmap: Bitmap, treatment: Treatment): Image {
    const key = JSON.stringify(treatment);
    const known = this.#decoded.get(record);
    if (known?.key === key) return known.image;
    const { budget, offset } = context;
    budget.checkPixels(bitmap.width, bitmap.height, offset);
    if (isIndexed(bitmap.colorSpace)) context.spend(WORK.palette);
    else budget.spendBytes(bitmap.width * bitmap.height * RGBA_BYTES, offset);
    admitOtherSpace(context, bitmap);
    const image = decodeBitmap(bitmap, treatment);
    this.#decoded.set(record, { key, image });
    return image;
  }
}

/** Charges for converting a video or print bitmap, and says how far its colours can be trusted. */
function admitOtherSpace(context: PictureContext, { colorSpace, width, height }: Bitmap): void {
  const space = OTHER_SPACES.get(colorSpace);
  if (!space) return;
  context.spend(width * height * WORK.convertedPixel);
  const bitmap = `a bitmap is in the ${space.name} colour space`;
  if (space.isUncertain)
    context.loss("approximated", `${bitmap}, whose scale is not known, so its colours may be wrong`);
  else context.remark("approximated", `${bitmap}, whose layout no real file has confirmed`);
}

/** A source that reaches outside the bitmap is trimmed, and the destination with it. */
function drawOnce(context: PictureContext, whole: Image, source: Rect, placement: Matrix, smooth: boolean): void {
  const shown = intersectRects(source, rectOfSize(whole.width, whole.height));
  if (isEmptyRect(shown)) return;
  const image = cropImage(whole, shown);
  // Cropping copies the pixels unless it can start on a byte.
  if (image.data.buffer !== whole.data.buffer) context.budget.spendBytes(image.data.length, context.offset);
  const transform = compose(placement, translation(shown.left, shown.top));
  const blend = blendOf(context.state);
  context.draw({ kind: "image", image, transform, smooth, blend }, transformRect(placement, shown));
}

/** The rows that the record really holds; `undefined` if there are none to draw. */
function storedRows(context: PictureContext, record: PixelsRecord): Bitmap | undefined {
  const { width, height, bytesPerRow, colorSpace, pixels } = record;
  const rowBytes = rowBytesOf(colorSpace, width);
  if (rowBytes === undefined) {
    context.loss(
      "unsupported",
      `a bitmap in colour space 0x${toHex(colorSpace, 4)} was left out: its layout is not known`,
    );
    return undefined;
  }
  if (width <= 0 || height <= 0 || bytesPerRow < rowBytes) {
    context.loss(
      "malformed",
      `a bitmap of ${width} x ${height} pixels with rows of ${bytesPerRow} bytes is impossible, and was left out`,
    );
    return undefined;
  }
  const rows = Math.min(height, Math.floor(pixels.length / bytesPerRow));
  if (rows < height) context.loss("truncated", `a bitmap's pixels end after ${rows} of ${height} rows`);
  return rows > 0 ? { width, height: rows, bytesPerRow, colorSpace, pixels } : undefined;
}

function treatmentOf(
  { state, isFromBeOS }: PictureContext,
  { colorSpace }: PixelsRecord,
  placement: Matrix,
): Treatment {
  const mode = modeOf(state);
  const opacity = usesConstantAlpha(state) ? state.high.a : 255;
  if (mode === DrawingMode.copy) return { transparency: "none", opacity };
  if (mode === DrawingMode.alpha) return { transparency: "alpha", opacity };
  const isUnscaled = placement[0] === 1 && placement[3] === 1;
  // Haiku, unlike BeOS, honours the alpha of an unscaled bitmap in this mode too.
  if (mode === DrawingMode.over && isUnscaled && hasAlpha(colorSpace) && !isFromBeOS)
    return { transparency: "alpha", opacity };
  const tint = mode === DrawingMode.erase ? state.low : undefined;
  return { transparency: isFromBeOS ? "magic" : "clear", opacity, tint };
}

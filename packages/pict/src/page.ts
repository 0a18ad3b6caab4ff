import {
  boundsOfPoints,
  EMPTY_RECT,
  isEmptyRect,
  POINTS_PER_INCH,
  type Rect,
  rectOfSize,
  unionRects,
} from "@paleopix/scene/geometry";
import type { PictDocument, PictRecord } from "./records.js";

/** The part of the picture's coordinate space that is shown, one unit to a pixel. */
export interface Page {
  readonly area: Rect;
  readonly width: number;
  readonly height: number;
  readonly resolution: { readonly x: number; readonly y: number };
  /** Set when the picture states no usable size. */
  readonly guessed: boolean;
}

/** A clip larger than this means "everything", and says nothing of the picture's size. */
const MAX_TELLING_CLIP = 8192;

export function pageOf({ frame, records }: PictDocument): Page {
  const header = records.find((record) => record.kind === "extendedHeader");
  const stated = [header?.srcRect ?? frame, frame].find((rect) => !isEmptyRect(rect));
  const area = stated ?? guessArea(records);
  const width = area.right - area.left;
  const height = area.bottom - area.top;
  const resolution = {
    x: resolutionOf(width, frame.right - frame.left, header?.hRes),
    y: resolutionOf(height, frame.bottom - frame.top, header?.vRes),
  };
  return { area, width, height, resolution, guessed: !stated };
}

/** The rectangles decide. The stated figure only undoes the rounding of the frame to whole points. */
function resolutionOf(pixels: number, points: number, stated = 0): number {
  if (points <= 0) return stated >= 1 ? stated : POINTS_PER_INCH;
  const agrees = stated > 0 && Math.abs((pixels * POINTS_PER_INCH) / stated - points) <= 1;
  return agrees ? stated : (pixels * POINTS_PER_INCH) / points;
}

function guessArea(records: readonly PictRecord[]): Rect {
  const clip = records.find((record) => record.kind === "clip")?.region.bounds ?? EMPTY_RECT;
  const isTelling = Math.max(clip.right - clip.left, clip.bottom - clip.top) <= MAX_TELLING_CLIP;
  if (isTelling && !isEmptyRect(clip)) return clip;
  const drawn = records.reduce((area, record) => unionRects(area, roughBounds(record)), EMPTY_RECT);
  return isEmptyRect(drawn) ? rectOfSize(1, 1) : drawn;
}

function roughBounds(record: PictRecord): Rect {
  if ("rect" in record) return record.rect;
  if ("dstRect" in record) return record.dstRect;
  if (record.kind === "compressedQuickTime") return record.srcRect;
  if (record.kind === "poly") return record.polygon.bounds;
  if (record.kind === "region") return record.region.bounds;
  return record.kind === "line" ? boundsOfPoints([record.from, record.to]) : EMPTY_RECT;
}

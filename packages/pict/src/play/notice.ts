// What a Mac without QuickTime draws in place of a compressed image.
import { containsRect, insetRect, type Rect } from "@paleopix/scene/geometry";
import type { PictRecord } from "../records.js";
import { sizeOf } from "./bitmap.js";
import { isCopyMode } from "./transfer.js";

/** A pen this tall is really a marker; its width is the length of the notice that follows. */
const NOTICE_MARKER_HEIGHT = 0xae;
const PEN_SIZE_RECORD_BYTES = 6;
const PHOTOSHOP_NOTICE = { width: 69, height: 44 };

export const isNoticeMarker = (record?: PictRecord): record is PictRecord & { kind: "pnSize" } =>
  record?.kind === "pnSize" && record.height === NOTICE_MARKER_HEIGHT;

/** How many records from `start` on stand in for an image that was drawn in `area`, and should not be played. */
export function noticeLength(records: readonly PictRecord[], start: number, area: Rect): number {
  const first = records.at(start);
  if (isNoticeMarker(first)) {
    const end = (first.offset ?? 0) + PEN_SIZE_RECORD_BYTES + first.width;
    let next = start + 1;
    while ((records.at(next)?.offset ?? end) < end) next++;
    return next - start;
  }
  if (!first || !("dstRect" in first)) return 0;
  const { width, height } = sizeOf(first.srcRect);
  if (!first.pixMap && width === PHOTOSHOP_NOTICE.width && height === PHOTOSHOP_NOTICE.height) return 1;
  // A bitmap that would hide the whole image is one too: ImageMagick writes a black one. The matrix may be rounded.
  const coincides =
    containsRect(insetRect(area, -0.5), first.dstRect) && containsRect(first.dstRect, insetRect(area, 0.5));
  return coincides && isCopyMode(first.mode) && !first.mask ? 1 : 0;
}

// What a Mac without QuickTime draws in place of a compressed image.
import type { PictRecord } from "../records.js";
import { sizeOf } from "./bitmap.js";

/** A pen this tall is really a marker; its width is the length of the notice that follows. */
const NOTICE_MARKER_HEIGHT = 0xae;
const PEN_SIZE_RECORD_BYTES = 6;
const PHOTOSHOP_NOTICE = { width: 69, height: 44 };

/** How many records from `start` on belong to the "decompressor needed" notice, and should not be played. */
export function noticeLength(records: readonly PictRecord[], start: number, decoded: boolean): number {
  const first = records.at(start);
  if (first?.kind === "pnSize" && first.height === NOTICE_MARKER_HEIGHT) {
    const end = (first.offset ?? 0) + PEN_SIZE_RECORD_BYTES + first.width;
    let next = start + 1;
    while (decoded && (records.at(next)?.offset ?? end) < end) next++;
    return next - start;
  }
  if (!decoded || first?.kind !== "packBits" || first.pixMap) return 0;
  const { width, height } = sizeOf(first.srcRect);
  return width === PHOTOSHOP_NOTICE.width && height === PHOTOSHOP_NOTICE.height ? 1 : 0;
}

import { isEmptyRect } from "@paleopix/scene/geometry";
import { Comment } from "./comments.js";
import { textTurnOf } from "./play/hints.js";
import type { PictRecord } from "./records.js";

/** Whether some turned text is hidden from the screen, with no bitmap of it in its place. */
export function hasPrinterOnlyText(records: readonly PictRecord[]): boolean {
  let isHidden = false;
  let block: { hasHiddenText: boolean; hasScreenVersion: boolean } | undefined;
  for (const record of records) {
    if (record.kind === "clip") isHidden = isEmptyRect(record.region.bounds);
    else if (record.kind === "longComment" && record.comment === Comment.textBegin) {
      block = textTurnOf(record.data) ? { hasHiddenText: false, hasScreenVersion: false } : undefined;
    } else if (!block) continue;
    else if ("text" in record && isHidden) block.hasHiddenText ||= record.text.some((code) => code > 0x20);
    else if (!isHidden && ("text" in record || "dstRect" in record || "verb" in record)) block.hasScreenVersion = true;
    else if ("comment" in record && record.comment === Comment.textEnd) {
      if (block.hasHiddenText && !block.hasScreenVersion) return true;
      block = undefined;
    }
  }
  return false;
}

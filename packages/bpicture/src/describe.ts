import { instructionsOf, isBeosMark } from "./play/program.js";
import type { BPicture } from "./records.js";

/** What a picture's records say about it. It stores no size: that comes from playing it. */
export interface BPictureDescription {
  readonly byteOrder: "big-endian" | "little-endian";
  /** Whose rules it is drawn by. */
  readonly system: "BeOS" | "Haiku";
  /** At any depth, like the bitmaps. */
  readonly subpictures: number;
  readonly bitmaps: number;
}

/** The facts that are known without playing the picture. */
export function describe(document: BPicture): BPictureDescription {
  const pictures = [document];
  // The list grows as it is walked, so no depth of nesting can exhaust the stack.
  for (const { subpictures } of pictures) for (const subpicture of subpictures) pictures.push(subpicture);
  const instructions = pictures.flatMap(({ records }) => instructionsOf(records));
  return {
    byteOrder: document.bigEndian ? "big-endian" : "little-endian",
    system: instructions.some(isBeosMark) ? "BeOS" : "Haiku",
    subpictures: pictures.length - 1,
    bitmaps: instructions.filter(({ kind }) => kind === "drawPixels").length,
  };
}

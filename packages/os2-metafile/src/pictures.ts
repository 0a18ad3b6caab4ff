import type { MetafileRecord } from "./records.js";
import { filterKind } from "./tagged.js";

/** Picks one picture of a metafile. */
export interface PictureChoice {
  /** Which graphics object, counted from 0. OS/2 writes only one. Default: the first. */
  readonly index?: number;
}

/** A file with no graphics object counts as one empty picture. */
export function pictureCount(records: readonly MetafileRecord[]): number {
  return Math.max(1, filterKind(records, "beginGraphicsObject").length);
}

/** The records of one graphics object, with those outside all of them, which they share. */
export function recordsOfPicture(records: readonly MetafileRecord[], { index = 0 }: PictureChoice): MetafileRecord[] {
  if (!(Number.isInteger(index) && index >= 0 && index < pictureCount(records)))
    throw new RangeError(`there is no picture ${index}`);
  let begun = 0;
  let isInside = false;
  return records.filter(({ kind }) => {
    if (kind === "beginGraphicsObject") begun++;
    if (kind === "beginGraphicsObject" || kind === "endGraphicsObject") isInside = kind === "beginGraphicsObject";
    const isShared = !isInside && kind !== "graphicsData" && kind !== "graphicsDescriptor";
    return isShared || Math.max(0, begun - 1) === index;
  });
}

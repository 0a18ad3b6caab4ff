export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The largest canvas that every browser allows. */
const MAX_PIXELS = 4096 * 4096;
const MAX_SIDE = 16_384;

/** The width at which a picture fills as much of a box of device pixels as it can. 0 if the box is hidden. */
export function widthWithin(box: Size, { width, height }: Size): number {
  const fitting = Math.min(box.width / width, box.height / height);
  if (!(fitting > 0)) return 0;
  const largest = Math.min(Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height));
  if (fitting > largest) return Math.max(1, Math.floor(width * largest));
  // The box's height was rounded to whole pixels too, which must not cost the picture a column.
  return Math.round((box.width * height) / width) <= box.height ? box.width : Math.max(1, Math.round(width * fitting));
}

// Tiles as QuickDraw's patterns, which are anchored at the picture's corner and never scaled.
import { type Color, rgb, sameColor, type TilePaint, WHITE } from "@paleopix/scene";
import { compose, isAxisAligned, type Matrix, rectOfSize } from "@paleopix/scene/geometry";
import { ditherImage, hasSoftPixels, type IndexedImage, reduceImage, resampleImage } from "@paleopix/scene/image";
import { Mode, PATTERN_SIDE } from "../play/port.js";
import { setColors } from "./modes.js";
import { encodePixels } from "./pixels.js";
import type { PictRecorder } from "./recorder.js";

const MAX_SIDE = 128;
const PIXEL_PATTERN = 1;

/** The tile in picture units, if a pattern can hold it: its sides are powers of two, and its colours few and firm. */
export function patternImage(tile: TilePaint, transform: Matrix): IndexedImage | undefined {
  const toPicture = compose(transform, tile.transform);
  const sides = [tile.image.width * toPicture[0], tile.image.height * toPicture[3]].map(Math.abs);
  const fits = (side: number): boolean => side >= 1 && side <= MAX_SIDE && Number.isInteger(Math.log2(side));
  if (!isAxisAligned(toPicture) || !sides.every(fits)) return undefined;
  const [width, height] = sides.map((side) => Math.max(PATTERN_SIDE, side));
  const image = reduceImage(resampleImage(tile.image, toPicture, rectOfSize(width, height), true));
  return image.format === "indexed" && !hasSoftPixels(image) ? image : undefined;
}

export function setPatternPen(recorder: PictRecorder, image: IndexedImage): void {
  const isPlain = image.depth === 1 && image.width === PATTERN_SIDE && image.height === PATTERN_SIDE;
  if (isPlain && image.palette.some(({ a }) => a > 0)) setPlainPattern(recorder, image);
  else setPixelPattern(recorder, image);
}

function setPlainPattern(recorder: PictRecorder, { palette, data }: IndexedImage): void {
  const [zero, one = zero] = palette;
  const inksZeros = one.a === 0;
  const hasHoles = inksZeros || zero.a === 0;
  setColors(recorder, inksZeros ? zero : one, hasHoles ? WHITE : zero);
  recorder.set({ kind: "pnPat", pattern: inksZeros ? data.map((row) => ~row) : data }, "penPattern");
  recorder.set({ kind: "pnMode", mode: hasHoles ? Mode.patOr : Mode.patCopy });
}

function setPixelPattern(recorder: PictRecorder, image: IndexedImage): void {
  // The transparent mode leaves out the pixels that have the background colour.
  const key = unusedColor(image.palette);
  const keyed = { ...image, palette: image.palette.map((color) => (color.a === 0 ? key : color)) };
  const hasHoles = image.palette.some(({ a }) => a === 0);
  setColors(recorder, undefined, hasHoles ? key : WHITE);
  const shrink: Matrix = [PATTERN_SIDE / image.width, 0, 0, PATTERN_SIDE / image.height, 0, 0];
  const pattern = ditherImage(resampleImage(keyed, shrink, rectOfSize(PATTERN_SIDE, PATTERN_SIDE))).data;
  const pixels = encodePixels(keyed, recorder.sheet.resolution);
  recorder.set({ kind: "pnPixPat", patType: PIXEL_PATTERN, pattern, pixels }, "penPattern");
  recorder.set({ kind: "pnMode", mode: hasHoles ? Mode.transparent : Mode.patCopy });
}

/** As near to white as can be, for readers that paint it after all. */
function unusedColor(palette: readonly Color[]): Color {
  for (let step = 0; ; step++) {
    const color = rgb(255, 255 - (step >> 4), 255 - (step & 15));
    if (!palette.some((used) => sameColor(used, color))) return color;
  }
}

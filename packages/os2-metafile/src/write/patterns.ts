import { BLACK, type Blend, type Color, type Image, rgb, type TilePaint, WHITE } from "@paleopix/scene";
import { compose, IDENTITY, isAxisAligned, type Matrix, rectOfSize } from "@paleopix/scene/geometry";
import { hasSoftPixels, isOpaque, reduceImage, resampleImage, toRgba } from "@paleopix/scene/image";
import { SOLID_PATTERN, TILE_SIZE } from "../constants.js";
import { builtInTile } from "../play/patterns.js";
import { MetafileRecorder } from "./recorder.js";
import { storable } from "./resources.js";

const LAST_SYMBOL = 19;
/** A tile's pixels may be this many times larger or smaller than the screen's. It covers 72 dpi. */
const MAX_STRETCH = 1.4;

export function setSolidPattern(recorder: MetafileRecorder, color: Color, blend?: Blend): void {
  select(recorder, 0, SOLID_PATTERN);
  recorder.setInk(color, blend);
}

function select(recorder: MetafileRecorder, set: number, symbol: number): void {
  recorder.set({ kind: "setPatternSet", value: set });
  recorder.set({ kind: "setPatternSymbol", value: symbol });
}

/** Makes a tile the pattern and returns true, if a pattern can hold it. `transform` leads to the sheet. */
export function setPattern(recorder: MetafileRecorder, tile: TilePaint, transform: Matrix, blend?: Blend): boolean {
  const { pixel } = recorder.sheet;
  const toSheet = compose(transform, tile.transform);
  const stretches = [toSheet[0] / pixel, -toSheet[3] / pixel];
  const repeats = TILE_SIZE % tile.image.width === 0 && TILE_SIZE % tile.image.height === 0;
  const isScreenSized = stretches.every((stretch) => stretch <= MAX_STRETCH && stretch >= 1 / MAX_STRETCH);
  if (!repeats || !isScreenSized || !isAxisAligned(toSheet) || hasSoftPixels(tile.image)) return false;

  const image = reduceImage(resampleImage(tile.image, IDENTITY, rectOfSize(TILE_SIZE, TILE_SIZE), true));
  if (!(isOpaque(image) ? setBitmap(recorder, image, blend) : setStencil(recorder, image, blend))) return false;
  recorder.set({ kind: "setPatternOrigin", flags: 0, origin: recorder.rounded({ x: toSheet[4], y: toSheet[5] }) });
  if (stretches.some((stretch) => Math.abs(stretch - 1) > 0.01)) {
    recorder.remark("a metafile's patterns are in device pixels, so their size has changed a little");
  }
  return true;
}

/** The colour is unused, except by readers that fill every pattern solid. */
function setBitmap(recorder: MetafileRecorder, image: Image, blend?: Blend): boolean {
  const set = recorder.resources.patternSet(storable(image));
  if (set === undefined) return false;
  select(recorder, set, SOLID_PATTERN);
  recorder.setInk(meanColor(image), blend);
  return true;
}

/** One colour with holes: a hatch of the built-in set, or else a 1-bit bitmap. */
function setStencil(recorder: MetafileRecorder, image: Image, blend?: Blend): boolean {
  if (image.format !== "indexed" || image.palette.length !== 2) return false;
  const ink = image.palette.findIndex(({ a }) => a > 0);
  if (ink < 0) return false;
  const data = ink === 1 ? image.data : image.data.map((row) => ~row);
  const symbols = Array.from({ length: LAST_SYMBOL }, (_, index) => index + 1);
  const symbol = symbols.find((candidate) => builtInTile(candidate)?.data.every((row, y) => row === data[y]));
  const set = symbol ? 0 : recorder.resources.patternSet({ ...image, data, palette: [BLACK, WHITE] });
  if (set === undefined) return false;
  select(recorder, set, symbol ?? SOLID_PATTERN);
  recorder.setInk(image.palette[ink], blend);
  return true;
}

function meanColor(image: Image): Color {
  const { data } = toRgba(image);
  const sums = [0, 0, 0, 0];
  data.forEach((level, index) => (sums[index % 4] += level));
  const [r, g, b] = sums.map((sum) => Math.round((4 * sum) / data.length));
  return rgb(r, g, b);
}

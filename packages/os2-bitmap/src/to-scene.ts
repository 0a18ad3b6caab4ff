import { Budget, DiagnosticLog } from "@paleopix/bytes";
import type { PlayOptions, PlayResult } from "@paleopix/scene";
import { IDENTITY, INCHES_PER_METRE } from "@paleopix/scene/geometry";
import { describe } from "./describe.js";
import { applyMasks } from "./play/icon.js";
import { decodeBitmap } from "./play/pixels.js";
import type { BitmapDocument } from "./records.js";

/** That of Presentation Manager's screens. */
const DEFAULT_DPI = 96;
const PLAUSIBLE_DPI = { least: 10, most: 10_000 };

/** The options of `toScene`. */
export interface BitmapPlayOptions extends PlayOptions {
  /** Which entry of an array, counted from 0. Default: of those that are whole, the largest, then the deepest. */
  readonly index?: number;
  /** @deprecated Use `index`. */
  readonly entry?: number;
}

/** Draws one entry. Throws `DecodeError` if it has no pixels. */
export function toScene(document: Pick<BitmapDocument, "entries">, options: BitmapPlayOptions = {}): PlayResult {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The older name of `index` must keep working.
  const index = options.index ?? options.entry ?? describe(document).findIndex(({ best }) => best);
  const entry = document.entries[index];
  if (!entry) throw new RangeError(`there is no entry ${index}`);
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  if (entry.damage) log.add(entry.damage);
  const [{ type, offset = 0, dataOffset }] = entry.bitmaps;
  const [first, colors] = entry.bitmaps.map((bitmap) => decodeBitmap(bitmap, budget, log));
  // The masks are twice as high as the icon, which takes four bytes a pixel.
  if (type !== "BM") budget.spendBytes(2 * first.width * first.height, offset);
  const image = type === "BM" ? first : applyMasks(first, colors, offset, log);
  const { info } = entry.bitmaps[entry.bitmaps.length - 1];
  const resolution = { x: dpiOf(info.xPixelsPerMetre), y: dpiOf(info.yPixelsPerMetre) };
  const children = [{ kind: "image", image, transform: IDENTITY, offset: dataOffset } as const];
  const transparent = type !== "BM" || image.format === "rgba";
  return {
    scene: { width: image.width, height: image.height, resolution, transparent, children },
    diagnostics: log.diagnostics,
  };
}

function dpiOf(pixelsPerMetre = 0): number {
  const dpi = Math.round((pixelsPerMetre / INCHES_PER_METRE) * 10) / 10;
  return dpi >= PLAUSIBLE_DPI.least && dpi <= PLAUSIBLE_DPI.most ? dpi : DEFAULT_DPI;
}

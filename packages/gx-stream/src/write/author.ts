import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider, Image } from "@paleopix/scene";
import type { GxInk, GxProfile, GxStyle, Objects } from "../graph/objects.js";
import type { Bitmap, GxFontName } from "../values.js";

/** What is shared while one scene becomes shapes. */
export interface Author {
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly fonts: FontProvider | undefined;
  readonly profile: GxProfile | undefined;
  /** Equal objects are made once, since a stream repeats only those that are not the same object. */
  readonly inks: Map<string, GxInk>;
  readonly styles: Map<string, GxStyle>;
  readonly patternStyles: Map<Image, GxStyle>;
  readonly fontNames: Map<string, GxFontName>;
  readonly bitmaps: Map<Image, Bitmap<Objects>>;
  /** Where the node being written came from. */
  offset: number;
}

/** How far, in the scene's pixels, a converted curve may stray: little enough to bear enlarging. */
export const TOLERANCE = 0.02;

export function shared<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

export function remark({ log, offset }: Author, message: string): void {
  log.remark("approximated", offset, message);
}

export function loss({ log, offset }: Author, message: string): void {
  log.loss("approximated", offset, message);
}

import type { Image } from "@paleopix/scene";
import { Recorder } from "@paleopix/scene/target";
import type { GxInk, GxProfile, GxStyle, Objects } from "../graph/objects.js";
import type { Bitmap, GxFontName } from "../values.js";

/** One writing of a scene as shapes. Equal objects are made once, so that the stream holds each only once. */
export class GxRecorder extends Recorder {
  profile: GxProfile | undefined;
  readonly inks = new Map<string, GxInk>();
  readonly styles = new Map<string, GxStyle>();
  readonly patternStyles = new Map<Image, GxStyle>();
  readonly fontNames = new Map<string, GxFontName>();
  readonly bitmaps = new Map<Image, Bitmap<Objects>>();
}

/** How far, in the scene's pixels, a converted curve may stray: little enough to bear enlarging. */
export const TOLERANCE = 0.02;

import { type Matrix, scaling } from "../geometry/matrix.js";
import type { RenderOptions, Scene } from "../model/scene.js";
import { type Color, TRANSPARENT, WHITE } from "../model/paint.js";

/** Where and on what a scene is drawn. */
export interface Viewport {
  readonly width: number;
  readonly height: number;
  /** From the scene to output pixels. */
  readonly transform: Matrix;
  readonly background: Color;
}

/** Applies the defaults that all renderers share. Given only a width or a height, the other keeps the proportions. */
export function viewportOf(scene: Scene, options: RenderOptions = {}): Viewport {
  const scale =
    options.width === undefined ? (options.height ?? scene.height) / scene.height : options.width / scene.width;
  const width = Math.max(1, Math.round(options.width ?? scene.width * scale));
  const height = Math.max(1, Math.round(options.height ?? scene.height * scale));
  const background = options.background ?? (scene.transparent ? TRANSPARENT : WHITE);
  if (typeof background === "string") throw new TypeError("background must be a Color; see toColor");
  return { width, height, transform: scaling(width / scene.width, height / scene.height), background };
}

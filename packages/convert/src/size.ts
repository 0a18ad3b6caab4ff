import { type Scene, viewportOf } from "@paleopix/scene";
import type { SizeOptions } from "./types.js";

export function isNaturalSize({ scale = 1, width, height, dpi }: SizeOptions): boolean {
  return scale === 1 && width === undefined && height === undefined && dpi === undefined;
}

export function checkSizeOptions({ scale, width, height, dpi }: SizeOptions): void {
  const given = [scale, width, height, dpi].filter((value) => value !== undefined);
  if (given.length > 1) throw new TypeError("give only one of scale, width, height and dpi");
  if (!given.every((value) => value > 0 && Number.isFinite(value)))
    throw new RangeError("a size must be a positive number");
}

/** The output's size in whole pixels. */
export function outputSize(
  scene: Scene,
  { scale = 1, width, height, dpi }: SizeOptions,
): { width: number; height: number } {
  const [scaleX, scaleY] = dpi === undefined ? [scale, scale] : [dpi / scene.resolution.x, dpi / scene.resolution.y];
  const wanted = (width ?? height) ? { width, height } : { width: scene.width * scaleX, height: scene.height * scaleY };
  const viewport = viewportOf(scene, wanted);
  return { width: viewport.width, height: viewport.height };
}

/** The resolution to record in pixel output: more pixels at a finer resolution keep the physical size. */
export function resolutionOf(
  { scene, width, height }: { scene: Scene; width: number; height: number },
  { dpi }: SizeOptions,
): Scene["resolution"] {
  return {
    x: dpi ?? (scene.resolution.x * width) / scene.width,
    y: dpi ?? (scene.resolution.y * height) / scene.height,
  };
}

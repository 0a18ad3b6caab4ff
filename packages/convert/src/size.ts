import type { Scene } from "@paleopix/scene";
import { leavesOf, viewportOf } from "@paleopix/scene/target";
import type { SizeOptions } from "./types.js";

export function isNaturalSize({ scale = 1, width, height, dpi, fit }: SizeOptions): boolean {
  return scale === 1 && [width, height, dpi, fit].every((option) => option === undefined);
}

export function checkSizeOptions({ scale, width, height, dpi, fit }: SizeOptions): void {
  if ([scale, width, height, dpi, fit].every((option) => option === undefined)) return;
  const given = [scale, width, height, dpi].filter((value) => value !== undefined);
  if (given.length + (fit ? 1 : 0) > 1) throw new TypeError("give only one of scale, width, height, dpi and fit");
  const sides = fit && { "fit.width": fit.width ?? NaN, "fit.height": fit.height ?? NaN };
  for (const [name, value] of Object.entries({ scale, width, height, dpi, ...sides })) {
    if (value === undefined || (value > 0 && Number.isFinite(value))) continue;
    throw new RangeError(`${name} must be a positive number, not ${value}`);
  }
}

/** The output's size in whole pixels. */
export function outputSize(scene: Scene, options: SizeOptions): { width: number; height: number } {
  const { width, height } = viewportOf(scene, wantedSize(scene, options));
  return { width, height };
}

function wantedSize(scene: Scene, { scale = 1, width, height, dpi, fit }: SizeOptions): SizeOptions {
  if (width !== undefined || height !== undefined) return { width, height };
  if (dpi !== undefined) {
    return { width: scene.width * (dpi / scene.resolution.x), height: scene.height * (dpi / scene.resolution.y) };
  }
  const factor = fit ? fittingScale(scene, fit) : scale;
  return { width: scene.width * factor, height: scene.height * factor };
}

function fittingScale(scene: Scene, box: NonNullable<SizeOptions["fit"]>): number {
  const scale = Math.min(Math.floor(box.width) / scene.width, Math.floor(box.height) / scene.height);
  return scale > 1 && isBitmap(scene) ? 1 : scale;
}

/** Whether a larger output would show nothing more: it has pixels of its own, and no curves or outline text. */
function isBitmap(scene: Scene): boolean {
  const nodes = leavesOf(scene.children).map(({ node }) => node);
  const hasOutlines = nodes.some(
    (node) => node.kind === "text" || (node.kind === "shape" && node.geometry.kind === "path"),
  );
  return !hasOutlines && nodes.some(({ kind }) => kind === "image" || kind === "glyphs");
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

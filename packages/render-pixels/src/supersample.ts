import { compose, type Matrix, type Rect, roundOutRect, scaling } from "@paleopix/scene/geometry";
import { createSurface, indexOf, stripsOf, type Surface } from "./surface.js";

/** The most samples to spend on drawing finer than the scene's own pixels. */
const MAX_EXTRA_SAMPLES = 1 << 22;
/** The most samples to spend on reaching the scene's own pixels. */
const MAX_SAMPLES = 1 << 25;
const MAX_FACTOR = 32;
/** With this many samples across a scene pixel, thin lines keep a nearly even weight when they are snapped. */
const SAMPLES_PER_SCENE_PIXEL = 3;
const STRIP_PIXELS = 1 << 18;

/** How many times finer than an output of `outputPixels` to draw what `transform` reduces. 1 if it reduces nothing. */
export function supersamplingFor([a, b, c, d]: Matrix, outputPixels: number): number {
  const reduction = 1 / Math.min(Math.hypot(a, b), Math.hypot(c, d));
  const natural = Math.ceil(reduction - 1e-6);
  if (natural <= 1) return 1;
  const affordable = (pixels: number): number => Math.floor(Math.sqrt(pixels / outputPixels));
  const preferred =
    natural - reduction < 1e-6
      ? natural
      : Math.min(Math.ceil(SAMPLES_PER_SCENE_PIXEL * reduction), affordable(MAX_EXTRA_SAMPLES));
  return Math.min(Math.max(natural, preferred), Math.max(2, affordable(MAX_SAMPLES)), MAX_FACTOR);
}

export const magnified = ({ left, top, right, bottom }: Rect, factor: number): Rect => ({
  left: left * factor,
  top: top * factor,
  right: right * factor,
  bottom: bottom * factor,
});

export const magnifiedMatrix = (matrix: Matrix, factor: number): Matrix =>
  factor === 1 ? matrix : compose(scaling(factor), matrix);

/** The output pixels that a rectangle of fine ones touches. */
export const coarsened = ({ left, top, right, bottom }: Rect, factor: number): Rect =>
  roundOutRect({ left: left / factor, top: top / factor, right: right / factor, bottom: bottom / factor });

/**
 * Magnifies part of a surface, has `draw` work on that, and averages it back. Unlike anti-aliasing each shape, this
 * leaves no seams between shapes that abut, and lets bitwise blends meet the pixels they were meant for.
 */
export function supersample(surface: Surface, area: Rect, factor: number, draw: (fine: Surface) => void): void {
  let pixels: Uint32Array | undefined;
  for (const strip of stripsOf(area, STRIP_PIXELS / factor ** 2)) {
    const fine = createSurface(magnified(strip, factor), pixels);
    pixels = fine.pixels;
    for (let y = strip.top; y < strip.bottom; y++) {
      magnifyRow(surface.pixels, indexOf(surface, strip.left, y), fine, (y - strip.top) * factor * fine.width, factor);
    }
    draw(fine);
    for (let y = strip.top; y < strip.bottom; y++) {
      averageRow(surface.pixels, indexOf(surface, strip.left, y), fine, (y - strip.top) * factor * fine.width, factor);
    }
  }
}

function magnifyRow(
  coarse: Uint32Array,
  from: number,
  { pixels, width }: Surface,
  start: number,
  factor: number,
): void {
  for (let to = start; to < start + width; from++) {
    for (let step = 0; step < factor; step++) pixels[to++] = coarse[from];
  }
  for (let row = 1; row < factor; row++) pixels.copyWithin(start + row * width, start, start + width);
}

function averageRow(coarse: Uint32Array, to: number, { pixels, width }: Surface, start: number, factor: number): void {
  for (let corner = start; corner < start + width; corner += factor) {
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    for (let row = 0; row < factor; row++) {
      const first = corner + row * width;
      for (let at = first; at < first + factor; at++) {
        const pixel = pixels[at];
        const alpha = pixel >>> 24;
        r += (pixel & 0xff) * alpha;
        g += ((pixel >> 8) & 0xff) * alpha;
        b += ((pixel >> 16) & 0xff) * alpha;
        a += alpha;
      }
    }
    coarse[to++] = (r / a + 0.5) | ((g / a + 0.5) << 8) | ((b / a + 0.5) << 16) | ((a / (factor * factor) + 0.5) << 24);
  }
}

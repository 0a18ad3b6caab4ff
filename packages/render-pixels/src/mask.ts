import { BLACK, solid } from "@paleopix/scene";
import type { Rect } from "@paleopix/scene/geometry";
import { leavesOf, type PlacedClip, type PlacedLeaf } from "@paleopix/scene/target";
import { fade } from "./blend.js";
import { createSurface, indexOf, type Painter, type Surface } from "./surface.js";

/** Leaves whose opacity is the inside of a clip. */
export function maskLeaves({ clip, transform }: PlacedClip): PlacedLeaf[] {
  return leavesOf(
    "mask" in clip ? clip.mask : [{ kind: "shape", geometry: clip.geometry, paint: solid(BLACK) }],
    transform,
  );
}

/**
 * Draws on a copy of `area`, and keeps as much of each pixel as the mask lets through. Applying the mask once, rather
 * than to each shape, keeps covered shapes from showing along its edge.
 */
export function drawMasked(surface: Surface, area: Rect, draw: Painter, drawMask: Painter, inverse = false): void {
  const copy = createSurface(area);
  const mask = createSurface(area);
  const { pixels } = surface;
  const { width } = copy;
  for (let y = area.top; y < area.bottom; y++) {
    const start = indexOf(surface, area.left, y);
    copy.pixels.set(pixels.subarray(start, start + width), (y - area.top) * width);
  }
  draw(copy);
  drawMask(mask);
  const flip = inverse ? 0xff : 0;
  for (let y = area.top; y < area.bottom; y++) {
    const surfaceRow = indexOf(surface, area.left, y);
    const copyRow = (y - area.top) * width;
    for (let x = 0; x < width; x++) {
      const to = surfaceRow + x;
      const from = copyRow + x;
      pixels[to] = fade(pixels[to] | 0, copy.pixels[from] | 0, (mask.pixels[from] >>> 24) ^ flip);
    }
  }
}

import { snapRegion } from "@paleopix/render-pixels";
import { type Blend, type Color, solid } from "@paleopix/scene";
import {
  containsRect,
  EMPTY_REGION,
  IDENTITY,
  invert,
  isAxisAligned,
  isRectRegion,
  rectRegion,
  type Region,
  regionBounds,
} from "@paleopix/scene/geometry";
import type { PlacedClip, PlacedLeaf } from "@paleopix/scene/target";
import { glyphsToRegion } from "@paleopix/scene/text";
import type { DrawTarget } from "./canvas.js";
import { drawImage } from "./image.js";
import { drawShape, fillRegion } from "./shape.js";
import { drawText } from "./text.js";
import { traceRegion } from "./trace.js";

const CANVAS_BLENDS: readonly Blend["kind"][] = ["darken", "lighten", "multiply", "screen", "difference", "exclusion"];

/**
 * Whether Canvas by itself draws a leaf as it should. It has no masks, few blends, and those only on opaque paper;
 * it leaves seams between reduced regions; and it does not always anti-alias a clip.
 */
export function suitsCanvas({ node, transform, clips }: PlacedLeaf, paper: Color): boolean {
  if (node.blend && !(paper.a === 255 && CANVAS_BLENDS.includes(node.blend.kind))) return false;
  if (!clips.every(regionOfClip)) return false;
  const isReduced = isAxisAligned(transform) && Math.min(Math.abs(transform[0]), Math.abs(transform[3])) < 1;
  const hasPixels = node.kind === "shape" ? node.geometry.kind === "region" && !node.stroke : node.kind !== "text";
  return !(isReduced && hasPixels);
}

export function drawPaper(target: DrawTarget, color: Color): void {
  if (color.a > 0) fillRegion(target, rectRegion(target.area), { paint: solid(color), transform: IDENTITY });
}

/** Draws leaves that suit Canvas, on a context that has no transform. */
export function drawLeaves(target: DrawTarget, leaves: readonly PlacedLeaf[]): void {
  const { context } = target;
  let clips: readonly PlacedClip[] = [];
  context.save();
  for (const leaf of leaves) {
    if (leaf.clips !== clips) {
      context.restore();
      context.save();
      clips = leaf.clips;
      for (const clip of clips) applyClip(target, clip);
    }
    const { blend } = leaf.node;
    if (blend) context.globalCompositeOperation = blend.kind;
    if (invert(leaf.transform)) drawLeaf(target, leaf);
    if (blend) context.globalCompositeOperation = "source-over";
  }
  context.restore();
}

function drawLeaf(target: DrawTarget, { node, transform }: PlacedLeaf): void {
  switch (node.kind) {
    case "shape":
      return drawShape(target, node, transform);
    case "glyphs":
      return fillRegion(target, glyphsToRegion(node), { paint: node.paint, transform });
    case "text":
      return drawText(target, node, transform);
    case "image":
      return drawImage(target, node, transform);
  }
}

/** A clip's region, if that is all there is to it and it stays upright. */
function regionOfClip({ clip, transform }: PlacedClip): Region | undefined {
  if ("mask" in clip || clip.inverse || !isAxisAligned(transform)) return undefined;
  return clip.geometry.kind === "region" ? clip.geometry : undefined;
}

/** The output pixels that a clip lets through, if it suits Canvas. */
function snappedClip(clip: PlacedClip): Region {
  return snapRegion(regionOfClip(clip) ?? EMPTY_REGION, clip.transform);
}

function applyClip({ context, area }: DrawTarget, clip: PlacedClip): void {
  const region = snappedClip(clip);
  if (isRectRegion(region) && containsRect(regionBounds(region), area)) return;
  context.beginPath();
  // Some implementations take an empty path for no clip at all.
  context.rect(-1, -1, 1, 1);
  traceRegion(context, region, area);
  context.clip("nonzero");
}

import type { LeafNode, Scene } from "@paleopix/scene";
import { hasSoftPixels } from "@paleopix/scene/image";
import type { PlacedLeaf, Target } from "@paleopix/scene/target";
import { needsMask } from "./clips.js";
import { MetafileRecorder } from "./recorder.js";

/** The resolution of the areas that have to be rasterised, in pixels to the inch. */
const PATCH_RESOLUTION = 144;

/** The scene with images in place of what a metafile cannot draw, as far as there is a rasteriser to make them. */
export function withoutLacks(scene: Scene, recorder: MetafileRecorder): Scene {
  const target: Target = {
    supports: ({ kind }) => kind === "bitwise",
    lacks,
    resolution: PATCH_RESOLUTION,
    background: recorder.background,
  };
  // The first pass restates some blends as translucency.
  return recorder.lower(recorder.lower(scene, target), target);
}

function lacks({ node, clips }: PlacedLeaf): string | undefined {
  if (clips.some(({ clip }) => needsMask(clip))) return "masks";
  if (isTranslucent(node)) return "translucency";
  // The bands of a gradient overlap, so a mix would act many times.
  return node.blend && node.kind !== "image" && node.paint.kind === "gradient" ? "mixed gradients" : undefined;
}

function isTranslucent(node: LeafNode): boolean {
  if (node.kind === "image") return hasSoftPixels(node.image);
  const { paint } = node;
  if (paint.kind === "tile") return hasSoftPixels(paint.image);
  if (paint.kind === "gradient") return paint.stops.some(({ color }) => color.a < 255);
  return paint.color.a > 0 && paint.color.a < 255;
}

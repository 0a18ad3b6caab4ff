import { hasSoftPixels, type LeafNode, leavesOf, type Scene } from "@paleopix/scene";
import { needsMask } from "./clips.js";

/** The leaves that are better rasterised, with what a metafile lacks for each. */
export function findLacks(scene: Scene): Map<LeafNode, string> {
  const lacks = new Map<LeafNode, string>();
  for (const { node, clips } of leavesOf(scene.children)) {
    if (clips.some(({ clip }) => needsMask(clip))) lacks.set(node, "masks");
    else if (isTranslucent(node)) lacks.set(node, "translucency");
    // The bands of a gradient overlap, so a mix would act many times.
    else if (node.blend && node.kind !== "image" && node.paint.kind === "gradient") lacks.set(node, "mixed gradients");
  }
  return lacks;
}

function isTranslucent(node: LeafNode): boolean {
  if (node.kind === "image") return hasSoftPixels(node.image);
  const { paint } = node;
  if (paint.kind === "tile") return hasSoftPixels(paint.image);
  if (paint.kind === "gradient") return paint.stops.some(({ color }) => color.a < 255);
  return paint.color.a > 0 && paint.color.a < 255;
}

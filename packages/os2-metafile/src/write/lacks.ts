import type { DiagnosticLog } from "@paleopix/bytes";
import type { LeafNode, Scene } from "@paleopix/scene";
import { hasSoftPixels } from "@paleopix/scene/image";
import { leavesOf, lowerBlends, type LowerBlendsOptions } from "@paleopix/scene/target";
import { needsMask } from "./clips.js";

/** The resolution of the areas that have to be rasterised, in pixels to the inch. */
const PATCH_RESOLUTION = 144;

/** The scene with images in place of what a metafile cannot draw, as far as there is a rasteriser to make them. */
export function withoutLacks(scene: Scene, options: Omit<LowerBlendsOptions, "supports">, log: DiagnosticLog): Scene {
  const lower = (source: Scene): Scene => {
    const lacks = findLacks(source);
    const lowered = lowerBlends(source, {
      ...options,
      supports: ({ kind }) => kind === "bitwise",
      lacks: (node) => lacks.get(node),
      resolution: PATCH_RESOLUTION,
    });
    log.addAll(lowered.diagnostics);
    return lowered.scene;
  };
  // The first pass restates some blends as translucency.
  return lower(lower(scene));
}

/** The leaves that are better rasterised, with what a metafile lacks for each. */
function findLacks(scene: Scene): Map<LeafNode, string> {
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

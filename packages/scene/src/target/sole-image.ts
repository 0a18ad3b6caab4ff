import { boundsOf, clipBounds } from "../model/bounds.js";
import { compose, isAxisAligned } from "../geometry/matrix.js";
import { containsRect, insetRect, rectOfSize } from "../geometry/rect.js";
import { isRectRegion } from "../geometry/region.js";
import type { Image } from "../image/image.js";
import type { Scene } from "../model/scene.js";
import { leavesOf, type PlacedClip } from "./tree.js";

const ROUNDING = 1e-6;

/** The image and its resolution, if the scene is nothing but one upright image that fills the page. */
export function soleImage(scene: Scene): { image: Image; resolution: Scene["resolution"] } | undefined {
  const leaves = leavesOf(scene.children);
  if (leaves.length !== 1) return undefined;
  const [{ node, transform, clips }] = leaves;
  if (node.kind !== "image" || node.blend) return undefined;
  const page = rectOfSize(scene.width, scene.height);
  const toPage = compose(transform, node.transform);
  const placed = boundsOf([node], transform);
  const isUpright = isAxisAligned(toPage) && toPage[0] > 0 && toPage[3] > 0;
  const fillsPage = containsRect(placed, insetRect(page, ROUNDING)) && containsRect(insetRect(page, -ROUNDING), placed);
  const hidesNothing = ({ clip, transform: toScene }: PlacedClip): boolean =>
    "geometry" in clip &&
    !clip.inverse &&
    clip.geometry.kind === "region" &&
    isRectRegion(clip.geometry) &&
    isAxisAligned(toScene) &&
    containsRect(clipBounds(clip, toScene)!, page);
  if (!isUpright || !fillsPage || !clips.every(hidesNothing)) return undefined;
  const { image } = node;
  const { x, y } = scene.resolution;
  return { image, resolution: { x: (x * image.width) / scene.width, y: (y * image.height) / scene.height } };
}

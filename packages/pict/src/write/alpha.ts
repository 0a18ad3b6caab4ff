// QuickDraw knows no alpha: a pixel is drawn, or it is not.
import { hasSoftPixels, isOpaque, type LeafNode } from "@paleopix/scene";

/** Whether a node's coverage is more than its outline tells, or for an image more than its opaque pixels tell. */
export function isSeeThrough(node: LeafNode): boolean {
  if (node.kind === "image") return hasSoftPixels(node.image);
  const { paint } = node;
  if (paint.kind === "tile") return !isOpaque(paint.image);
  return (paint.kind === "solid" ? [paint] : paint.stops).some(({ color }) => color.a < 255);
}

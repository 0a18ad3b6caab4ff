// QuickDraw knows no alpha: a pixel is drawn, or it is not.
import { hasSoftPixels, isOpaquePaint, type LeafNode } from "@paleopix/scene";

/** Whether a node's coverage is more than its outline tells, or for an image more than its opaque pixels tell. */
export function isSeeThrough(node: LeafNode): boolean {
  return node.kind === "image" ? hasSoftPixels(node.image) : !isOpaquePaint(node.paint);
}

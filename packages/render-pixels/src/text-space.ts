import type { TextNode } from "@paleopix/scene";
import { compose, isAxisAligned, type Matrix, meanScale } from "@paleopix/scene/geometry";

/** Up to this em, in pixels, a baseline between two rows would blur the foot of every letter. */
const MAX_SNAPPED_SIZE = 32;
const MIN_SNAPPED_SIZE = 5;

/** From a node's text space to output pixels, with the baseline of small text between two rows. */
export function snapText(node: TextNode, toOutput: Matrix): Matrix {
  const transform = compose(toOutput, node.transform);
  const [a, b, c, d, e, f] = transform;
  const pixels = node.font.size * meanScale(transform);
  return isAxisAligned(transform) && pixels >= MIN_SNAPPED_SIZE && pixels <= MAX_SNAPPED_SIZE
    ? [a, b, c, d, e, Math.round(f)]
    : transform;
}

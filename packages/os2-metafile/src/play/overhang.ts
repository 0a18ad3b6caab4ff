import { DiagnosticLog } from "@paleopix/bytes";
import { boundsOf, type FontProvider, type SceneNode } from "@paleopix/scene";
import {
  clipBounds,
  compose,
  containsRect,
  geometryBounds,
  insetRect,
  intersectRects,
  isEmptyRect,
  type Rect,
  rectOfSize,
  transformRect,
  unionRects,
} from "@paleopix/scene/geometry";
import { cached, leavesOf, type PlacedClip, type PlacedLeaf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import type { Frame } from "./frame.js";

/** In pixels. Less than this is rounding, or the far corner of a bitmap. */
const TOLERANCE = 2;
/** The height of a lower-case letter, in ems. A substitute's ascenders and descenders prove nothing. */
const LETTER_HEIGHT = 0.5;

/** Remarks on drawing that the frame cuts off. */
export function reportOverhang(
  nodes: readonly SceneNode[],
  { width, height }: Frame,
  log: DiagnosticLog,
  fonts?: FontProvider,
): void {
  const page = rectOfSize(width, height);
  const clipLimits = new Map<PlacedClip, Rect | undefined>();
  let reach = page;
  let firstOffset: number | undefined;
  for (const leaf of leavesOf(nodes)) {
    // Half a pixel round it keeps a level line from counting as empty.
    let bounds = insetRect(coreBounds(leaf, fonts), -0.5);
    // A background is often made far larger than it need be.
    if (containsRect(bounds, page)) continue;
    for (const placed of leaf.clips) {
      bounds = intersectRects(
        bounds,
        cached(clipLimits, placed, () => clipBounds(placed.clip, placed.transform, fonts)) ?? bounds,
      );
    }
    if (isEmptyRect(bounds) || containsRect(insetRect(page, -TOLERANCE), bounds)) continue;
    reach = unionRects(reach, bounds);
    firstOffset ??= leaf.node.offset ?? 0;
  }
  if (firstOffset === undefined) return;
  const beyond = { left: -reach.left, top: -reach.top, right: reach.right - width, bottom: reach.bottom - height };
  const sides = Object.entries(beyond)
    .filter(([, pixels]) => pixels > TOLERANCE)
    .map(([side, pixels]) => `${Math.round(pixels)} pixels at the ${side}`);
  log.remark(
    "quirk",
    firstOffset,
    `the frame that the metafile declares cuts off its drawing, by ${sides.join(" and ")}`,
  );
}

/** Round what a leaf surely draws: without its pen, and for text only the bodies of its letters. */
function coreBounds({ node, transform }: PlacedLeaf, fonts?: FontProvider): Rect {
  if (node.kind === "shape") return geometryBounds(node.geometry, transform);
  if (node.kind !== "text") return boundsOf([node], transform);
  const last = layoutText({ ...node, text: node.text.replaceAll("\0", " ").trimEnd() }, fonts).at(-1);
  const body = { left: 0, top: -LETTER_HEIGHT * node.font.size, right: last ? last.x + last.advance : 0, bottom: 0 };
  return transformRect(compose(transform, node.transform), body);
}

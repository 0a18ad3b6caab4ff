// A bare shape is as large as its ink. A Scene's own bounds leave a margin round mitres and text.
import { Budget, DiagnosticLog } from "@paleopix/bytes";
import { boundsOf, type SceneNode } from "@paleopix/scene";
import {
  asPath,
  clipBounds,
  compose,
  EMPTY_RECT,
  geometryBounds,
  intersectRects,
  meanScale,
  type Rect,
  strokeToPath,
  unionRects,
} from "@paleopix/scene/geometry";
import { cached, leavesOf, type PlacedClip, type PlacedLeaf } from "@paleopix/scene/target";
import { layoutText, textToPath } from "@paleopix/scene/text";
import type { GxContext } from "./context.js";

/** Finding the ink may cost this share of the work allowed for drawing. Past that, the margin stays. */
const SHARE_OF_WORK = 1 / 8;

export function inkBounds(nodes: readonly SceneNode[], { fonts, budget: { limits } }: GxContext): Rect {
  const budget = new Budget({ maxWork: limits.maxWork * SHARE_OF_WORK });
  const ofLeaf = ({ node, transform }: PlacedLeaf): Rect => {
    const hasOutline =
      node.kind === "shape" || (node.kind === "text" && layoutText(node, fonts).every(({ glyph }) => glyph));
    if (!hasOutline || node.stroke?.width === 0) return boundsOf([node], transform, fonts);
    const path = node.kind === "text" ? textToPath(node, fonts) : asPath(node.geometry);
    const matrix = node.kind === "text" ? compose(transform, node.transform) : transform;
    budget.spendWork(path.segments.length, 0);
    const tolerance = 0.1 / meanScale(matrix);
    return geometryBounds(node.stroke ? strokeToPath(path, node.stroke, { budget, tolerance }) : path, matrix);
  };
  const known = new Map<PlacedClip, Rect | undefined>();
  const within = (bounds: Rect, placed: PlacedClip): Rect => {
    const own = cached(known, placed, () => clipBounds(placed.clip, placed.transform, fonts));
    return intersectRects(bounds, own ?? bounds);
  };
  const tight = new DiagnosticLog().attempt(() =>
    leavesOf(nodes).reduce((bounds, leaf) => unionRects(bounds, leaf.clips.reduce(within, ofLeaf(leaf))), EMPTY_RECT),
  );
  return tight ?? boundsOf(nodes, undefined, fonts);
}

// Drawing programs clip a gradient by the pixels of its shape, and draw the shape's outline before or after. Enlarged,
// that clip is a staircase, so the smooth look finds the shape and clips by that.
import {
  combineRegions,
  containsRect,
  insetRect,
  isRectRegion,
  type Path,
  type Region,
  regionBounds,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { PictRecord } from "../records.js";
import type { PictContext } from "./context.js";
import { smoothFill } from "./curves.js";
import { frameOfRegion } from "./scan/frames.js";
import type { Scan } from "./scan/rows.js";
import { exactRegion, type Shape, ShapeMemory } from "./shape.js";

/** Programs round a shape a little differently each time they place it. In pixels. */
const SLACK = { width: 2, height: 2 };
/** Smaller clips are all edge, and would match any shape. */
const MIN_SIDE = 8;
const MAX_TRIALS = 8;
/** How many records may lie between a clip and its shape: enough for the bands of a gradient. */
const REACH = 2048;

/** The outline, in the scene, of a shape near the record at `index` whose pixels are those of the clip. */
export function outlineOfClip(
  clip: Region,
  records: readonly PictRecord[],
  index: number,
  context: PictContext,
): Path | undefined {
  const bounds = regionBounds(clip);
  if (isRectRegion(clip) || Math.min(bounds.right - bounds.left, bounds.bottom - bounds.top) < MIN_SIDE)
    return undefined;
  const scan = { window: insetRect(bounds, -SLACK.width), spend: (rows: number) => context.spend(rows) };
  const core = insetRect(bounds, SLACK.width);
  const nearby = records.slice(Math.max(0, index - REACH), index + REACH);
  context.spend(nearby.length * WORK.skippedRow);
  let { ovalSize } = context.port;
  let trials = 0;
  let best: { shape: Shape; misses: number } | undefined;
  for (const record of nearby) {
    if (record.kind === "ovSize") ovalSize = record;
    if (!("verb" in record)) continue;
    const stated =
      record.kind === "poly" ? record.polygon.bounds : "rect" in record && record.kind !== "rect" && record.rect;
    const box = stated && context.view.rect(stated);
    // The box of an arc is that of its whole oval.
    if (!box || !containsRect(box, core) || !(record.kind === "arc" || containsRect(scan.window, box))) continue;
    const found = new ShapeMemory().shape(record, context);
    const shape = found?.kind === "round" && record.kind === "roundRect" ? { ...found, corner: ovalSize } : found;
    if (!shape) continue;
    const misses = missesOf(exactRegion(shape, undefined, scan), clip, scan);
    if (misses < (best?.misses ?? Infinity)) best = { shape, misses };
    trials++;
    if (misses === 0 || trials === MAX_TRIALS) break;
  }
  const geometry = best && smoothFill(best.shape, scan).geometry;
  return geometry?.kind === "path" ? geometry : undefined;
}

/** In how many bands two regions differ; `Infinity` if they do so anywhere but along their edges. */
function missesOf(one: Region, other: Region, scan: Pick<Scan, "spend">): number {
  const difference = combineRegions(one, "xor", other);
  const edges = combineRegions(frameOfRegion(one, SLACK, scan), "union", frameOfRegion(other, SLACK, scan));
  return combineRegions(difference, "subtract", edges).bands.length > 0 ? Infinity : difference.bands.length;
}

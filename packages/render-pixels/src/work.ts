import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import type { Rect } from "@paleopix/scene";
import type { Mark } from "./plan.js";
import { magnified } from "./supersample.js";
import { areaOf, heightOf, widthOf } from "./surface.js";

/** Rough costs of a pixel, in units of setting one to a plain colour. */
export const COST = { plain: 1, sampled: 12, blended: 16, masked: 32, rasterised: 96, channels: 256 };
/** A span has this cost before its first pixel. */
const SPAN_COST = 64;
const COST_PER_STEP = 2048;
/** The output's size has a limit of its own, so going over all of it a few times is not counted. */
const FREE_COST_PER_PIXEL = 256;

/** Spends a cost, and says whether it could. After one refusal, which it logs, it refuses everything. */
export type Meter = (cost: number, mark: Mark) => boolean;

export function createMeter(budget: Budget, area: Rect, log: DiagnosticLog): Meter {
  let credit = areaOf(area) * FREE_COST_PER_PIXEL;
  let open = true;
  return (cost, { leaf }) => {
    const owed = cost - credit;
    credit = Math.max(0, -owed);
    if (open && owed > 0) {
      open = false;
      log.attempt(() => {
        budget.spendWork(owed / COST_PER_STEP, leaf.node.offset ?? 0);
        open = true;
      });
    }
    return open;
  };
}

export function costOf(mark: Mark): number {
  const {
    leaf: { node },
    region,
  } = mark;
  const bounds = magnified(mark.bounds, mark.factor);
  const [width, height] = [widthOf(bounds), heightOf(bounds)];
  // A line or a frame covers little of its bounds.
  let pixels = node.kind === "shape" && node.stroke ? (width + height) * SPAN_COST : width * height;
  if (region) {
    let covered = 0;
    for (const { top, bottom, edges } of region.bands) {
      const rows = Math.max(0, Math.min(bottom, bounds.bottom) - Math.max(top, bounds.top));
      for (let at = 0; at < edges.length; at += 2) covered += rows * (edges[at + 1] - edges[at]);
    }
    pixels = Math.min(pixels, covered);
  }
  const paint = node.kind === "image" ? undefined : node.paint;
  const isPlain = paint?.kind === "tile" || (paint?.kind === "solid" && (paint.color.a === 255 || !region));
  const each = node.blend
    ? node.blend.kind === "channels"
      ? COST.channels
      : COST.blended
    : isPlain
      ? COST.plain
      : COST.sampled;
  return pixels * each + height * SPAN_COST;
}

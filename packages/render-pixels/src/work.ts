import { type Budget, DiagnosticLog } from "@paleopix/bytes";
import type { Rect } from "@paleopix/scene/geometry";
import type { Mark } from "./plan.js";
import { magnified } from "./supersample.js";
import { areaOf, heightOf, widthOf } from "./surface.js";

/** Rough costs of a pixel, in units of setting one to a plain colour. */
export const COST = { plain: 1, sampled: 12, blended: 16, masked: 32, rasterised: 96, channels: 256 };
/** A span has this cost before its first pixel. */
const SPAN_COST = 64;
const EDGES_PER_GLYPH = 8;
const CHEAP_EDGES_PER_ROW = 16;
const MAX_SORTING_FACTOR = 16;
const COST_PER_STEP = 2048;
/** The output's size has a limit of its own, so going over all of it a few times is not counted. */
const FREE_COST_PER_PIXEL = 256;
const SALVAGE_COST_PER_PIXEL = 32;

/** Spends a cost, and says whether it could. After one refusal, which it logs, it refuses everything. */
export type Meter = (cost: number, mark: Mark) => boolean;

/** Makes a plan under a meter. One that passes the limit is made again, within `forSalvage`, before anything is drawn. */
export function planWithin<Plan>(budget: Budget, area: Rect, log: DiagnosticLog, plan: (meter: Meter) => Plan): Plan {
  const refusals = new DiagnosticLog();
  const whole = plan(createMeter(budget, areaOf(area) * FREE_COST_PER_PIXEL, refusals));
  const refusal = refusals.diagnostics.at(0);
  if (!refusal) return whole;
  const salvageRefusals = new DiagnosticLog();
  const start = plan(
    createMeter(budget.forSalvage(refusal.offset), areaOf(area) * SALVAGE_COST_PER_PIXEL, salvageRefusals),
  );
  log.add({ ...refusal, offset: (salvageRefusals.diagnostics.at(0) ?? refusal).offset });
  return start;
}

function createMeter(budget: Budget, credit: number, log: DiagnosticLog): Meter {
  let hasBudget = true;
  return (cost, { leaf }) => {
    const owed = cost - credit;
    credit = Math.max(0, -owed);
    if (hasBudget && owed > 0) {
      hasBudget = false;
      log.attempt(() => {
        budget.spendWork(owed / COST_PER_STEP, leaf.node.offset ?? 0);
        hasBudget = true;
      });
    }
    return hasBudget;
  };
}

export function costOf(mark: Mark): number {
  const {
    leaf: { node },
    region,
  } = mark;
  const bounds = magnified(mark.bounds, mark.factor);
  const width = widthOf(bounds);
  const height = heightOf(bounds);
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
  return pixels * pixelCostOf(mark) + (height + (region ? 0 : edgeRowsOf(mark))) * SPAN_COST;
}

function pixelCostOf({ leaf: { node }, region }: Mark): number {
  if (node.blend) return node.blend.kind === "channels" ? COST.channels : COST.blended;
  const paint = node.kind === "image" ? undefined : node.paint;
  return paint?.kind === "solid" && (paint.color.a === 255 || !region) ? COST.plain : COST.sampled;
}

/** How many rows the edges of a path or a text cross in all, which is what scan conversion pays for. */
function edgeRowsOf({ leaf: { node, transform }, bounds }: Mark): number {
  const height = heightOf(bounds);
  if (node.kind === "text") return Math.min(node.text.length, widthOf(bounds)) * height * EDGES_PER_GLYPH;
  if (node.kind !== "shape") return 0;
  const { geometry } = node;
  if (geometry.kind === "region") return geometry.bands.reduce((sum, { edges }) => sum + edges.length, 0);
  const [, b, , d] = transform;
  let rows = 0;
  let last = 0;
  for (const segment of geometry.segments) {
    if (segment.kind === "close") continue;
    const y = b * segment.to.x + d * segment.to.y;
    if (segment.kind !== "move") rows += Math.min(height, Math.abs(y - last));
    last = y;
  }
  // Edges that share a row must be sorted on every row, so many of them cost more than their sum.
  return rows * (1 + Math.min(MAX_SORTING_FACTOR, rows / height / CHEAP_EDGES_PER_ROW));
}

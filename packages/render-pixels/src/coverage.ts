// Scan conversion for small outlines. Coverage is exact along a row, and sampled down it.
import {
  EMPTY_RECT,
  flattenPath,
  insetRect,
  type Matrix,
  type Path,
  type Rect,
  roundOutRect,
} from "@paleopix/scene/geometry";
import { areaOf, heightOf, widthOf } from "./surface.js";

/** How much of each pixel of `box` an outline covers, from 0 to 255. */
export interface Coverage {
  readonly box: Rect;
  readonly values: Uint8Array;
}

/** Nothing further from the origin is covered. It keeps a crossing within 31 bits. */
export const MAX_REACH = 512;
/** In ems. A curve strays from its lines by an eighth of a pixel at the largest size. */
const TOLERANCE = 1 / 1024;
/** A tall outline gets fewer sample lines for each pixel, so that none costs much more than a small one. */
const LINES = { perOutline: 256, leastPerPixel: 4, mostPerPixel: 16 };
const STEP_BITS = 7;
const STEPS_PER_PIXEL = 1 << STEP_BITS;
/** A crossing is one number, which sorts by its line and then by its place along that. The lowest bit is its direction. */
const LINE_SHIFT = 19;
const PLACE_MASK = (1 << LINE_SHIFT) - 1;
/** A line with more crossings takes too long to sort by insertion. */
const MOST_INSERTED = 32;

const NO_COVERAGE: Coverage = { box: EMPTY_RECT, values: /* @__PURE__ */ new Uint8Array(0) };

const flattened = new WeakMap<Path, Float64Array>();

/** The straight edges of an outline on an em of 1, each as the x and y of its start and of its end. */
function edgesOf(outline: Path): Float64Array {
  const known = flattened.get(outline);
  if (known) return known;
  const values: number[] = [];
  for (const { points } of flattenPath(outline, TOLERANCE)) {
    let from = points[points.length - 1];
    for (const to of points) {
      values.push(from.x, from.y, to.x, to.y);
      from = to;
    }
  }
  const edges = new Float64Array(values);
  flattened.set(outline, edges);
  return edges;
}

/** Fills a glyph's outline by its own rule. `transform` takes it from an em of 1 to pixels. */
export function coverageOf(outline: Path, transform: Matrix): Coverage {
  const edges = edgesOf(outline).slice();
  const box = roundOutRect(placeEdges(edges, transform));
  if (!(widthOf(box) > 0 && heightOf(box) > 0)) return NO_COVERAGE;
  const affordable = Math.floor(LINES.perOutline / heightOf(box));
  const linesPerPixel = Math.max(LINES.leastPerPixel, Math.min(LINES.mostPerPixel, affordable));
  const crossings = sorted(crossingsOf(edges, box, linesPerPixel), heightOf(box) * linesPerPixel);
  const changes = changesOf(crossings, box, linesPerPixel, outline.fillRule === "evenodd" ? 1 : -1);
  return { box, values: runningTotals(changes, areaOf(box), linesPerPixel * STEPS_PER_PIXEL) };
}

/** Each total as a share of `whole`, from 0 to 255. */
function runningTotals(changes: Int32Array, count: number, whole: number): Uint8Array {
  const values = new Uint8Array(count);
  const scale = Math.round((255 << 16) / whole) | 0;
  let total = 0;
  for (let at = 0; at < values.length; at++) {
    total = (total + changes[at]) | 0;
    values[at] = (Math.imul(total, scale) + 0x8000) >> 16;
  }
  return values;
}

/** What a round pen covers along a glyph's outline, judged by each pixel's distance from it. `radius` is half a pixel or more. */
export function strokeCoverageOf(outline: Path, transform: Matrix, radius: number): Coverage {
  const edges = edgesOf(outline).slice();
  if (edges.length === 0) return NO_COVERAGE;
  const reach = radius + 0.5;
  const box = roundOutRect(insetRect(placeEdges(edges, transform), -reach));
  const values = new Uint8Array(areaOf(box));
  const width = widthOf(box);
  for (let at = 0; at < edges.length; at += 4) {
    // Measured so that the centre of each pixel has whole numbers.
    const startX = edges[at] - box.left - 0.5;
    const startY = edges[at + 1] - box.top - 0.5;
    const across = edges[at + 2] - edges[at];
    const down = edges[at + 3] - edges[at + 1];
    const squaredLength = across * across + down * down || 1;
    const left = Math.ceil(startX + Math.min(0, across) - reach);
    const right = startX + Math.max(0, across) + reach;
    const bottom = startY + Math.max(0, down) + reach;
    for (let y = Math.ceil(startY + Math.min(0, down) - reach); y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const along = Math.max(0, Math.min(1, ((x - startX) * across + (y - startY) * down) / squaredLength));
        const gapX = x - startX - along * across;
        const gapY = y - startY - along * down;
        const covered = 255 * Math.min(1, reach - Math.sqrt(gapX * gapX + gapY * gapY)) + 0.5;
        if (covered > values[y * width + x]) values[y * width + x] = covered;
      }
    }
  }
  return { box, values };
}

/** Transforms the edges in place, and returns their bounds. */
function placeEdges(edges: Float64Array, [a, b, c, d, e, f]: Matrix): Rect {
  let left = MAX_REACH;
  let top = MAX_REACH;
  let right = -MAX_REACH;
  let bottom = -MAX_REACH;
  for (let at = 0; at < edges.length; at += 2) {
    const x = Math.max(-MAX_REACH, Math.min(MAX_REACH, a * edges[at] + c * edges[at + 1] + e));
    const y = Math.max(-MAX_REACH, Math.min(MAX_REACH, b * edges[at] + d * edges[at + 1] + f));
    edges[at] = x;
    edges[at + 1] = y;
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  return { left, top, right, bottom };
}

function crossingsOf(edges: Float64Array, { left, top }: Rect, linesPerPixel: number): number[] {
  const crossings: number[] = [];
  for (let at = 0; at < edges.length; at += 4) {
    // Measured so that each sample line has a whole number.
    const from = (edges[at + 1] - top) * linesPerPixel - 0.5;
    const to = (edges[at + 3] - top) * linesPerPixel - 0.5;
    const start = (edges[at] - left) * STEPS_PER_PIXEL + 0.5;
    const slope = ((edges[at + 2] - edges[at]) * STEPS_PER_PIXEL) / (to - from);
    const direction = to > from ? 1 : 0;
    const end = Math.max(from, to);
    for (let line = Math.ceil(Math.min(from, to)) | 0; line < end; line++) {
      crossings.push((line << LINE_SHIFT) | ((start + (line - from) * slope) << 1) | direction);
    }
  }
  return crossings;
}

/** Deals the crossings out to their lines, each of which has few. That takes a quarter of the time of one sort. */
function sorted(crossings: readonly number[], lineCount: number): Int32Array {
  const starts = new Int32Array(lineCount + 1);
  for (let at = 0; at < crossings.length; at++) starts[(crossings[at] >> LINE_SHIFT) + 1]++;
  for (let line = 1; line <= lineCount; line++) {
    if (starts[line] > MOST_INSERTED) return new Int32Array(crossings).sort();
    starts[line] += starts[line - 1];
  }
  const ends = starts.slice();
  const result = new Int32Array(crossings.length);
  for (let at = 0; at < crossings.length; at++) {
    const crossing = crossings[at];
    const line = crossing >> LINE_SHIFT;
    let place = ends[line]++;
    for (; place > starts[line] && result[place - 1] > crossing; place--) result[place] = result[place - 1];
    result[place] = crossing;
  }
  return result;
}

/** By how much each pixel's coverage exceeds that of the one before. A winding is inside if it has a bit of `insideBits`. */
function changesOf(crossings: Int32Array, box: Rect, linesPerPixel: number, insideBits: number): Int32Array {
  const width = widthOf(box);
  // A run that reaches the right edge ends in the next row, which then starts from nothing.
  const changes = new Int32Array(areaOf(box) + 2);
  let winding = 0;
  for (let at = 0; at < crossings.length; at++) {
    const crossing = crossings[at];
    const wasInside = (winding & insideBits) !== 0;
    winding += crossing & 1 ? 1 : -1;
    if (wasInside === ((winding & insideBits) !== 0)) continue;
    const sign = wasInside ? -1 : 1;
    const place = (crossing & PLACE_MASK) >> 1;
    const row = ((crossing >> LINE_SHIFT) / linesPerPixel) | 0;
    const pixel = row * width + (place >> STEP_BITS);
    const before = place & (STEPS_PER_PIXEL - 1);
    changes[pixel] += sign * (STEPS_PER_PIXEL - before);
    changes[pixel + 1] += sign * before;
  }
  return changes;
}

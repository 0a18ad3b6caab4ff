import { EMPTY_RECT, isEmptyRect, type Rect } from "./rect.js";

/** Rows from `top` up to `bottom` that share their runs. `edges` ascend, and pair up as [left, right). */
export interface RegionBand {
  readonly top: number;
  readonly bottom: number;
  readonly edges: readonly number[];
}

/** A set of whole pixels. Bands run downwards and none is empty; two that touch have different edges. */
export interface Region {
  readonly kind: "region";
  readonly bands: readonly RegionBand[];
}

/** The region with no pixels. */
export const EMPTY_REGION: Region = { kind: "region", bands: [] };

/** Builds a `Region` from the top down. */
export class RegionBuilder {
  readonly #bands: { top: number; bottom: number; edges: readonly number[] }[] = [];

  /** Adds rows below all earlier ones. Runs come in order of their left edges; they may be empty, touch or overlap. */
  add(top: number, bottom: number, runs: ArrayLike<number>): this {
    // Most rows have one run, and an array that is pushed to takes several times the room.
    const edges = runs.length === 2 && runs[0] < runs[1] ? [runs[0], runs[1]] : mergeRuns(runs);
    if (edges.length === 0 || bottom <= top) return this;
    const above = this.#bands.at(-1);
    if (above?.bottom === top && sameEdges(above.edges, edges)) above.bottom = bottom;
    else this.#bands.push({ top, bottom, edges });
    return this;
  }

  build(): Region {
    return { kind: "region", bands: this.#bands };
  }
}

function mergeRuns(runs: ArrayLike<number>): number[] {
  const edges: number[] = [];
  for (let index = 0; index + 1 < runs.length; index += 2) {
    const left = runs[index];
    const right = runs[index + 1];
    const last = edges.length - 1;
    if (right <= left) continue;
    if (last > 0 && left <= edges[last]) edges[last] = Math.max(edges[last], right);
    else edges.push(left, right);
  }
  return edges;
}

function sameEdges(one: readonly number[], other: readonly number[]): boolean {
  let index = 0;
  while (index < one.length && one[index] === other[index]) index++;
  return index === one.length && index === other.length;
}

/** The pixels of a rectangle whose edges are whole numbers. */
export function rectRegion(rect: Rect): Region {
  if (isEmptyRect(rect)) return EMPTY_REGION;
  return { kind: "region", bands: [{ top: rect.top, bottom: rect.bottom, edges: [rect.left, rect.right] }] };
}

/** The pixels of `area` for which `inside` holds. */
export function regionWhere(area: Rect, inside: (x: number, y: number) => boolean): Region {
  const builder = new RegionBuilder();
  for (let y = area.top; y < area.bottom; y++) {
    const edges: number[] = [];
    for (let x = area.left; x < area.right; x++) if (inside(x, y) !== (edges.length % 2 === 1)) edges.push(x);
    if (edges.length % 2 === 1) edges.push(area.right);
    builder.add(y, y + 1, edges);
  }
  return builder.build();
}

/** The smallest rectangle round its pixels. */
export function regionBounds({ bands }: Region): Rect {
  if (bands.length === 0) return EMPTY_RECT;
  let left = bands[0].edges[0];
  let right = left;
  for (const { edges } of bands) {
    left = Math.min(left, edges[0]);
    right = Math.max(right, edges[edges.length - 1]);
  }
  return { left, top: bands[0].top, right, bottom: bands[bands.length - 1].bottom };
}

/** Whether its pixels make one solid rectangle. */
export function isRectRegion({ bands }: Region): boolean {
  return bands.length === 1 && bands[0].edges.length === 2;
}

/** Rectangles that together make the region, without overlap. */
export function regionRects({ bands }: Region): Rect[] {
  const rects: Rect[] = [];
  for (const { top, bottom, edges } of bands) {
    for (let index = 0; index < edges.length; index += 2)
      rects.push({ left: edges[index], top, right: edges[index + 1], bottom });
  }
  return rects;
}

/** Moves a region by whole pixels. */
export function translateRegion(region: Region, dx: number, dy: number): Region {
  if (dx === 0 && dy === 0) return region;
  const bands = region.bands.map(({ top, bottom, edges }) => ({
    top: top + dy,
    bottom: bottom + dy,
    edges: edges.map((x) => x + dx),
  }));
  return { kind: "region", bands };
}

/** `subtract` takes the second region from the first. */
export type RegionOperation = "union" | "intersect" | "subtract" | "xor";

// Bit n says whether to keep a pixel, where n is 1 for "in the first" plus 2 for "in the second".
const TRUTH_TABLES: Record<RegionOperation, number> = {
  union: 0b1110,
  intersect: 0b1000,
  subtract: 0b0010,
  xor: 0b0110,
};

/** A set operation on the pixels of two regions. */
export function combineRegions(first: Region, operation: RegionOperation, second: Region): Region {
  const builder = new RegionBuilder();
  for (let i = 0, j = 0, y = -Infinity; i < first.bands.length || j < second.bands.length;) {
    const a = first.bands.at(i);
    const b = second.bands.at(j);
    y = Math.max(y, Math.min(a?.top ?? Infinity, b?.top ?? Infinity));
    const end = Math.min(nextChange(a, y), nextChange(b, y));
    builder.add(y, end, combineEdges(edgesAt(a, y), edgesAt(b, y), TRUTH_TABLES[operation]));
    y = end;
    if (a && a.bottom <= y) i++;
    if (b && b.bottom <= y) j++;
  }
  return builder.build();
}

function nextChange(band: RegionBand | undefined, y: number): number {
  if (!band) return Infinity;
  return band.top > y ? band.top : band.bottom;
}

function edgesAt(band: RegionBand | undefined, y: number): readonly number[] {
  return band && band.top <= y ? band.edges : [];
}

function combineEdges(first: readonly number[], second: readonly number[], truthTable: number): number[] {
  const edges: number[] = [];
  for (let i = 0, j = 0; i < first.length || j < second.length;) {
    const x = j === second.length || (i < first.length && first[i] < second[j]) ? first[i++] : second[j++];
    if (i < first.length && first[i] === x) i++;
    const inside = (truthTable >> ((i & 1) | ((j & 1) << 1))) & 1;
    if (inside !== (edges.length & 1)) edges.push(x);
  }
  return edges;
}

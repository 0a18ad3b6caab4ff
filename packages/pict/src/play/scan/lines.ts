// QuickDraw's lines and polygons. Neither is Bresenham's: both step a fixed-point edge down the rows.
import {
  boundsOfPoints,
  type Point,
  type Rect,
  rectRegion,
  type Region,
  RegionBuilder,
} from "@paleopix/scene/geometry";
import { fixedToInt, HALF, ONE, ratio } from "../fixed.js";
import type { Size } from "../port.js";
import { endOfRows, type Scan, sortRow } from "./rows.js";

type Run = readonly [left: number, right: number];

/** Where an edge that runs down from `x` crosses the middle of its first row. */
const startOf = (x: number, slope: number): number => x * ONE + HALF + Math.floor(slope / 2);

export const isUpright = (from: Point, to: Point): boolean => from.x === to.x || from.y === to.y;

/** The pen hangs below and to the right of the points it visits. */
function penBounds(points: readonly Point[], pen: Size): Rect {
  const { left, top, right, bottom } = boundsOfPoints(points);
  return { left, top, right: right + pen.width, bottom: bottom + pen.height };
}

/** Calls `visit` with the run of pixels on each visible row of a line, from the top down. */
export function scanLine(
  from: Point,
  to: Point,
  { width, height }: Size,
  scan: Scan,
  visit: (y: number, left: number, right: number) => void,
): void {
  if (from.y > to.y) [from, to] = [to, from];
  const left = Math.min(from.x, to.x) | 0;
  const right = (Math.max(from.x, to.x) + width) | 0;
  const top = from.y | 0;
  const first = Math.max(top, scan.window.top) | 0;
  const end = endOfRows(first, to.y + height, scan);
  if (isUpright(from, to)) {
    for (let y = first; y < end; y++) visit(y, left, right);
  } else if (width > 0 && height > 0) {
    const slope = ratio(to.x - from.x, to.y - top);
    // A row's run trails behind the line's edge by the pen's height. A flat line has one pixel less of that.
    const isFlat = slope >= ONE || slope < -ONE;
    const trail = isFlat ? height * Math.abs(slope) : (height - 1) * Math.abs(slope);
    const spared = isFlat ? ONE : 0;
    const before = slope >= 0 ? -trail : spared;
    const after = width * ONE + (slope >= 0 ? -spared : trail);
    const start = startOf(from.x, slope);
    for (let y = first; y < end; y++) {
      const x = start + (y - top) * slope;
      visit(y, Math.max(left, fixedToInt(x + before)) | 0, Math.min(right, fixedToInt(x + after)) | 0);
    }
  }
}

/** Maps hold thousands of lone lines, whose rows need no sorting. */
function lineRegion(from: Point, to: Point, pen: Size, scan: Scan): Region {
  if (isUpright(from, to)) return rectRegion(penBounds([from, to], pen));
  const builder = new RegionBuilder();
  scanLine(from, to, pen, scan, (y, left, right) => builder.add(y, y + 1, [left, right]));
  return builder.build();
}

/** The pixels of the lines between consecutive points. */
export function polylineRegion(points: readonly Point[], pen: Size, scan: Scan): Region {
  if (points.length === 2) return lineRegion(points[0], points[1], pen, scan);
  const firstRow = Math.max(boundsOfPoints(points).top, scan.window.top);
  const rows: Run[][] = [];
  const gather = (y: number, left: number, right: number): unknown => (rows[y - firstRow] ??= []).push([left, right]);
  for (let index = 1; index < points.length; index++) scanLine(points[index - 1], points[index], pen, scan, gather);
  const builder = new RegionBuilder();
  rows.forEach((runs, index) => {
    const edges: number[] = [];
    for (const run of runs.sort((one, other) => one[0] - other[0])) edges.push(run[0], run[1]);
    builder.add(firstRow + index, firstRow + index + 1, edges);
  });
  return builder.build();
}

/** Calls `visit` with each place where the closed outline crosses a visible row, in any order. */
export function polygonCrossings(points: readonly Point[], scan: Scan, visit: (y: number, x: number) => void): void {
  let last = points[points.length - 1];
  for (const point of points) {
    const upper = last.y <= point.y ? last : point;
    const lower = last.y <= point.y ? point : last;
    last = point;
    const top = upper.y | 0;
    const slope = ratio(lower.x - upper.x, lower.y - top);
    const start = startOf(upper.x, slope) + (slope < -ONE ? ONE : slope >= 0 && slope < ONE ? slope : 0);
    const first = Math.max(top, scan.window.top) | 0;
    const end = endOfRows(first, lower.y, scan);
    for (let y = first; y < end; y++) visit(y, fixedToInt(start + (y - top) * slope) | 0);
  }
}

/** The inside of the closed outline, by the even-odd rule. */
export function polygonRegion(points: readonly Point[], scan: Scan): Region {
  const firstRow = Math.max(boundsOfPoints(points).top, scan.window.top);
  const rows: number[][] = [];
  polygonCrossings(points, scan, (y, x) => (rows[y - firstRow] ??= []).push(x));
  const builder = new RegionBuilder();
  rows.forEach((xs, index) => builder.add(firstRow + index, firstRow + index + 1, sortRow(xs)));
  return builder.build();
}

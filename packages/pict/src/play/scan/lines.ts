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
import { type Scan, visibleRows } from "./rows.js";

type Run = readonly [left: number, right: number];

interface Edge {
  readonly top: number;
  readonly bottom: number;
  readonly slope: number;
  /** Where it crosses the middle of its first row. */
  readonly start: number;
}

function edgeOf(from: Point, to: Point): Edge {
  const upper = from.y <= to.y ? from : to;
  const lower = from.y <= to.y ? to : from;
  const slope = ratio(lower.x - upper.x, lower.y - upper.y);
  return { top: upper.y, bottom: lower.y, slope, start: upper.x * ONE + HALF + Math.floor(slope / 2) };
}

export const isUpright = (from: Point, to: Point): boolean => from.x === to.x || from.y === to.y;

/** The pen hangs below and to the right of the points it visits. */
export function penBounds(points: readonly Point[], pen: Size): Rect {
  const { left, top, right, bottom } = boundsOfPoints(points);
  return { left, top, right: right + pen.width, bottom: bottom + pen.height };
}

/** How far a row's two ends lie from the line's edge. */
function penReach(slope: number, { width, height }: Size): [left: number, right: number] {
  if (slope >= ONE) return [-height * slope, (width - 1) * ONE];
  if (slope >= 0) return [-(height - 1) * slope, width * ONE];
  if (slope >= -ONE) return [0, width * ONE - (height - 1) * slope];
  return [ONE, width * ONE - height * slope];
}

/** Calls `visit` with the run of pixels on each visible row of a line, from the top down. */
export function scanLine(
  from: Point,
  to: Point,
  pen: Size,
  scan: Scan,
  visit: (y: number, left: number, right: number) => void,
): void {
  const box = penBounds([from, to], pen);
  const [first, end] = visibleRows(box.top, box.bottom, scan);
  if (isUpright(from, to)) {
    for (let y = first; y < end; y++) visit(y, box.left, box.right);
  } else if (pen.width > 0 && pen.height > 0) {
    const { top, slope, start } = edgeOf(from, to);
    const [left, right] = penReach(slope, pen);
    for (let y = first; y < end; y++) {
      const x = start + (y - top) * slope;
      visit(y, Math.max(box.left, fixedToInt(x + left)), Math.min(box.right, fixedToInt(x + right)));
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

/** Calls `visit` with the places, in any order, where the closed outline crosses each visible row. */
export function polygonCrossings(points: readonly Point[], scan: Scan, visit: (y: number, xs: number[]) => void): void {
  const firstRow = Math.max(boundsOfPoints(points).top, scan.window.top);
  const rows: number[][] = [];
  points.forEach((point, index) => {
    const { top, bottom, slope, start } = edgeOf(point, points[(index + 1) % points.length]);
    const nudge = slope < -ONE ? ONE : slope >= 0 && slope < ONE ? slope : 0;
    const [first, end] = visibleRows(top, bottom, scan);
    for (let y = first; y < end; y++) (rows[y - firstRow] ??= []).push(fixedToInt(start + nudge + (y - top) * slope));
  });
  rows.forEach((xs, index) => visit(firstRow + index, xs));
}

/** The inside of the closed outline, by the even-odd rule. */
export function polygonRegion(points: readonly Point[], scan: Scan): Region {
  const builder = new RegionBuilder();
  polygonCrossings(points, scan, (y, xs) =>
    builder.add(
      y,
      y + 1,
      xs.sort((one, other) => one - other),
    ),
  );
  return builder.build();
}

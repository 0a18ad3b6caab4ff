// Areas as the plainest QuickDraw shape that holds them, painted with the pen as it is.
import { Budget } from "@paleopix/bytes";
import {
  boundsOfPoints,
  combineRegions,
  type FillRule,
  flattenPath,
  isEmptyRect,
  pathToRegion,
  type Point,
  pointBetween,
  type Rect,
  type Region,
  regionToPath,
  scaling,
  transformPath,
} from "@paleopix/scene/geometry";
import type { Polygon } from "../records.js";
import { roundPoint, roundRect } from "./coordinates.js";
import type { PictRecorder } from "./recorder.js";
import { type Contour, encodeInParts, FLATNESS, pathOfContours } from "./regions.js";

/** As many as fit in a polygon's signed size word. */
export const MAX_POLYGON_POINTS = 8000;
const MIN_OVAL_POINTS = 12;
const SAMPLED_ROWS = 256;

export function paintRegion(region: Region, recorder: PictRecorder): void {
  for (const part of encodeInParts(region)) {
    const isRect = part.data.length === 0;
    recorder.clipped(part.bounds, () =>
      recorder.add(
        isRect ? { kind: "rect", verb: "paint", rect: part.bounds } : { kind: "region", verb: "paint", region: part },
      ),
    );
  }
}

/** `mayOverlap` says that painting a pixel twice does no harm. */
export function paintContours(
  contours: readonly Contour[],
  rule: FillRule,
  mayOverlap: boolean,
  recorder: PictRecorder,
): void {
  const areSeparable = rule === "nonzero" && mayOverlap && new Set(contours.map((c) => signedArea(c) > 0)).size === 1;
  if (contours.length > 1 && areSeparable) {
    for (const contour of contours) paintContours([contour], rule, mayOverlap, recorder);
    return;
  }
  const bounds = boundsOfPoints(contours.flat());
  const kind = contours.length === 1 ? plainKindOf(contours[0], bounds) : undefined;
  if (kind) {
    const rect = atLeastOneUnit(bounds);
    if (!isEmptyRect(bounds)) recorder.clipped(rect, () => recorder.add({ kind, verb: "paint", rect }));
    return;
  }
  if ((rule === "evenodd" || rulesAgree(contours, bounds)) && paintPolygon(contours, recorder)) return;
  // Many readers skip regions, so the region's outline is tried first.
  const region = pathToRegion(pathOfContours(contours, rule), recorder.budget, recorder.offset);
  const outline = flattenPath(regionToPath(region), FLATNESS).map(({ points }) => points);
  if (outline.length > 0 && !paintPolygon(outline, recorder)) paintRegion(region, recorder);
}

/** Paints by the even-odd rule and returns true, if one opcode has room for the points. */
function paintPolygon(contours: readonly Contour[], recorder: PictRecorder): boolean {
  const polygon = polygonOf(joined(contours));
  if (polygon.points.length > MAX_POLYGON_POINTS) return false;
  recorder.clipped(polygon.bounds, () => recorder.add({ kind: "poly", verb: "paint", polygon }));
  return true;
}

/** Says whether a closed contour is the rectangle that bounds it, or the oval in that rectangle. */
export function plainKindOf(contour: Contour, bounds: Rect): "rect" | "oval" | undefined {
  const { left, top, right, bottom } = bounds;
  const radiusX = (right - left) / 2;
  const radiusY = (bottom - top) / 2;
  const coverage = Math.abs(signedArea(contour)) / (radiusX * radiusY);
  const isCorner = ({ x, y }: Point): boolean => (x === left || x === right) && (y === top || y === bottom);
  if (contour.every(isCorner) && Math.abs(coverage - 4) < 0.01) return "rect";
  const isOnOval = ({ x, y }: Point, slack: number): boolean =>
    Math.abs(Math.hypot((x - left) / radiusX - 1, (y - top) / radiusY - 1) - 1) * Math.min(radiusX, radiusY) < slack;
  // Its edges must follow the oval as well as its corners, or it is a polygon with many sides.
  const follows = (point: Point, index: number): boolean =>
    isOnOval(point, 2 * FLATNESS) && isOnOval(pointBetween(point, contour.at(index - 1)!), 3 * FLATNESS);
  return contour.length >= MIN_OVAL_POINTS && Math.abs(coverage - Math.PI) < 0.2 && contour.every(follows)
    ? "oval"
    : undefined;
}

export function polygonOf(contour: Contour): Polygon {
  const points = contour
    .map(roundPoint)
    .filter(({ x, y }, index, all) => index === 0 || x !== all[index - 1].x || y !== all[index - 1].y);
  return { bounds: boundsOfPoints(points), points };
}

/** Rounds a rectangle without letting a thin rule vanish. */
function atLeastOneUnit(bounds: Rect): Rect {
  const { left, top, right, bottom } = roundRect(bounds);
  return { left, top, right: Math.max(right, left + 1), bottom: Math.max(bottom, top + 1) };
}

/** One polygon for all the contours. Each bridge is crossed there and back, which the even-odd rule cancels. */
function joined(contours: readonly Contour[]): Contour {
  const starts = contours.map(([start]) => start);
  return [...contours.flatMap((contour) => [...contour, contour[0]]), ...starts.reverse()];
}

/** QuickDraw fills by the even-odd rule alone. Sampling rows tells whether that would change the shape. */
function rulesAgree(contours: readonly Contour[], { top, bottom }: Rect): boolean {
  const sampling = scaling(1, Math.min(1, SAMPLED_ROWS / (bottom - top)));
  const unlimited = new Budget({ maxWork: Infinity });
  const fill = (rule: FillRule): Region =>
    pathToRegion(transformPath(sampling, pathOfContours(contours, rule)), unlimited);
  return combineRegions(fill("nonzero"), "xor", fill("evenodd")).bands.length === 0;
}

function signedArea(contour: Contour): number {
  return contour.reduce((sum, to, index) => {
    const from = contour.at(index - 1)!;
    return sum + (from.x * to.y - to.x * from.y) / 2;
  }, 0);
}

import type { Budget } from "@paleopix/bytes";
import { type Geometry, PathBuilder } from "@paleopix/scene";
import {
  asPath,
  clipPolygon,
  combineRegions,
  EMPTY_REGION,
  flattenPath,
  isAxisAligned,
  type Matrix,
  type Path,
  pathToRegion,
  type Point,
  type Rect,
  rectCorners,
  rectRegion,
  type Region,
  RegionBuilder,
  transformPath,
} from "@paleopix/scene/geometry";
import type { PictRegion } from "../records.js";
import { encodeRegion } from "../region.js";

export type Contour = readonly Point[];

/** How far, in picture units, a flattened curve may stray. Rounding its points moves them further. */
export const FLATNESS = 0.3;
// A region's size is a signed word. A band costs at most two rows of its edges and two marks, at two bytes each.
const MAX_WORDS = 16_000;
const MAX_EDGES = 7000;

/** Stored regions that together make `region`, without overlap. */
export function encodeInParts({ bands }: Region): PictRegion[] {
  const parts: PictRegion[] = [];
  let builder = new RegionBuilder();
  let words = 0;
  const flush = (): void => {
    if (words > 0) parts.push(encodeRegion(builder.build()));
    builder = new RegionBuilder();
    words = 0;
  };
  for (const { top, bottom, edges } of bands) {
    for (let first = 0; first < edges.length; first += MAX_EDGES) {
      const some = edges.slice(first, first + MAX_EDGES);
      const cost = 2 * (some.length + 2);
      if (first > 0 || words + cost > MAX_WORDS) flush();
      builder.add(top, bottom, some);
      words += cost;
    }
  }
  flush();
  return parts;
}

export function pathUnder(transform: Matrix, geometry: Geometry): Path {
  return transformPath(transform, asPath(geometry));
}

/** A path's contours as polygons, cut to a rectangle so that no coordinate can overflow. */
export function contoursWithin(path: Path, window: Rect): Contour[] {
  const corners = rectCorners(window);
  return flattenPath(path, FLATNESS)
    .map(({ points }) => clipPolygon(points, corners))
    .filter(({ length }) => length > 2);
}

export function pathOfContours(contours: readonly Contour[], fillRule: Path["fillRule"]): Path {
  return contours.reduce((builder, points) => builder.polyline(points, true), new PathBuilder()).build(fillRule);
}

/** The whole picture units of `window` that a geometry fills. */
export function regionUnder(
  transform: Matrix,
  geometry: Geometry,
  window: Rect,
  budget: Budget,
  offset: number,
): Region {
  if (geometry.kind === "region" && isAxisAligned(transform)) {
    budget.spendWork(geometry.bands.length, offset);
    return combineRegions(stretchRegion(geometry, transform), "intersect", rectRegion(window));
  }
  const path = pathUnder(transform, geometry);
  const contours = contoursWithin(path, window);
  return contours.length === 0 ? EMPTY_REGION : pathToRegion(pathOfContours(contours, path.fillRule), budget, offset);
}

function stretchRegion({ bands }: Region, [scaleX, , , scaleY, shiftX, shiftY]: Matrix): Region {
  const builder = new RegionBuilder();
  for (const { top, bottom, edges } of scaleY < 0 ? bands.toReversed() : bands) {
    const rows = [top, bottom].map((y) => Math.round(y * scaleY + shiftY));
    const columns = edges.map((x) => Math.round(x * scaleX + shiftX));
    builder.add(Math.min(...rows), Math.max(...rows), scaleX < 0 ? columns.reverse() : columns);
  }
  return builder.build();
}

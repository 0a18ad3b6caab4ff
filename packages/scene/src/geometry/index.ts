export { clipPolygon } from "./clip-polygon.js";
export { addConic, addFillet } from "./conic.js";
export {
  compose,
  IDENTITY,
  invert,
  isAxisAligned,
  isIdentity,
  type Matrix,
  meanScale,
  rectToRect,
  rotation,
  scaling,
  transformPoint,
  transformRect,
  translation,
} from "./matrix.js";
export { modulo } from "./modulo.js";
export { PathBuilder } from "./path-builder.js";
export { pathToRegion } from "./path-to-region.js";
export {
  type FillRule,
  flattenPath,
  mapPath,
  type Path,
  pathBounds,
  pointBetween,
  type Polyline,
  quadraticToCubic,
  type Segment,
  transformPath,
} from "./path.js";
export {
  boundsOfPoints,
  containsRect,
  distance,
  EMPTY_RECT,
  insetRect,
  intersectRects,
  isEmptyRect,
  type Point,
  type Rect,
  rectCorners,
  rectOfSize,
  roundOutRect,
  samePoint,
  unionRects,
} from "./rect.js";
export { asPath, regionToPath } from "./region-outline.js";
export {
  combineRegions,
  EMPTY_REGION,
  isRectRegion,
  rectRegion,
  type Region,
  type RegionBand,
  regionBounds,
  RegionBuilder,
  type RegionOperation,
  regionRects,
  regionWhere,
  translateRegion,
} from "./region.js";
export { isHairline, snapHairline } from "./snap-hairline.js";
export { dashPath, dashPolylines, type OutlineOptions, strokeToPath } from "./stroke-outline.js";
export { clipBounds, geometryBounds } from "../model/bounds.js";
export { DEFAULT_MITER_LIMIT, INCHES_PER_METRE, POINTS_PER_INCH, RADIANS_PER_DEGREE } from "./constants.js";

import type { Geometry, GradientPaint, ShapeNode } from "@paleopix/scene";
import {
  boundsOfPoints,
  clipPolygon,
  combineRegions,
  IDENTITY,
  insetRect,
  invert,
  isAxisAligned,
  type Matrix,
  transformPoint,
  transformRect,
} from "@paleopix/scene/geometry";
import { colorAt } from "@paleopix/scene/image";
import { gradientBands, hasSoftCoverage } from "@paleopix/scene/target";
import { paintContours, paintRegion } from "./fills.js";
import { setSolidPen } from "./modes.js";
import { patternImage, setPatternPen } from "./patterns.js";
import type { PictRecorder } from "./recorder.js";
import { type Contour, contoursWithin, pathUnder, regionUnder } from "./regions.js";
import { frameWithPen, strokedArea } from "./strokes.js";

const STRAIGHT = 1e-6;

/** `transform` leads to picture units. A blend is obeyed only with a solid paint. */
export function writeShape(node: ShapeNode, transform: Matrix, recorder: PictRecorder): void {
  const { geometry, paint, stroke, blend } = node;
  if (paint.kind === "solid") {
    if (paint.color.a === 0) return;
    setSolidPen(recorder, paint.color, blend);
  } else if (paint.kind === "tile") {
    const image = patternImage(paint, transform);
    if (image) setPatternPen(recorder, image);
    else {
      recorder.loss("a tile that no PICT pattern can hold became one of its colours, as no rasteriser is at hand");
      setSolidPen(recorder, colorAt(paint.image, paint.image.width >> 1, paint.image.height >> 1));
    }
  }
  const mayOverlap = paint.kind === "tile" || (!blend && !hasSoftCoverage(node));
  if (geometry.kind === "path" && geometry.segments.some(({ kind }) => kind === "cubic" || kind === "quadratic")) {
    const { x } = recorder.sheet.resolution;
    recorder.remark(
      `PICT has no curves but ovals, so any others became polygons at ${Math.round(x)} dpi; a higher resolution makes them smoother`,
    );
  }
  if (stroke && mayOverlap && paint.kind !== "gradient" && frameWithPen(geometry, stroke, transform, recorder)) return;
  if (stroke) recorder.remark("strokes that QuickDraw's pen cannot draw became filled outlines");
  const area = stroke ? strokedArea(geometry, stroke, transform, recorder) : geometry;
  const toPicture = stroke ? IDENTITY : transform;
  if (paint.kind === "gradient") fillWithGradient(area, toPicture, { paint, transform, mayOverlap }, recorder);
  else fill(area, toPicture, mayOverlap, recorder);
}

function fill(geometry: Geometry, transform: Matrix, mayOverlap: boolean, recorder: PictRecorder): void {
  const { sheet, budget } = recorder;
  if (geometry.kind === "region" && isAxisAligned(transform)) {
    return paintRegion(regionUnder(transform, geometry, sheet.area, budget, recorder.offset), recorder);
  }
  const path = pathUnder(transform, geometry);
  const contours = contoursWithin(path, sheet.area);
  if (contours.length > 0) paintContours(contours, path.fillRule, mayOverlap, recorder);
}

interface PlacedGradient {
  readonly paint: GradientPaint;
  readonly transform: Matrix;
  readonly mayOverlap: boolean;
}

/** Each band is cut to the shape here, because many readers ignore a clip that is not a rectangle. */
function fillWithGradient(
  geometry: Geometry,
  toPicture: Matrix,
  gradient: PlacedGradient,
  recorder: PictRecorder,
): void {
  const { paint, transform, mayOverlap } = gradient;
  recorder.remark("PICT has no gradients, so each became bands of flat colour");
  const path = pathUnder(toPicture, geometry);
  const contours = contoursWithin(path, recorder.sheet.area);
  const area = transformRect(invert(transform) ?? IDENTITY, insetRect(boundsOfPoints(contours.flat()), -1));
  const isMirrored = transform[0] * transform[3] < transform[1] * transform[2];
  const bands = gradientBands(paint, area).map(({ polygon, color }) => {
    const corners = polygon.map((point) => transformPoint(transform, point));
    if (isMirrored) corners.reverse();
    recorder.spend(contours.reduce((sum, { length }) => sum + length, 0));
    const parts = contours.map((contour) => clipPolygon(contour, corners)).filter(({ length }) => length > 2);
    return { color, parts };
  });
  const { clip, sheet, budget } = recorder;
  bands.forEach(({ color, parts }, index) => {
    // Cutting a hollow shape leaves edges across its gaps, which rounding would open into slivers.
    if (index === (mayOverlap ? 1 : 0) && !(contours.length === 1 && isConvex(contours[0]))) {
      const inside = regionUnder(toPicture, geometry, sheet.area, budget, recorder.offset);
      recorder.clip = combineRegions(clip, "intersect", inside);
    }
    if (color.a === 0 || parts.length === 0) return;
    // Going round the next band backwards cuts it out of this one.
    const holes: Contour[] = mayOverlap ? [] : (bands.at(index + 1)?.parts.map((part) => part.toReversed()) ?? []);
    setSolidPen(recorder, color);
    paintContours([...parts, ...holes], path.fillRule, mayOverlap, recorder);
  });
  recorder.clip = clip;
}

function isConvex(contour: Contour): boolean {
  const turns = contour.map((to, index) => {
    const from = contour.at(index - 2)!;
    const corner = contour.at(index - 1)!;
    return (corner.x - from.x) * (to.y - corner.y) - (corner.y - from.y) * (to.x - corner.x);
  });
  return turns.every((turn) => turn > -STRAIGHT) || turns.every((turn) => turn < STRAIGHT);
}

import { snapRegion } from "@paleopix/render-pixels";
import type { Paint, ShapeNode, Stroke } from "@paleopix/scene";
import {
  asPath,
  compose,
  DEFAULT_MITER_LIMIT,
  IDENTITY,
  insetRect,
  invert,
  isAxisAligned,
  isHairline,
  isIdentity,
  type Matrix,
  meanScale,
  type Path,
  type Rect,
  type Region,
  regionToPath,
  snapHairline,
  transformPath,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import type { DrawTarget } from "./canvas.js";
import { limitDashes } from "./dash.js";
import { styleOf } from "./style.js";
import { MAX_COORDINATE, traceForStroke, tracePath, traceRegion } from "./trace.js";

/** A paint, with the transform from its space to output pixels. */
export interface Ink {
  readonly paint: Paint;
  readonly transform: Matrix;
}

/** A path, with the transform from its space to output pixels. */
export interface Outline {
  readonly path: Path;
  readonly transform: Matrix;
}

/** Skia has a shortcut for strokes up to a pixel wide, which gives slanted ones too little ink. */
const THINNEST_TRUE_STROKE = 1.001;

export const toContext = ({ left, top }: Rect): Matrix => translation(-left, -top);

export function drawShape(target: DrawTarget, { geometry, paint, stroke }: ShapeNode, transform: Matrix): void {
  const ink = { paint, transform };
  if (geometry.kind === "region" && !stroke) return fillRegion(target, geometry, ink);
  const path = asPath(geometry);
  if (stroke) strokeOutline(target, { path, transform }, stroke, ink);
  else fillOutlines(target, [{ path, transform }], ink);
}

/** The region is in the ink's space. */
export function fillRegion(target: DrawTarget, region: Region, ink: Ink): void {
  const { context, area } = target;
  const { paint, transform } = ink;
  if (!isAxisAligned(transform)) return fillOutlines(target, [{ path: regionToPath(region), transform }], ink);
  const snapped = snapRegion(region, transform);
  if (paint.kind === "gradient")
    return fillOutlines(target, [{ path: regionToPath(snapped), transform: IDENTITY }], ink);
  context.fillStyle = styleOf(target, paint, transform, toContext(area));
  context.beginPath();
  traceRegion(context, snapped, area);
  context.fill("nonzero");
}

/** Fills outlines as one path, by the rule of the first. */
export function fillOutlines(target: DrawTarget, outlines: readonly Outline[], { paint, transform }: Ink): void {
  const { context } = target;
  const isRadial = paint.kind === "gradient" && paint.shape.kind === "radial";
  withDistortion(target, isRadial ? transform : IDENTITY, (toUser) => {
    context.fillStyle = styleOf(target, paint, transform, toUser);
    context.beginPath();
    for (const outline of outlines) tracePath(context, outline.path, compose(toUser, outline.transform));
    context.fill(outlines[0]?.path.fillRule ?? "nonzero");
  });
}

export function strokeOutline(target: DrawTarget, outline: Outline, stroke: Stroke, ink: Ink): void {
  const { context, area } = target;
  const { transform } = outline;
  const inverse = invert(transform);
  if (!inverse || !(stroke.width >= 0)) return;
  const scale = meanScale(transform);
  const hairline = isHairline(stroke, scale);
  const width = hairline ? 1 : Math.min(MAX_COORDINATE, stroke.width * scale);
  // As on a printer, a thin line gets a whole pixel. It fades only with the picture, once that is reduced.
  const strength = Math.min(1, Math.max(width, scale));
  const miterLimit = Math.max(1, stroke.miterLimit ?? DEFAULT_MITER_LIMIT);
  const visible = insetRect(transformRect(inverse, area), (-width * Math.min(miterLimit, DEFAULT_MITER_LIMIT)) / scale);
  withDistortion(target, hairline ? IDENTITY : transform, (toUser) => {
    context.strokeStyle = styleOf(target, ink.paint, ink.transform, toUser);
    context.lineWidth = Math.max(width, THINNEST_TRUE_STROKE);
    context.lineCap = stroke.cap ?? "butt";
    context.lineJoin = stroke.join ?? "miter";
    context.miterLimit = miterLimit;
    for (const { path, dash, dashOffset, opacity } of limitDashes(outline.path, stroke, visible, 1 / scale)) {
      context.setLineDash(dash.map((length) => Math.min(MAX_COORDINATE, length * scale)));
      context.lineDashOffset = dashOffset * scale;
      context.globalAlpha = opacity * strength;
      context.beginPath();
      if (hairline) traceForStroke(context, snapHairline(transformPath(transform, path)), toUser, width);
      else traceForStroke(context, path, compose(toUser, transform), width);
      context.stroke();
    }
    context.globalAlpha = 1;
  });
}

/**
 * Pens and radial gradients are round in the context's space. Where `transform` does not keep circles round, this
 * gives the context its distortion, but not its scale, while `draw` runs. `toUser` maps output pixels to that space.
 */
function withDistortion({ context, area }: DrawTarget, transform: Matrix, draw: (toUser: Matrix) => void): void {
  const [a, b, c, d] = transform.map((value) => value / meanScale(transform));
  const keepsCircles = isIdentity(transform) || Math.abs(a * a + b * b + c * c + d * d - 2) < 1e-6;
  const undo = keepsCircles ? undefined : invert([a, b, c, d, 0, 0]);
  if (!undo) return draw(toContext(area));
  context.beginPath();
  context.setTransform(a, b, c, d, 0, 0);
  draw(compose(undo, toContext(area)));
  context.beginPath();
  context.setTransform(...IDENTITY);
}

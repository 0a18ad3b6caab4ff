import type { GradientPaint, ShapeNode, Stroke } from "@paleopix/scene";
import {
  asPath,
  compose,
  dashPath,
  DEFAULT_MITER_LIMIT,
  IDENTITY,
  intersectRects,
  isEmptyRect,
  isHairline,
  type Matrix,
  meanScale,
  type Path,
  regionRects,
  scaling,
  snapHairline,
  transformPath,
  transformPoint,
} from "@paleopix/scene/geometry";
import { Cap, GRADIENT_END, Join } from "../constants.js";
import { pixelsOf } from "../geometry.js";
import type { BGradient } from "../records.js";
import { areaShape, crispRegion, isSimilarity, pathToShape } from "./geometry.js";
import { setInk, type Stipple } from "./ink.js";
import { PictureRecorder } from "./recorder.js";

/** How far a dash may stray from its curve, in pixels. */
const DASH_TOLERANCE = 0.02;

/** Writes a shape in a stipple, or without one in its own gradient. */
export function writeShape(node: ShapeNode, toPage: Matrix, recorder: PictureRecorder, stipple?: Stipple): void {
  const { geometry, paint } = node;
  const stroke = node.stroke && isHairline(node.stroke, meanScale(toPage)) ? { ...node.stroke, width: 0 } : node.stroke;
  setInk(node, recorder, stipple);
  const region = stipple && !stroke ? crispRegion(geometry, toPage) : undefined;
  if (region) {
    recorder.setTransform(IDENTITY);
    const shown = regionRects(region).map((rect) => intersectRects(rect, recorder.page));
    for (const rect of shown) if (!isEmptyRect(rect)) recorder.add({ kind: "fillRect", rect: pixelsOf(rect) });
    return;
  }
  const { toPenSpace, transform } = splitTransform({ ...node, stroke }, toPage);
  const gradient = paint.kind === "gradient" ? gradientOf(paint, toPenSpace) : undefined;
  recorder.setTransform(transform);
  // A shape is drawn from the pen.
  recorder.set({ kind: "setPenLocation", location: { x: 0, y: 0 } });
  if (!stroke) {
    const shape = areaShape(transformPath(toPenSpace, asPath(geometry)), recorder);
    return recorder.add({ kind: "fillShape", shape, gradient });
  }
  const { cap = "butt", join = "miter", miterLimit = DEFAULT_MITER_LIMIT } = stroke;
  recorder.set(
    { kind: "setPenSize", size: stroke.width * meanScale(toPenSpace) },
    { kind: "setLineMode", cap: Cap[cap], join: Join[join], miterLimit },
  );
  const path = transformPath(toPenSpace, dashed(asPath(geometry), stroke, toPage, recorder));
  const shape = pathToShape(stroke.width === 0 ? snapHairline(path) : path, recorder);
  recorder.add({ kind: "strokeShape", shape, gradient });
}

/** Shares `toPage` between the coordinates and a transform. Only Haiku has transforms, so they are the last resort. */
function splitTransform({ paint, stroke }: ShapeNode, toPage: Matrix): { toPenSpace: Matrix; transform: Matrix } {
  const width = stroke?.width ?? 0;
  const hasRoundParts = width > 0 || paint.kind === "gradient";
  if (!hasRoundParts || isSimilarity(toPage)) return { toPenSpace: toPage, transform: IDENTITY };
  const scale = meanScale(toPage);
  return { toPenSpace: scaling(scale), transform: compose(toPage, scaling(1 / scale)) };
}

/** `toPenSpace` must keep circles round. */
function gradientOf({ shape, stops }: GradientPaint, toPenSpace: Matrix): BGradient {
  const placed = stops.map(({ color, position }) => ({ color, position: position * GRADIENT_END }));
  if (shape.kind === "radial") {
    const center = transformPoint(toPenSpace, shape.center);
    return { type: "radial", center, radius: shape.radius * meanScale(toPenSpace), stops: placed };
  }
  const [start, end] = [shape.from, shape.to].map((point) => transformPoint(toPenSpace, point));
  return { type: "linear", start, end, stops: placed };
}

function dashed(path: Path, stroke: Stroke, toPage: Matrix, recorder: PictureRecorder): Path {
  if (!stroke.dash?.length) return path;
  recorder.remark("BPicture has no dashed lines, so each dash became a line of its own");
  const { budget, offset } = recorder;
  return dashPath(path, stroke, { budget, offset, tolerance: DASH_TOLERANCE / meanScale(toPage) });
}

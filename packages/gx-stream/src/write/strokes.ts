// Strokes as framed shapes, wherever GX's pen covers the same pixels.
import type { Stroke } from "@paleopix/scene";
import {
  compose,
  dashPath,
  DEFAULT_MITER_LIMIT,
  type Matrix,
  meanScale,
  type OutlineOptions,
  type Path,
  rectOfSize,
  strokeToPath,
  transformPath,
} from "@paleopix/scene/geometry";
import { cached } from "@paleopix/scene/target";
import { FILL, JOIN_FLAG } from "../constants.js";
import { createShape, DEFAULT_STYLE, type GxShape, type GxStyle } from "../graph/objects.js";
import { CAP_TAG, hasDot, PLAIN_CAPS, sharpestCorner } from "../play/frame.js";
import { contoursOf } from "../play/outline.js";
import type { PathContour } from "../values.js";
import { type GxRecorder, TOLERANCE } from "./recorder.js";
import { shapeOfPath } from "./geometry.js";
import { REACH, splitMatrix, type Unmapped } from "./placement.js";

/** Caps are measured in pen widths. Each reaches back into the line, so that no seam shows. */
const CAPS: Readonly<Record<NonNullable<Stroke["cap"]>, GxShape | undefined>> = {
  butt: undefined,
  square: createShape({ kind: "rectangle", rect: rectOfSize(1, 1, -0.5, -0.5) }),
  round: createShape({ kind: "path", contours: [circleContour()] }),
};

/** A circle one unit across, made of control points alone. */
function circleContour(): PathContour {
  const count = 16;
  const radius = 0.5 / Math.cos(Math.PI / count);
  const angles = Array.from({ length: count }, (_, index) => (2 * Math.PI * index) / count);
  return {
    points: angles.map((angle) => ({ x: radius * Math.cos(angle), y: radius * Math.sin(angle) })),
    offCurve: angles.map(() => true),
  };
}

/** The pen, join and caps of a stroke whose width is multiplied by `scale`. */
export function penOf(stroke: Stroke, scale: number): Pick<GxStyle, "pen" | "join" | "caps" | "tags"> {
  const { width, join = "miter", miterLimit = DEFAULT_MITER_LIMIT, cap = "butt" } = stroke;
  const capShape = width > 0 ? CAPS[cap] : undefined;
  return {
    pen: width * scale,
    join: {
      attributes: join === "round" ? JOIN_FLAG.curve : 0,
      shape: undefined,
      miter: join === "miter" ? Math.min(REACH, miterLimit / 2) : 0,
    },
    caps: { attributes: 0, start: capShape, end: capShape },
    tags: capShape ? [{ type: CAP_TAG, data: Uint8Array.of(0, 0, 0, PLAIN_CAPS.indexOf(cap)) }] : [],
  };
}

function outlineOptions(transform: Matrix, { budget, offset }: GxRecorder): OutlineOptions {
  return { budget, offset, tolerance: TOLERANCE / meanScale(transform) };
}

/** The area that a stroke covers, in the path's own space. A hairline is taken as one of the scene's pixels wide. */
export function strokeOutline(path: Path, stroke: Stroke, transform: Matrix, recorder: GxRecorder): Path {
  const width = stroke.width || 1 / meanScale(transform);
  return strokeToPath(path, { ...stroke, width }, outlineOptions(transform, recorder));
}

/** `undefined` where a pen would cover other pixels, or would cover some twice and that would show. */
export function frameShapes(
  { path, stroke, transform }: { path: Path; stroke: Stroke; transform: Matrix },
  mayOverlap: boolean,
  recorder: GxRecorder,
): Unmapped[] | undefined {
  const { width, join = "miter", miterLimit = DEFAULT_MITER_LIMIT, cap = "butt" } = stroke;
  const track = stroke.dash?.length ? dashesOf(path, stroke, transform, recorder) : path;
  const parts = [false, true].flatMap((isClosed) => {
    const contours = contoursOf(track).filter(({ segments }) => (segments.at(-1)?.kind === "close") === isClosed);
    const segments = contours.flatMap((contour) => contour.segments);
    return segments.length === 0 ? [] : [{ part: { ...track, segments }, isClosed }];
  });
  // GX cuts off the tip of a corner that passes its limit, where a Scene bevels it; and it has no caps for a dot.
  const differs = (join === "miter" && sharpestCorner(track) > miterLimit) || (cap !== "butt" && hasDot(track));
  if (width > 0 && (differs || (parts.length > 1 && !mayOverlap))) return undefined;
  const { outer, inner, scale } = splitMatrix(transform);
  return parts.map(({ part, isClosed }) => {
    const fill = isClosed ? FILL.closedFrame : FILL.openFrame;
    const { shape, matrix } = shapeOfPath(transformPath(inner, part), fill, recorder, width * scale);
    const penScale = scale / matrix[0];
    const key = ["pen", width * penScale, join, miterLimit, cap].join();
    const style = cached(recorder.styles, key, () => ({ ...DEFAULT_STYLE, ...penOf(stroke, penScale) }));
    return { shape: { ...shape, style }, matrix: compose(outer, matrix) };
  });
}

function dashesOf(path: Path, stroke: Stroke, transform: Matrix, recorder: GxRecorder): Path {
  recorder.remark("GX stamps a rigid shape for a dash, so each dash became a line of its own");
  return dashPath(path, stroke, outlineOptions(transform, recorder));
}

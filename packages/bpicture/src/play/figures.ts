// Haiku's rules for putting each figure on the pixel grid. Whole coordinates name pixels, so a pen of odd width is
// moved half a pixel to their centres.
import { type Geometry, PathBuilder, type Stroke } from "@paleopix/scene";
import {
  combineRegions,
  insetRect,
  isIdentity,
  type Path,
  type Point,
  RADIANS_PER_DEGREE,
  type Rect,
  rectOfSize,
  rectRegion,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { Cap, Join } from "../constants.js";
import { areaOf, keepsPixelGrid } from "../geometry.js";
import type { BRect, FigureRecord, RecordOf } from "../records.js";
import { PictureContext } from "./context.js";
import { fillRuleOf, shapeToPath } from "./shape.js";
import { lengthInPenSpace, nearest, rectInPenSpace, toPenSpace, truncate } from "./space.js";
import type { State } from "./state.js";

/** An area to fill, or a path to stroke, in pen space. */
export interface Figure {
  readonly geometry: Geometry;
  readonly stroke?: Stroke;
  /** What counts towards the picture's size, where that is less than all the ink. */
  readonly bounds?: Rect;
}

const HALF_PIXEL = 0.5;

export function figureOf(context: PictureContext, record: FigureRecord): Figure {
  const { state } = context;
  const stroked = (geometry: Path): Figure => ({ geometry, stroke: penOf(state) });
  switch (record.kind) {
    case "strokeLine":
      return line(state, record);
    case "strokeRect":
      return frame(state, rectInPenSpace(state.space, record.rect, truncate));
    case "fillRect":
      return filledRect(state, areaOf(rectInPenSpace(state.space, record.rect, truncate)));
    case "strokeRoundRect": {
      const grown = insetRect(
        rectInPenSpace(state.space, record.rect, truncate),
        -Math.ceil((penOf(state).width - 1) / 2),
      );
      return stroked(shifted(roundRect(state, grown, record.radii), outlineShift(state)));
    }
    case "fillRoundRect":
      return { geometry: roundRect(state, areaOf(rectInPenSpace(state.space, record.rect, truncate)), record.radii) };
    case "strokeBezier":
      return stroked(bezier(state, record.points).build());
    case "fillBezier":
      return { geometry: bezier(state, record.points).close().build(fillRuleOf(state)) };
    case "strokePolygon":
      return stroked(shifted(polygon(context, record.points, record.closed), outlineShift(state)));
    case "fillPolygon":
      return { geometry: polygon(context, record.points, true) };
    case "strokeShape":
      return stroked(shapeToPath(context, record.shape, state.pen));
    case "fillShape":
      return { geometry: shapeToPath(context, record.shape, state.pen) };
    case "strokeArc":
      return stroked(arc(state, record).build());
    case "fillArc":
      return { geometry: arc(state, record).close().build() };
    case "strokeEllipse":
      return stroked(new PathBuilder().ellipse(ellipseBounds(state, record.rect, penShift(state))).build());
    case "fillEllipse":
      return { geometry: new PathBuilder().ellipse(ellipseBounds(state, record.rect, 0)).build() };
  }
}

/** The one-pixel outline that BeOS adds to a fill, for the figures whose area does not take it in already. */
export function beosOutlineOf(record: FigureRecord, { geometry }: Figure): Figure | undefined {
  if (geometry.kind !== "path" || (record.kind !== "fillPolygon" && record.kind !== "fillBezier")) return undefined;
  const centred = record.kind === "fillPolygon" ? shifted(geometry, HALF_PIXEL) : geometry;
  return { geometry: centred, stroke: { width: 1, join: "miter", miterLimit: 2 } };
}

/** An area as a region where it stays on whole pixels, and otherwise as a path, to be anti-aliased. */
export function filledRect({ space }: State, area: Rect): Figure {
  return { geometry: keepsPixelGrid(space.toPage) ? rectRegion(area) : new PathBuilder().rect(area).build() };
}

function penOf({ space, penSize, cap, join, miterLimit }: State): Stroke {
  return {
    width: Math.max(1, lengthInPenSpace(space, Math.max(0, penSize))),
    cap: cap === Cap.round ? "round" : cap === Cap.square ? "square" : "butt",
    join: join === Join.round ? "round" : join === Join.miter ? "miter" : "bevel",
    miterLimit: Math.max(1, miterLimit),
  };
}

const penShift = (state: State): number => (penOf(state).width % 2 === 0 ? 0 : HALF_PIXEL);

/** Rectangles and polygons lose their shift under a transform. */
const outlineShift = (state: State): number => (isIdentity(state.space.transform) ? penShift(state) : 0);

const shifted = (path: Path, shift: number): Path => transformPath(translation(shift, shift), path);

function pixelAt({ space }: State, point: Point, shift = 0): Point {
  const { x, y } = toPenSpace(space, point);
  return { x: truncate(x) + shift, y: truncate(y) + shift };
}

function line(state: State, record: RecordOf<"strokeLine">): Figure {
  const start = pixelAt(state, record.start);
  const end = pixelAt(state, record.end);
  const pen = penOf(state);
  const across = Math.abs(end.x - start.x);
  const down = Math.abs(end.y - start.y);
  const bounds = rectOfSize(across + 1, down + 1, Math.min(start.x, end.x), Math.min(start.y, end.y));
  if (across + down === 0 || (pen.width === 1 && across * down === 0)) return filledRect(state, bounds);
  const geometry = shifted(new PathBuilder().polyline([start, end]).build(), penShift(state));
  // Square caps make a thin line take in both of its end pixels. Their corners only graze the pixels beyond.
  return pen.width === 1 ? { geometry, stroke: { ...pen, cap: "square" }, bounds } : { geometry, stroke: pen };
}

function frame(state: State, rect: BRect): Figure {
  const pen = penOf(state);
  const shift = outlineShift(state);
  // At two pixels and under, a corner has no room to be anything but square.
  const hasSquareCorners = pen.width <= 2 || (pen.join === "miter" && state.miterLimit >= Math.SQRT2);
  const isOnPixels = keepsPixelGrid(state.space.toPage) && Number.isInteger(shift + pen.width / 2);
  if (!hasSquareCorners || !isOnPixels) {
    return { geometry: shifted(new PathBuilder().rect(rect).build(), shift), stroke: pen };
  }
  const middle = rectOfSize(rect.right - rect.left, rect.bottom - rect.top, rect.left + shift, rect.top + shift);
  const outside = insetRect(middle, -pen.width / 2);
  const inside = insetRect(middle, pen.width / 2);
  return { geometry: combineRegions(rectRegion(outside), "subtract", rectRegion(inside)) };
}

function roundRect({ space }: State, rect: Rect, radii: Point): Path {
  return new PathBuilder().rect(rect, lengthInPenSpace(space, radii.x), lengthInPenSpace(space, radii.y)).build();
}

function bezier(state: State, points: readonly Point[]): PathBuilder {
  const [start, control1, control2, end] = points.map((point) => pixelAt(state, point, HALF_PIXEL));
  return new PathBuilder().moveTo(start).cubicTo(control1, control2, end);
}

function polygon(context: PictureContext, points: readonly Point[], closed: boolean): Path {
  context.spend(points.length * WORK.point);
  const corners = points.map((point) => pixelAt(context.state, point));
  return new PathBuilder().polyline(corners, closed && points.length > 2).build(fillRuleOf(context.state));
}

function ellipseBounds({ space }: State, rect: BRect, inset: number): Rect {
  return insetRect(areaOf(rectInPenSpace(space, rect, nearest)), inset);
}

/** For a fill, the contour starts at the centre, to make a slice of pie. */
function arc(state: State, { kind, center, radii, start, sweep }: RecordOf<"strokeArc" | "fillArc">): PathBuilder {
  const rect = rectOfSize(2 * radii.x - 1, 2 * radii.y - 1, center.x - radii.x, center.y - radii.y);
  const { left, top, right, bottom } = ellipseBounds(state, rect, kind === "strokeArc" ? penShift(state) : 0);
  const x = truncate((left + right) / 2) + HALF_PIXEL;
  const y = truncate((top + bottom) / 2) + HALF_PIXEL;
  const builder = kind === "fillArc" ? new PathBuilder().moveTo({ x, y }) : new PathBuilder();
  // The ellipse is flipped because Be's angles run anticlockwise.
  const radiusX = (right - left) / 2;
  const radiusY = (bottom - top) / 2;
  return builder.arc([radiusX, 0, 0, -radiusY, x, y], start * RADIANS_PER_DEGREE, sweep * RADIANS_PER_DEGREE);
}

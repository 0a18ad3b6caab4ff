// The smooth look's geometry: what a PostScript printer makes of each shape.
import { type Geometry, PathBuilder, type Stroke } from "@paleopix/scene";
import {
  flattenPath,
  insetRect,
  isEmptyRect,
  type Path,
  type Point,
  pointBetween,
  type Rect,
  rectOfSize,
  regionToPath,
  samePoint,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import type { Size } from "./port.js";
import { isUpright } from "./scan/lines.js";
import type { Scan } from "./scan/rows.js";
import { exactRegion, type RoundShape, type Shape } from "./shape.js";

export interface Figure {
  readonly geometry: Geometry;
  readonly stroke?: Stroke;
  /** The outline of what a stroke covers, where other shapes are likely to abut it. */
  readonly covers?: Path;
  /** The path that the pen's corner follows, if the stroke lies beside it. */
  readonly route?: Path;
}

/** The port's pen, as picture comments refine it. */
export interface Pen extends Size {
  readonly widthFactor: number;
  readonly dash?: Pick<Stroke, "dash" | "dashOffset">;
}

/** Programs ask for a printer's thinnest line by a tiny factor, such as 1/255. */
const HAIRLINE_WIDTH = 0.1;
/** From this size on, the shape of the pen shows at the ends and in the thickness of a slanted line. */
const BROAD_PEN = 3;
/** Keeps right angles sharp, without the spikes that a square pen cannot make. */
const MITER_LIMIT = 2;
const RADIANS = Math.PI / 180;

export const isPlain = (pen: Pen): boolean => pen.widthFactor === 1 && !pen.dash;
const isStrokable = (pen: Pen): boolean => pen.width === pen.height || !isPlain(pen);

function strokeOf(pen: Pen, cap?: Stroke["cap"]): Stroke {
  const width = ((pen.width + pen.height) / 2) * pen.widthFactor;
  return {
    width: width < HAIRLINE_WIDTH ? 0 : width,
    miterLimit: MITER_LIMIT,

    ...(pen.dash ?? (cap && { cap })),
  };
}

/**
 * From the pen's corner to the middle of its line. A thinned pen still hangs from its corner, as on a printer, so that
 * an outline hugs the fill that it frames.
 */
function middleOf({ width, height, widthFactor }: Pen): Point {
  const share = Math.max(HAIRLINE_WIDTH, Math.min(1, widthFactor)) / 2;
  return { x: width * share, y: height * share };
}

function allUpright(points: readonly Point[]): boolean {
  return points.every((point, index) => index === 0 || isUpright(points[index - 1], point));
}

/** Shapes made of whole pixels stay regions, which are crisp at any scale. */
export function smoothFill(shape: Shape, scan: Scan): Figure {
  if (shape.kind === "round") return { geometry: roundPath(shape) };
  if (shape.kind === "polygon" && !allUpright([...shape.points, shape.points[0]])) {
    return { geometry: new PathBuilder().polyline(shape.points, true).build("evenodd") };
  }
  return { geometry: exactRegion(shape, undefined, scan) };
}

export function smoothFrame(shape: Shape, pen: Pen, scan: Scan): Figure {
  if (shape.kind === "round") return roundFrame(shape, pen);
  if (shape.kind === "polygon") return smoothLines(shape.points, false, pen, scan);
  if (isPlain(pen)) return { geometry: exactRegion(shape, pen, scan) };
  if (shape.kind === "region") {
    // Each edge becomes two segments, which must be paid for before they are made.
    for (const { edges } of shape.region.bands) scan.spend(2 * edges.length);
    return { geometry: regionToPath(shape.region), stroke: strokeOf(pen) };
  }
  const { x, y } = middleOf(pen);
  return { geometry: new PathBuilder().rect(insetRect(shape.rect, x, y)).build(), stroke: strokeOf(pen) };
}

export function smoothLines(points: readonly Point[], close: boolean, pen: Pen, scan: Scan): Figure {
  const route = close ? [...points, points[0]] : points;
  const corners = route.filter((point, index) => index === 0 || !samePoint(point, route[index - 1]));
  if ((isPlain(pen) && allUpright(route)) || pen.width <= 0 || pen.height <= 0) {
    return { geometry: exactRegion({ kind: "polygon", points: route }, pen, scan) };
  }
  if (corners.length === 1) {
    const share = pen.widthFactor < HAIRLINE_WIDTH ? 1 : pen.widthFactor;
    const dot = rectOfSize(pen.width * share, pen.height * share, corners[0].x, corners[0].y);
    return { geometry: new PathBuilder().rect(dot).build() };
  }
  if (corners.length === 2 && isPlain(pen) && pen.width >= BROAD_PEN) return { geometry: sweptPath([corners], pen) };
  const closed = corners.length > 2 && samePoint(corners[0], corners[corners.length - 1]);
  return penAlong(new PathBuilder().polyline(closed ? corners.slice(0, -1) : corners, closed).build(), pen);
}

/** What the pen draws when its top-left corner follows a path. */
export function penAlong(path: Path, pen: Pen): Figure {
  if (isStrokable(pen)) {
    const { x, y } = middleOf(pen);
    return { geometry: transformPath(translation(x, y), path), stroke: strokeOf(pen, "square"), route: path };
  }
  const routes = flattenPath(path).map(({ points, closed }) => (closed ? [...points, points[0]] : points));
  return { geometry: sweptPath(routes, pen) };
}

/** One clockwise hexagon for each step of the rectangular pen. */
function sweptPath(routes: readonly (readonly Point[])[], { width, height }: Size): Path {
  const builder = new PathBuilder();
  for (const route of routes) {
    for (let index = 1; index < route.length; index++) {
      const [a, b] = [route[index - 1], route[index]].sort((one, other) => one.y - other.y);
      const topRight = { x: a.x + width, y: a.y };
      const bottomLeft = { x: b.x, y: b.y + height };
      const right = b.x >= a.x ? { x: b.x + width, y: b.y } : { x: a.x + width, y: a.y + height };
      const left = b.x >= a.x ? { x: a.x, y: a.y + height } : b;
      builder.polyline([a, topRight, right, { x: b.x + width, y: b.y + height }, bottomLeft, left], true);
    }
  }
  return builder.build();
}

function anglesOf({ start, sweep }: NonNullable<RoundShape["sector"]>): [start: number, sweep: number] {
  return [(start - 90) * RADIANS, sweep * RADIANS];
}

function roundPath({ rect, corner, sector }: RoundShape): Path {
  const builder = new PathBuilder();
  if (!sector) return builder.rect(rect, corner.width / 2, corner.height / 2).build();
  const center = { x: (rect.left + rect.right) / 2, y: (rect.top + rect.bottom) / 2 };
  return builder
    .moveTo(center)
    .arcIn(rect, ...anglesOf(sector))
    .close()
    .build();
}

function inset(shape: RoundShape, dx: number, dy: number): RoundShape {
  const corner = { width: shape.corner.width - 2 * dx, height: shape.corner.height - 2 * dy };
  return { ...shape, rect: insetRect(shape.rect, dx, dy), corner };
}

function roundFrame(shape: RoundShape, pen: Pen): Figure {
  const { x, y } = middleOf(pen);
  const middle = inset(shape, x, y);
  const hole = inset(shape, pen.width, pen.height);
  if (isEmptyRect(isPlain(pen) ? hole.rect : middle.rect)) return { geometry: roundPath(shape) };
  if (!isStrokable(pen)) return { geometry: ringPath(shape, hole) };
  const geometry = shape.sector
    ? new PathBuilder().arcIn(middle.rect, ...anglesOf(shape.sector)).build()
    : roundPath(middle);
  return { geometry, stroke: strokeOf(pen), covers: isPlain(pen) ? ringPath(shape, hole) : undefined };
}

function ringPath(outer: RoundShape, hole: RoundShape): Path {
  const builder = new PathBuilder();
  if (!outer.sector)
    return builder
      .append(roundPath(outer))
      .append(reversed(roundPath(hole), hole.rect))
      .build();
  const [start, sweep] = anglesOf(outer.sector);
  return builder
    .arcIn(outer.rect, start, sweep)
    .arcIn(hole.rect, start + sweep, -sweep)
    .close()
    .build();
}

/** A symmetrical outline runs the other way round in a mirror. */
function reversed(path: Path, { left, right }: Rect): Path {
  return transformPath([-1, 0, 0, 1, left + right, 0], path);
}

/** The quadratic B-spline of a smoothed polygon. It passes through the middle of each edge. */
export function splinePath(controls: readonly Point[], closed: boolean): Path {
  const last = controls.length - 1;
  const points = closed && samePoint(controls[0], controls[last]) ? controls.slice(0, last) : controls;
  const at = (index: number): Point => points[index % points.length];
  const builder = new PathBuilder().moveTo(closed ? pointBetween(at(0), at(1)) : at(0));
  const count = closed ? points.length : last - 1;
  for (let index = 1; index <= count; index++) {
    const to = !closed && index === count ? at(last) : pointBetween(at(index), at(index + 1));
    // A doubled control point makes a corner.
    const from = builder.current!;
    if (!samePoint(from, at(index)) && !samePoint(to, at(index))) builder.quadraticTo(at(index), to);
    else if (!samePoint(from, to)) builder.lineTo(to);
  }
  if (count === 0) builder.lineTo(at(last));
  return (closed ? builder.close() : builder).build("evenodd");
}

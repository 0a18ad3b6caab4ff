import { PathBuilder } from "@paleopix/scene";
import {
  compose,
  type FillRule as SceneFillRule,
  type Path,
  type Point,
  pointBetween,
  rotation,
  scaling,
  transformPoint,
  translation,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { FillRule, SHAPE_COUNT_BITS, ShapeFlag } from "../constants.js";
import type { BShape } from "../records.js";
import { PictureContext } from "./context.js";
import { lengthInPenSpace, toPenSpace } from "./space.js";
import type { State } from "./state.js";

const LARGE_ARCS = ShapeFlag.largeClockwiseArcs | ShapeFlag.largeAnticlockwiseArcs;
const CLOCKWISE_ARCS = ShapeFlag.largeClockwiseArcs | ShapeFlag.smallClockwiseArcs;
const ARCS = LARGE_ARCS | CLOCKWISE_ARCS | ShapeFlag.smallAnticlockwiseArcs;
/** Of a cubic, and of an arc: its radii, its rotation and its end. */
const POINTS_PER_CURVE = 3;
/** Lengths below this, in pixels, cannot define an ellipse. */
const NEGLIGIBLE = 1e-6;

export function fillRuleOf({ fillRule }: State): SceneFillRule {
  return fillRule === FillRule.evenodd ? "evenodd" : "nonzero";
}

/** A shape in pen space, after moving it by `shift`. */
export function shapeToPath(context: PictureContext, { words, points }: BShape, shift: Point): Path {
  const { state } = context;
  context.spend(words.length * WORK.segment + points.length * WORK.point);
  const place = ({ x, y }: Point): Point => toPenSpace(state.space, { x: x + shift.x, y: y + shift.y });
  const builder = new PathBuilder();
  let next = 0;
  const take = (count: number): readonly Point[] => {
    if (next + count > points.length) context.loss("malformed", "a shape has too few points, so part of it is missing");
    next += count;
    return points.slice(next - count, next);
  };
  const takeCurves = (count: number, add: (first: Point, second: Point, end: Point) => void): void => {
    const taken = take(count);
    for (let at = 0; at + POINTS_PER_CURVE <= taken.length; at += POINTS_PER_CURVE) {
      add(taken[at], taken[at + 1], place(taken[at + 2]));
    }
  };
  for (const word of words) {
    const flags = word >>> SHAPE_COUNT_BITS;
    const count = word % 2 ** SHAPE_COUNT_BITS;
    // BeOS merges a close into the word that follows it. Haiku gives it a word of its own.
    if (flags & ShapeFlag.close) builder.close();
    if (flags & ShapeFlag.move) take(1).forEach((point) => builder.moveTo(place(point)));
    else if (!builder.current && count > 0) builder.moveTo(place({ x: 0, y: 0 }));
    if (flags & ShapeFlag.lines) take(count).forEach((point) => builder.lineTo(place(point)));
    if (flags & ShapeFlag.cubics)
      takeCurves(count, (one, other, end) => builder.cubicTo(place(one), place(other), end));
    if (flags & ARCS) {
      takeCurves(count, ({ x, y }, tilt, end) => {
        const radii = { x: lengthInPenSpace(state.space, x), y: lengthInPenSpace(state.space, y) };
        addArc(builder, radii, tilt.x, end, flags);
      });
    }
  }
  return builder.build(fillRuleOf(state));
}

/** An arc given by its end, as in SVG. The work is done where the ellipse is a unit circle. */
function addArc(builder: PathBuilder, radii: Point, tilt: number, end: Point, flags: number): void {
  const start = builder.current ?? end;
  const middle = pointBetween(start, end);
  const level = transformPoint(rotation(-tilt), { x: start.x - middle.x, y: start.y - middle.y });
  if (Math.min(radii.x, radii.y, Math.hypot(level.x, level.y)) < NEGLIGIBLE) {
    builder.lineTo(end);
    return;
  }
  // Radii too small to span the chord grow until they do.
  const reach = Math.hypot(level.x / radii.x, level.y / radii.y);
  const growth = Math.max(1, reach);
  const from = { x: level.x / radii.x / growth, y: level.y / radii.y / growth };
  const halfChord = reach / growth;
  const isLarge = (flags & LARGE_ARCS) !== 0;
  const isClockwise = (flags & CLOCKWISE_ARCS) !== 0;
  const lift = ((isLarge === isClockwise ? -1 : 1) * Math.sqrt(1 - halfChord ** 2)) / halfChord;
  const center = { x: lift * from.y, y: -lift * from.x };
  const smallSweep = 2 * Math.asin(halfChord);
  const sweep = (isLarge ? 2 * Math.PI - smallSweep : smallSweep) * (isClockwise ? 1 : -1);
  const ellipse = compose(
    translation(middle.x, middle.y),
    rotation(tilt),
    scaling(radii.x * growth, radii.y * growth),
    translation(center.x, center.y),
  );
  // After a close there is no open contour, and the arc starts one at `start`.
  builder.arc(ellipse, Math.atan2(from.y - center.y, from.x - center.x), sweep);
}

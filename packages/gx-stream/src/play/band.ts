// The outline of a pen's track, for what a Scene's strokes cannot say: a pen to one side, or a cut mitre.
import { PathBuilder } from "@paleopix/scene";
import { distance, flattenPath, type Path, type Point, type Polyline } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { GxContext } from "./context.js";

export interface Pen {
  /** How far the band reaches to each side of the direction of travel. */
  readonly left: number;
  readonly right: number;
  /** How far a sharp corner may reach from its point before it is cut off, or a round join. */
  readonly reach: number | "round";
}

/** The direction of the x axis. */
export const ACROSS: Point = { x: 1, y: 0 };

/** A unit vector; `undefined` between equal points. */
export function directionOf(from: Point, to: Point): Point | undefined {
  const length = distance(from, to);
  return length > 1e-9 ? { x: (to.x - from.x) / length, y: (to.y - from.y) / length } : undefined;
}

/** The point `ahead` along `direction`, and `aside` to its right. */
export function step(from: Point, direction: Point, ahead: number, aside: number): Point {
  return {
    x: from.x + direction.x * ahead - direction.y * aside,
    y: from.y + direction.y * ahead + direction.x * aside,
  };
}

/** The path's contours as lines, none of which is without length. */
export function tracksOf(path: Path, context: GxContext): Polyline[] {
  return flattenWithin(path, context).flatMap((contour) => withoutRepeats(contour) ?? []);
}

function withoutRepeats({ points, closed }: Polyline): Polyline | undefined {
  const distinct = points.slice(0, 1);
  for (const point of points) if (directionOf(distinct[distinct.length - 1], point)) distinct.push(point);
  while (closed && distinct.length > 1 && !directionOf(distinct[distinct.length - 1], distinct[0])) distinct.pop();
  return distinct.length > 1 ? { points: distinct, closed } : undefined;
}

/** Curves are charged before they are flattened, since each may become very many lines. */
export function flattenWithin(path: Path, context: GxContext): Polyline[] {
  for (const { kind } of path.segments)
    context.spend(kind === "quadratic" || kind === "cubic" ? WORK.curve : WORK.segment);
  const contours = flattenPath(path, context.tolerance);
  context.spend(WORK.point * contours.reduce((count, { points }) => count + points.length, 0));
  return contours;
}

/** The area that the pen covers, under the non-zero rule. Open ends are cut square. */
export function bandOf(tracks: readonly Polyline[], { left, right, reach }: Pen): Path {
  const builder = new PathBuilder();
  for (const { points, closed } of tracks) {
    const outward = rightEdge(points, closed, right, reach);
    const back = rightEdge(points.toReversed(), closed, left, reach);
    if (closed) builder.polyline(outward, true).polyline(back, true);
    else builder.polyline(outward.concat(back), true);
  }
  return builder.build();
}

function rightEdge(points: readonly Point[], closed: boolean, width: number, reach: Pen["reach"]): Point[] {
  if (width === 0) return [...points];
  return points.flatMap((point, index) => {
    const before = points.at(index - 1)!;
    const after = points[(index + 1) % points.length];
    if (!closed && index === 0) return [step(point, directionOf(point, after)!, 0, width)];
    if (!closed && index === points.length - 1) return [step(point, directionOf(before, point)!, 0, width)];
    return cornerEdge(before, point, after, width, reach);
  });
}

/** In radians, positive to the right. */
function turnBetween(incoming: Point, outgoing: Point): number {
  return Math.atan2(
    incoming.x * outgoing.y - incoming.y * outgoing.x,
    incoming.x * outgoing.x + incoming.y * outgoing.y,
  );
}

/** How many times its shift the corner of a shifted track may reach, before the track cuts across it. */
const TRACK_REACH = 4;

/** The track that runs `shift` to the right of this one; `undefined` if nothing is left of it. */
export function shiftedTrack(track: Polyline, shift: number): Polyline | undefined {
  if (shift === 0) return track;
  const { points, closed } = track;
  let length = 0;
  const corners = points.map((point, index) => {
    const before = index > 0 || closed ? directionOf(points.at(index - 1)!, point) : undefined;
    const next = points[(index + 1) % points.length];
    const outgoing = (index + 1 < points.length || closed ? directionOf(point, next) : before)!;
    const incoming = before ?? outgoing;
    // On the inside of a corner the track turns early, and so leaves out this much on each side.
    const cut = shift * Math.tan(turnBetween(incoming, outgoing) / 2);
    const isSpike = Math.abs(cut) > TRACK_REACH * Math.abs(shift);
    const ends = [step(point, incoming, 0, shift), step(point, outgoing, 0, shift)];
    const corner = {
      along: length,
      cut: isSpike ? 0 : Math.max(0, cut),
      points: isSpike ? ends : [step(point, incoming, -cut, shift)],
      isLeftOut: false,
    };
    length += distance(point, next);
    return corner;
  });
  let after = -Infinity;
  for (const corner of corners) {
    corner.isLeftOut = corner.along + corner.cut < after;
    after = Math.max(after, corner.along + corner.cut);
  }
  let before = closed ? length - corners[0].cut : Infinity;
  for (const corner of corners.toReversed()) {
    corner.isLeftOut ||= corner.along - corner.cut > before;
    before = Math.min(before, corner.along - corner.cut);
  }
  return withoutRepeats({ points: corners.flatMap((corner) => (corner.isLeftOut ? [] : corner.points)), closed });
}

const ROUND_STEP = Math.PI / 24;

function cornerEdge(before: Point, point: Point, after: Point, width: number, reach: Pen["reach"]): Point[] {
  const incoming = directionOf(before, point)!;
  const outgoing = directionOf(point, after)!;
  // A turn to the right puts this edge on the inside of the corner.
  const turn = turnBetween(incoming, outgoing);
  const half = Math.abs(turn) / 2;
  const toTip = width * Math.tan(half);
  if (turn >= 0 && turn < Math.PI) {
    if (toTip <= Math.min(distance(before, point), distance(point, after)) / 2)
      return [step(point, incoming, -toTip, width)];
    return [step(point, incoming, 0, width), point, step(point, outgoing, 0, width)];
  }
  if (reach === "round") {
    const steps = Math.ceil((2 * half) / ROUND_STEP);
    const angles = Array.from({ length: steps + 1 }, (_, index) => (2 * half * index) / steps);
    return angles.map((angle) => step(point, incoming, width * Math.sin(angle), width * Math.cos(angle)));
  }
  if (width <= reach * Math.cos(half)) return [step(point, incoming, toTip, width)];
  const toCut = Math.max(0, (reach - width * Math.cos(half)) / Math.sin(half));
  return [step(point, incoming, toCut, width), step(point, outgoing, -toCut, width)];
}

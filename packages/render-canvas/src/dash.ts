import { PathBuilder, type Stroke } from "@paleopix/scene";
import {
  distance,
  flattenPath,
  type Path,
  type Point,
  pointBetween,
  type Polyline,
  type Rect,
} from "@paleopix/scene/geometry";

/** A path, and how to dash it. */
export interface DashedPath {
  readonly path: Path;
  readonly dash: readonly number[];
  readonly dashOffset: number;
  /** Below 1 where dashes too fine to draw have become a solid line of the same tone. */
  readonly opacity: number;
}

/** More than this takes Canvas long; past a million, Skia gives up and draws nothing. */
const MAX_DASHES = 20_000;
/** In output pixels. */
const MIN_PERIOD = 0.5;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
const cornersOf = ({ points, closed }: Polyline): readonly Point[] => (closed ? [...points, points[0]] : points);
const lengthOf = (points: readonly Point[]): number =>
  sum(points.slice(1).map((to, index) => distance(points[index], to)));

/** Splits a stroke into pieces with few enough dashes for Canvas. `visible` and `pixel` (a pixel's size) are in path space. */
export function limitDashes(path: Path, stroke: Stroke, visible: Rect, pixel: number): DashedPath[] {
  const { dash: given = [], dashOffset = 0 } = stroke;
  const dash = given.length % 2 === 1 ? [...given, ...given] : given;
  const period = sum(dash);
  const solid = { path, dash: [], dashOffset: 0, opacity: 1 };
  if (!(period > 0 && Number.isFinite(period)) || dash.some((length) => length < 0)) return [solid];

  const caps = (stroke.cap ?? "butt") === "butt" ? 0 : stroke.width;
  const fadedSolid = {
    ...solid,
    opacity: Math.min(1, sum(dash.map((length, index) => (index % 2 === 0 ? length + caps : 0))) / period),
  };
  if (period < MIN_PERIOD * pixel) return [fadedSolid];
  const longest = (MAX_DASHES * period) / (dash.length / 2);
  const contours = flattenPath(path, pixel / 4).map(cornersOf);
  if (sum(contours.map(lengthOf)) <= longest) return [{ path, dash, dashOffset: dashOffset % period, opacity: 1 }];
  const runs = contours.flatMap((points) => visibleRuns(points, visible));
  if (sum(runs.map(({ points }) => lengthOf(points))) > longest) return [fadedSolid];
  return runs.map(({ points, start }) => ({
    path: new PathBuilder().polyline(points).build(),
    dash,
    dashOffset: (dashOffset + start) % period,
    opacity: 1,
  }));
}

/** The stretches of a line that lie in a rectangle, each with how far along the line it starts. */
function visibleRuns(points: readonly Point[], rect: Rect): { points: Point[]; start: number }[] {
  const runs: { points: Point[]; start: number }[] = [];
  let travelled = 0;
  let continues = false;
  for (let index = 1; index < points.length; index++) {
    const from = points[index - 1];
    const to = points[index];
    const [enterX, leaveX] = crossing(from.x, to.x, rect.left, rect.right);
    const [enterY, leaveY] = crossing(from.y, to.y, rect.top, rect.bottom);
    const enter = Math.max(0, enterX, enterY);
    const leave = Math.min(1, leaveX, leaveY);
    if (enter < leave) {
      if (!continues)
        runs.push({ points: [pointBetween(from, to, enter)], start: travelled + enter * distance(from, to) });
      runs[runs.length - 1].points.push(pointBetween(from, to, leave));
    }
    continues = enter < leave && leave === 1;
    travelled += distance(from, to);
  }
  return runs;
}

/** Where a value that moves from `from` to `to` enters and leaves the range `low` to `high`, as fractions of the way. */
function crossing(from: number, to: number, low: number, high: number): [number, number] {
  const one = (low - from) / (to - from);
  const other = (high - from) / (to - from);
  return [Math.min(one, other), Math.max(one, other)];
}

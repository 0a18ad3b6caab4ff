// A dash is a shape stamped along a contour.
import { boundsOf, PathBuilder, type SceneNode } from "@paleopix/scene";
import {
  asPath,
  clipPolygon,
  compose,
  distance,
  IDENTITY,
  type Matrix,
  type Path,
  type Point,
  type Polyline,
  rectCorners,
  rectOfSize,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { WORK, workOf } from "@paleopix/scene/play";
import { leavesOf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { DASH_FLAG } from "../constants.js";
import type { GxStyle } from "../graph/objects.js";
import { ACROSS, directionOf, flattenWithin, step } from "./band.js";
import type { GxContext, Marks } from "./context.js";
import { contoursOf, markOf, placed } from "./outline.js";

/** Finds places by their distance along a track. */
class Ruler {
  readonly #points: readonly Point[];
  readonly #distances = [0];
  readonly length: number;
  readonly closed: boolean;

  constructor({ points, closed }: Polyline) {
    this.#points = closed ? [...points, points[0]] : points;
    let length = 0;
    for (let at = 1; at < this.#points.length; at++) {
      length += distance(this.#points[at - 1], this.#points[at]);
      this.#distances.push(length);
    }
    this.length = length;
    this.closed = closed;
  }

  /** Beyond its ends, the track runs straight on. */
  at(along: number): { point: Point; direction: Point } {
    const index = this.#lineAt(along);
    const direction = directionOf(this.#points[index], this.#points[index + 1])!;
    return { point: step(this.#points[index], direction, along - this.#distances[index], 0), direction };
  }

  /** The part of the track between two distances. */
  between(start: number, end: number): Point[] {
    const from = Math.max(0, start);
    const to = Math.min(this.length, end);
    if (from >= to) return [];
    return [
      this.at(from).point,
      ...this.#points.slice(this.#lineAt(from) + 1, this.#lineAt(to) + 1),
      this.at(to).point,
    ];
  }

  #lineAt(along: number): number {
    let low = 0;
    let high = this.#points.length - 2;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#distances[middle] <= along) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** A part of a dash that is placed as one, and its extent along the contour. */
interface Piece {
  readonly marks: Marks;
  readonly left: number;
  readonly right: number;
}

/** A dash's contours, or its characters. */
function piecesOf(dash: Marks, { fonts }: GxContext): Piece[] {
  return leavesOf(dash).flatMap(({ node, transform }) => {
    let parts: SceneNode[] = [node];
    if (node.kind === "shape" && node.geometry.kind === "path") {
      parts = contoursOf(node.geometry).map((geometry) => ({ ...node, geometry }));
    } else if (node.kind === "text") {
      parts = layoutText(node, fonts).map(({ character, x, advance }) => ({
        ...node,
        text: character,
        advances: [advance],
        transform: compose(node.transform, translation(x, 0)),
      }));
    }
    return parts.map((part) => {
      const { left, right } = boundsOf(
        [part.kind === "shape" ? { ...part, stroke: undefined } : part],
        transform,
        fonts,
      );
      return { marks: [placed(transform, [part])], left, right };
    });
  });
}

/** Where each dash starts. The first may start before the track does. */
function startsAlong(
  ruler: Ruler,
  { attributes, advance, phase }: GxStyle["dash"],
  work: number,
  context: GxContext,
): number[] {
  const { length, closed } = ruler;
  if (advance <= 0) return [0];
  const spacing = attributes & DASH_FLAG.autoAdvance ? length / Math.max(1, Math.round(length / advance)) : advance;
  const lead = phase - Math.floor(phase);
  const count = Math.ceil(length / spacing + lead - 1e-9);
  context.spend(count * work);
  const starts = Array.from({ length: count }, (_, index) => (index - lead) * spacing);
  // Where the dashes fit a closed track, the last one is the first come round again.
  const comesRound = closed && lead > 0 && Math.abs(starts[count - 1] - starts[0] - length) < 1e-6;
  return comesRound && !(attributes & DASH_FLAG.bend) ? starts.slice(1) : starts;
}

/** Stamps `dash` along the tracks. */
export function dashMarks(tracks: readonly Polyline[], dash: Marks, style: GxStyle, context: GxContext): Marks {
  const { attributes, scale } = style.dash;
  const bends = (attributes & DASH_FLAG.bend) !== 0 && style.pen === 0;
  const pieces = bends || attributes & DASH_FLAG.break ? piecesOf(dash, context) : [{ marks: dash, left: 0, right: 0 }];
  const work = WORK.node + pieces.reduce((sum, { marks }) => sum + WORK.group + workOf(marks), 0);
  const height = style.pen === 0 ? 1 : Math.abs(style.pen) / (scale || 1);
  const stamps: SceneNode[] = [];
  const bent = new PathBuilder();
  for (const track of tracks) {
    const ruler = new Ruler(track);
    for (const start of startsAlong(ruler, style.dash, work, context)) {
      for (const { marks, left, right } of pieces) {
        if (bends) {
          const points = ruler.between(start + left, start + right);
          context.spend(points.length);
          bent.polyline(points);
          continue;
        }
        const middle = (left + right) / 2;
        if (start + middle > ruler.length) continue;
        const { point, direction } = ruler.at(start + middle);
        const { x, y } = attributes & DASH_FLAG.level ? ACROSS : direction;
        const turned: Matrix = [x, y, -y * height, x * height, point.x, point.y];
        const stamp = placed(compose(turned, translation(-middle, 0)), marks);
        if (start >= 0 || start + left >= 0) stamps.push(stamp);
        else stamps.push(...cutAtStart(stamp, ruler, context));
      }
    }
  }
  return bends ? [markOf(bent.build(), { width: 0 })] : asOneShape(stamps);
}

/** The part of a stamp that lies ahead of the start of its track. */
function cutAtStart(stamp: SceneNode, ruler: Ruler, context: GxContext): Marks {
  const { point, direction } = ruler.at(0);
  const corners = rectCorners(boundsOf([stamp], IDENTITY, context.fonts));
  const reach = Math.max(...corners.map((corner) => distance(corner, point)));
  const ahead = rectCorners(rectOfSize(reach, 2 * reach, 0, -reach)).map(({ x, y }) => step(point, direction, x, y));
  if (clipPolygon(corners, ahead).length < 3) return [];
  const path = plainPath(stamp);
  if (!path) {
    const geometry = new PathBuilder().polyline(ahead, true).build();
    return [{ kind: "group", clip: { geometry }, children: [stamp] }];
  }
  const builder = new PathBuilder();
  for (const { points } of flattenWithin(path, context)) builder.polyline(clipPolygon(points, ahead), true);
  return [markOf(builder.build(path.fillRule))];
}

/** The path of a stamp that is one filled shape. */
function plainPath(stamp: SceneNode): Path | undefined {
  const leaves = leavesOf([stamp]);
  if (leaves.length !== 1) return undefined;
  const [{ node, transform, clips }] = leaves;
  const isPlain = node.kind === "shape" && !node.stroke && clips.length === 0;
  return isPlain ? transformPath(transform, asPath(node.geometry)) : undefined;
}

/** GX fills all the dashes as one shape with the dash's own fill, so even-odd ones leave holes where they overlap. */
function asOneShape(stamps: Marks): Marks {
  const paths = stamps.map(plainPath);
  if (!paths.every((path) => path !== undefined) || paths.at(0)?.fillRule !== "evenodd") return stamps;
  return [markOf({ ...paths[0], segments: paths.flatMap(({ segments }) => segments) })];
}

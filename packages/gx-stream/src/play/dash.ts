// A dash is a shape stamped along a contour.
import { boundsOf, PathBuilder, type SceneNode } from "@paleopix/scene";
import { compose, distance, type Matrix, type Point, type Polyline, translation } from "@paleopix/scene/geometry";
import { WORK, workOf } from "@paleopix/scene/play";
import { leavesOf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { DASH_FLAG } from "../constants.js";
import type { GxStyle } from "../graph/objects.js";
import { directionOf, step } from "./band.js";
import type { GxContext, Marks } from "./context.js";
import { contoursOf, markOf, placed } from "./outline.js";

/** Finds places by their distance along a track. */
class Ruler {
  readonly #points: readonly Point[];
  readonly #distances = [0];
  readonly length: number;

  constructor({ points, closed }: Polyline) {
    this.#points = closed ? [...points, points[0]] : points;
    let length = 0;
    for (let at = 1; at < this.#points.length; at++) {
      length += distance(this.#points[at - 1], this.#points[at]);
      this.#distances.push(length);
    }
    this.length = length;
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
  { length }: Ruler,
  { attributes, advance, phase }: GxStyle["dash"],
  work: number,
  context: GxContext,
): number[] {
  if (advance <= 0) return [0];
  const spacing = attributes & DASH_FLAG.autoAdvance ? length / Math.max(1, Math.round(length / advance)) : advance;
  const lead = phase - Math.floor(phase);
  const count = Math.ceil(length / spacing + lead - 1e-9);
  context.spend(count * work);
  return Array.from({ length: count }, (_, index) => (index - lead) * spacing);
}

/** Stamps `dash` along the tracks, `shift` to the right of them. */
export function dashMarks(
  tracks: readonly Polyline[],
  dash: Marks,
  style: GxStyle,
  shift: number,
  context: GxContext,
): Marks {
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
        if (start + middle > ruler.length || (start + middle < 0 && !(attributes & DASH_FLAG.clip))) continue;
        const { point, direction } = ruler.at(start + middle);
        const { x, y } = attributes & DASH_FLAG.level ? { x: 1, y: 0 } : direction;
        const origin = step(point, direction, 0, shift);
        const turned: Matrix = [x, y, -y * height, x * height, origin.x, origin.y];
        stamps.push(placed(compose(turned, translation(-middle, 0)), marks));
      }
    }
  }
  return bends ? [markOf(bent.build(), { width: 0 })] : stamps;
}

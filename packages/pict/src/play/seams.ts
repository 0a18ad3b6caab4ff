// Two anti-aliased shapes that abut each cover only part of the pixels along their common edge, and the paper shows
// through. A hairline under that edge closes the gap at any scale.
import { type Path, PathBuilder, type Point, type Segment } from "@paleopix/scene";
import { isUpright } from "./scan/lines.js";

const MAX_REMEMBERED_EDGES = 1 << 16;
const KEY_PRECISION = 16;

interface Edge {
  readonly from: Point;
  readonly segment: Exclude<Segment, { kind: "close" }>;
}

function edgesOf({ segments }: Path): Edge[] {
  const edges: Edge[] = [];
  let start: Point = { x: 0, y: 0 };
  let from = start;
  for (const next of segments) {
    const segment = next.kind === "close" ? ({ kind: "line", to: start } as const) : next;
    if (segment.kind === "move") start = segment.to;
    else edges.push({ from, segment });
    from = segment.to;
  }
  return edges;
}

/** Remembers the edges of the shapes filled so far. */
export class Seams {
  readonly #edges = new Set<string>();

  /** The edges of this outline that have an earlier shape on their other side. */
  meet(outline: Path): Path | undefined {
    if (this.#edges.size > MAX_REMEMBERED_EDGES) this.#edges.clear();
    const edges = edgesOf(outline);
    const area = edges.reduce((sum, { from, segment: { to } }) => sum + from.x * to.y - to.x * from.y, 0);
    const builder = new PathBuilder();
    const own: string[] = [];
    for (const { from, segment } of edges) {
      if (segment.kind === "line" && isUpright(from, segment.to)) continue;
      // Once both shapes run clockwise, they pass along a common edge in opposite directions.
      const [one, other] = area > 0 ? [from, segment.to] : [segment.to, from];
      own.push(keyOf(segment.kind, one, other));
      if (!this.#edges.has(keyOf(segment.kind, other, one))) continue;
      if (builder.current !== from) builder.moveTo(from);
      builder.append({ ...outline, segments: [segment] });
    }
    for (const key of own) this.#edges.add(key);
    return builder.current && builder.build();
  }
}

function keyOf(kind: string, from: Point, to: Point): string {
  return kind + [from.x, from.y, to.x, to.y].map((value) => Math.round(value * KEY_PRECISION)).join();
}

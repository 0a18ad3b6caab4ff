// Two anti-aliased shapes that abut each cover only part of the pixels along their common edge, and the paper shows
// through. A hairline under that edge closes the gap at any scale.
import { PathBuilder } from "@paleopix/scene";
import type { Path, Point, Segment } from "@paleopix/scene/geometry";
import type { Size } from "./port.js";
import { isUpright } from "./scan/lines.js";

const MAX_REMEMBERED_EDGES = 1 << 16;
const SLOTS = 1 << 18;
/** In a table that is a quarter full, only keys that were made to collide need more. Then one is forgotten. */
const MAX_PROBES = 32;
const KEY_PRECISION = 16;
/** Shorter lines side by side, or fewer of them, are more likely to be a plot or a thick line than a gradient. */
const MIN_BAND_LENGTH = 8;
const MIN_BANDS = 3;

const apart = (one: Point, other: Point): number => Math.max(Math.abs(one.x - other.x), Math.abs(one.y - other.y));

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

/** Where a key is, or else where it would go. */
function slotOf(key: number, table: Float64Array): number {
  let slot = (key * SLOTS) & (SLOTS - 1);
  for (let probe = 0; probe < MAX_PROBES && table[slot] !== 0 && table[slot] !== key; probe++) {
    slot = (slot + 1) & (SLOTS - 1);
  }
  return slot;
}

/** Remembers the edges of the shapes filled so far. */
export class Seams {
  /** A hash table of edges' keys, with 0 for none. A `Set` leaves tens of megabytes of garbage behind a large map. */
  #edges: Float64Array | undefined;
  #edgeCount = 0;
  #lastLine: readonly Point[] = [];
  #bands = 0;

  /**
   * Whether a line is one of many that lie edge to edge, as drawing programs shade a slanted gradient. Only
   * QuickDraw's own pixels tile such an area without gaps.
   */
  isBand(line: readonly Point[], pen: Size): boolean {
    const last = this.#lastLine;
    this.#lastLine = line.length === 2 && apart(line[0], line[1]) >= MIN_BAND_LENGTH ? line : [];
    const isComparable = last.length === 2 && this.#lastLine.length === 2;
    const step = isComparable ? Math.max(apart(last[0], line[0]), apart(last[1], line[1])) : Infinity;
    if (step > Math.max(pen.width, pen.height)) this.#bands = 1;
    else if (step > 0) this.#bands++;
    return this.#bands >= MIN_BANDS;
  }

  /** The edges of this outline that have an earlier shape on their other side. */
  meet(outline: Path): Path | undefined {
    const known = (this.#edges ??= new Float64Array(SLOTS));
    if (this.#edgeCount > MAX_REMEMBERED_EDGES) {
      known.fill(0);
      this.#edgeCount = 0;
    }
    const edges = edgesOf(outline);
    const area = edges.reduce((sum, { from, segment: { to } }) => sum + from.x * to.y - to.x * from.y, 0);
    const builder = new PathBuilder();
    const own: number[] = [];
    for (const { from, segment } of edges) {
      if (segment.kind === "line" && isUpright(from, segment.to)) continue;
      // Once both shapes run clockwise, they pass along a common edge in opposite directions.
      const [one, other] = area > 0 ? [from, segment.to] : [segment.to, from];
      own.push(keyOf(segment.kind, one, other));
      const opposite = keyOf(segment.kind, other, one);
      if (known[slotOf(opposite, known)] !== opposite) continue;
      if (builder.current !== from) builder.moveTo(from);
      builder.append({ ...outline, segments: [segment] });
    }
    for (const key of own) {
      const slot = slotOf(key, known);
      if (known[slot] !== key) this.#edgeCount++;
      known[slot] = key;
    }
    return builder.current && builder.build();
  }
}

/** A number for a point. The weights are irrational, so that no two points or edges of a picture share one. */
export const pointKey = ({ x, y }: Point): number =>
  Math.round(x * KEY_PRECISION) + Math.round(y * KEY_PRECISION) * Math.PI;

const keyOf = (kind: string, from: Point, to: Point): number =>
  pointKey(from) + pointKey(to) * Math.SQRT2 + kind.length * Math.E;

// Framed shapes: the pen's track, with its joins and caps.
import { ByteReader } from "@paleopix/bytes";
import { PathBuilder, type ShapeNode, type Stroke } from "@paleopix/scene";
import { type Matrix, type Path, type Point, rectOfSize } from "@paleopix/scene/geometry";
import { WORK, workOf } from "@paleopix/scene/play";
import { cached } from "@paleopix/scene/target";
import { CAP_FLAG, DASH_FLAG, JOIN_FLAG, STYLE_FLAG } from "../constants.js";
import { DEFAULT_STYLE, type GxShape, type GxStyle } from "../graph/objects.js";
import { ACROSS, bandOf, directionOf, shiftedTrack, step, tracksOf } from "./band.js";
import type { Area, GxContext, Marks } from "./context.js";
import { dashMarks } from "./dash.js";
import { withInsideOnRight } from "./inset.js";
import { contoursOf, markOf, type Outline, placed } from "./outline.js";
import { clipTo } from "./paint.js";

/** A line or curve, with the directions in which it starts and ends. */
interface Edge {
  readonly from: Point;
  readonly to: Point;
  readonly start: Point;
  readonly end: Point;
}

interface EdgeList {
  readonly edges: readonly Edge[];
  readonly closed: boolean;
}

function edgesOf({ segments }: Path): EdgeList {
  const edges: Edge[] = [];
  let first = ACROSS;
  let from = ACROSS;
  for (const segment of segments) {
    if (segment.kind === "move") first = from = segment.to;
    const to = segment.kind === "close" ? first : segment.to;
    const [early, late] =
      segment.kind === "cubic"
        ? [segment.control1, segment.control2]
        : segment.kind === "quadratic"
          ? [segment.control, segment.control]
          : [to, from];
    const chord = directionOf(from, to);
    const start = directionOf(from, early) ?? chord;
    const end = directionOf(late, to) ?? chord;
    if (start && end) edges.push({ from, to, start, end });
    from = to;
  }
  return { edges, closed: segments.at(-1)?.kind === "close" };
}

interface Corner {
  readonly at: Point;
  readonly incoming: Point;
  readonly outgoing: Point;
  /** The cosine of the angle turned. */
  readonly straightness: number;
}

/** Where one edge meets the next, whether or not the contour turns there. */
function cornersOf({ edges, closed }: EdgeList): Corner[] {
  return edges.flatMap(({ from, start: outgoing }, index) => {
    const incoming = edges.at(index - 1)!.end;
    const straightness = incoming.x * outgoing.x + incoming.y * outgoing.y;
    return index > 0 || closed ? [{ at: from, incoming, outgoing, straightness }] : [];
  });
}

const SMOOTH = 1 - 1e-6;

/** The least mitre limit, as a Scene counts it, that leaves every corner of a path sharp. */
export function sharpestCorner(path: Path): number {
  const corners = contoursOf(path)
    .map(edgesOf)
    .flatMap(cornersOf)
    .filter(({ straightness }) => straightness < SMOOTH);
  return corners.reduce((most, { straightness }) => Math.max(most, Math.sqrt(2 / Math.max(0, 1 + straightness))), 1);
}

/** Whether a contour of the path goes nowhere. */
export function hasDot(path: Path): boolean {
  return contoursOf(path).some((contour) => contour.segments.length > 1 && edgesOf(contour).edges.length === 0);
}

/** The marks of a path drawn with a style's pen. */
export function frameMarks(outline: Outline, style: GxStyle, context: GxContext): Marks {
  const { dash, join } = style;
  const findsInside = sideShift(style) !== 0 && (style.attributes & STYLE_FLAG.autoInset) !== 0;
  const path = findsInside ? withInsideOnRight(outline.path, context) : outline.path;
  if (join.attributes & JOIN_FLAG.snap) context.loss("unsupported", "snap joins are drawn as ordinary joins");
  if (!dash.shape) {
    const line = penMark(path, style, context);
    const uncapped = line.stroke?.cap ? { ...style, caps: DEFAULT_STYLE.caps } : style;
    return [line, ...joinsAndCaps({ ...outline, path }, uncapped, context)];
  }
  const ornaments = joinsAndCaps({ ...outline, path }, style, context);
  if (ornaments.length > 0) {
    context.loss("approximated", "a dashed line is drawn with its join and cap shapes, which GX may have left out");
  }
  return [...dashedLine(path, dash.shape, style, context), ...ornaments];
}

function dashedLine(path: Path, shape: GxShape, style: GxStyle, context: GxContext): Marks {
  const { marks, inverse } = context.ornament(shape);
  const tracks = tracksOf(path, context).flatMap((track) => shiftedTrack(track, sideShift(style)) ?? []);
  const dashes = dashMarks(tracks, marks, style, context);
  const isClipped = (style.dash.attributes & DASH_FLAG.clip) !== 0;
  if (inverse && isClipped) {
    return [{ kind: "group", clip: clipTo({ marks: dashes, inverse }), children: [penMark(path, style, context)] }];
  }
  if (inverse) context.loss("malformed", "an inverse dash lacks the clip attribute, so it is drawn as a plain one");
  if (!isClipped || style.pen === 0) return dashes;
  return [{ kind: "group", clip: { geometry: penBand(path, style, context) }, children: dashes }];
}

function joinsAndCaps({ path, implied }: Outline, style: GxStyle, context: GxContext): Marks {
  const { join, caps } = style;
  if (!join.shape && !caps.start && !caps.end) return [];
  const stamp = stamper(style, context);
  return contoursOf(path)
    .map(edgesOf)
    .flatMap((contour) => {
      const corners = join.shape ? cornersOf(contour).filter(({ at }) => !implied?.has(at)) : [];
      const joins = corners.flatMap(({ at, incoming, outgoing }) => {
        const midAngle = directionOf({ x: -incoming.x, y: -incoming.y }, outgoing) ?? incoming;
        return stamp(join.shape, at, midAngle, join.attributes & JOIN_FLAG.level);
      });
      const first = contour.edges.at(0);
      const last = contour.edges.at(-1);
      if (contour.closed || !first || !last) return joins;
      const start = stamp(caps.start, first.from, first.start, caps.attributes & CAP_FLAG.levelStart);
      return [...joins, ...start, ...stamp(caps.end, last.to, last.end, caps.attributes & CAP_FLAG.levelEnd)];
    });
}

/** A point is its start cap. With none, a hairline pen makes a dot and a wider one nothing. */
export function pointMarks(at: Point, style: GxStyle, context: GxContext): Marks {
  if (style.caps.start) return stamper(style, context)(style.caps.start, at, ACROSS, 0);
  if (style.pen !== 0) return [];
  const size = 1 / context.view.scale;
  return [markOf(new PathBuilder().rect(rectOfSize(size, size, at.x, at.y)).build())];
}

type Stamp = (shape: GxShape | undefined, at: Point, direction: Point, level: number) => Marks;

/** Places caps and joins: scaled by the pen, in the middle of its track, and turned to it unless they are level. */
function stamper(style: GxStyle, context: GxContext): Stamp {
  const size = Math.abs(style.pen) || 1;
  const known = new Map<GxShape, Area>();
  return (shape, at, direction, level) => {
    if (!shape) return [];
    const { marks, inverse } = cached(known, shape, () => context.ornament(shape));
    if (inverse) context.loss("unsupported", "a cap or join without bounds is drawn as its plain outline");
    context.spend(WORK.group + workOf(marks));
    const { x, y } = level ? ACROSS : direction;
    const origin = step(at, direction, 0, sideShift(style));
    const transform: Matrix = [x * size, y * size, -y * size, x * size, origin.x, origin.y];
    return [placed(transform, marks)];
  };
}

/** How far the middle of the pen's track lies to the right of the contour. */
function sideShift({ attributes, pen }: GxStyle): number {
  const side = attributes & STYLE_FLAG.insideFrame ? 1 : attributes & STYLE_FLAG.outsideFrame ? -1 : 0;
  return (side * Math.abs(pen)) / 2;
}

/** How far a sharp corner may reach, in pen widths. */
function miterOf({ join }: GxStyle): number {
  return Math.max(0, join.miter);
}

function isRound({ join }: GxStyle): boolean {
  return (join.attributes & JOIN_FLAG.curve) !== 0;
}

/** A plain stroke wherever that is the same, since it keeps the curves. */
function penMark(path: Path, style: GxStyle, context: GxContext): ShapeNode {
  const width = Math.abs(style.pen);
  if (width === 0) return markOf(path, { width });
  const stroke = sideShift(style) === 0 ? plainStroke(path, style) : undefined;
  return stroke ? markOf(path, { width, ...stroke, ...plainCap(style) }) : markOf(penBand(path, style, context));
}

/** The tag by which a style tells printers that its cap shapes are those of PostScript, and their numbers in it. */
export const CAP_TAG = "lcap";
export const PLAIN_CAPS = ["butt", "round", "square"] as const;

function plainCap({ caps, tags }: GxStyle): Pick<Stroke, "cap"> {
  const tag = caps.start && caps.end && tags.find(({ type, data }) => type === CAP_TAG && data.length === 4);
  const cap = tag && PLAIN_CAPS.at(new ByteReader(tag.data).u32());
  return cap && cap !== "butt" ? { cap } : {};
}

function plainStroke(path: Path, style: GxStyle): Partial<Stroke> | undefined {
  if (isRound(style)) return { join: "round" };
  if (miterOf(style) === 0) return { join: "bevel" };
  // A Scene bevels a corner that passes its limit, where GX only cuts off the tip.
  const sharpest = sharpestCorner(path);
  return sharpest <= 2 * miterOf(style) ? { miterLimit: Math.ceil(sharpest) + 1 } : undefined;
}

function penBand(path: Path, style: GxStyle, context: GxContext): Path {
  const tracks = tracksOf(path, context);
  const width = Math.abs(style.pen);
  const shift = sideShift(style);
  // A pen to one side reaches twice as far from the contour as a centred one does, and so may its corners.
  const reach = isRound(style) ? "round" : miterOf(style) * (width + 2 * Math.abs(shift));
  const band = bandOf(tracks, { left: width / 2 - shift, right: width / 2 + shift, reach });
  context.spend(band.segments.length);
  return band;
}

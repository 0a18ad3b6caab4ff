import { boundsOf, type Geometry, type ShapeNode } from "@paleopix/scene";
import {
  containsRect,
  intersectRects,
  type Path,
  pathBounds,
  type Point,
  type Rect,
  samePoint,
} from "@paleopix/scene/geometry";
import type { Verb } from "../records.js";
import { type Figure, isPlain, type Pen, smoothFill, smoothFrame, smoothLines } from "./curves.js";
import { type Ink, isOpaqueInk } from "./ink.js";
import { Painter } from "./painter.js";
import { pointKey, Seams } from "./seams.js";
import { exactRegion, type Shape } from "./shape.js";

/** Connected lines that wait to be drawn as one path. */
interface Run {
  readonly points: Point[];
  readonly pen: Pen;
  readonly inks: readonly Ink[];
  /** Of the last line. */
  offset: number;
}

/** The last path that was filled. Its nodes are in the scene, which is not yet finished. */
interface Fill {
  readonly path: Path;
  /** What the clip let through. */
  readonly window: Rect;
  readonly nodes: { geometry: Geometry }[];
}

function haveSameCorners(one: Path, other: Path): boolean {
  // Repeated points are dropped from a frame, so only a length that is far off rules a match out.
  if (one.segments.length > 2 * other.segments.length + 2) return false;
  const cornersOf = ({ segments }: Path): Set<number> =>
    new Set(segments.filter((segment) => "to" in segment).map(({ to }) => pointKey(to)));
  const corners = cornersOf(one);
  const others = cornersOf(other);
  return corners.size === others.size && [...corners].every((corner) => others.has(corner));
}

/** Draws lines and shapes as a printer does. */
export class SmoothPainter extends Painter {
  /** These two are set by picture comments. */
  widthFactor = 1;
  dash: Pen["dash"];
  readonly #seams = new Seams();
  #run: Run | undefined;
  #fill: Fill | undefined;

  get pen(): Pen {
    const { width, height } = this.context.port.penSize;
    return { width, height, widthFactor: this.widthFactor, dash: this.dash };
  }

  override shape(shape: Shape, verb: Verb): void {
    const inks = this.inksOf(verb);
    const pen = verb === "frame" ? this.pen : undefined;
    if (inks.length === 0 || !this.shows(shape, pen, this.widthFactor)) return;
    this.draw(pen ? smoothFrame(shape, pen, this.scan) : smoothFill(shape, this.scan), inks);
  }

  override line(from: Point, to: Point): void {
    const { offset } = this.context;
    if (this.#run && samePoint(this.#run.points[this.#run.points.length - 1], from)) {
      this.#run.points.push(to);
      this.#run.offset = offset;
      return;
    }
    this.endLines();
    const inks = this.inksOf("frame");
    if (inks.length > 0) this.#run = { points: [from, to], pen: this.pen, inks, offset };
    if (inks[0]?.blend) this.endLines();
  }

  /** Draws the lines that are waiting. Call it before the port or the clip changes. */
  endLines(close = false): void {
    const run = this.#run;
    this.#run = undefined;
    if (!run) return;
    const { points, pen, inks, offset } = run;
    const figure =
      isPlain(pen) && this.#seams.isBand(points, pen)
        ? { geometry: exactRegion({ kind: "polygon", points }, pen, this.scan) }
        : smoothLines(points, close, pen, this.scan);
    this.draw(figure, inks, offset);
  }

  draw({ geometry, stroke, covers, route }: Figure, inks: readonly Ink[], offset: number = this.context.offset): void {
    const { context } = this;
    const { view } = context;
    if (geometry.kind === "path") context.spend(geometry.segments.length);
    if (route && geometry.kind === "path") this.#moveFillUnder(geometry, route);
    const isFill = geometry.kind === "path" && !stroke;
    if (isFill) this.#fill = { path: geometry, window: view.window, nodes: [] };
    const outline = isFill ? geometry : covers;
    for (const ink of inks) {
      const node: ShapeNode = { kind: "shape", offset, geometry, ...ink, ...(stroke && { stroke }) };
      const bounds = boundsOf([node]);
      const seam = outline && isOpaqueInk(ink) ? this.#seams.meet(outline) : undefined;
      if (seam) view.add({ ...node, geometry: seam, stroke: { width: 0, join: "bevel" } }, bounds);
      view.add(node, bounds);
      if (isFill) this.#fill?.nodes.push(node);
    }
  }

  /**
   * A frame hangs below and to the right of its polygon, so on a slant the fill ends short of it on one side and stands
   * out on the other. If `route` is the outline of the last fill, this moves that fill to the middle of the frame.
   */
  #moveFillUnder(frame: Path, route: Path): void {
    const fill = this.#fill;
    if (!fill || !haveSameCorners(fill.path, route)) return;
    this.#fill = undefined;
    // A fill that its clip did not cut was not put under it, and must not now stand out of it.
    const isInside = (path: Path): boolean =>
      containsRect(fill.window, intersectRects(pathBounds(path), this.context.view.bounds));
    if (isInside(fill.path) && !isInside(frame)) return;
    for (const node of fill.nodes) node.geometry = { ...frame, fillRule: fill.path.fillRule };
  }
}

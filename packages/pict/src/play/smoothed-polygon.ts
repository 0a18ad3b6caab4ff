// Between PolyBegin and PolyEnd, a smoothed polygon comes twice: as hidden lines through its control points, and then as
// the screen's approximation. The spline takes the place of that approximation, and is drawn with its pen and ink.
import {
  type Path,
  pathBounds,
  type Point,
  type Rect,
  samePoint,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import type { Verb } from "../records.js";
import { penAlong, splinePath } from "./curves.js";
import type { SmoothPainter } from "./smooth-painter.js";
import { type Shape, shapeBounds } from "./shape.js";

const SmoothFlag = { frame: 1, fill: 2, closed: 4 } as const;
const MIN_CONTROL_POINTS = 3;

export class SmoothedPolygon {
  /** From PolySmooth. Without them the polygon is a plain one. */
  flags = 0;
  closed = false;
  /** Set once the control points are over. */
  approximating = false;
  readonly #controls: Point[] = [];
  /** The flags of the parts that have been drawn. */
  #drawn = 0;
  /** Draws the frame, for a polygon whose control lines are all that the screen shows. */
  #frameFromControls: (() => void) | undefined;

  constructor(private readonly painter: SmoothPainter) {}

  /** Whether it took the line for its own. */
  takeLine(from: Point, to: Point): boolean {
    if (this.approximating) return this.#replace("frame");
    const last = this.#controls.at(-1);
    if (!last || !samePoint(last, from)) this.#controls.push(from);
    this.#controls.push(to);
    if (!(this.flags & SmoothFlag.frame)) return false;
    const inks = this.painter.inksOf("frame");
    const pen = this.painter.pen;
    if (inks.length > 0) this.#frameFromControls = () => this.painter.draw(penAlong(this.#spline(), pen), inks);
    return true;
  }

  /** Whether it took the shape for its own. */
  takeShape(shape: Shape, verb: Verb): boolean {
    if (!this.approximating || (shape.kind !== "polygon" && shape.kind !== "region")) return false;
    return this.#replace(verb, shape.kind === "polygon" ? shapeBounds(shape) : undefined);
  }

  end(): void {
    if (!(this.#drawn & SmoothFlag.frame)) this.#frameFromControls?.();
  }

  #replace(verb: Verb, approximation?: Rect): boolean {
    const part = verb === "frame" ? SmoothFlag.frame : SmoothFlag.fill;
    if (!(this.flags & part) || this.#controls.length < MIN_CONTROL_POINTS) return false;
    const inks = this.painter.inksOf(verb);
    // A frame may be many lines, but a second fill is a second coat.
    if (inks.length === 0 || (verb === "frame" && this.#drawn & part)) return true;
    this.#drawn |= part;
    const spline = this.#spline();
    const { pen } = this.painter;
    const route = approximation ? alignedTo(approximation, spline, Math.max(1, pen.width, pen.height)) : spline;
    this.painter.draw(verb === "frame" ? penAlong(route, pen) : { geometry: route }, inks);
    return true;
  }

  #spline(): Path {
    return splinePath(this.#controls, this.closed || (this.flags & SmoothFlag.closed) !== 0);
  }
}

/** Claris programs give control points for the middle of the pen, and others for its corner. The screen shows which. */
function alignedTo(approximation: Rect, spline: Path, penSize: number): Path {
  const own = pathBounds(spline);
  const dx = Math.round((approximation.left + approximation.right - own.left - own.right) / 2);
  const dy = Math.round((approximation.top + approximation.bottom - own.top - own.bottom) / 2);
  return Math.max(Math.abs(dx), Math.abs(dy)) <= penSize ? transformPath(translation(dx, dy), spline) : spline;
}

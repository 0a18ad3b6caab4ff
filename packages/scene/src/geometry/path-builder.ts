import { type Matrix, rectToRect, transformPoint } from "./matrix.js";
import type { FillRule, Path, Segment } from "./path.js";
import { type Point, type Rect, rectCorners } from "./rect.js";

const QUARTER_TURN = Math.PI / 2;
const UNIT_CIRCLE: Rect = { left: -1, top: -1, right: 1, bottom: 1 };

/** Builds a `Path`. Drawing with no open contour starts one, so every contour begins with a move. */
export class PathBuilder {
  readonly #segments: Segment[] = [];
  #start: Point | undefined;
  #current: Point | undefined;

  /** Where the last segment ended. */
  get current(): Point | undefined {
    return this.#current;
  }

  moveTo(to: Point): this {
    this.#segments.push({ kind: "move", to });
    this.#start = this.#current = to;
    return this;
  }

  lineTo(to: Point): this {
    return this.#current ? this.#draw({ kind: "line", to }) : this.moveTo(to);
  }

  quadraticTo(control: Point, to: Point): this {
    return this.#draw({ kind: "quadratic", control, to });
  }

  cubicTo(control1: Point, control2: Point, to: Point): this {
    return this.#draw({ kind: "cubic", control1, control2, to });
  }

  close(): this {
    if (this.#start) {
      this.#segments.push({ kind: "close" });
      [this.#current, this.#start] = [this.#start, undefined];
    }
    return this;
  }

  /**
   * Part of the ellipse that `ellipse` makes of the unit circle. Angles are radians on that circle, from +x towards +y;
   * at most one turn is drawn. A line joins the arc to an open contour.
   */
  arc(ellipse: Matrix, start: number, sweep: number): this {
    const at = (angle: number, tangent = 0): Point => {
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      return transformPoint(ellipse, { x: cos - tangent * sin, y: sin + tangent * cos });
    };
    const first = at(start);
    if (!this.#start || !this.#current) this.moveTo(first);
    else if (Math.hypot(first.x - this.#current.x, first.y - this.#current.y) > 1e-9) this.lineTo(first);
    const turn = Math.max(-2 * Math.PI, Math.min(2 * Math.PI, sweep));
    const pieces = Math.ceil(Math.abs(turn) / QUARTER_TURN - 1e-9);
    const step = turn / pieces;
    const handle = (4 / 3) * Math.tan(step / 4);
    for (let piece = 0; piece < pieces; piece++) {
      const from = start + piece * step;
      this.cubicTo(at(from, handle), at(from + step, -handle), at(from + step));
    }
    return this;
  }

  /** As `arc`, on the ellipse that fills `bounds`. */
  arcIn(bounds: Rect, start: number, sweep: number): this {
    return this.arc(rectToRect(UNIT_CIRCLE, bounds), start, sweep);
  }

  /** A contour of its own through the points. */
  polyline(points: readonly Point[], closed = false): this {
    points.forEach((point, index) => (index === 0 ? this.moveTo(point) : this.lineTo(point)));
    return closed && points.length > 0 ? this.close() : this;
  }

  /** A closed clockwise contour, with rounded corners when both radii are above 0. */
  rect(rect: Rect, radiusX = 0, radiusY = radiusX): this {
    const { left, top, right, bottom } = rect;
    const rx = Math.min(radiusX, (right - left) / 2);
    const ry = Math.min(radiusY, (bottom - top) / 2);
    if (!(rx > 0 && ry > 0)) return this.polyline(rectCorners(rect), true);
    this.moveTo({ x: left, y: top + ry });
    rectCorners({ left: left + rx, top: top + ry, right: right - rx, bottom: bottom - ry }).forEach(
      ({ x, y }, corner) => {
        this.arc([rx, 0, 0, ry, x, y], (corner + 2) * QUARTER_TURN, QUARTER_TURN);
      },
    );
    return this.close();
  }

  /** A closed clockwise contour that fills `bounds`. */
  ellipse(bounds: Rect): this {
    this.#start = undefined;
    return this.arcIn(bounds, 0, 2 * Math.PI).close();
  }

  /** Adds all the contours of another path. */
  append(path: Path): this {
    for (const segment of path.segments) {
      if (segment.kind === "close") this.close();
      else if (segment.kind === "move") this.moveTo(segment.to);
      else this.#draw(segment);
    }
    return this;
  }

  build(fillRule: FillRule = "nonzero"): Path {
    return { kind: "path", segments: [...this.#segments], fillRule };
  }

  #draw(segment: Exclude<Segment, { kind: "close" }>): this {
    if (!this.#start) this.moveTo(this.#current ?? segment.to);
    this.#segments.push(segment);
    this.#current = segment.to;
    return this;
  }
}

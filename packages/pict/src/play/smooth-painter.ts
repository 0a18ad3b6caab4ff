import { boundsOf, type ShapeNode } from "@paleopix/scene";
import { type Point, samePoint } from "@paleopix/scene/geometry";
import type { Verb } from "../records.js";
import { type Figure, isPlain, type Pen, smoothFill, smoothFrame, smoothLines } from "./curves.js";
import { type Ink, isOpaqueInk } from "./ink.js";
import { Painter } from "./painter.js";
import { Seams } from "./seams.js";
import { exactRegion, type Shape } from "./shape.js";

/** Connected lines that wait to be drawn as one path. */
interface Run {
  readonly points: Point[];
  readonly pen: Pen;
  readonly inks: readonly Ink[];
  /** Of the last line. */
  offset: number;
}

/** Draws lines and shapes as a printer does. */
export class SmoothPainter extends Painter {
  /** These two are set by picture comments. */
  widthFactor = 1;
  dash: Pen["dash"];
  readonly #seams = new Seams();
  #run: Run | undefined;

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

  draw({ geometry, stroke, covers }: Figure, inks: readonly Ink[], offset: number = this.context.offset): void {
    const { context } = this;
    const { view } = context;
    if (geometry.kind === "path") context.spend(geometry.segments.length);
    const outline = geometry.kind === "path" && !stroke ? geometry : covers;
    for (const ink of inks) {
      const node: ShapeNode = { kind: "shape", offset, geometry, ...ink, ...(stroke && { stroke }) };
      const bounds = boundsOf([node]);
      const seam = outline && isOpaqueInk(ink) ? this.#seams.meet(outline) : undefined;
      if (seam) view.add({ ...node, geometry: seam, stroke: { width: 0, join: "bevel" } }, bounds);
      view.add(node, bounds);
    }
  }
}

import {
  boundsOf,
  intersectRects,
  isEmptyRect,
  type Point,
  type Rect,
  type ShapeNode,
  insetRect,
} from "@paleopix/scene";
import type { Verb } from "../records.js";
import { type Figure, isPlain, type Pen, samePoint, smoothFill, smoothFrame, smoothLines } from "./curves.js";
import { type Ink, Inks, isOpaqueInk } from "./ink.js";
import { Mode } from "./port.js";
import type { Scan } from "./scan/rows.js";
import { Seams } from "./seams.js";
import { exactRegion, type Shape, shapeBounds } from "./shape.js";
import type { Stage } from "./stage.js";

/** Connected lines that wait to be drawn as one path. */
interface Run {
  readonly points: Point[];
  readonly pen: Pen;
  readonly inks: readonly Ink[];
  /** Of the last line. */
  offset: number;
}

/** Draws lines and shapes in either look. */
export class Painter {
  /** These three are set by picture comments. */
  widthFactor = 1;
  dash: Pen["dash"];
  /** Whether to draw what is meant only for printers. */
  revealing = false;
  readonly #inks: Inks;
  readonly #seams = new Seams();
  #run: Run | undefined;

  constructor(private readonly stage: Stage) {
    this.#inks = new Inks(stage);
  }

  get pen(): Pen {
    const { width, height } = this.stage.port.penSize;
    return { width, height, widthFactor: this.widthFactor, dash: this.dash };
  }

  /** What a verb draws with just now; nothing if it would leave no mark. */
  inksOf(verb: Verb): Ink[] {
    const { port, canvas } = this.stage;
    const { width, height } = port.penSize;
    if (isEmptyRect(canvas.window)) return [];
    if (verb === "frame" && (Math.min(width, height) < 0 || Math.max(width, height) === 0)) return [];
    if (port.penMode !== Mode.hidden) return this.#inks.of(verb, port.penMode);
    return (verb === "frame" || verb === "paint") && !this.revealing ? [] : this.#inks.of(verb, Mode.patCopy);
  }

  shape(shape: Shape, verb: Verb): void {
    const { job, canvas } = this.stage;
    const inks = this.inksOf(verb);
    const pen = verb === "frame" ? this.pen : undefined;
    const reach = pen ? (pen.width + pen.height) * Math.max(1, pen.widthFactor) : 0;
    if (inks.length === 0 || isEmptyRect(intersectRects(insetRect(shapeBounds(shape), -reach), canvas.window))) return;
    const scan = this.#scan();
    if (!job.exact) return this.draw(pen ? smoothFrame(shape, pen, scan) : smoothFill(shape, scan), inks);
    // A polygon is framed line by line, so a mode such as xor acts twice on each joint.
    const parts = pen && shape.kind === "polygon" && inks[0].blend ? separateLines(shape.points) : [shape];
    for (const part of parts) this.draw({ geometry: exactRegion(part, pen, scan) }, inks);
  }

  line(from: Point, to: Point): void {
    const { job } = this.stage;
    if (job.exact) return this.shape({ kind: "polygon", points: [from, to] }, "frame");
    if (this.#run && samePoint(this.#run.points[this.#run.points.length - 1], from)) {
      this.#run.points.push(to);
      this.#run.offset = job.offset;
      return;
    }
    this.endLines();
    const inks = this.inksOf("frame");
    if (inks.length > 0) this.#run = { points: [from, to], pen: this.pen, inks, offset: job.offset };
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
        ? { geometry: exactRegion({ kind: "polygon", points }, pen, this.#scan()) }
        : smoothLines(points, close, pen, this.#scan());
    this.draw(figure, inks, offset);
  }

  draw({ geometry, stroke, covers }: Figure, inks: readonly Ink[], offset: number = this.stage.job.offset): void {
    const { canvas, job } = this.stage;
    if (geometry.kind === "path") job.spend(geometry.segments.length);
    const outline = geometry.kind === "path" && !stroke ? geometry : covers;
    for (const ink of inks) {
      const node: ShapeNode = { kind: "shape", offset, geometry, ...ink, ...(stroke && { stroke }) };
      const bounds: Rect = boundsOf([node]);
      const seam = outline && isOpaqueInk(ink) ? this.#seams.meet(outline) : undefined;
      if (seam) canvas.add({ ...node, geometry: seam, stroke: { width: 0, join: "bevel" } }, bounds);
      canvas.add(node, bounds);
    }
  }

  #scan(): Scan {
    const { canvas, job } = this.stage;
    return { window: canvas.window, spend: (rows) => job.spend(rows) };
  }
}

function separateLines(points: readonly Point[]): Shape[] {
  return points.slice(1).map((to, index) => ({ kind: "polygon", points: [points[index], to] }));
}

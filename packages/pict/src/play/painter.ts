import { insetRect, isEmptyRect, type Point, regionBounds } from "@paleopix/scene";
import type { Verb } from "../records.js";
import { type Ink, Inks } from "./ink.js";
import { Mode, type Size } from "./port.js";
import type { Scan } from "./scan/rows.js";
import { exactRegion, type Shape, shapeBounds } from "./shape.js";
import type { Stage } from "./stage.js";

/** Draws lines and shapes as QuickDraw's own pixels. */
export class Painter {
  readonly #inks: Inks;

  constructor(protected readonly stage: Stage) {
    this.#inks = new Inks(stage);
  }

  /** What a verb draws with just now; nothing if it would leave no mark. */
  inksOf(verb: Verb): Ink[] {
    const { port, canvas } = this.stage;
    const { width, height } = port.penSize;
    if (isEmptyRect(canvas.window)) return [];
    if (verb === "frame" && (Math.min(width, height) < 0 || Math.max(width, height) === 0)) return [];
    if (port.penMode !== Mode.hidden) return this.#inks.of(verb, port.penMode);
    return (verb === "frame" || verb === "paint") && !canvas.revealing ? [] : this.#inks.of(verb, Mode.patCopy);
  }

  shape(shape: Shape, verb: Verb): void {
    const { job, port, canvas } = this.stage;
    const inks = this.inksOf(verb);
    const pen = verb === "frame" ? port.penSize : undefined;
    if (inks.length === 0 || !this.shows(shape, pen)) return;
    // A polygon is framed line by line, so a mode such as xor acts twice on each joint.
    for (const part of pen && shape.kind === "polygon" && inks[0].blend ? separateLines(shape.points) : [shape]) {
      const geometry = exactRegion(part, pen, this.scan);
      for (const ink of inks)
        canvas.add({ kind: "shape", offset: job.offset, geometry, ...ink }, regionBounds(geometry));
    }
  }

  line(from: Point, to: Point): void {
    this.shape({ kind: "polygon", points: [from, to] }, "frame");
  }

  /** Whether a shape, or its frame in a pen, might be seen. */
  protected shows(shape: Shape, pen?: Size, widthFactor = 1): boolean {
    const reach = pen ? (pen.width + pen.height) * Math.max(1, widthFactor) : 0;
    return this.stage.canvas.shows(insetRect(shapeBounds(shape), -reach));
  }

  protected get scan(): Scan {
    const { canvas, job } = this.stage;
    return { window: canvas.window, spend: (rows) => job.spend(rows) };
  }
}

function separateLines(points: readonly Point[]): Shape[] {
  return points.slice(1).map((to, index) => ({ kind: "polygon", points: [points[index], to] }));
}

import { insetRect, isEmptyRect, type Point, regionBounds } from "@paleopix/scene/geometry";
import type { Verb } from "../records.js";
import { type Ink, Inks } from "./ink.js";
import { Mode, type Port, type Size } from "./port.js";
import type { Scan } from "./scan/rows.js";
import { exactRegion, type Shape, shapeBounds } from "./shape.js";
import type { PictContext } from "./context.js";

/** Draws lines and shapes as QuickDraw's own pixels. */
export class Painter {
  readonly #inks: Inks;

  constructor(protected readonly context: PictContext) {
    this.#inks = new Inks(context);
  }

  /** What a verb draws with just now; nothing if it would leave no mark. */
  inksOf(verb: Verb, penMode: number = this.context.port.penMode): Ink[] {
    const { port, view } = this.context;
    const { width, height } = port.penSize;
    if (isEmptyRect(view.window)) return [];
    if (verb === "frame" && (Math.min(width, height) < 0 || Math.max(width, height) === 0)) return [];
    if (penMode !== Mode.hidden) return this.#inks.of(verb, penMode);
    return (verb === "frame" || verb === "paint") && !view.revealing ? [] : this.#inks.of(verb, Mode.patCopy);
  }

  shape(shape: Shape, verb: Verb): void {
    const { context } = this;
    const { port, view } = context;
    const inks = this.inksOf(verb, screenModeOf(shape, port));
    const pen = verb === "frame" ? port.penSize : undefined;
    if (inks.length === 0 || !this.shows(shape, pen)) return;
    // A polygon is framed line by line, so a mode such as xor acts twice on each joint.
    for (const part of pen && shape.kind === "polygon" && inks[0].blend ? separateLines(shape.points) : [shape]) {
      const geometry = exactRegion(part, pen, this.scan);
      for (const ink of inks)
        view.add({ kind: "shape", offset: context.offset, geometry, ...ink }, regionBounds(geometry));
    }
  }

  line(from: Point, to: Point): void {
    this.shape({ kind: "polygon", points: [from, to] }, "frame");
  }

  /** Whether a shape, or its frame in a pen, might be seen. */
  protected shows(shape: Shape, pen?: Size, widthFactor = 1): boolean {
    const reach = pen ? (pen.width + pen.height) * Math.max(1, widthFactor) : 0;
    return this.context.view.shows(insetRect(shapeBounds(shape), -reach));
  }

  protected get scan(): Scan {
    const { context } = this;
    const { view } = context;
    return { window: view.window, spend: (rows) => context.spend(rows) };
  }
}

/** Rectangles and regions go through another routine than other shapes, and the two differ in the modes that no pen has. */
export function screenModeOf({ kind }: Shape, { penMode, penPattern }: Port): number {
  if (penMode === Mode.grayishTextOr) return Mode.hidden;
  if (kind === "round" || kind === "polygon") return penMode & Mode.ditherCopy ? Mode.hidden : penMode;
  return penMode === Mode.hidden && penPattern instanceof Uint8Array ? Mode.notPatBic : penMode;
}

function separateLines(points: readonly Point[]): Shape[] {
  return points.slice(1).map((to, index) => ({ kind: "polygon", points: [points[index], to] }));
}

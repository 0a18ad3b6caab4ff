import type { SceneNode } from "@paleopix/scene";
import type { FillRule, Path, Point, Segment } from "@paleopix/scene/geometry";
import { MetafileContext } from "./context.js";
import { fillNodes } from "./fills.js";
import type { Ink } from "./inks.js";
import { linePen, type Pen, strokedNode } from "./pens.js";

/** The figures collected between the beginning and the end of a path, in the scene's space. */
export class PathBracket {
  protected readonly segments: Segment[] = [];
  /** The figure that further curves join. `origin` is its start in world coordinates. */
  protected figure?: { readonly start: Point; readonly origin: Point };

  /** Adds an open contour to the current figure, or starts a figure with it. */
  extend(contour: readonly Segment[], origin: Point): void {
    const [move] = contour;
    if (move.kind !== "move") return;
    for (let index = this.figure ? 1 : 0; index < contour.length; index++) this.segments.push(contour[index]);
    this.figure ??= { start: move.to, origin };
  }

  addWhole(contours: readonly Segment[]): void {
    this.endFigure();
    for (const segment of contours) this.segments.push(segment);
  }

  endFigure(): void {
    this.figure = undefined;
  }

  /** Returns where the figure started, in world coordinates. */
  closeFigure(): Point | undefined {
    const origin = this.figure?.origin;
    if (origin) this.segments.push({ kind: "close" });
    this.figure = undefined;
    return origin;
  }

  path(fillRule: FillRule = "nonzero"): Path {
    return { kind: "path", segments: this.segments, fillRule };
  }
}

export interface AreaStyle {
  /** As they were when the area began. */
  readonly inks: readonly Ink[];
  readonly fillRule: FillRule;
  readonly hasBoundary: boolean;
}

/** An area's figures close by themselves, and each piece of their boundary keeps the pen it was drawn with. */
export class AreaBracket extends PathBracket {
  readonly #edges: { readonly key: string; readonly pen?: Pen; readonly segments: Segment[] }[] = [];

  constructor(
    private readonly context: MetafileContext,
    private readonly style: AreaStyle,
  ) {
    super();
  }

  override extend(contour: readonly Segment[], origin: Point): void {
    this.#addEdge(contour, this.figure !== undefined);
    super.extend(contour, origin);
  }

  override addWhole(contours: readonly Segment[]): void {
    super.addWhole(contours);
    this.#addEdge(contours, false);
  }

  override endFigure(): void {
    this.closeFigure();
  }

  override closeFigure(): Point | undefined {
    const last = this.segments.at(-1);
    if (this.figure && last && last.kind !== "close" && last.kind !== "move") {
      const closing: Segment[] = [
        { kind: "move", to: last.to },
        { kind: "line", to: this.figure.start },
      ];
      if (last.to.x !== this.figure.start.x || last.to.y !== this.figure.start.y) this.#addEdge(closing, true);
    }
    return super.closeFigure();
  }

  nodes(): SceneNode[] {
    if (this.segments.length === 0) return [];
    const geometry = this.path(this.style.fillRule);
    const edges = this.#edges.flatMap(({ pen, segments }) =>
      pen && segments.length > 1 ? [strokedNode(this.context, { ...geometry, segments }, pen)] : [],
    );
    return [...fillNodes(this.context, geometry, this.style.inks), ...edges];
  }

  #addEdge(contour: readonly Segment[], continues: boolean): void {
    if (!this.style.hasBoundary) return;
    const { lineType, lineWidth, lineMix, lineColor } = this.context.attributes;
    const key = `${lineType} ${lineWidth} ${lineMix} ${lineColor.r} ${lineColor.g} ${lineColor.b}`;
    const last = this.#edges.at(-1);
    if (last?.key !== key) this.#edges.push({ key, pen: linePen(this.context), segments: [...contour] });
    else for (let index = continues ? 1 : 0; index < contour.length; index++) last.segments.push(contour[index]);
  }
}

import { type Clip, PathBuilder } from "@paleopix/scene";
import { type FillRule, type Path, type Point, transformPath } from "@paleopix/scene/geometry";
import { AreaFlag, BoxFlag, PathFlag } from "../constants.js";
import type { Orders } from "../orders.js";
import { AreaBracket, PathBracket } from "./brackets.js";
import { MetafileContext } from "./context.js";
import { boxOf, curveOf, type CurveOrder, fullArcOf } from "./curves.js";
import { fillNodes } from "./fills.js";
import type { Patterns } from "./patterns.js";
import { strokeThinly } from "./pens.js";
import { WideStroke } from "./wide-stroke.js";

/** The first is the order's own flag; the others are the programming interface's, which some writers store. */
const PolygonFlag = { winding: 0x80 | 0x02, boundary: 0x01 } as const;

interface FinishedPath {
  readonly path: Path;
  /** Set once the path has been replaced by its wide stroke. */
  readonly wide?: WideStroke;
}

function fillRuleOf(isWinding: number): FillRule {
  return isWinding ? "nonzero" : "evenodd";
}

/** Sends lines and curves to the open path or area, or else draws them; and fills, outlines and clips to paths. */
export class Figures {
  #area?: AreaBracket;
  /** Damage has taken the orders that set the current position. */
  #isLost = false;
  #path?: { readonly id: number; readonly bracket: PathBracket };
  readonly #finished = new Map<number, FinishedPath>();

  constructor(
    private readonly context: MetafileContext,
    private readonly patterns: Patterns,
  ) {}

  /** Whether figures are being collected instead of drawn. */
  get isCollecting(): boolean {
    return this.#bracket !== undefined;
  }

  get #bracket(): PathBracket | undefined {
    return this.#path?.bracket ?? this.#area;
  }

  /** Settles what was open where damage begins, so that nothing is joined up across it. */
  interrupt(): void {
    this.endArea();
    this.#path = undefined;
    this.#isLost = true;
  }

  endFigure(): void {
    this.#isLost = false;
    this.#bracket?.endFigure();
  }

  closeFigure(): void {
    const { attributes } = this.context;
    attributes.position = this.#bracket?.closeFigure() ?? attributes.position;
  }

  /** Where an order starts: at its given position, which begins a new figure, or else at the current one. */
  startAt(from: Point | undefined): Point {
    if (!from) return this.context.attributes.position;
    this.endFigure();
    this.context.attributes.position = from;
    return from;
  }

  curve(order: CurveOrder): void {
    const { attributes } = this.context;
    const start = this.startAt(order.from);
    const path = curveOf(order, start, attributes.arc);
    const last = path.segments[path.segments.length - 1];
    if (last.kind === "close" || last.kind === "move") return;
    attributes.position = last.to;
    if (this.#isLost) this.#isLost = false;
    else if (this.#bracket) this.#bracket.extend(this.#placed(path).segments, start);
    else strokeThinly(this.context, this.#placed(path));
  }

  fullArc({ from, multiplier }: Orders["fullArc"]): void {
    this.#whole(fullArcOf(this.startAt(from), multiplier, this.context.attributes.arc), BoxFlag.outline);
  }

  box(order: Orders["box"]): void {
    // A box that asks for neither a fill nor an outline is outlined.
    const flags = order.flags & BoxFlag.fill ? order.flags : BoxFlag.outline;
    this.#whole(boxOf(this.startAt(order.from), order), flags);
  }

  polygons({ flags, polygons }: Orders["polygons"]): void {
    const { attributes } = this.context;
    const builder = new PathBuilder();
    polygons.forEach((points, index) => builder.polyline(index > 0 ? points : [attributes.position, ...points], true));
    const path = builder.build(fillRuleOf(flags & PolygonFlag.winding));
    this.#whole(path, BoxFlag.fill | (flags & PolygonFlag.boundary ? BoxFlag.outline : 0));
    attributes.position = polygons.at(-1)?.at(-1) ?? attributes.position;
  }

  /** Adds closed contours, already in the scene's space, to the open path or area. */
  collect({ segments }: Path): void {
    this.context.spend(segments.length);
    this.#bracket?.addWhole(segments);
  }

  beginArea(flags: number): void {
    this.endArea();
    this.#area = new AreaBracket(this.context, {
      inks: this.patterns.inks(),
      fillRule: fillRuleOf(flags & AreaFlag.winding),
      hasBoundary: (flags & AreaFlag.boundary) !== 0,
    });
  }

  endArea(): void {
    const area = this.#area;
    if (!area) return;
    this.context.attributes.position = area.closeFigure() ?? this.context.attributes.position;
    this.#area = undefined;
    for (const node of area.nodes()) this.context.draw(node);
  }

  beginPath(id: number): void {
    this.#dropOpenPath();
    this.#path = { id, bracket: new PathBracket() };
  }

  endPath(): void {
    if (this.#path) this.#finished.set(this.#path.id, { path: this.#path.bracket.path() });
    this.#path = undefined;
  }

  modifyPath(id: number): void {
    const finished = this.#take(id);
    if (finished) this.#finished.set(id, { ...finished, wide: new WideStroke(this.context, finished.path) });
  }

  fillPath({ id, flags }: Orders["fillPath"]): void {
    const finished = this.#take(id);
    if (!finished) return;
    const { path, wide = flags & PathFlag.strokeFirst ? new WideStroke(this.context, path) : undefined } = finished;
    if (wide) this.context.draw(...this.patterns.inks().map((ink) => wide.filled(ink)));
    else this.#fill({ ...path, fillRule: fillRuleOf(flags & PathFlag.winding) });
  }

  outlinePath(id: number): void {
    const finished = this.#take(id);
    if (finished) strokeThinly(this.context, finished.wide?.outline() ?? finished.path);
  }

  clipPath({ id, flags }: Orders["clipPath"]): void {
    const { context } = this;
    if (id === 0) context.clipPaths = [];
    const finished = id === 0 ? undefined : this.#take(id);
    if (!finished) return;
    const geometry = { ...finished.path, fillRule: fillRuleOf(flags & PathFlag.winding) };
    const clip: Clip = finished.wide?.clip() ?? { geometry };
    const kept = flags & PathFlag.intersect ? context.clipPaths : [];
    context.budget.check("maxDepth", kept.length + 1, context.offset, "the number of intersected clip paths");
    context.clipPaths = [...kept, clip];
  }

  /** Settles the brackets that the orders left open. */
  finish(): void {
    this.#dropOpenPath();
    if (this.#area) this.context.loss("malformed", "an area never ends; it is filled as far as it goes");
    this.endArea();
  }

  #dropOpenPath(): void {
    if (this.#path) this.context.loss("malformed", "a path never ends, so it is left out");
    this.#path = undefined;
  }

  /** Using a path uses it up. */
  #take(id: number): FinishedPath | undefined {
    const finished = this.#finished.get(id);
    if (!this.#finished.delete(id)) this.context.loss("malformed", `path ${id} is used, but has not been defined`);
    return finished;
  }

  #placed(path: Path): Path {
    this.context.spend(path.segments.length);
    return transformPath(this.context.transform, path);
  }

  #whole(figure: Path, flags: number): void {
    const path = this.#placed(figure);
    if (this.#bracket) return this.#bracket.addWhole(path.segments);
    if (flags & BoxFlag.fill) this.#fill(path);
    if (flags & BoxFlag.outline) strokeThinly(this.context, path);
  }

  #fill(geometry: Path): void {
    if (geometry.segments.length === 0) return;
    this.context.draw(...fillNodes(this.context, geometry, this.patterns.inks()));
  }
}

import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import type { FontProvider, LeafNode, SceneNode } from "@paleopix/scene";
import { invert, isIdentity, type Rect, transformRect } from "@paleopix/scene/geometry";
import { isFigure, nameOf } from "../layout/opcodes.js";
import type { BPicture, CommandRecord, FigureRecord, RecordOf } from "../records.js";
import { BitmapPainter } from "./bitmap.js";
import type { Context } from "./context.js";
import { figureBounds } from "./extent.js";
import { beosOutlineOf, figureOf } from "./figures.js";
import { gradientPaint } from "./gradient.js";
import { blendOf, patternPaint } from "./ink.js";
import { changeSpace, clearClipping, clipToRect, clipToShape, setClippingRects, withMask } from "./placement.js";
import { compile, type Program } from "./program.js";
import { settingOf } from "./settings.js";
import { initialState, pushed, type State } from "./state.js";
import { Surface } from "./surface.js";
import { drawString, drawStringLocations } from "./text.js";

type Call = RecordOf<"drawPicture" | "clipToPicture">;

const STEPS_PER_INSTRUCTION = 4;
const STEPS_PER_NODE = 16;
/** How many pixels a renderer covers in a step: many with a plain colour, few when it must read the page or a paint. */
const PIXELS_PER_STEP = { plain: 2048, blended: 128 };

function isInvisible(leaf: LeafNode): boolean {
  if (leaf.kind !== "shape" || leaf.blend?.kind === "porter-duff") return false;
  return leaf.paint.kind === "solid" && leaf.paint.color.a === 0;
}

/** Plays one picture, once. */
export class Player implements Context {
  state: State;
  offset: number;
  readonly isFromBeOS: boolean;
  readonly #program: Program;
  readonly #bitmaps = new BitmapPainter();
  #surface = this.#newSurface();
  /** The offset of the outermost picture's record, which nodes carry so that they follow the order of the file. */
  #nodeOffset: number | undefined;
  #spent = 0;
  /** How many clips lie round the mask that is being drawn. */
  #clipDepth = 0;

  constructor(
    picture: BPicture,
    readonly budget: Budget,
    readonly log: DiagnosticLog,
    readonly fonts?: FontProvider,
  ) {
    this.#program = compile(picture, (depth, offset) => {
      budget.check("maxDepth", depth, offset, "the nesting of sub-pictures");
      budget.spendWork(STEPS_PER_INSTRUCTION, offset);
    });
    this.isFromBeOS = this.#program.isFromBeOS;
    this.state = initialState(this.isFromBeOS);
    this.offset = picture.offset ?? 0;
  }

  /** What was drawn, up to any limit that was passed. */
  play(): Pick<Surface, "nodes" | "extent"> {
    const page = this.#surface;
    this.log.attempt(() => this.#run(this.#program));
    return page;
  }

  spend(steps: number): void {
    this.#spent += steps;
    this.budget.spendWork(steps, this.offset);
  }

  draw(leaf: LeafNode, bounds: Rect): void {
    const { space, region, masks } = this.state;
    const { transform } = space;
    if (region?.bands.length === 0 || !invert(transform)) return;
    this.spend(STEPS_PER_NODE + masks.length);
    if (isInvisible(leaf)) return this.#surface.reserve(transformRect(transform, bounds), masks, region);
    const offset = this.#nodeOffset;
    const placed = { ...leaf, offset };
    const node: SceneNode = isIdentity(transform) ? placed : { kind: "group", offset, transform, children: [placed] };
    const { left, top, right, bottom } = this.#surface.add(node, transformRect(transform, bounds), masks, region);
    const isPlain = leaf.kind !== "image" && leaf.paint.kind === "solid" && leaf.paint.color.a === 255 && !leaf.blend;
    // A page beyond the pixel limit is refused later, with a message that says so.
    const pixels = Math.min((right - left) * (bottom - top), this.budget.limits.maxPixels);
    this.spend(pixels / (isPlain ? PIXELS_PER_STEP.plain : PIXELS_PER_STEP.blended));
  }

  #newSurface(): Surface {
    return new Surface((steps) => this.spend(steps));
  }

  #run(program: Program): void {
    // Each picture has a stack of its own, so it cannot pop its caller's state.
    const stack: State[] = [];
    for (const record of program.instructions) {
      this.offset = record.offset ?? this.offset;
      if (program === this.#program) this.#nodeOffset = record.offset;
      this.spend(STEPS_PER_INSTRUCTION);
      if (program.nonFinite.has(record)) {
        this.log.loss(
          "malformed",
          this.offset,
          `a ${nameOf(record.kind)} record was skipped: it holds NaN or infinity`,
        );
      } else if (isFigure(record)) this.#drawFigure(record);
      else if (record.kind === "popState") this.state = stack.pop() ?? this.state;
      else if (record.kind === "pushState") {
        this.spend(STEPS_PER_NODE);
        stack.push(this.state);
        this.state = pushed(this.state);
      } else this.state = this.#playCommand(record, program);
    }
  }

  /** Returns the state after the record. */
  #playCommand(record: CommandRecord, { callees }: Program): State {
    switch (record.kind) {
      case "drawString":
        return { ...this.state, pen: drawString(this, record) };
      case "drawStringLocations":
        return { ...this.state, pen: drawStringLocations(this, record) };
      case "drawPixels":
        this.#bitmaps.draw(this, record);
        return this.state;
      case "drawPicture":
      case "clipToPicture":
        return this.#call(record, callees.get(record));
      case "setOrigin":
      case "setScale":
      case "setTransform":
      case "translateBy":
      case "scaleBy":
      case "rotateBy":
        return changeSpace(this, record);
      case "setClippingRects":
        return setClippingRects(this, record);
      case "clearClipping":
        return clearClipping(this);
      case "clipToRect":
        return clipToRect(this, record);
      case "clipToShape":
        return clipToShape(this, record);
      case "blendLayer":
        this.log.loss(
          "unsupported",
          this.offset,
          "a layer is missing: Haiku saved its address in memory, not its content",
        );
        return this.state;
      default:
        return { ...this.state, ...settingOf(this, record) };
    }
  }

  #drawFigure(record: FigureRecord): void {
    const figure = figureOf(this, record);
    const bounds = figureBounds(figure);
    const paint = record.gradient ? gradientPaint(this, record.gradient, bounds) : patternPaint(this.state);
    const blend = blendOf(this.state);
    if (paint) this.draw({ kind: "shape", ...figure, paint, blend }, bounds);
    // Where the outline overlaps the fill, anything but opaque paint would show twice.
    const canOverlap = !blend && this.state.high.a === 255;
    const outline = this.isFromBeOS && canOverlap ? beosOutlineOf(record, figure) : undefined;
    if (paint && outline) this.draw({ kind: "shape", ...outline, paint }, figureBounds(outline));
    if (record.kind === "strokeLine") this.state = { ...this.state, pen: record.end };
  }

  #call(record: Call, callee: Program | undefined): State {
    const caller = this.state;
    if (!callee) {
      this.log.loss("malformed", this.offset, `sub-picture ${record.token} is used, but is not in the file`);
      return caller;
    }
    // Known in advance, so pictures that each draw the next twice are refused before any of the work is done.
    this.budget.check("maxWork", callee.length * STEPS_PER_INSTRUCTION, this.offset, "the drawing work");
    if (record.kind === "clipToPicture") return this.#clipToPicture(record, callee);
    this.#runAt(record, callee, caller);
    return caller;
  }

  #runAt({ where }: Call, callee: Program, caller: State): void {
    this.state = pushed(caller);
    this.state = pushed(changeSpace(this, { kind: "setOrigin", origin: where }));
    this.#run(callee);
  }

  #clipToPicture(record: RecordOf<"clipToPicture">, callee: Program): State {
    const caller = this.isFromBeOS ? clearClipping(this) : this.state;
    const page = this.#surface;
    const mask = this.#newSurface();
    const spentBefore = this.#spent;
    const depthBefore = this.#clipDepth;
    this.#clipDepth += caller.masks.length + 1;
    this.budget.check("maxDepth", this.#clipDepth, this.offset, "the nesting of clips");
    this.#surface = mask;
    this.#runAt(record, callee, { ...caller, region: undefined, masks: [], masking: true });
    this.#surface = page;
    this.#clipDepth = depthBefore;
    const { inverse } = record;
    const bounds = inverse ? undefined : mask.extent;
    return withMask(this, caller, { clip: { mask: mask.nodes, inverse }, bounds, cost: this.#spent - spentBefore });
  }
}

import { WORK } from "@paleopix/scene/play";
import { isFigure, nameOf } from "../layout/opcodes.js";
import type { CommandRecord, FigureRecord, RecordOf } from "../records.js";
import { BitmapPainter } from "./bitmap.js";
import { PictureContext } from "./context.js";
import { figureBounds } from "./extent.js";
import { beosOutlineOf, figureOf } from "./figures.js";
import { gradientPaint } from "./gradient.js";
import { blendOf, patternPaint } from "./ink.js";
import { changeSpace, clearClipping, clipToRect, clipToShape, setClippingRects, withMask } from "./placement.js";
import type { Program } from "./program.js";
import { settingOf } from "./settings.js";
import { pushed, type State } from "./state.js";
import { drawString, drawStringLocations } from "./text.js";

type Call = RecordOf<"drawPicture" | "clipToPicture">;

/** Plays one picture, once. */
export class Player {
  readonly #bitmaps = new BitmapPainter();
  /** How many clips lie round the mask that is being drawn. */
  #clipDepth = 0;

  constructor(
    private readonly context: PictureContext,
    private readonly outermost: Program,
  ) {}

  /** What was drawn before a limit was passed is kept. */
  play(): void {
    this.context.log.attempt(() => this.#run(this.outermost));
  }

  #run(program: Program): void {
    const { context } = this;
    // Each picture has a stack of its own, so it cannot pop its caller's state.
    const stack: State[] = [];
    for (const record of program.instructions) {
      context.offset = record.offset ?? context.offset;
      if (program === this.outermost) context.nodeOffset = record.offset;
      context.spend(WORK.record);
      if (program.nonFinite.has(record)) {
        context.loss("malformed", `a ${nameOf(record.kind)} record was skipped: it holds NaN or infinity`);
      } else if (isFigure(record)) drawFigure(context, record);
      else if (record.kind === "popState") context.state = stack.pop() ?? context.state;
      else if (record.kind === "pushState") {
        context.spend(WORK.part);
        stack.push(context.state);
        context.state = pushed(context.state);
      } else context.state = this.#playCommand(record, program);
    }
  }

  /** Returns the state after the record. */
  #playCommand(record: CommandRecord, { callees }: Program): State {
    const { context } = this;
    switch (record.kind) {
      case "drawString":
        return { ...context.state, pen: drawString(context, record) };
      case "drawStringLocations":
        return { ...context.state, pen: drawStringLocations(context, record) };
      case "drawPixels":
        this.#bitmaps.draw(context, record);
        return context.state;
      case "drawPicture":
      case "clipToPicture":
        return this.#call(record, callees.get(record));
      case "setOrigin":
      case "setScale":
      case "setTransform":
      case "translateBy":
      case "scaleBy":
      case "rotateBy":
        return changeSpace(context, record);
      case "setClippingRects":
        return setClippingRects(context, record);
      case "clearClipping":
        return clearClipping(context);
      case "clipToRect":
        return clipToRect(context, record);
      case "clipToShape":
        return clipToShape(context, record);
      case "blendLayer":
        context.loss("unsupported", "a layer is missing: Haiku saved its address in memory, not its content");
        return context.state;
      default:
        return { ...context.state, ...settingOf(context, record) };
    }
  }

  #call(record: Call, callee: Program | undefined): State {
    const { context } = this;
    const caller = context.state;
    if (!callee) {
      context.loss("malformed", `sub-picture ${record.token} is used, but is not in the file`);
      return caller;
    }
    // Known in advance, so pictures that each draw the next twice are refused before any of the work is done.
    context.budget.check("maxWork", callee.length * WORK.record, context.offset, "the drawing work");
    if (record.kind === "clipToPicture") return this.#clipToPicture(record, callee);
    this.#runAt(record, callee, caller);
    return caller;
  }

  #runAt({ where }: Call, callee: Program, caller: State): void {
    const { context } = this;
    context.state = pushed(caller);
    context.state = pushed(changeSpace(context, { kind: "setOrigin", origin: where }));
    this.#run(callee);
  }

  #clipToPicture(record: RecordOf<"clipToPicture">, callee: Program): State {
    const { context } = this;
    const caller = context.isFromBeOS ? clearClipping(context) : context.state;
    const depthBefore = this.#clipDepth;
    this.#clipDepth += caller.masks.length + 1;
    context.budget.check("maxDepth", this.#clipDepth, context.offset, "the nesting of clips");
    const unclipped = { ...caller, region: undefined, masks: [], maskBounds: undefined, masking: true };
    const { nodes, extent } = context.capture(() => this.#runAt(record, callee, unclipped));
    this.#clipDepth = depthBefore;
    return withMask(context, caller, { mask: nodes, inverse: record.inverse }, extent);
  }
}

function drawFigure(context: PictureContext, record: FigureRecord): void {
  const figure = figureOf(context, record);
  const bounds = figureBounds(figure);
  const paint = record.gradient ? gradientPaint(context, record.gradient, bounds) : patternPaint(context.state);
  const blend = blendOf(context.state);
  if (paint) context.draw({ kind: "shape", ...figure, paint, blend }, bounds);
  // Where the outline overlaps the fill, anything but opaque paint would show twice.
  const canOverlap = !blend && context.state.high.a === 255;
  const outline = context.isFromBeOS && canOverlap ? beosOutlineOf(record, figure) : undefined;
  if (paint && outline) context.draw({ kind: "shape", ...outline, paint }, figureBounds(outline));
  if (record.kind === "strokeLine") context.state = { ...context.state, pen: record.end };
}

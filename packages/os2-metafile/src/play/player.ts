import { toHex } from "@paleopix/bytes";
import type { SceneNode } from "@paleopix/scene";
import { compose, IDENTITY } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { SegmentFlag } from "../constants.js";
import { SHORT_ALIGNMENT_CODES } from "../layout/streams.js";
import type { Order } from "../orders.js";
import type { Unknown } from "../tagged.js";
import { Bitmaps } from "./bitmaps.js";
import { MetafileContext } from "./context.js";
import { Figures } from "./figures.js";
import { Images } from "./images.js";
import { drawMarkers } from "./markers.js";
import { Patterns } from "./patterns.js";
import { type AttributeOrder, setAttribute } from "./set-attribute.js";
import { Texts } from "./text.js";

interface Segment {
  readonly id: number;
  readonly flags: number;
  readonly orders: Order[];
}

/** Deeper than this, calls would exhaust the engine's stack, whatever the limits allow. */
const MAX_CALL_DEPTH = 1000;
const DRAWING_ESCAPE = 0x80;
const DRAWING_ESCAPES = ["set pixel", "bit transfer", "flood fill", "draw bits"];

/** Plays the chained segments in order. What was drawn before a limit was reached is kept. */
export function play(context: MetafileContext): SceneNode[] {
  context.log.attempt(() => new Player(context).playChain());
  return context.sink.nodes;
}

function segmentsOf(orders: readonly Order[]): Segment[] {
  const segments: Segment[] = [{ id: 0, flags: 0, orders: [] }];
  for (const order of orders) {
    if (order.kind === "beginSegment") segments.push({ id: order.id, flags: order.flags, orders: [] });
    else segments[segments.length - 1].orders.push(order);
  }
  return segments;
}

function reverseBytes(value: number): number {
  return ((value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24)) >>> 0;
}

class Player {
  readonly #segments: readonly Segment[];
  readonly #segmentsById: ReadonlyMap<number, Segment>;
  readonly #figures: Figures;
  readonly #images: Images;
  readonly #texts: Texts;
  readonly #calls = new Set<Segment>();
  /** How many of the pushed attributes belong to the callers of the segment being played. */
  #callersPushed = 0;

  constructor(private readonly context: MetafileContext) {
    const bitmaps = new Bitmaps(context);
    const patterns = new Patterns(context, bitmaps);
    this.#figures = new Figures(context, patterns);
    this.#images = new Images(context, bitmaps, patterns);
    this.#texts = new Texts(context, this.#figures);
    this.#segments = segmentsOf(context.resources.orders);
    this.#segmentsById = new Map(this.#segments.slice(1).map((segment) => [segment.id, segment]));
  }

  playChain(): void {
    for (const segment of this.#segments) {
      if (segment.flags & (SegmentFlag.unchained | SegmentFlag.invisible)) continue;
      this.#reset(segment);
      this.#playOrders(segment);
    }
    this.#images.end();
    if (this.context.resources.isCutShort) this.#figures.interrupt();
    this.#figures.finish();
  }

  /** Fast chaining carries the drawing attributes over, but each segment has its own transforms and clips. */
  #reset({ flags }: Segment): void {
    const { context } = this;
    const { modelTransform, viewingTransform, window } = context.defaults;
    const fresh = flags & SegmentFlag.fastChaining ? { modelTransform, viewingTransform, window } : context.defaults;
    Object.assign(context.attributes, fresh);
    context.clipPaths = [];
    context.pushed.length = 0;
  }

  #playOrders(segment: Segment): void {
    const { context } = this;
    this.#calls.add(segment);
    for (const order of segment.orders) {
      // What a called segment draws appears at the call, so that offsets ascend for those who replay by them.
      if (this.#calls.size === 1) context.offset = order.offset ?? 0;
      // Reading has paid for playing each order once.
      else context.spend(WORK.repeatedRecord);
      if (order.skipped) this.#figures.interrupt();
      this.#play(order);
    }
    this.#calls.delete(segment);
  }

  #call(id: number): void {
    const { context } = this;
    // Headers hold ids big-endian, but calls are documented as little-endian.
    const segment = this.#segmentsById.get(id) ?? this.#segmentsById.get(reverseBytes(id));
    if (!segment) return context.loss("malformed", `segment ${toHex(id, 8)} is called, but is not in the file`);
    if (this.#calls.has(segment))
      return context.loss("malformed", `segment ${toHex(id, 8)} calls itself; that is skipped`);
    context.budget.check("maxDepth", this.#calls.size, context.offset, "the nesting of segment calls");
    if (this.#calls.size > MAX_CALL_DEPTH) {
      return context.loss("limit-exceeded", `segment calls nested over ${MAX_CALL_DEPTH} deep are skipped`);
    }
    if (segment.flags & SegmentFlag.invisible) return;

    const { attributes, callerTransform, pushed } = context;
    const { modelTransform, viewingTransform } = attributes;
    const callersPushed = this.#callersPushed;
    this.#callersPushed = pushed.length;
    context.callerTransform = compose(callerTransform, modelTransform);
    attributes.modelTransform = IDENTITY;
    this.#playOrders(segment);
    while (pushed.length > this.#callersPushed) this.#pop();
    Object.assign(attributes, { modelTransform, viewingTransform });
    context.callerTransform = callerTransform;
    this.#callersPushed = callersPushed;
  }

  #pop(): void {
    const { context } = this;
    const saved = context.pushed.length > this.#callersPushed ? context.pushed.pop() : undefined;
    if (!saved) return context.remark("quirk", "a pop has nothing to restore, and is ignored");
    if (saved.position ?? saved.modelTransform) this.#figures.endFigure();
    Object.assign(context.attributes, saved);
  }

  #play(order: Order): void {
    const context = this.context;
    const figures = this.#figures;
    switch (order.kind) {
      case "line":
      case "relativeLine":
      case "bezier":
      case "fillet":
      case "sharpFillet":
      case "arc":
      case "partialArc":
        return figures.curve(order);
      case "fullArc":
        return figures.fullArc(order);
      case "box":
        return figures.box(order);
      case "polygons":
        return figures.polygons(order);
      case "marker":
        drawMarkers(context, [figures.startAt(order.from), ...order.points]);
        figures.startAt(order.points.at(-1));
        return;
      case "characterString":
      case "characterStringMove":
      case "characterStringExtended":
        return this.#texts.play(order);
      case "characterStringTabbed":
        return this.#texts.playTabbed(order.data);
      case "beginImage":
        return this.#images.begin(order);
      case "imageData":
        return this.#images.add(order.data);
      case "endImage":
        return this.#images.end();
      case "bitBlit":
        return this.#images.blit(order);
      case "beginArea":
        return figures.beginArea(order.flags);
      case "endArea":
        return figures.endArea();
      case "beginPath":
        return figures.beginPath(order.id);
      case "endPath":
        return figures.endPath();
      case "closeFigure":
        return figures.closeFigure();
      case "fillPath":
        return figures.fillPath(order);
      case "outlinePath":
        return figures.outlinePath(order.id);
      case "modifyPath":
        return figures.modifyPath(order.id);
      case "clipPath":
        return figures.clipPath(order);
      case "callSegment":
        return this.#call(order.id);
      case "pop":
        return this.#pop();
      case "escape":
      case "extendedEscape":
        return this.#skipEscape(order.data);
      case "unknown":
        return this.#skipUnknown(order);
      case "beginSegment":
      case "endSegment":
      case "noOperation":
      case "endSymbol":
      case "endProlog":
      case "beginElement":
      case "endElement":
      case "comment":
      case "label":
      case "segmentCharacteristics":
      case "segmentBounds":
        return;
      default:
        return this.#set(order);
    }
  }

  #set(order: AttributeOrder): void {
    const { kind } = order;
    if (kind === "setPosition" || kind === "setModelTransform" || kind === "setViewingTransform") {
      this.#figures.endFigure();
    }
    setAttribute(this.context, order);
  }

  #skipEscape([type, id]: Uint8Array): void {
    const name = type === DRAWING_ESCAPE ? DRAWING_ESCAPES[id - 1] : undefined;
    this.context.loss("unsupported", `${name ? `a ${name} escape` : "an escape to the device"} is skipped`);
  }

  #skipUnknown({ code, data }: Unknown): void {
    if (SHORT_ALIGNMENT_CODES.includes(code)) {
      const [horizontal, vertical] = data;
      return this.#set({ kind: "setTextAlignment", push: code !== SHORT_ALIGNMENT_CODES[0], horizontal, vertical });
    }
    const problem = `order ${toHex(code)} is unknown or too short`;
    if (data.length === 0) this.context.remark("quirk", `${problem}, but holds no data`);
    else this.context.loss("unsupported", `${problem}, and is skipped`);
  }
}

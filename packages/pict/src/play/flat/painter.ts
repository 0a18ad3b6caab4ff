// As nodes, the lines of a map take a hundred times the room of their records. Painted into an image, they take none.
import type { SceneNode } from "@paleopix/scene";
import type { Point, Rect, Region } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { Verb } from "../../records.js";
import type { PictContext } from "../context.js";
import { Painter, screenModeOf } from "../painter.js";
import { Mode } from "../port.js";
import { type Shape, shapeBounds } from "../shape.js";
import { type Brush, brushOf, patternBrush } from "./brush.js";
import { BYTES_PER_PIXEL, Layer } from "./layer.js";
import { RunPainter } from "./runs.js";

/** What a shape's node takes, and each band of its region. A layer is begun once it would have been the smaller. */
const NODE_BYTES = 400;
const BAND_BYTES = 128;
/** A node takes as long to make and draw as so many pixels of a layer. */
const PIXELS_PER_NODE = 4000;
/** Layers that are begun only to save time may take this much in all. */
const SPARE_BYTES = 2 ** 24;
/** After so many shapes in a row that the layer could not take, one on top may be worth its time. */
const PATIENCE = 32;

/**
 * Paints plain shapes into a layer, in a picture that has many. Anything else becomes a node above the layer, and so
 * does a shape that meets such a node.
 */
export class FlatPainter extends Painter {
  /** The brush of the line before, if no other record has come since. */
  lineBrush: Brush | undefined;
  #layer: Layer | undefined;
  #runs: RunPainter | undefined;
  #runsClip: unknown;
  #spareBytes = SPARE_BYTES;
  /** The size of the plain shapes that have become nodes since the layer was begun. */
  #nodeBytes = 0;
  #missedInARow = PATIENCE;
  #lastAdded: SceneNode | undefined;

  /** `shapesLeft` is the number of the picture's lines and shapes. */
  constructor(
    context: PictContext,
    private shapesLeft: number,
  ) {
    super(context);
    context.view.onAdd = (node, bounds) => {
      this.#lastAdded = node;
      if (this.#layer) context.spend(this.#layer.cover(bounds) * WORK.skippedRow);
    };
  }

  override line(from: Point, to: Point): void {
    const { lineBrush } = this;
    const pen = this.context.port.penSize;
    const left = Math.min(from.x, to.x);
    const top = Math.min(from.y, to.y);
    const right = Math.max(from.x, to.x) + pen.width;
    const bottom = Math.max(from.y, to.y) + pen.height;
    if (lineBrush && this.#isClear(left, top, right, bottom)) {
      this.shapesLeft--;
      if (overlaps(this.#runs!.window, left, top, right, bottom)) this.#runs!.line(from, to, pen, lineBrush);
    } else {
      this.lineBrush = this.#draw({ kind: "polygon", points: [from, to] }, "frame", lineBrush);
    }
  }

  override shape(shape: Shape, verb: Verb): void {
    this.#draw(shape, verb);
  }

  /** Returns the brush, if the shape went into a layer. */
  #draw(shape: Shape, verb: Verb, knownBrush?: Brush): Brush | undefined {
    const { view, port } = this.context;
    this.shapesLeft--;
    const pen = verb === "frame" ? port.penSize : undefined;
    const bounds = shapeBounds(shape);
    const { left, top } = bounds;
    const right = bounds.right + (pen?.width ?? 0);
    const bottom = bounds.bottom + (pen?.height ?? 0);
    const isPossible = this.#layer !== undefined || this.#wantsLayer();
    const brush = isPossible ? (knownBrush ?? this.#brushFor(shape, verb)) : undefined;
    if (brush && !overlaps(view.window, left, top, right, bottom)) return undefined;
    if (brush && (this.#isClear(left, top, right, bottom) || (this.#wantsLayer() && this.#beginLayer()))) {
      this.#missedInARow = 0;
      this.#runPainter().shape(shape, pen, brush);
      return brush;
    }
    this.#lastAdded = undefined;
    super.shape(shape, verb);
    this.#count(this.#lastAdded);
    return undefined;
  }

  #isClear(left: number, top: number, right: number, bottom: number): boolean {
    const layer = this.#layer;
    if (!layer || layer.isOnTop) return layer !== undefined;
    const { bounds } = this.context.view;
    // Looking costs about as much as painting the edges would.
    this.context.spend((Math.min(right - left, bounds.right) + Math.min(bottom - top, bounds.bottom)) * WORK.edge);
    return !layer.isCovered(left, top, right, bottom);
  }

  #count(node: SceneNode | undefined): void {
    if (node?.kind !== "shape" || node.geometry.kind !== "region" || node.blend) return;
    this.#missedInARow++;
    this.#nodeBytes += NODE_BYTES + node.geometry.bands.length * BAND_BYTES;
  }

  #wantsLayer(): boolean {
    const { right, bottom } = this.context.view.bounds;
    const bytes = right * bottom * BYTES_PER_PIXEL;
    if (this.#nodeBytes >= bytes) return true;
    const savesTime = this.#missedInARow >= PATIENCE && this.shapesLeft * PIXELS_PER_NODE >= right * bottom;
    return savesTime && this.shapesLeft >= PATIENCE && bytes <= this.#spareBytes;
  }

  #beginLayer(): boolean {
    const { view, budget, offset } = this.context;
    const bytes = view.bounds.right * view.bounds.bottom * BYTES_PER_PIXEL;
    // Layers are a saving, so they must leave room for the picture's own bitmaps.
    if (bytes > budget.bytesLeft - budget.limits.maxUnpackedBytes / 2) return false;
    budget.spendBytes(bytes, offset);
    this.#spareBytes -= bytes;
    this.#nodeBytes = 0;
    this.#runs = undefined;
    this.#layer = new Layer(view.bounds, offset);
    view.sink.add(this.#layer.node);
    return true;
  }

  #runPainter(): RunPainter {
    const clip = this.context.view.placedClip;
    if (!this.#runs || clip !== this.#runsClip) {
      // Only the smooth look makes paths of clips.
      this.#runs = new RunPainter(this.#layer!, clip?.geometry as Region | undefined, this.context);
      this.#runsClip = clip;
    }
    return this.#runs;
  }

  #brushFor(shape: Shape, verb: Verb): Brush | undefined {
    const { port, view } = this.context;
    const { width, height } = port.penSize;
    const usesPen = verb === "paint" || verb === "frame";
    const pattern = usesPen ? port.penPattern : verb === "fill" ? port.fillPattern : port.backPattern;
    const isCopy = usesPen ? port.penMode === Mode.patCopy : verb !== "invert";
    if (isCopy && pattern instanceof Uint8Array && (verb !== "frame" || (width > 0 && height > 0))) {
      return patternBrush(pattern, port.foreground, port.background, view.origin);
    }
    const inks = this.inksOf(verb, screenModeOf(shape, port));
    return inks.length === 1 && !inks[0].blend ? brushOf(inks[0].paint) : undefined;
  }
}

const overlaps = (window: Rect, left: number, top: number, right: number, bottom: number): boolean =>
  left < window.right && right > window.left && top < window.bottom && bottom > window.top;

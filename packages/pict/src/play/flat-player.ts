// As nodes, the lines of a map take a hundred times the room of their records. Painted into an image, they take none.
import type { SceneNode } from "@paleopix/scene";
import { isRectRegion, type Point } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { PictRecord, Verb } from "../records.js";
import { FullPlayer } from "./full-player.js";
import { type Brush, brushOf, BYTES_PER_PIXEL, Layer } from "./layer.js";
import { Painter, screenModeOf } from "./painter.js";
import { isLine } from "./player.js";
import { polygonCrossings, scanLine } from "./scan/lines.js";
import { exactRegion, type Shape } from "./shape.js";

/** What a shape's node takes, and each band of its region. A layer is begun once it would have been the smaller. */
const NODE_BYTES = 400;
const BAND_BYTES = 128;
/** A pixel of a pattern costs this many of one colour. */
const PATTERN_COST = 16;

function lastLeafOf(nodes: readonly SceneNode[]): SceneNode | undefined {
  const last = nodes.at(-1);
  return last?.kind === "group" ? lastLeafOf(last.children) : last;
}

/** Most rows cross few edges and are in order or just the reverse, and `sort` is slow to start. */
function sortCrossings(xs: number[]): void {
  if (xs[0] > xs[1]) xs.reverse();
  if (xs.some((x, at) => at > 0 && x < xs[at - 1])) xs.sort((one, other) => one - other);
}

/** Paints the rest of a long series of plain shapes into a layer. Anything else that is drawn ends the series. */
class FlatPainter extends Painter {
  /** The brush of the line before, if no other record has come since. */
  lineBrush: Brush | undefined;
  #layer: Layer | undefined;
  /** The last node of the series, and the size of all its nodes. */
  #last: SceneNode | undefined;
  #bytes = 0;

  override line(from: Point, to: Point): void {
    const layer = this.lineBrush && this.#layer;
    const shape: Shape = { kind: "polygon", points: [from, to] };
    if (layer) return this.#paint(layer, shape, "frame", this.lineBrush!);
    this.lineBrush = this.#draw(shape, "frame");
  }

  override shape(shape: Shape, verb: Verb): void {
    this.#draw(shape, verb);
  }

  /** Returns the brush, if the shape went into a layer. */
  #draw(shape: Shape, verb: Verb): Brush | undefined {
    const { view } = this.context;
    const { nodes } = view.sink;
    if (lastLeafOf(nodes) !== this.#last) this.#endSeries();
    const isLong = this.#bytes >= view.bounds.right * view.bounds.bottom * BYTES_PER_PIXEL;
    const brush = isLong ? this.#brushFor(shape, verb) : undefined;
    const layer = brush && (this.#layer ??= this.#beginLayer());
    if (layer) {
      this.#last = layer.node;
      this.#paint(layer, shape, verb, brush);
      return brush;
    }
    const before = lastLeafOf(nodes);
    super.shape(shape, verb);
    const last = lastLeafOf(nodes);
    this.#last = last;
    if (last === before) return undefined;
    if (this.#layer || last?.kind !== "shape" || last.geometry.kind !== "region" || last.blend) this.#endSeries();
    else this.#bytes += NODE_BYTES + last.geometry.bands.length * BAND_BYTES;
    return undefined;
  }

  #endSeries(): void {
    this.#layer = undefined;
    this.#bytes = 0;
  }

  #brushFor(shape: Shape, verb: Verb): Brush | undefined {
    const { view, port } = this.context;
    const clip = view.placedClip;
    if (clip && !(clip.geometry.kind === "region" && isRectRegion(clip.geometry))) return undefined;
    const inks = this.inksOf(verb, screenModeOf(shape, port));
    return inks.length === 1 && !inks[0].blend ? brushOf(inks[0].paint) : undefined;
  }

  #beginLayer(): Layer | undefined {
    const { view, budget, offset } = this.context;
    const bytes = view.bounds.right * view.bounds.bottom * BYTES_PER_PIXEL;
    // Layers are a saving, so they must leave room for the picture's own bitmaps.
    if (bytes > budget.bytesLeft - budget.limits.maxUnpackedBytes / 2) return undefined;
    budget.spendBytes(bytes, offset);
    const layer = new Layer(view.bounds, offset);
    view.sink.add(layer.node);
    return layer;
  }

  #paint(layer: Layer, shape: Shape, verb: Verb, brush: Brush): void {
    const { context, scan } = this;
    const { window } = scan;
    const pen = verb === "frame" ? context.port.penSize : undefined;
    if (!this.shows(shape, pen)) return;
    const pixelWork = WORK.filledPixel * (brush.words.length === 1 ? 1 : PATTERN_COST);
    const paintRun = (y: number, from: number, to: number): void => {
      const left = Math.max(from, window.left);
      const right = Math.min(to, window.right);
      context.spend(WORK.edge + Math.max(0, right - left) * pixelWork);
      if (left < right) layer.paint(y, left, right, brush);
    };
    if (pen && shape.kind === "polygon") {
      const { points } = shape;
      for (let index = 1; index < points.length; index++)
        scanLine(points[index - 1], points[index], pen, scan, paintRun);
      return;
    }
    if (shape.kind === "polygon") {
      const { left, top, right, bottom } = shape.box ?? window;
      polygonCrossings(shape.points, scan, (y, xs) => {
        if (y < top || y >= bottom) return;
        sortCrossings(xs);
        for (let at = 0; at < xs.length; at += 2) paintRun(y, Math.max(xs[at], left), Math.min(xs[at + 1], right));
      });
      return;
    }
    for (const { top, bottom, edges } of exactRegion(shape, pen, scan).bands) {
      for (let y = Math.max(top, window.top); y < Math.min(bottom, window.bottom); y++) {
        for (let at = 0; at < edges.length; at += 2) paintRun(y, edges[at], edges[at + 1]);
      }
    }
  }
}

/** The exact look, with crowds of shapes as images. */
export class FlatPlayer extends FullPlayer {
  protected override readonly painter: FlatPainter = new FlatPainter(this.context);

  protected override playRecord(record: PictRecord): void {
    if (!isLine(record)) this.painter.lineBrush = undefined;
    super.playRecord(record);
  }
}

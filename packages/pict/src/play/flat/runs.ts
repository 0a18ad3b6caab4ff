import { isRectRegion, type Point, type Rect, type Region, type RegionBand } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import type { PictContext } from "../context.js";
import type { Size } from "../port.js";
import { polygonCrossings, scanLine } from "../scan/lines.js";
import type { Scan } from "../scan/rows.js";
import { exactRegion, type Shape } from "../shape.js";
import type { Brush } from "./brush.js";
import type { Layer } from "./layer.js";

/** A pixel of a pattern costs this many of one colour. */
const PATTERN_COST = 16;
/** Work is counted in pixels of one colour, which keeps it whole. */
const PIXELS_PER_STEP = 1 / WORK.filledPixel;
const PIXELS_PER_RUN = WORK.edge * PIXELS_PER_STEP;
/** It is charged at the end of a shape, and whenever this much is owed. */
const MOST_OWED = 4096 * PIXELS_PER_STEP;

/** Scans shapes straight into a layer, in one brush and under one clip. It makes no object for a row. */
export class RunPainter implements Scan {
  readonly window: Rect;
  readonly #left: number;
  readonly #right: number;
  /** Absent where the window is all there is to the clip. */
  readonly #clip: readonly RegionBand[] | undefined;
  #brush: Brush | undefined;
  #owed = 0;
  /** A polygon's crossings, each as one number that sorts by row and then along it. */
  #crossings = new Int32Array(256);
  #crossingCount = 0;

  constructor(
    private readonly layer: Layer,
    clip: Region | undefined,
    private readonly context: PictContext,
  ) {
    this.window = context.view.window;
    this.#left = this.window.left | 0;
    this.#right = this.window.right | 0;
    this.#clip = !clip || isRectRegion(clip) ? undefined : clip.bands;
  }

  spend(steps: number): void {
    this.#owed += steps * PIXELS_PER_STEP;
    if (this.#owed > MOST_OWED) this.#pay();
  }

  line(from: Point, to: Point, pen: Size, brush: Brush): void {
    this.#brush = brush;
    scanLine(from, to, pen, this, this.#paintRun);
    this.#pay();
  }

  /** With a pen, the shape is framed. */
  shape(shape: Shape, pen: Size | undefined, brush: Brush): void {
    this.#brush = brush;
    if (shape.kind !== "polygon") this.#paintRegion(exactRegion(shape, pen, this));
    else if (!pen) this.#paintPolygon(shape.points, shape.box ?? this.window);
    else {
      const { points } = shape;
      for (let at = 1; at < points.length; at++) scanLine(points[at - 1], points[at], pen, this, this.#paintRun);
    }
    this.#pay();
  }

  #pay(): void {
    const owed = this.#owed;
    this.#owed = 0;
    this.context.spend(owed * WORK.filledPixel);
  }

  #paintRegion({ bands }: Region): void {
    const { window } = this;
    for (const { top, bottom, edges } of bands) {
      const end = Math.min(bottom, window.bottom) | 0;
      for (let y = Math.max(top, window.top) | 0; y < end; y++) {
        for (let at = 0; at < edges.length; at += 2) this.#paintRun(y, edges[at] | 0, edges[at + 1] | 0);
      }
    }
  }

  #paintPolygon(points: readonly Point[], { left, top, right, bottom }: Rect): void {
    this.#crossingCount = 0;
    polygonCrossings(points, this, this.#addCrossing);
    const crossings = this.#crossings.subarray(0, this.#crossingCount).sort();
    const stride = this.#right + 1;
    for (let at = 0; at < crossings.length; at += 2) {
      const y = (crossings[at] / stride) | 0;
      if (y < top || y >= bottom) continue;
      this.#paintRun(
        y,
        Math.max(crossings[at] - y * stride, left) | 0,
        Math.min(crossings[at + 1] - y * stride, right) | 0,
      );
    }
  }

  readonly #addCrossing = (y: number, x: number): void => {
    if (this.#crossingCount === this.#crossings.length) {
      const larger = new Int32Array(2 * this.#crossingCount);
      larger.set(this.#crossings);
      this.#crossings = larger;
    }
    // A crossing beyond the window is as good as one on its edge.
    this.#crossings[this.#crossingCount++] = y * (this.#right + 1) + Math.max(0, Math.min(this.#right, x));
  };

  readonly #paintRun = (y: number, from: number, to: number): void => {
    const brush = this.#brush!;
    const left = from > this.#left ? from : this.#left;
    const right = to < this.#right ? to : this.#right;
    this.#owed += PIXELS_PER_RUN;
    if (left >= right) return;
    this.#owed += brush.words ? (right - left) * PATTERN_COST : right - left;
    if (this.#owed > MOST_OWED) this.#pay();
    if (this.#clip) this.#paintClipped(y, left, right, this.#clip);
    else this.layer.paint(y, left, right, brush);
  };

  #paintClipped(y: number, left: number, right: number, bands: readonly RegionBand[]): void {
    let low = 0;
    for (let high = bands.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (bands[middle].bottom > y) high = middle;
      else low = middle + 1;
    }
    const { top, edges } = bands[low];
    if (top > y) return;
    let at = 0;
    for (; at < edges.length && edges[at] < right; at += 2) {
      const start = Math.max(left, edges[at]) | 0;
      const end = Math.min(right, edges[at + 1]) | 0;
      if (start < end) this.layer.paint(y, start, end, this.#brush!);
    }
    // A run under a dense clip is cut into many, though far more cheaply than an edge is drawn.
    this.#owed += at * PATTERN_COST;
  }
}

import type { DiagnosticLog } from "@paleopix/bytes";
import type { Blend, Color, WriteOptions } from "@paleopix/scene";
import { mapPath, type Path, type Point } from "@paleopix/scene/geometry";
import { flattenColor } from "@paleopix/scene/image";
import { Recorder } from "@paleopix/scene/target";
import { BITWISE_MIXES, Mix, PathFlag } from "../constants.js";
import type { Order } from "../orders.js";
import { PATH, pathOrders } from "./paths.js";
import { ResourceList } from "./resources.js";
import { MAX_COORDINATE, type Sheet } from "./sheet.js";

const NO_CLIP: Order = { kind: "clipPath", flags: 0, id: 0 };

/** The mix that draws a blend. Any but the bitwise ones have been removed by now. */
export function mixOf(blend: Blend | undefined): number {
  return blend?.kind === "bitwise" ? BITWISE_MIXES[blend.operation] : Mix.overpaint;
}

/** Collects a metafile's orders and resources, leaving out orders that would set the state to what it is. */
export class MetafileRecorder extends Recorder {
  readonly orders: Order[] = [];
  readonly resources = new ResourceList();
  /** The paths that the next drawing is cut to, outermost first. */
  clips: readonly Path[] = [];
  #writtenClips: readonly Path[] = [];

  constructor(
    readonly sheet: Sheet,
    readonly background: Color,
    options: WriteOptions,
    log: DiagnosticLog,
  ) {
    super(options, log);
  }

  /** Adds orders that draw, after whatever brings the clip up to date. */
  draw(orders: readonly Order[]): void {
    this.#updateClip();
    this.#add(orders);
  }

  /** Adds an attribute order, unless it is in force. */
  set(order: Order): void {
    if (this.settings.change(order.kind, order)) this.#add([order]);
  }

  /** Sets the colour and the mix of every kind of primitive. */
  setInk(color: Color, blend?: Blend): void {
    if (color.a < 255)
      this.loss("a metafile has no translucency and no rasteriser is at hand, so colours became opaque");
    const { r, g, b } = flattenColor(color, this.background);
    this.set({ kind: "setIndexedColor", flags: 0, index: (r << 16) | (g << 8) | b });
    this.set({ kind: "setMix", value: mixOf(blend) });
  }

  /** Runs `draw` under one more clip. */
  clippedTo(path: Path, draw: () => void): void {
    const outer = this.clips;
    this.clips = [...outer, path];
    draw();
    this.clips = outer;
  }

  /** The nearest point that an order can hold. */
  readonly rounded = ({ x, y }: Point): Point => {
    if (!(Math.abs(x) <= MAX_COORDINATE && Math.abs(y) <= MAX_COORDINATE)) {
      this.loss("a point lies beyond a metafile's coordinates, so it was moved and its shape may be bent");
    }
    const fit = (value: number): number => Math.round(Math.max(-MAX_COORDINATE, Math.min(MAX_COORDINATE, value))) || 0;
    return { x: fit(x), y: fit(y) };
  };

  /** The orders that trace a path. */
  trace(path: Path, closesAll: boolean): Order[] {
    this.spend(path.segments.length);
    return pathOrders(mapPath(path, this.rounded), closesAll);
  }

  /** The orders that define the path which `PATH` names. */
  define(path: Path, closesAll: boolean): Order[] {
    return [{ kind: "beginPath", ...PATH }, ...this.trace(path, closesAll), { kind: "endPath" }];
  }

  /** Removes any clip that is still in force. */
  finish(): void {
    if (this.#writtenClips.length > 0) this.orders.push(NO_CLIP);
  }

  #add(orders: readonly Order[]): void {
    this.spend(orders.length);
    for (const order of orders) this.orders.push(order);
  }

  /** A clip can only shrink, so a wider one is built again from the start. */
  #updateClip(): void {
    const written = this.#writtenClips;
    const wanted = this.clips;
    const kept = written.every((path, index) => wanted[index] === path) ? written.length : 0;
    if (kept < written.length) this.#add([NO_CLIP]);
    for (const path of wanted.slice(kept)) {
      const flags = PathFlag.intersect | (path.fillRule === "nonzero" ? PathFlag.winding : 0);
      this.#add([...this.define(path, true), { kind: "clipPath", ...PATH, flags }]);
    }
    this.#writtenClips = wanted;
  }
}

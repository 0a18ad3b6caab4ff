import type { DiagnosticLog } from "@paleopix/bytes";
import type { Color, WriteOptions } from "@paleopix/scene";
import {
  intersectRects,
  isEmptyRect,
  type Rect,
  rectRegion,
  type Region,
  regionBounds,
} from "@paleopix/scene/geometry";
import { cached, Recorder } from "@paleopix/scene/target";
import type { PictRecord, PictRegion } from "../records.js";
import type { Sheet } from "./document.js";
import { encodeInParts } from "./regions.js";

/** Collects a picture's drawing opcodes, leaving out those that would set the state to what it is. */
export class PictRecorder extends Recorder {
  readonly records: PictRecord[] = [];
  /** Font numbers, by name. */
  readonly fontNumbers = new Map<string, number>();
  /** The factor of the latest SetLineWidth comment. */
  lineWidth?: number;
  /** Where drawing shows. */
  clip: Region;
  readonly #clipParts = new WeakMap<Region, PictRegion[]>();
  #currentClip: PictRegion;

  /** `scale` is in picture units to a unit of the scene. */
  constructor(
    readonly sheet: Sheet,
    readonly scale: number,
    readonly background: Color,
    options: WriteOptions,
    log: DiagnosticLog,
  ) {
    super(options, log);
    this.clip = rectRegion(sheet.area);
    [this.#currentClip] = this.#partsOf(this.clip);
  }

  add(record: PictRecord): void {
    const bytes = "data" in record ? record.data.length : "region" in record ? record.region.data.length : 0;
    this.budget.spendBytes(bytes, this.offset);
    this.spend(record.kind === "poly" ? record.polygon.points.length : 1);
    this.records.push(record);
  }

  /** Adds a state opcode, unless it is in force. Opcodes that replace each other share a `slot`. */
  set(record: PictRecord, slot: string = record.kind): void {
    if (this.settings.change(slot, record)) this.add(record);
  }

  /** Runs `draw` under the clip, or once under each part of a clip that is too intricate for one opcode. */
  clipped(bounds: Rect, draw: (visible: Rect) => void, clip: Region = this.clip): void {
    for (const part of this.#partsOf(clip)) {
      const visible = intersectRects(part.bounds, bounds);
      if (isEmptyRect(visible)) continue;
      this.setClip(part);
      draw(visible);
    }
  }

  setClip(region: PictRegion): void {
    if (region !== this.#currentClip) this.add({ kind: "clip", region });
    this.#currentClip = region;
  }

  /** The part of a rectangle that may show. */
  visiblePart(bounds: Rect): Rect {
    return intersectRects(bounds, regionBounds(this.clip));
  }

  #partsOf(clip: Region): PictRegion[] {
    return cached(this.#clipParts, clip, () => encodeInParts(clip));
  }
}

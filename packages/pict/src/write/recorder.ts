import type { Budget, DiagnosticLog } from "@paleopix/bytes";
import {
  type Color,
  type FontProvider,
  intersectRects,
  isEmptyRect,
  type Rect,
  rectRegion,
  type Region,
  regionBounds,
  WriteLedger,
} from "@paleopix/scene";
import type { PictRecord, PictRegion } from "../records.js";
import type { Sheet } from "./document.js";
import { encodeInParts } from "./regions.js";

export interface Surroundings {
  readonly sheet: Sheet;
  /** Picture units to a unit of the scene. */
  readonly scale: number;
  readonly background: Color;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly fonts?: FontProvider;
}

/** Collects a picture's drawing opcodes, leaving out those that would set the state to what it is. */
export class Recorder extends WriteLedger {
  readonly records: PictRecord[] = [];
  /** Font numbers, by name. */
  readonly fontNumbers = new Map<string, number>();
  /** The factor of the latest SetLineWidth comment. */
  lineWidth?: number;
  /** Where drawing shows. */
  clip: Region;
  readonly #state = new Map<string, string>();
  readonly #clipParts = new WeakMap<Region, PictRegion[]>();
  #currentClip: PictRegion;

  constructor(readonly surroundings: Surroundings) {
    super(surroundings);
    this.clip = rectRegion(surroundings.sheet.area);
    [this.#currentClip] = this.#partsOf(this.clip);
  }

  add(record: PictRecord): void {
    const bytes = "data" in record ? record.data.length : "region" in record ? record.region.data.length : 0;
    this.surroundings.budget.spendBytes(bytes, this.offset);
    this.spend(record.kind === "poly" ? record.polygon.points.length : 1);
    this.records.push(record);
  }

  /** Adds a state opcode, unless it is in force. Opcodes that replace each other share a `slot`. */
  set(record: PictRecord, slot: string = record.kind): void {
    const value = JSON.stringify(record);
    if (this.#state.get(slot) !== value) this.add(record);
    this.#state.set(slot, value);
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
    if (!this.#clipParts.has(clip)) this.#clipParts.set(clip, encodeInParts(clip));
    return this.#clipParts.get(clip)!;
  }
}

import type { Point } from "@paleopix/scene/geometry";
import type {
  BitsRecord,
  CompressedQuickTimeRecord,
  PictRecord,
  TextRecord,
  UncompressedQuickTimeRecord,
} from "../records.js";
import { noticeLength } from "./notice.js";
import { Player } from "./player.js";
import { drawCompressed, drawUncompressed, enclosedBitmap } from "./quicktime.js";
import { distanceToNextText, drawText, type Placement, textPosition } from "./text/draw-text.js";
import { runOf, type TextRun } from "./text/run.js";
import { TextState } from "./text/state.js";

/** The exact look, with text and QuickTime images. */
export class FullPlayer extends Player {
  readonly #text = new TextState();
  #textPosition: Point = { x: 0, y: 0 };
  /** Applies to the next bitmap. */
  #matte: UncompressedQuickTimeRecord | undefined;

  protected override playRecord(record: PictRecord): void {
    this.#text.apply(record);
    super.playRecord(record);
  }

  protected override text(record: TextRecord): void {
    this.#textPosition = textPosition(record, this.#textPosition);
    const pitch = distanceToNextText(this.records, this.index, this.#textPosition);
    const run = runOf(record.text, this.context.view.point(this.#textPosition), this.#text, this.context);
    this.#text.fraction = this.placeText(record, run, { pitch });
  }

  /** Returns how far into a pixel the next text starts. */
  protected placeText(_record: TextRecord, run: TextRun, placement: Placement): number {
    return drawText(run, placement, this.context);
  }

  protected override compressed(record: CompressedQuickTimeRecord): void {
    const area = drawCompressed(record, this.context);
    if (area) this.index += noticeLength(this.records, this.index + 1, area);
  }

  protected override uncompressed(record: UncompressedQuickTimeRecord): void {
    this.#matte = record;
    const bitmap = enclosedBitmap(record, this.context);
    if (bitmap) this.bitmap(bitmap);
  }

  protected override bitmap(record: BitsRecord): void {
    const matte = this.takeMatte();
    if (matte) drawUncompressed(matte, record, this.context);
    else super.bitmap(record);
  }

  protected takeMatte(): UncompressedQuickTimeRecord | undefined {
    const matte = this.#matte;
    this.#matte = undefined;
    return matte;
  }
}

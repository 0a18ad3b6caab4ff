import type { Point } from "@paleopix/scene/geometry";
import { Comment, commentOf } from "../comments.js";
import type { BitsRecord, LineRecord, PictRecord, ShapeRecord, TextRecord } from "../records.js";
import { FullPlayer } from "./full-player.js";
import { Hints } from "./hints.js";
import { isLine } from "./player.js";
import type { Shape } from "./shape.js";
import { SmoothPainter } from "./smooth-painter.js";
import type { Placement } from "./text/draw-text.js";

/** The smooth look: it obeys picture comments, and draws the printer's version of each object. */
export class SmoothPlayer extends FullPlayer {
  protected override readonly painter: SmoothPainter = new SmoothPainter(this.context);
  readonly #hints = new Hints(this.records, this.context, this.painter);

  override play(): void {
    super.play();
    this.context.log.attempt(() => {
      this.painter.endLines();
      this.#hints.polygon?.end();
    });
  }

  protected override playRecord(record: PictRecord): void {
    if (!isLine(record)) this.painter.endLines(commentOf(record) === Comment.polyEnd && this.#hints.polygon?.closed);
    if ("comment" in record) this.#hints.obey(record, this.index, this.context.view.point(this.memory.position));
    else super.playRecord(record);
  }

  protected override line(record: LineRecord, from: Point, to: Point): void {
    if (!this.#hints.replaces(record) && !this.#hints.polygon?.takeLine(from, to)) super.line(record, from, to);
  }

  protected override shape(record: ShapeRecord, shape: Shape): void {
    if (!this.#hints.replaces(record) && !this.#hints.polygon?.takeShape(shape, record.verb))
      super.shape(record, shape);
  }

  protected override placeText(record: TextRecord, placement: Placement): void {
    if (!this.#hints.replaces(record))
      super.placeText(record, { ...placement, turn: this.#hints.textTurnAt(placement.at) });
  }

  protected override bitmap(record: BitsRecord): void {
    if (this.#hints.replaces(record)) this.takeMatte();
    else super.bitmap(record);
  }
}

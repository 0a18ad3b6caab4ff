import type { Point } from "@paleopix/scene/geometry";
import { Comment, commentOf } from "../comments.js";
import type { BitsRecord, LineRecord, PictRecord, ShapeRecord, TextRecord } from "../records.js";
import { outlineOfClip } from "./clip-shapes.js";
import { FullPlayer } from "./full-player.js";
import { Hints } from "./hints.js";
import { isLine } from "./player.js";
import type { Shape } from "./shape.js";
import { SmoothPainter } from "./smooth-painter.js";
import { drawText, type Placement } from "./text/draw-text.js";
import type { TextRun } from "./text/run.js";
import { isSequel } from "./text/spacing.js";
import { DEFAULT_FRACTION } from "./text/state.js";

/** All that comes between the pieces of a line of text. */
const SPACING_KINDS: readonly string[] = ["spExtra", "chExtra", "lineJustify", "pnLocHFrac"];

/** The smooth look: it obeys picture comments, and draws the printer's version of each object. */
export class SmoothPlayer extends FullPlayer {
  protected override readonly painter: SmoothPainter = new SmoothPainter(this.context);
  readonly #hints = new Hints(this.records, this.context, this.painter);
  /** The pieces of a line that wait to be drawn as one text. */
  #line:
    | { readonly run: TextRun; readonly placement: Placement; readonly sequels: TextRun[]; readonly offset: number }
    | undefined;

  override play(): void {
    const { context, records } = this;
    context.view.refineClip = (clip) => outlineOfClip(clip, records, this.index, context);
    super.play();
    this.context.log.attempt(() => {
      this.#endText();
      this.painter.endLines();
      this.#hints.polygon?.end();
    });
  }

  protected override playRecord(record: PictRecord): void {
    if (!("text" in record) && !SPACING_KINDS.includes(record.kind)) this.#endText();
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

  protected override placeText(record: TextRecord, run: TextRun, placement: Placement): number {
    if (this.#hints.replaces(record)) return DEFAULT_FRACTION;
    const turn = this.#hints.textTurnAt(run.at);
    const line = this.#line;
    if (line && isSequel(line.sequels.at(-1) ?? line.run, run, this.context)) line.sequels.push(run);
    else {
      this.#endText();
      if (turn || !run.fractionalWidths) drawText(run, { ...placement, turn }, this.context);
      else this.#line = { run, placement, sequels: [], offset: this.context.offset };
    }
    return DEFAULT_FRACTION;
  }

  #endText(): void {
    const { context } = this;
    const line = this.#line;
    this.#line = undefined;
    if (!line) return;
    const { offset } = context;
    context.attempt(line.offset, () => drawText({ ...line.run, sequels: line.sequels }, line.placement, context));
    context.offset = offset;
  }

  protected override bitmap(record: BitsRecord): void {
    if (this.#hints.replaces(record)) this.takeMatte();
    else super.bitmap(record);
  }
}

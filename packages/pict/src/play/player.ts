import { DecodeError } from "@paleopix/bytes";
import type { Point } from "@paleopix/scene";
import { Comment, commentOf } from "../comments.js";
import type {
  BitsRecord,
  LineRecord,
  PictRecord,
  ShapeRecord,
  TextRecord,
  UncompressedQuickTimeRecord,
} from "../records.js";
import { copyBits, copyOf } from "./bitmap.js";
import { Hints } from "./hints.js";
import { Painter } from "./painter.js";
import { drawCompressed, drawUncompressed, enclosedBitmap, noticeLength } from "./quicktime.js";
import { ShapeMemory } from "./shape.js";
import type { Stage } from "./stage.js";
import { distanceToNextText, drawText, textPosition } from "./text/draw-text.js";

const LINE_KINDS: readonly string[] = ["line", "lineFrom", "shortLine", "shortLineFrom"];
const isLine = (record: PictRecord): record is LineRecord => LINE_KINDS.includes(record.kind);

/** DrawPicture: plays records in order, and goes on after any that cannot be drawn. */
export class Player {
  readonly #painter: Painter;
  readonly #hints: Hints;
  readonly #memory = new ShapeMemory();
  #textPosition: Point = { x: 0, y: 0 };
  #index = 0;
  /** Applies to the next bitmap. */
  #matte: UncompressedQuickTimeRecord | undefined;

  constructor(
    private readonly records: readonly PictRecord[],
    private readonly stage: Stage,
  ) {
    this.#painter = new Painter(stage);
    this.#hints = new Hints(records, stage, this.#painter);
  }

  play(): void {
    const { job } = this.stage;
    for (; this.#index < this.records.length; this.#index++) {
      const record = this.records[this.#index];
      job.offset = record.offset ?? 0;
      try {
        this.#playRecord(record);
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        job.log.add(error.diagnostic);
        if (error.diagnostic.code === "limit-exceeded") return;
      }
    }
    job.log.attempt(() => {
      this.#painter.endLines();
      this.#hints.polygon?.end();
    });
  }

  #playRecord(record: PictRecord): void {
    const { port } = this.stage;
    if (!isLine(record)) this.#painter.endLines(commentOf(record) === Comment.polyEnd && this.#hints.polygon?.closed);
    if (isLine(record)) this.#line(record);
    else if ("verb" in record) this.#shape(record);
    else if ("text" in record) this.#text(record);
    else if ("dstRect" in record) this.#bitmap(record);
    else return this.#playOther(record);
    port.hiliteNext = false;
  }

  #playOther(record: Exclude<PictRecord, LineRecord | ShapeRecord | TextRecord | BitsRecord>): void {
    const { job, port, canvas } = this.stage;
    switch (record.kind) {
      case "clip":
        return canvas.setClip(job.region(record.region));
      case "origin":
        return canvas.moveOrigin(record.dh, record.dv);
      case "bkPixPat":
      case "pnPixPat":
      case "fillPixPat":
        return port.setPixelPattern(record, job);
      case "shortComment":
      case "longComment":
        if (!job.exact) this.#hints.obey(record, this.#index, canvas.point(this.#memory.position));
        return;
      case "compressedQuickTime":
        this.#index += noticeLength(this.records, this.#index + 1, drawCompressed(record, this.stage));
        return;
      case "uncompressedQuickTime": {
        this.#matte = record;
        const bitmap = enclosedBitmap(record, job);
        return bitmap && this.#bitmap(bitmap);
      }
      case "nop":
      case "end":
      case "version":
      case "header":
      case "extendedHeader":
      case "reserved":
        return;
      default:
        port.apply(record);
    }
  }

  #line(record: LineRecord): void {
    const [from, to] = this.#memory.line(record, this.stage);
    if (this.#hints.replaces(record) || this.#hints.polygon?.takeLine(from, to)) return;
    this.#painter.line(from, to);
  }

  #shape(record: ShapeRecord): void {
    const shape = this.#memory.shape(record, this.stage);
    if (!shape || this.#hints.replaces(record) || this.#hints.polygon?.takeShape(shape, record.verb)) return;
    this.#painter.shape(shape, record.verb);
  }

  #text(record: TextRecord): void {
    this.#textPosition = textPosition(record, this.#textPosition);
    const at = this.stage.canvas.point(this.#textPosition);
    if (!this.#hints.replaces(record)) {
      const pitch = distanceToNextText(this.records, this.#index, this.#textPosition);
      drawText(record.text, { at, pitch, turn: this.#hints.textTurnAt(at) }, this.stage);
    }
    this.stage.port.penFraction = undefined;
  }

  #bitmap(record: BitsRecord): void {
    const matte = this.#matte;
    this.#matte = undefined;
    if (this.#hints.replaces(record)) return;
    if (matte) return drawUncompressed(matte, record, this.stage);
    const copy = copyOf(record, this.stage);
    if (copy) copyBits(copy, this.stage);
  }
}

import { DecodeError } from "@paleopix/bytes";
import type { Point } from "@paleopix/scene";
import type {
  BitsRecord,
  CompressedQuickTimeRecord,
  LineRecord,
  PictRecord,
  ShapeRecord,
  TextRecord,
  UncompressedQuickTimeRecord,
} from "../records.js";
import { copyBits, copyOf } from "./bitmap.js";
import { isNoticeMarker } from "./notice.js";
import { Painter } from "./painter.js";
import { type Shape, ShapeMemory } from "./shape.js";
import type { Stage } from "./stage.js";

const LINE_KINDS: readonly string[] = ["line", "lineFrom", "shortLine", "shortLineFrom"];
export const isLine = (record: PictRecord): record is LineRecord => LINE_KINDS.includes(record.kind);

/**
 * DrawPicture: plays records in order, and goes on after any that cannot be drawn. This one draws all that needs no
 * font and no codec, so that a program with no use for those carries none of their code.
 */
export class Player {
  protected readonly memory: ShapeMemory = new ShapeMemory();
  protected index = 0;
  protected readonly painter: Painter;

  constructor(
    protected readonly records: readonly PictRecord[],
    protected readonly stage: Stage,
  ) {
    this.painter = new Painter(stage);
  }

  play(): void {
    const { job } = this.stage;
    for (; this.index < this.records.length; this.index++) {
      const record = this.records[this.index];
      job.offset = record.offset ?? 0;
      try {
        this.playRecord(record);
      } catch (error) {
        if (!(error instanceof DecodeError)) throw error;
        job.log.add(error.diagnostic);
        if (error.diagnostic.code === "limit-exceeded") return;
      }
    }
  }

  protected playRecord(record: PictRecord): void {
    if (isLine(record)) this.line(record, ...this.memory.line(record, this.stage));
    else if ("verb" in record) {
      const shape = this.memory.shape(record, this.stage);
      if (shape) this.shape(record, shape);
    } else if ("text" in record) this.text(record);
    else if ("dstRect" in record) this.bitmap(record);
    else return this.#playOther(record);
    this.stage.port.hiliteNext = false;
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
      case "compressedQuickTime":
        this.compressed(record);
        if (isNoticeMarker(this.records.at(this.index + 1))) this.index++;
        return;
      case "uncompressedQuickTime":
        return this.uncompressed(record);
      case "shortComment":
      case "longComment":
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

  protected line(_record: LineRecord, from: Point, to: Point): void {
    this.painter.line(from, to);
  }

  protected shape({ verb }: ShapeRecord, shape: Shape): void {
    this.painter.shape(shape, verb);
  }

  protected bitmap(record: BitsRecord): void {
    const copy = copyOf(record, this.stage);
    if (copy) copyBits(copy, this.stage);
  }

  protected text(_record: TextRecord): void {
    if (this.stage.canvas.shows(this.stage.canvas.bounds)) this.#leaveOut("text");
  }

  protected compressed(_record: CompressedQuickTimeRecord): void {
    this.#leaveOut("a QuickTime image");
  }

  protected uncompressed(_record: UncompressedQuickTimeRecord): void {
    this.#leaveOut("a QuickTime matte");
  }

  #leaveOut(what: string): void {
    this.stage.job.loss("unsupported", `${what} was left out: use toScene to draw it`);
  }
}

import { EMPTY_REGION, type Point } from "@paleopix/scene/geometry";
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
import type { PictContext } from "./context.js";

export function isLine(record: PictRecord): record is LineRecord {
  const { kind } = record;
  return kind === "shortLineFrom" || kind === "shortLine" || kind === "lineFrom" || kind === "line";
}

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
    protected readonly context: PictContext,
  ) {
    this.painter = new Painter(context);
  }

  play(): void {
    const { context, records } = this;
    // A Mac's clip starts empty. It would draw nothing at all of a picture that never sets one, which helps nobody.
    if (records.some(({ kind }) => kind === "clip")) context.view.setClip(EMPTY_REGION);
    for (; this.index < records.length && !context.isExhausted; this.index++) {
      const record = records[this.index];
      context.attempt(record.offset ?? 0, () => this.playRecord(record));
    }
  }

  protected playRecord(record: PictRecord): void {
    if (isLine(record)) this.line(record, ...this.memory.line(record, this.context));
    else if ("verb" in record) {
      const shape = this.memory.shape(record, this.context);
      if (shape) this.shape(record, shape);
    } else if ("text" in record) this.text(record);
    else if ("dstRect" in record) this.bitmap(record);
    else return this.#playOther(record);
    this.context.port.hiliteNext = false;
  }

  #playOther(record: Exclude<PictRecord, LineRecord | ShapeRecord | TextRecord | BitsRecord>): void {
    const { context } = this;
    const { port, view } = context;
    switch (record.kind) {
      case "clip":
        return view.setClip(context.region(record.region));
      case "origin":
        return view.moveOrigin(record.dh, record.dv);
      case "bkPixPat":
      case "pnPixPat":
      case "fillPixPat":
        return port.setPixelPattern(record, context);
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
    const copy = copyOf(record, this.context);
    if (copy) copyBits(copy, this.context);
  }

  protected text(_record: TextRecord): void {
    if (this.context.view.shows(this.context.view.bounds)) this.#leaveOut("text");
  }

  protected compressed(_record: CompressedQuickTimeRecord): void {
    this.#leaveOut("a QuickTime image");
  }

  protected uncompressed(_record: UncompressedQuickTimeRecord): void {
    this.#leaveOut("a QuickTime matte");
  }

  #leaveOut(what: string): void {
    this.context.loss("unsupported", `${what} was left out: use toScene to draw it`);
  }
}

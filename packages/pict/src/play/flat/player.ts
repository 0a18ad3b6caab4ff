import type { LineRecord, PictRecord } from "../../records.js";
import { FullPlayer } from "../full-player.js";
import { isLine } from "../player.js";
import { FlatPainter } from "./painter.js";

function countShapes(records: readonly PictRecord[]): number {
  let count = 0;
  for (let at = 0; at < records.length; at++) if (isLine(records[at]) || "verb" in records[at]) count++;
  return count;
}

/** The exact look, with crowds of shapes as images. */
export class FlatPlayer extends FullPlayer {
  protected override readonly painter: FlatPainter = new FlatPainter(this.context, countShapes(this.records));

  protected override playRecord(record: PictRecord): void {
    if (isLine(record)) return this.#playLines(record);
    this.painter.lineBrush = undefined;
    // Drawing programs put these round every shape, so they skip the search for what a record is.
    switch (record.kind) {
      case "shortComment":
      case "longComment":
        return;
      case "rgbFgColor":
      case "rgbBkColor":
      case "pnPat":
      case "pnSize":
      case "pnMode":
        return this.context.port.apply(record);
      default:
        return super.playRecord(record);
    }
  }

  /** Plays a line, and the short steps that go on from it, which are most of the records of a map. */
  #playLines(first: LineRecord): void {
    const { context, records, memory, painter } = this;
    const [start, end] = memory.line(first, context);
    painter.line(start, end);
    context.port.hiliteNext = false;
    const shift = context.view.point({ x: 0, y: 0 });
    let { x, y } = end;
    for (let next = records[this.index + 1]; next?.kind === "shortLineFrom"; next = records[this.index + 1]) {
      this.index++;
      context.offset = next.offset ?? 0;
      const from = { x, y };
      x += next.dh;
      y += next.dv;
      memory.position = { x: x - shift.x, y: y - shift.y };
      painter.line(from, { x, y });
    }
  }
}

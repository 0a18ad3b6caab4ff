// The picture comments that give printers a better version of an object. QuickDraw ignores them, and so does the exact
// look. The smooth look draws the better version where there is one, and leaves out the screen's.
import { ByteReader } from "@paleopix/bytes";
import { compose, type Matrix, type Point, rotation, scaling, translation } from "@paleopix/scene/geometry";
import { Comment, commentOf } from "../comments.js";
import type { CommentRecord, PictRecord } from "../records.js";
import type { Pen } from "./curves.js";
import type { SmoothPainter } from "./smooth-painter.js";
import { SmoothedPolygon } from "./smoothed-polygon.js";
import type { PictContext } from "./context.js";

interface Turn {
  readonly degrees: number;
  readonly flip: number;
}

const Flip = { horizontal: 1, vertical: 2 } as const;
/** Enough for every field that we read; those that a comment leaves out are zero. */
const COMMENT_BYTES = 12;
const NO_OFFSET: Point = { x: 0, y: 0 };

const opensScreenOnly = (comment?: number): boolean =>
  comment === Comment.postScriptBegin || comment === Comment.postScriptBeginNoSave;

/** Programs surround comments with lines of no length, only to make the printer catch up. */
function marksPage(record: PictRecord): boolean {
  if (record.kind === "shortLine" || record.kind === "shortLineFrom") return record.dh !== 0 || record.dv !== 0;
  return "to" in record || "verb" in record || "text" in record || "dstRect" in record;
}

function matrixOf({ degrees, flip }: Turn, { x, y }: Point): Matrix {
  const mirror = scaling(flip & Flip.horizontal ? -1 : 1, flip & Flip.vertical ? -1 : 1);
  return compose(translation(x, y), rotation((degrees * Math.PI) / 180), mirror, translation(-x, -y));
}

export class Hints {
  polygon: SmoothedPolygon | undefined;
  #textTurn: Turn | undefined;
  #textCenter = NO_OFFSET;
  #textPivot: Point | undefined;
  #rotationCenter = NO_OFFSET;
  #textIsPostScript = false;
  #screenOnly = false;
  /** Whether the next screen-only block stands for the rotated shape that has just been drawn. */
  #replacesNextBlock = false;

  constructor(
    private readonly records: readonly PictRecord[],
    private readonly context: PictContext,
    private readonly painter: SmoothPainter,
  ) {}

  /** Whether a drawing record is only the screen's version of something that is drawn otherwise. */
  replaces(record: PictRecord): boolean {
    if (!this.#screenOnly && marksPage(record)) this.#replacesNextBlock = false;
    if ("text" in record && this.#textIsPostScript) return true;
    if (this.#textTurn) return "dstRect" in record;
    return this.#screenOnly && (this.context.view.revealing || this.#replacesNextBlock);
  }

  /** How to turn text that starts at a point, if it is to be turned. */
  textTurnAt({ x, y }: Point): Matrix | undefined {
    if (!this.#textTurn) return undefined;
    this.#textPivot ??= { x: x + this.#textCenter.x, y: y + this.#textCenter.y };
    return matrixOf(this.#textTurn, this.#textPivot);
  }

  /** `penPosition` is in the scene. */
  obey(record: CommentRecord, index: number, penPosition: Point): void {
    const data = record.kind === "longComment" ? record.data : new Uint8Array(0);
    const reader = fieldsOf(data);
    this.#obeyText(record.comment, reader, index);
    this.#obeyPolygon(record.comment, reader);
    this.#obeyPostScript(record.comment);
    this.#obeyRotation(record.comment, reader, index, penPosition);
    if (record.comment === Comment.setLineWidth) this.#setLineWidth(reader.i16(), reader.i16());
    if (record.comment === Comment.dashedLine || record.comment === Comment.dashedStop) {
      const applies = record.comment === Comment.dashedLine && this.#hasPrinterVersion(index, marksPage);
      this.painter.dash = applies ? dashOf(data) : undefined;
    }
    const { view } = this.context;
    view.revealing = view.turn !== undefined || this.painter.dash !== undefined;
  }

  #obeyText(comment: number, reader: ByteReader, index: number): void {
    if (comment === Comment.textBegin) {
      const turn = textTurnOf(reader.rest());
      this.#textTurn = turn && this.#hasPrinterVersion(index, (record) => "text" in record) ? turn : undefined;
      this.#textPivot = undefined;
    } else if (comment === Comment.textCenter) {
      this.#textCenter = { y: reader.fixed(), x: reader.fixed() };
      this.#textPivot = undefined;
    } else if (comment === Comment.textEnd) {
      this.#textTurn = undefined;
      this.#textCenter = NO_OFFSET;
    }
  }

  #obeyPolygon(comment: number, reader: ByteReader): void {
    if (comment === Comment.polyBegin || comment === Comment.polyEnd) {
      this.polygon?.end();
      this.polygon = comment === Comment.polyBegin ? new SmoothedPolygon(this.painter) : undefined;
    }
    if (!this.polygon) return;
    if (comment === Comment.polySmooth) this.polygon.flags = reader.u8();
    if (comment === Comment.polyClose) this.polygon.closed = true;
    if (comment === Comment.polyIgnore) this.polygon.approximating = true;
  }

  #obeyPostScript(comment: number): void {
    if (opensScreenOnly(comment)) this.#screenOnly = true;
    if (comment === Comment.textIsPostScript) this.#textIsPostScript = true;
    if (comment !== Comment.postScriptEnd) return;
    this.#screenOnly = false;
    this.#textIsPostScript = false;
    this.#replacesNextBlock = false;
  }

  #obeyRotation(comment: number, reader: ByteReader, index: number, pen: Point): void {
    const { view } = this.context;
    if (comment === Comment.rotateCenter) this.#rotationCenter = { y: reader.fixed(), x: reader.fixed() };
    if (comment === Comment.rotateBegin && this.#hasPrinterVersion(index, marksPage)) {
      const turn = { flip: reader.i16(), degrees: angleOf(reader.i16(), reader.fixed()) };
      view.turn = matrixOf(turn, { x: pen.x + this.#rotationCenter.x, y: pen.y + this.#rotationCenter.y });
    }
    if (comment === Comment.rotateEnd) {
      this.#replacesNextBlock = view.turn !== undefined && !this.#screenOnly;
      this.#rotationCenter = NO_OFFSET;
      view.turn = undefined;
    }
  }

  /** Apple's factors multiply, and are undone by their inverse; Canvas gives absolute ones. This serves both. */
  #setLineWidth(numerator: number, denominator: number): void {
    const factor = numerator / denominator;
    if (!(factor >= 0 && Number.isFinite(factor))) return;
    const undoes = Math.abs(factor * this.painter.widthFactor - 1) < 1e-9;
    this.painter.widthFactor = undoes ? 1 : factor;
  }

  /** Whether a printer would see a matching record between the comment at `index` and the one that closes it. */
  #hasPrinterVersion(index: number, matches: (record: PictRecord) => boolean): boolean {
    const opening = commentOf(this.records[index])!;
    let screenOnly = this.#screenOnly;
    for (let at = index + 1; at < this.records.length; at++) {
      const comment = commentOf(this.records[at]);
      if (comment === opening || comment === opening + 1) break;
      if (opensScreenOnly(comment) || comment === Comment.postScriptEnd) screenOnly = opensScreenOnly(comment);
      // Text keeps its own two versions apart, wherever it stands.
      if ((!screenOnly || opening === Comment.textBegin) && matches(this.records[at])) return true;
    }
    return false;
  }
}

function fieldsOf(data: Uint8Array): ByteReader {
  const padded = new Uint8Array(COMMENT_BYTES);
  padded.set(data.subarray(0, COMMENT_BYTES));
  return new ByteReader(padded);
}

/** How the data of a TextBegin comment turns its text, if it does. */
export function textTurnOf(data: Uint8Array): Turn | undefined {
  const reader = fieldsOf(data);
  const stated = reader.skip(1).u8();
  const flip = stated <= (Flip.horizontal | Flip.vertical) ? stated : 0;
  const degrees = angleOf(reader.i16(), reader.skip(2).fixed());
  return flip !== 0 || degrees % 360 !== 0 ? { flip, degrees } : undefined;
}

/** The optional precise angle repeats the whole one. Where it does not, it is junk. */
function angleOf(whole: number, precise: number): number {
  return precise !== 0 && (whole === 0 || Math.abs((precise - whole) % 360) <= 1) ? precise : whole;
}

function dashOf(data: Uint8Array): Pen["dash"] {
  const [dashOffset, , count, ...lengths] = data.subarray(0, 0x100);
  const dash = lengths.slice(0, count);
  return dash.some((length) => length > 0) ? { dash, dashOffset } : undefined;
}

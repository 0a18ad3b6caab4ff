import type { Point } from "@paleopix/scene/geometry";
import { type MacFont, macFontOf } from "../../font-families.js";
import type { PictRecord } from "../../records.js";
import { Mode } from "../port.js";

/** The pen starts in the middle of its pixel. */
export const DEFAULT_FRACTION = 0.5;

/** The part of QuickDraw's port that says how text is drawn. */
export class TextState {
  font = 0;
  readonly fontNames = new Map<number, Uint8Array>();
  face = 0;
  size = 0;
  mode: number = Mode.srcOr;
  ratio: Point = { x: 1, y: 1 };
  spaceExtra = 0;
  /** These two are per point of text size. */
  characterExtra = 0;
  justifyExtra = 0;
  /** How far into its pixel the next text starts. */
  fraction = DEFAULT_FRACTION;
  /** In a version 1 picture, each text starts at the fraction where the last one ended. */
  carriesFraction = true;
  fractionalWidths = false;
  scalingDisabled = false;
  prefersOutline = false;
  readonly #macFonts = new Map<number, MacFont>();

  /** What the font's number and name stand for. `script` must be the same each time. */
  macFont(script?: number): MacFont {
    const { font } = this;
    if (!this.#macFonts.has(font)) this.#macFonts.set(font, macFontOf(font, this.fontNames.get(font), script));
    return this.#macFonts.get(font)!;
  }

  /** Obeys the opcodes that change how text is drawn, and ignores all others. */
  apply(record: PictRecord): void {
    const changes = changesOf(record);
    if (changes) Object.assign(this, changes);
    if (record.kind !== "fontName") return;
    this.fontNames.set(record.font, record.name);
    this.#macFonts.delete(record.font);
  }
}

function changesOf(record: PictRecord): Partial<TextState> | undefined {
  switch (record.kind) {
    case "version":
      return { carriesFraction: record.version === 1 };
    case "txFont":
      return { font: record.font };
    case "txFace":
      return { face: record.face };
    case "txSize":
      return { size: record.size };
    case "txMode":
      return { mode: record.mode };
    case "txRatio": {
      const ratio = (axis: keyof Point): number => record.numerator[axis] / (record.denominator[axis] || Infinity) || 1;
      return { ratio: { x: Math.abs(ratio("x")), y: Math.abs(ratio("y")) } };
    }
    case "spExtra":
      return { spaceExtra: record.amount };
    case "chExtra":
      return { characterExtra: record.amount };
    case "lineJustify":
      return { justifyExtra: record.spacing };
    case "pnLocHFrac":
      return { fraction: record.fraction };
    case "glyphState":
      return {
        fractionalWidths: record.fractionalWidths !== 0,
        scalingDisabled: record.scalingDisabled !== 0,
        prefersOutline: record.outlinePreferred !== 0,
      };
    default:
      return undefined;
  }
}

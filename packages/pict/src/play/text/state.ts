import type { Point } from "@paleopix/scene/geometry";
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

  /** Obeys the opcodes that change how text is drawn, and ignores all others. */
  apply(record: PictRecord): void {
    Object.assign(this, changesOf(record));
    if (record.kind === "fontName") this.fontNames.set(record.font, record.name);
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

import type { Point } from "@paleopix/scene/geometry";
import type { PictRecord } from "../../records.js";
import type { Port } from "../port.js";

/** Obeys the opcodes that change how text is drawn, and ignores all others. */
export function applyTextState(port: Port, record: PictRecord): void {
  Object.assign(port, changesOf(record));
  if (record.kind === "fontName") port.fontNames.set(record.font, record.name);
}

function changesOf(record: PictRecord): Partial<Port> | undefined {
  switch (record.kind) {
    case "txFont":
      return { font: record.font };
    case "txFace":
      return { face: record.face };
    case "txSize":
      return { textSize: record.size };
    case "txMode":
      return { textMode: record.mode };
    case "txRatio": {
      const ratio = (axis: keyof Point): number => record.numerator[axis] / (record.denominator[axis] || Infinity) || 1;
      return { textRatio: { x: Math.abs(ratio("x")), y: Math.abs(ratio("y")) } };
    }
    case "spExtra":
      return { spaceExtra: record.amount };
    case "chExtra":
      return { characterExtra: record.amount };
    case "lineJustify":
      return { justifyExtra: record.spacing };
    case "pnLocHFrac":
      return { penFraction: record.fraction };
    case "glyphState":
      return { fractionalWidths: record.fractionalWidths !== 0, scalingDisabled: record.scalingDisabled !== 0 };
    default:
      return undefined;
  }
}

import type { ShapeNode, Stroke } from "@paleopix/scene";
import { distance, type Path } from "@paleopix/scene/geometry";
import { LineType } from "../constants.js";
import { MetafileContext } from "./context.js";
import { foregroundInk, type Ink } from "./inks.js";

export interface Pen extends Ink {
  readonly stroke: Stroke;
}

/** The thinnest line: a pixel at natural size, and never less than one of the device. */
export const THIN_STROKE: Stroke = { width: 1, atLeastHairline: true };

/** On and off lengths in device pixels, by line type. The real ones depended on the device driver. */
const DASHES: Readonly<Record<number, readonly number[] | undefined>> = {
  1: [2, 2],
  2: [6, 3],
  3: [9, 3, 2, 3],
  4: [2, 2, 2, 6],
  5: [14, 4],
  6: [9, 3, 2, 2, 2, 3],
  9: [1, 1],
};

/** The pen for thin lines, which no transform widens; `undefined` if they are invisible. */
export function linePen(context: MetafileContext): Pen | undefined {
  const { lineType, lineWidth } = context.attributes;
  const ink = lineType === LineType.invisible ? undefined : foregroundInk(context, "line");
  if (!ink) return undefined;
  const width = Math.max(1, lineWidth);
  const dash = DASHES[lineType];
  if (dash)
    return {
      ...ink,
      stroke: { width, atLeastHairline: true, join: "round", dash: dash.map((length) => length * width) },
    };
  if (lineType !== LineType.solid)
    context.loss("unsupported", `line type ${lineType} is unknown, so it is drawn solid`);
  return { ...ink, stroke: { width, atLeastHairline: true, join: "round", cap: "round" } };
}

/** A path in the scene's space, drawn with a pen. */
export function strokedNode(context: MetafileContext, path: Path, pen: Pen): ShapeNode {
  const { dash } = pen.stroke;
  if (dash) context.spend((roughLength(path) * dash.length) / dash.reduce((sum, length) => sum + length));
  return { kind: "shape", geometry: path, ...pen };
}

export function strokeThinly(context: MetafileContext, path: Path): void {
  const pen = linePen(context);
  if (pen && path.segments.length > 1) context.draw(strokedNode(context, path, pen));
}

/** The length of the lines through all the points, which a curve's own never exceeds. */
function roughLength({ segments }: Path): number {
  let length = 0;
  let current = { x: 0, y: 0 };
  for (const segment of segments) {
    if (segment.kind === "close") continue;
    const controls = segment.kind === "cubic" ? [segment.control1, segment.control2] : [];
    for (const point of [...controls, segment.to]) {
      if (segment.kind !== "move") length += distance(current, point);
      current = point;
    }
  }
  return length;
}

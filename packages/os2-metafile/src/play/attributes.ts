import { BLACK, type Color, WHITE } from "@paleopix/scene";
import { IDENTITY, type Matrix, type Point, type Rect } from "@paleopix/scene/geometry";
import { DefaultSet, LineType, Mix, SOLID_PATTERN, TextDirection, TextMode } from "../constants.js";
import { cellsOf } from "../layout/values.js";
import type { MatrixCells } from "../orders.js";
import type { DefaultValues, DescriptorItem } from "../records.js";
import { filterKind } from "../tagged.js";
import type { ColorTable } from "./colors.js";

/** In the order in which `setIndividualAttribute` numbers them from 1. */
export const PRIMITIVES = ["line", "text", "marker", "pattern", "image"] as const;
export const INK_PARTS = ["Color", "Background", "Mix", "BackgroundMix"] as const;

export type Primitive = (typeof PRIMITIVES)[number];
export type InkPart = (typeof INK_PARTS)[number];

type Inks = Record<`${Primitive}${"Color" | "Background"}`, Color> &
  Record<`${Primitive}${"Mix" | "BackgroundMix"}`, number>;

/** All that orders can set, push and pop. Lengths are in world coordinates. */
export interface Attributes extends Inks {
  position: Point;
  /** From the unit circle to an arc's ellipse. */
  arc: Matrix;
  lineType: number;
  /** A multiple of the thinnest line. */
  lineWidth: number;
  strokeWidth: number;
  lineEnd: number;
  lineJoin: number;
  patternSet: number;
  patternSymbol: number;
  patternOrigin: Point;
  font: number;
  characterBox: Point;
  characterAngle: Point;
  characterShear: Point;
  characterDirection: number;
  characterMode: number;
  characterExtra: number;
  breakExtra: number;
  alignment: { readonly horizontal: number; readonly vertical: number };
  markerSymbol: number;
  markerSet: number;
  markerBox: Point;
  modelTransform: Matrix;
  viewingTransform: Matrix;
  defaultViewingTransform: Matrix;
  /** In the space after the model transform. As in every `Rect`, its top is its smallest y. */
  window: Rect;
}

export const NO_WINDOW: Rect = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** In device pixels, for a file whose descriptor gives no size. */
const CHARACTER_PIXELS = 13;
const MARKER_PIXELS = 9;

/** `pixel` is the size of a device pixel in the frame's units. */
function initialAttributes(pixel: number): Attributes {
  const inks = PRIMITIVES.flatMap((primitive) => [
    [`${primitive}Color`, BLACK],
    [`${primitive}Background`, WHITE],
    [`${primitive}Mix`, Mix.overpaint],
    [`${primitive}BackgroundMix`, Mix.leaveAlone],
  ]);
  const square = (pixels: number): Point => ({ x: pixels * pixel, y: pixels * pixel });
  return {
    ...(Object.fromEntries(inks) as Inks),
    position: { x: 0, y: 0 },
    arc: IDENTITY,
    lineType: LineType.solid,
    lineWidth: 1,
    strokeWidth: 0,
    lineEnd: 1,
    lineJoin: 1,
    patternSet: 0,
    patternSymbol: SOLID_PATTERN,
    patternOrigin: { x: 0, y: 0 },
    font: 0,
    characterBox: square(CHARACTER_PIXELS),
    characterAngle: { x: 1, y: 0 },
    characterShear: { x: 0, y: 1 },
    characterDirection: TextDirection.right,
    characterMode: TextMode.string,
    characterExtra: 0,
    breakExtra: 0,
    alignment: { horizontal: 0, vertical: 0 },
    markerSymbol: 1,
    markerSet: 0,
    markerBox: square(MARKER_PIXELS),
    modelTransform: IDENTITY,
    viewingTransform: IDENTITY,
    defaultViewingTransform: IDENTITY,
    window: NO_WINDOW,
  };
}

/** The initial attributes as the descriptor changes them. */
export function defaultAttributes(
  descriptor: readonly DescriptorItem[],
  colors: ColorTable,
  pixel: number,
): Attributes {
  const attributes = initialAttributes(pixel);
  for (const { set, values, offset = 0 } of filterKind(descriptor, "defaults")) {
    const color = (value?: number): Color | undefined =>
      value === undefined ? undefined : colors.signed(value, offset);
    const primitive = PRIMITIVES.find((name) => DefaultSet[name] === set);
    const inks = primitive && {
      [`${primitive}Color`]: color(values.color),
      [`${primitive}Background`]: color(values.background),
      [`${primitive}Mix`]: values.mix,
      [`${primitive}BackgroundMix`]: values.backgroundMix,
    };
    // Here as in orders, 0 asks for the initial value.
    const given = Object.entries({ ...inks, ...attributesOfSet(set, values) }).filter(([, value]) => value);
    Object.assign(attributes, Object.fromEntries(given));
  }
  return attributes;
}

function attributesOfSet(set: number, values: DefaultValues): Partial<Attributes> {
  const { lineType, lineWidth, lineEnd, lineJoin, strokeWidth, breakExtra, characterExtra, symbol, symbolSet } = values;
  switch (set) {
    case DefaultSet.line:
      return { lineType, lineWidth, lineEnd, lineJoin, strokeWidth };
    case DefaultSet.text:
      return {
        characterAngle: unlessZero(values.angle),
        // Real files have junk in the box's fractions.
        characterBox: unlessZero(values.box),
        characterDirection: values.direction,
        characterMode: values.mode,
        characterShear: unlessZero(values.shear),
        font: symbolSet,
        breakExtra,
        characterExtra,
      };
    case DefaultSet.marker:
      return { markerBox: unlessZero(values.box), markerSet: symbolSet, markerSymbol: symbol };
    case DefaultSet.pattern:
      return { patternSet: symbolSet, patternSymbol: symbol, patternOrigin: values.origin };
    case DefaultSet.window:
      return { window: windowOf(values) };
    case DefaultSet.transform:
      return { defaultViewingTransform: values.matrix && matrixOfCells(values.matrix) };
    case DefaultSet.arc:
      return { arc: arcMatrix(values) };
    default:
      return {};
  }
}

export function unlessZero(point: Point | undefined): Point | undefined {
  return point?.x || point?.y ? point : undefined;
}

export function arcMatrix({ p = 1, q = 1, r = 0, s = 0 }: DefaultValues): Matrix {
  return [p, s, r, q, 0, 0];
}

export function windowOf(limits: DefaultValues): Rect {
  const { left = -Infinity, right = Infinity, bottom = -Infinity, top = Infinity } = limits;
  return { left, top: bottom, right, bottom: top };
}

/** Where M11, M12, M21, M22, M41 and M42 stand among the sixteen cells. */
const PLANE_CELLS = [0, 1, 4, 5, 12, 13];

export function matrixOfCells({ mask, elements }: MatrixCells): Matrix {
  const present = cellsOf(mask);
  const [a, b, c, d, e, f] = PLANE_CELLS.map((cell, index) => elements[present.indexOf(cell)] ?? IDENTITY[index]);
  return [a, b, c, d, e, f];
}

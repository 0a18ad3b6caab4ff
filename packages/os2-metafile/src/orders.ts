import type { Point } from "@paleopix/scene/geometry";
import type { Reserved, Tagged } from "./tagged.js";

/** With `from`, the order starts a new figure there. Without it, it draws from the current position. */
export interface Positioned {
  from?: Point;
}

/** With `push`, the old value is saved for a later `pop`. */
export interface Pushable {
  push?: boolean;
}

/** Some cells of a 4 x 4 matrix. */
export interface MatrixCells {
  /** From its top bit, which cells are present, row by row. */
  mask: number;
  elements: readonly number[];
  /** Bytes in each element, where that is not the size of a coordinate. */
  elementSize?: 2 | 4;
}

/** One conic of a `sharpFillet` order. */
export interface SharpFillet {
  readonly control: Point;
  readonly to: Point;
  /** The conic's weight: an ellipse below 1, a hyperbola above. */
  readonly sharpness: number;
}

/** The fields of an order that draws through points. */
export type PointsFields = Positioned & { points: readonly Point[] };
/** The fields of an order that draws a string, in its font's code page. */
export type TextFields = Positioned & { text: Uint8Array };
/** A byte of flags and a reserved byte. */
export type FlagFields = Reserved & { flags: number };
/** The fields of an order that names a path. */
export type PathFields = FlagFields & { id: number };
/** The fields of an order that sets one number. */
export type ValueFields = Pushable & { value: number };
/** A number, with flags that may ask for its default instead. */
export type FlaggedValueFields = ValueFields & FlagFields;
/** A colour by its index, or as 0xRRGGBB in RGB mode. */
export type IndexedColorFields = Pushable & { flags: number; index: number };
/** A direction, as a vector. */
export type DirectionFields = Pushable & { direction: Point };
/** Data that is kept as it is. */
export type OpaqueFields = { data: Uint8Array };

/** The fields of each drawing order. Y points up. */
export interface DrawingOrders {
  line: PointsFields;
  /** Each point is a step from the one before. */
  relativeLine: PointsFields;
  fillet: PointsFields;
  bezier: PointsFields;
  marker: PointsFields;
  sharpFillet: Positioned & { curves: readonly SharpFillet[] };
  /** The corner sizes are the full width and height of the ellipse that rounds the corners. */
  box: Positioned & FlagFields & { corner: Point; cornerWidth?: number; cornerHeight?: number };
  fullArc: Positioned & { multiplier: number; multiplierSize?: 2 | 4 };
  /** Angles are in degrees. */
  partialArc: Positioned & { center: Point; multiplier: number; start: number; sweep: number };
  arc: Positioned & { through: Point; to: Point };
  characterString: TextFields;
  characterStringMove: TextFields;
  characterStringExtended: TextFields &
    FlagFields & { corners: readonly Point[]; advances: readonly number[]; pad?: number; littleEndianCount?: boolean };
  characterStringTabbed: OpaqueFields;
  beginImage: Positioned & Reserved & { width: number; height: number };
  imageData: OpaqueFields;
  endImage: object;
  /** Writers disagree on the size of the counts and on the byte order of the length. */
  polygons: {
    flags: number;
    polygons: readonly (readonly Point[])[];
    wideCounts?: boolean;
    littleEndianLength?: boolean;
  };
  /** `target` is two corners, both included. `source` is left, bottom, right and top, without the last two edges. */
  bitBlit: Reserved & {
    operation: number;
    handle: number;
    options: number;
    target: readonly Point[];
    source: readonly number[];
  };
}

/** The fields of the orders that bracket, call or annotate others. */
export interface StructureOrders {
  /** The length is computed when writing. `lengthExcess` is what the file's writer wrongly added to it. */
  beginSegment: Reserved & { id: number; flags: number; lengthExcess?: number };
  endSegment: object;
  callSegment: Reserved & { id: number };
  beginArea: { flags: number };
  endArea: object;
  beginPath: PathFields;
  endPath: Reserved;
  closeFigure: Reserved;
  fillPath: PathFields;
  outlinePath: PathFields;
  modifyPath: PathFields;
  clipPath: PathFields;
  pop: Reserved;
  noOperation: object;
  endSymbol: object;
  endProlog: Reserved;
  beginElement: OpaqueFields;
  endElement: Reserved;
  comment: OpaqueFields;
  label: OpaqueFields;
  segmentCharacteristics: OpaqueFields;
  segmentBounds: OpaqueFields;
  escape: OpaqueFields;
  extendedEscape: OpaqueFields;
}

/** The fields of the orders that set attributes. */
export interface AttributeOrders {
  setPosition: Pushable & { position: Point };
  setArcParameters: Pushable & { p: number; q: number; r: number; s: number };
  setColor: ValueFields;
  setExtendedColor: ValueFields;
  setIndexedColor: IndexedColorFields;
  setBackgroundColor: ValueFields;
  setIndexedBackgroundColor: IndexedColorFields;
  setMix: ValueFields;
  setBackgroundMix: ValueFields;
  setIndividualAttribute: ValueFields & { attribute: number; primitive: number; flags: number; valueSize?: 1 | 3 };
  setLineType: ValueFields;
  setLineWidth: ValueFields;
  setFractionalLineWidth: ValueFields;
  setStrokeWidth: FlaggedValueFields;
  setLineEnd: ValueFields;
  setLineJoin: ValueFields;
  setPatternSet: ValueFields;
  setPatternSymbol: ValueFields;
  setPatternOrigin: Pushable & FlagFields & { origin: Point };
  setCharacterSet: ValueFields;
  /** The fractions are in 65536ths. */
  setCharacterBox: Pushable & Reserved & { size: Point; fractions?: readonly number[]; flags?: number };
  setCharacterAngle: DirectionFields;
  setCharacterShear: DirectionFields;
  setCharacterDirection: ValueFields;
  setCharacterMode: ValueFields;
  setCharacterExtra: FlaggedValueFields;
  setBreakExtra: FlaggedValueFields;
  setTextAlignment: Pushable & { horizontal: number; vertical: number };
  setMarkerSymbol: ValueFields;
  setMarkerSet: ValueFields;
  setMarkerMode: ValueFields;
  setMarkerBox: Pushable & { size: Point; flags?: number };
  setPickId: ValueFields;
  setModelTransform: Pushable & Reserved & { mode: number; matrix: MatrixCells };
  setViewingTransform: FlagFields & { matrix: MatrixCells };
  setViewingWindow: Pushable & { flags: number; mask: number; limits: readonly number[] };
}

/** The fields of every order, by kind. */
export interface Orders extends DrawingOrders, StructureOrders, AttributeOrders {}

/** One graphics order, or the header of a segment of them. */
export type Order = Tagged<Orders>;

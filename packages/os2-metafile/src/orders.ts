import type { Point } from "@paleopix/scene";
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

export interface SharpFillet {
  readonly control: Point;
  readonly to: Point;
  /** The conic's weight: an ellipse below 1, a hyperbola above. */
  readonly sharpness: number;
}

type Points = Positioned & { points: readonly Point[] };
type Text = Positioned & { text: Uint8Array };
type Flagged = Reserved & { flags: number };
type PathUse = Flagged & { id: number };
type Value = Pushable & { value: number };
type FlaggedValue = Value & Flagged;
type IndexedColor = Pushable & { flags: number; index: number };
type Direction = Pushable & { direction: Point };
type Opaque = { data: Uint8Array };

/** The fields of each drawing order. Y points up. */
export interface DrawingOrders {
  line: Points;
  /** Each point is a step from the one before. */
  relativeLine: Points;
  fillet: Points;
  bezier: Points;
  marker: Points;
  sharpFillet: Positioned & { curves: readonly SharpFillet[] };
  /** The corner sizes are the full width and height of the ellipse that rounds the corners. */
  box: Positioned & Flagged & { corner: Point; cornerWidth?: number; cornerHeight?: number };
  fullArc: Positioned & { multiplier: number; multiplierSize?: 2 | 4 };
  /** Angles are in degrees. */
  partialArc: Positioned & { center: Point; multiplier: number; start: number; sweep: number };
  arc: Positioned & { through: Point; to: Point };
  characterString: Text;
  characterStringMove: Text;
  characterStringExtended: Text &
    Flagged & { corners: readonly Point[]; advances: readonly number[]; pad?: number; littleEndianCount?: boolean };
  characterStringTabbed: Opaque;
  beginImage: Positioned & Reserved & { width: number; height: number };
  imageData: Opaque;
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
  beginPath: PathUse;
  endPath: Reserved;
  closeFigure: Reserved;
  fillPath: PathUse;
  outlinePath: PathUse;
  modifyPath: PathUse;
  clipPath: PathUse;
  pop: Reserved;
  noOperation: object;
  endSymbol: object;
  endProlog: Reserved;
  beginElement: Opaque;
  endElement: Reserved;
  comment: Opaque;
  label: Opaque;
  segmentCharacteristics: Opaque;
  segmentBounds: Opaque;
  escape: Opaque;
  extendedEscape: Opaque;
}

/** The fields of the orders that set attributes. */
export interface AttributeOrders {
  setPosition: Pushable & { position: Point };
  setArcParameters: Pushable & { p: number; q: number; r: number; s: number };
  setColor: Value;
  setExtendedColor: Value;
  setIndexedColor: IndexedColor;
  setBackgroundColor: Value;
  setIndexedBackgroundColor: IndexedColor;
  setMix: Value;
  setBackgroundMix: Value;
  setIndividualAttribute: Value & { attribute: number; primitive: number; flags: number; valueSize?: 1 | 3 };
  setLineType: Value;
  setLineWidth: Value;
  setFractionalLineWidth: Value;
  setStrokeWidth: FlaggedValue;
  setLineEnd: Value;
  setLineJoin: Value;
  setPatternSet: Value;
  setPatternSymbol: Value;
  setPatternOrigin: Pushable & Flagged & { origin: Point };
  setCharacterSet: Value;
  /** The fractions are in 65536ths. */
  setCharacterBox: Pushable & Reserved & { size: Point; fractions?: readonly number[]; flags?: number };
  setCharacterAngle: Direction;
  setCharacterShear: Direction;
  setCharacterDirection: Value;
  setCharacterMode: Value;
  setCharacterExtra: FlaggedValue;
  setBreakExtra: FlaggedValue;
  setTextAlignment: Pushable & { horizontal: number; vertical: number };
  setMarkerSymbol: Value;
  setMarkerSet: Value;
  setMarkerMode: Value;
  setMarkerBox: Pushable & { size: Point; flags?: number };
  setPickId: Value;
  setModelTransform: Pushable & Reserved & { mode: number; matrix: MatrixCells };
  setViewingTransform: Flagged & { matrix: MatrixCells };
  setViewingWindow: Pushable & { flags: number; mask: number; limits: readonly number[] };
}

export interface Orders extends DrawingOrders, StructureOrders, AttributeOrders {}

/** One graphics order, or the header of a segment of them. */
export type Order = Tagged<Orders>;

import type { Diagnostic } from "@paleopix/bytes";
import type { Color } from "@paleopix/scene";
import type { Matrix, Point } from "@paleopix/scene/geometry";

/** Includes all four of its edges: (0, 0, 9, 9) is ten pixels square. */
export interface BRect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An outline. Each word has flags in its top byte and a count of points in the rest. */
export interface BShape {
  readonly words: readonly number[];
  readonly points: readonly Point[];
}

/** Where a gradient lies. */
export type BGradientGeometry =
  | { readonly type: "linear"; readonly start: Point; readonly end: Point }
  | { readonly type: "radial"; readonly center: Point; readonly radius: number }
  | { readonly type: "radialFocus"; readonly center: Point; readonly focus: Point; readonly radius: number }
  | { readonly type: "diamond"; readonly center: Point }
  | { readonly type: "conic"; readonly center: Point; readonly angle: number }
  | { readonly type: "none" };

/** A Haiku gradient. The positions of its stops run from 0 to 255. */
export type BGradient = BGradientGeometry & {
  readonly stops: readonly { readonly color: Color; readonly position: number }[];
};

/** The two ends of a line. */
export interface LineFields {
  readonly start: Point;
  readonly end: Point;
}

/** The rectangle that a figure fills or outlines. */
export interface BoxFields {
  readonly rect: BRect;
}

/** A rectangle, with the radii of its corners. */
export interface RoundBoxFields extends BoxFields {
  readonly radii: Point;
}

/** The corners of a polygon, the points of a Bézier, or the places of characters. */
export interface PointsFields {
  readonly points: readonly Point[];
}

/** A part of an ellipse. */
export interface ArcFields {
  readonly center: Point;
  readonly radii: Point;
  /** Degrees, anticlockwise from three o'clock. */
  readonly start: number;
  readonly sweep: number;
}

/** The fields of the records that draw a figure, in the current pattern or with a gradient. */
export interface FigureFields {
  strokeLine: LineFields;
  strokeRect: BoxFields;
  fillRect: BoxFields;
  strokeRoundRect: RoundBoxFields;
  fillRoundRect: RoundBoxFields;
  strokeBezier: PointsFields;
  fillBezier: PointsFields;
  strokePolygon: PointsFields & { readonly closed: boolean };
  fillPolygon: PointsFields;
  strokeShape: { readonly shape: BShape };
  fillShape: { readonly shape: BShape };
  strokeArc: ArcFields;
  fillArc: ArcFields;
  strokeEllipse: BoxFields;
  fillEllipse: BoxFields;
}

/** The fields of all other records that have a layout. Text is in the font's encoding; names are UTF-8 and end in NUL. */
export interface CommandFields {
  movePenBy: { readonly delta: Point };
  drawString: { readonly text: Uint8Array; readonly nonSpaceExtra: number; readonly spaceExtra: number };
  drawStringLocations: PointsFields & { readonly text: Uint8Array };
  drawPixels: {
    readonly source: BRect;
    readonly destination: BRect;
    readonly width: number;
    readonly height: number;
    readonly bytesPerRow: number;
    readonly colorSpace: number;
    readonly flags: number;
    readonly pixels: Uint8Array;
  };
  drawPicture: { readonly where: Point; readonly token: number };
  setClippingRects: { readonly bounds?: BRect; readonly rects: readonly BRect[] };
  clipToPicture: {
    readonly token: number;
    readonly padding?: Uint8Array;
    readonly where: Point;
    readonly inverse: boolean;
  };
  pushState: object;
  popState: object;
  clearClipping: object;
  clipToRect: { readonly inverse: boolean; readonly rect: BRect };
  clipToShape: { readonly inverse: boolean; readonly shape: BShape };
  setOrigin: { readonly origin: Point };
  setPenLocation: { readonly location: Point };
  setDrawingMode: { readonly mode: number };
  setLineMode: { readonly cap: number; readonly join: number; readonly miterLimit: number };
  setPenSize: { readonly size: number };
  setScale: { readonly scale: number };
  setForeColor: { readonly color: Color };
  setBackColor: { readonly color: Color };
  setStipplePattern: { readonly pattern: Uint8Array };
  setBlendingMode: { readonly sourceAlpha: number; readonly alphaFunction: number };
  setFillRule: { readonly rule: number };
  setFontFamily: { readonly name: Uint8Array };
  setFontStyle: { readonly name: Uint8Array };
  setFontSpacing: { readonly spacing: number };
  setFontEncoding: { readonly encoding: number };
  setFontFlags: { readonly flags: number };
  setFontSize: { readonly size: number };
  setFontRotate: { readonly rotation: number };
  setFontShear: { readonly shear: number };
  setFontBPP: { readonly bpp: number };
  setFontFace: { readonly face: number };
  setFontFalseBoldWidth: { readonly width: number };
  setTransform: { readonly padding?: Uint8Array; readonly matrix: Matrix };
  translateBy: Point;
  scaleBy: Point;
  rotateBy: { readonly radians: number };
  blendLayer: { readonly address: Uint8Array };
}

/** What every record with a layout may have. */
export interface RecordBase {
  /** Where the record starts in the file. */
  readonly offset?: number;
  /** Set where the record is laid out as Haiku did up to R1/beta5, unlike BeOS. */
  readonly dialect?: "legacy";
  /** Bytes after the last field, which players ignore. */
  readonly surplus?: Uint8Array;
}

/** The union with one record for each key of `Fields`, which becomes its `kind`. */
export type RecordsOf<Fields> = {
  [Kind in keyof Fields]: { readonly kind: Kind } & Fields[Kind] & RecordBase;
}[keyof Fields];

/** A record that draws a figure. */
export type FigureRecord = RecordsOf<FigureFields> & { readonly gradient?: BGradient };
/** A record that sets state, clips, or draws text, a bitmap or a sub-picture. */
export type CommandRecord = RecordsOf<CommandFields>;

/** Only groups its records: it saves and restores nothing. */
export interface BlockRecord {
  readonly kind: "enterStateChange" | "enterFontState";
  readonly offset?: number;
  readonly records: readonly BPictureRecord[];
}

/** An opcode that we do not know, or one whose data does not fit its layout. */
export interface UnknownRecord {
  readonly kind: "unknown";
  readonly offset?: number;
  readonly code: number;
  readonly data: Uint8Array;
}

/** One instruction of a picture. */
export type BPictureRecord = FigureRecord | CommandRecord | BlockRecord | UnknownRecord;

export type RecordOf<Kind extends BPictureRecord["kind"]> = Extract<BPictureRecord, { readonly kind: Kind }>;

/** A picture, or a sub-picture of one. */
export interface BPicture {
  /** Where its header, or for an archived picture its first record, starts in the file. */
  readonly offset?: number;
  /** Default: little-endian, the only order that Haiku reads. */
  readonly bigEndian?: boolean;
  /** The header's second word. Default: 0 for little-endian and 1 for big-endian. */
  readonly endianWord?: number;
  /** The pictures that the `token` of a record counts among. */
  readonly subpictures: readonly BPicture[];
  readonly records: readonly BPictureRecord[];
}

/** A whole picture, with the problems met in reading or making it. */
export interface BPictureDocument extends BPicture {
  /** Bytes after the end of the picture. */
  readonly trailing?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** The fields of a picture that is archived in a BMessage. */
export interface BPictureArchive {
  /** `_ver`, or 0 where it is absent. */
  readonly version: number;
  /** `_endian`. */
  readonly bigEndian: boolean;
  /** `_data`: records with no header. */
  readonly data: Uint8Array;
  /** Where `data` starts in the file. */
  readonly offset: number;
  /** `piclib`. */
  readonly subpictures: readonly BPictureArchive[];
}

export function isBlock(record: BPictureRecord): record is BlockRecord {
  return "records" in record;
}

// Kinds and fields are named as in Inside Macintosh: Imaging With QuickDraw, appendix A, so they can be looked up.
import type { Diagnostic } from "@paleopix/bytes";
import type { Point, Rect } from "@paleopix/scene/geometry";

/** What stands before a picture's opcodes. */
export interface PictHead {
  /** Whatever precedes the picture: a file's 512-byte header, or nothing in a resource. Default: 512 zeros. */
  readonly prefix?: Uint8Array;
  /** The size word. A parsed document has it only where it is wrong; `serialize` otherwise computes it. */
  readonly picSize?: number;
  /** The picture's bounds at 72 dpi. */
  readonly frame: Rect;
}

/** A picture as its records. */
export interface PictDocument extends PictHead {
  /** From the version opcode to the end opcode. */
  readonly records: readonly PictRecord[];
  /** Whatever follows the last record. */
  readonly trailer?: Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

/** Components run from 0 to 65535. */
export interface RgbColor {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
}

/** A region as it is stored. */
export interface PictRegion {
  readonly bounds: Rect;
  /** The inversion points; empty for a rectangle. */
  readonly data: Uint8Array;
}

/** A polygon. Filling closes it; framing does not. */
export interface Polygon {
  readonly bounds: Rect;
  readonly points: readonly Point[];
  /** Bytes that the size word covers, but that make no whole point. */
  readonly extra?: Uint8Array;
}

/** The colours of an indexed PixMap. */
export interface ColorTable {
  readonly seed: number;
  /** With bit 15 set, an entry's index is its position and not its `value`. */
  readonly flags: number;
  readonly entries: readonly (RgbColor & { readonly value: number })[];
}

/** The fields that a PixMap has beyond a BitMap's. */
export interface PixMap {
  readonly version: number;
  readonly packType: number;
  readonly packSize: number;
  readonly hRes: number;
  readonly vRes: number;
  readonly pixelType: number;
  readonly pixelSize: number;
  readonly cmpCount: number;
  readonly cmpSize: number;
  readonly planeBytes: number;
  readonly pmTable: number;
  readonly pmReserved: number;
}

/** Rows as they are, 32-bit rows without their pad bytes, or PackBits rows that each follow a byte or word count. */
export type RowStorage = "raw" | "rgb" | "byteCounts" | "wordCounts";

/** A BitMap, or with `pixMap` a PixMap, and its rows. */
export interface Pixels {
  /** Only direct pixels store it. Default: 0xFF. */
  readonly baseAddr?: number;
  /** Without the PixMap flag. */
  readonly rowBytes: number;
  /** Present when a direct or pattern PixMap lacks its flag. */
  readonly unflagged?: boolean;
  readonly bounds: Rect;
  readonly pixMap?: PixMap;
  /** Every PixMap has one, except in `directBits`. */
  readonly colorTable?: ColorTable;
  /** Default: what the specification prescribes for these fields. */
  readonly storage?: RowStorage;
  /** The rows as stored, counts included. */
  readonly data: Uint8Array;
}

/** What is done with a shape. */
export type Verb = "frame" | "paint" | "erase" | "invert" | "fill";

/** A bitmap opcode: CopyBits from `srcRect`, in the coordinates of `bounds`, to `dstRect`. */
export interface BitsRecord extends Pixels {
  readonly kind: "bits" | "packBits" | "directBits";
  readonly srcRect: Rect;
  readonly dstRect: Rect;
  readonly mode: number;
  /** Its presence makes the opcode the Rgn form. */
  readonly mask?: PictRegion;
}

/** Sets a pattern that has colours of its own. */
export interface PixPatRecord {
  readonly kind: "bkPixPat" | "pnPixPat" | "fillPixPat";
  /** 1 with `pixels`, 2 with `color`. */
  readonly patType: number;
  /** What a black-and-white screen shows. */
  readonly pattern: Uint8Array;
  readonly color?: RgbColor;
  readonly pixels?: Pixels;
}

interface Angles {
  /** Degrees clockwise from the top. */
  readonly startAngle: number;
  readonly arcAngle: number;
}

/** Draws a shape. The "same" kinds use the last rectangle, polygon or region again. */
export type ShapeRecord = { readonly verb: Verb } & (
  | { readonly kind: "rect" | "roundRect" | "oval"; readonly rect: Rect }
  | ({ readonly kind: "arc"; readonly rect: Rect } & Angles)
  | { readonly kind: "poly"; readonly polygon: Polygon }
  | { readonly kind: "region"; readonly region: PictRegion }
  | { readonly kind: "sameRect" | "sameRoundRect" | "sameOval" | "samePoly" | "sameRegion" }
  | ({ readonly kind: "sameArc" } & Angles)
);

/** A line. The "from" kinds start where the last line ended. */
export type LineRecord =
  | { readonly kind: "line"; readonly from: Point; readonly to: Point }
  | { readonly kind: "lineFrom"; readonly to: Point }
  | { readonly kind: "shortLine"; readonly from: Point; readonly dh: number; readonly dv: number }
  | { readonly kind: "shortLineFrom"; readonly dh: number; readonly dv: number };

/** `text` is in the current font's encoding, and at most 255 bytes long. */
export type TextRecord = { readonly text: Uint8Array } & (
  | { readonly kind: "longText"; readonly at: Point }
  | { readonly kind: "dhText"; readonly dh: number }
  | { readonly kind: "dvText"; readonly dv: number }
  | { readonly kind: "dhdvText"; readonly dh: number; readonly dv: number }
);

/** A picture comment: a hint for printers or applications, which QuickDraw itself ignores. */
export type CommentRecord =
  | { readonly kind: "shortComment"; readonly comment: number }
  | { readonly kind: "longComment"; readonly comment: number; readonly data: Uint8Array };

interface QuickTimeFields {
  readonly version: number;
  /** a, b, u, c, d, v, tx, ty, w. */
  readonly matrix: readonly number[];
  readonly matteRect: Rect;
  /** An image description and its data; empty for no matte. */
  readonly matte: Uint8Array;
}

/** An image in a QuickTime codec, placed by `matrix`. */
export interface CompressedQuickTimeRecord extends QuickTimeFields {
  readonly kind: "compressedQuickTime";
  readonly mode: number;
  readonly srcRect: Rect;
  readonly accuracy: number;
  /** A region with its size word; empty for no mask. */
  readonly mask: Uint8Array;
  /** An image description and its data. */
  readonly image: Uint8Array;
  /** Set if the file ends within the image, which the document's diagnostics then say. */
  readonly isCut?: boolean;
}

/** A matte and a matrix for a bitmap opcode. */
export interface UncompressedQuickTimeRecord extends QuickTimeFields {
  readonly kind: "uncompressedQuickTime";
  /** What the length covers after the matte. It may hold the bitmap opcode, which otherwise is the next record. */
  readonly extra?: Uint8Array;
}

/** The header of a version 2 picture. The extended one gives its resolution and its coordinate space. */
export type HeaderRecord =
  | {
      readonly kind: "extendedHeader";
      /** Default: 0. */
      readonly reserved1?: number;
      readonly hRes: number;
      readonly vRes: number;
      readonly srcRect: Rect;
      readonly reserved2?: number;
    }
  /** `version` is -1. QuickDraw ignores all three fields. */
  | { readonly kind: "header"; readonly version: number; readonly bounds: Rect; readonly reserved?: number };

/** Changes how later records draw. */
export type StateRecord =
  | { readonly kind: "hiliteMode" | "defHilite" }
  | { readonly kind: "clip"; readonly region: PictRegion }
  | { readonly kind: "origin"; readonly dh: number; readonly dv: number }
  | { readonly kind: "bkPat" | "pnPat" | "fillPat"; readonly pattern: Uint8Array }
  | { readonly kind: "pnSize" | "ovSize"; readonly width: number; readonly height: number }
  | { readonly kind: "pnMode" | "txMode"; readonly mode: number }
  /** One of the eight colours of the original QuickDraw, such as 33 for black. */
  | { readonly kind: "fgColor" | "bkColor"; readonly code: number }
  | { readonly kind: "rgbFgColor" | "rgbBkColor" | "hiliteColor" | "opColor"; readonly color: RgbColor }
  | { readonly kind: "txFont"; readonly font: number }
  | { readonly kind: "txFace"; readonly face: number }
  | { readonly kind: "txSize"; readonly size: number }
  | { readonly kind: "txRatio"; readonly numerator: Point; readonly denominator: Point }
  /** Pixels for each space; or for each other character, per point of text size. */
  | { readonly kind: "spExtra" | "chExtra"; readonly amount: number }
  | { readonly kind: "pnLocHFrac"; readonly fraction: number }
  | { readonly kind: "fontName"; readonly font: number; readonly name: Uint8Array; readonly extra?: Uint8Array }
  | { readonly kind: "lineJustify"; readonly spacing: number; readonly total: number; readonly extra?: Uint8Array }
  | {
      readonly kind: "glyphState";
      readonly outlinePreferred: number;
      readonly preserveGlyph: number;
      readonly fractionalWidths: number;
      readonly scalingDisabled: number;
      readonly extra?: Uint8Array;
    };

/** One opcode with its operands. */
export type PictRecord = {
  /** Where the opcode starts in the file. */
  readonly offset?: number;
  /** The byte that pads the record to a word, where it is not the usual one. */
  readonly pad?: number;
} & (
  | { readonly kind: "nop" | "end" }
  /** `byteOpcode` marks a switch to version 2 that lacks the usual zero in front. */
  | { readonly kind: "version"; readonly version: number; readonly byteOpcode?: boolean }
  /** `data` is all that follows the opcode, any length field included. */
  | { readonly kind: "reserved"; readonly opcode: number; readonly data: Uint8Array }
  | HeaderRecord
  | StateRecord
  | PixPatRecord
  | LineRecord
  | ShapeRecord
  | TextRecord
  | BitsRecord
  | CommentRecord
  | CompressedQuickTimeRecord
  | UncompressedQuickTimeRecord
);

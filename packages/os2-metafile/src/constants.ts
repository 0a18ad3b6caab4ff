// The values and flag bits inside records, shared by the player and the writer.

export const CoordinateType = { bits16: 4, bits32: 5 } as const;
export const FrameFlag = { physical: 0x40, pixels: 0x20 } as const;
export const FrameUnit = { tenInches: 0, tenCentimetres: 1 } as const;
export const NATURAL_DPI = 96;

export const DefaultSet = {
  line: 1,
  text: 2,
  marker: 3,
  pattern: 4,
  window: 5,
  image: 6,
  transform: 7,
  format: 8,
  arc: 0x0b,
  pick: 0x0c,
} as const;
/** In a `defaults` item: values follow. Without it, the attributes keep their initial values. */
export const HAS_VALUES = 0x80;

export const NameType = { typeface: 0x08, resource: 0x84 } as const;
export const FontFlag = { italic: 0x80, underscore: 0x40, hollow: 0x10, strikeout: 0x08 } as const;
export const FontUse = { outline: 0x04, transformable: 0x08 } as const;
export const FontWeight = { normal: 5, bold: 7 } as const;
export const CodePage = { multilingual: 850, symbol: 65400 } as const;

export const ImageEncoding = { uncompressed: 3, packBits: 0x0c, topDown: 1, bottomUp: 3 } as const;

export const SegmentFlag = { invisible: 0x8000, fastChaining: 0x0100, unchained: 0x0080 } as const;
export const AreaFlag = { boundary: 0x40, winding: 0x20 } as const;
export const BoxFlag = { fill: 0x40, outline: 0x20 } as const;
export const PathFlag = { winding: 0x40, strokeFirst: 0x20, intersect: 0x20 } as const;
export const TextFlag = { opaque: 0x80, clip: 0x40, keepPosition: 0x10, underscore: 0x08, strikeout: 0x04 } as const;
export const ValueFlag = { useDefault: 0x80, special: 0x40 } as const;

export const TextDirection = { right: 1, down: 2, left: 3, up: 4 } as const;
export const TextMode = { string: 1, character: 2, stroke: 3 } as const;
export const LineType = { solid: 7, invisible: 8 } as const;
export const SOLID_PATTERN = 16;
/** The side of a pattern, in device pixels. */
export const TILE_SIZE = 8;

/** By the value of `setLineEnd` and of `setLineJoin`, less 1. */
export const LINE_ENDS = ["butt", "square", "round"] as const;
export const LINE_JOINS = ["bevel", "round", "miter"] as const;

export const Mix = { overpaint: 0x02, leaveAlone: 0x05, zeros: 0x09, notSource: 0x0e, ones: 0x11 } as const;

/** The mixes that combine the source with the destination. */
export const BITWISE_MIXES = {
  or: 0x01,
  xor: 0x04,
  and: 0x06,
  "not-source-and": 0x07,
  "source-and-not": 0x08,
  nor: 0x0a,
  xnor: 0x0b,
  invert: 0x0c,
  "source-or-not": 0x0d,
  "not-source-or": 0x0f,
  nand: 0x10,
} as const;

/** The mix for each function of a source and a destination. Its result for bits S and D is bit 2S + D of the index. */
// prettier-ignore
export const MIX_OF_TRUTH_TABLE: readonly number[] = [
  Mix.zeros, BITWISE_MIXES.nor, BITWISE_MIXES["not-source-and"], Mix.notSource,
  BITWISE_MIXES["source-and-not"], BITWISE_MIXES.invert, BITWISE_MIXES.xor, BITWISE_MIXES.nand,
  BITWISE_MIXES.and, BITWISE_MIXES.xnor, Mix.leaveAlone, BITWISE_MIXES["not-source-or"],
  Mix.overpaint, BITWISE_MIXES["source-or-not"], BITWISE_MIXES.or, Mix.ones,
];

/** The comment of the files that `fromScene` makes. Their fills are exact, and their frame is meant to cut. */
export const OWN_COMMENT = "paleopix";

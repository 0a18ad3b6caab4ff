// The numbers that records hold, under the names that Be gave them.

export const DrawingMode = {
  copy: 0,
  over: 1,
  erase: 2,
  invert: 3,
  add: 4,
  subtract: 5,
  blend: 6,
  min: 7,
  max: 8,
  select: 9,
  alpha: 10,
} as const;

export const SourceAlpha = { pixel: 0, constant: 1 } as const;

/** In the order of their numbers. */
export const ALPHA_FUNCTIONS = [
  "overlay",
  "composite",
  "source-in",
  "source-out",
  "source-atop",
  "destination-over",
  "destination-in",
  "destination-out",
  "destination-atop",
  "xor",
  "clear",
  "difference",
  "lighten",
  "darken",
] as const;

export const Cap = { round: 0, butt: 3, square: 4 } as const;
export const Join = { round: 0, miter: 1, bevel: 2 } as const;
export const FillRule = { evenodd: 0, nonzero: 1 } as const;

export const ShapeFlag = {
  largeClockwiseArcs: 0x01,
  largeAnticlockwiseArcs: 0x02,
  smallClockwiseArcs: 0x04,
  smallAnticlockwiseArcs: 0x08,
  lines: 0x10,
  cubics: 0x20,
  close: 0x40,
  move: 0x80,
} as const;

/** A shape word's flags stand above this many bits of point count. */
export const SHAPE_COUNT_BITS = 24;

export const ColorSpace = {
  gray1: 0x0001,
  gray8: 0x0002,
  rgb24: 0x0003,
  cmap8: 0x0004,
  rgb16: 0x0005,
  rgb32: 0x0008,
  rgb30: 0x0009,
  rgb15: 0x0010,
  rgb48: 0x0011,
  rgba32: 0x2008,
  rgba15: 0x2010,
  rgba64: 0x2012,
} as const;

export const BitmapFlag = { tileX: 0x001, tileY: 0x002, bilinear: 0x100 } as const;

export const Spacing = { character: 0, string: 1, bitmap: 2, fixed: 3 } as const;
export const Encoding = { utf8: 0, lastIso: 10, macRoman: 11 } as const;

export const Face = {
  italic: 0x01,
  underline: 0x02,
  negative: 0x04,
  outlined: 0x08,
  strikeout: 0x10,
  bold: 0x20,
  regular: 0x40,
  condensed: 0x80,
  light: 0x100,
  heavy: 0x200,
} as const;

/** The position of a gradient's last stop. */
export const GRADIENT_END = 255;

/** A stipple pattern is this many pixels square, one byte a row. */
export const PATTERN_SIZE = 8;

/** Of a font's family or style, without the NUL. */
export const MAX_NAME_BYTES = 63;

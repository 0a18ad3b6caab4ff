/** How a shape's geometry is painted. */
export const FILL = {
  none: 0,
  openFrame: 1,
  closedFrame: 2,
  evenOdd: 3,
  winding: 4,
  inverseEvenOdd: 5,
  inverseWinding: 6,
} as const;

/** The colour spaces. A name that ends in a number is packed into that many bits. */
export const SPACE = {
  none: 0,
  rgb: 1,
  cmyk: 2,
  hsv: 3,
  hls: 4,
  yxy: 5,
  xyz: 6,
  luv: 7,
  lab: 8,
  yiq: 9,
  gray: 10,
  indexed: 11,
  rgba: 0x81,
  grayAlpha: 0x8a,
  rgb16: 0x501,
  rgb32: 0x801,
  argb32: 0x1881,
  cmyk32: 0x802,
  hsv32: 0xa03,
  hls32: 0xa04,
  yxy32: 0xa05,
  xyz32: 0xa06,
  luv32: 0xa07,
  lab32: 0xa08,
  yiq32: 0xa09,
} as const;

/** What a transfer mode does with one colour component. */
export const MODE = {
  none: 0,
  copy: 1,
  add: 2,
  blend: 3,
  migrate: 4,
  minimum: 5,
  maximum: 6,
  highlight: 7,
  and: 8,
  or: 9,
  xor: 10,
  rampAnd: 11,
  rampOr: 12,
  rampXor: 13,
  over: 14,
  atop: 15,
  exclude: 16,
  fade: 17,
} as const;

export const HEADER_FLAG = { fontList: 1, fontGlyphs: 2, fontVariations: 4, bitmapAlias: 8 } as const;
export const SHAPE_FLAG = {
  direct: 1,
  remote: 2,
  cached: 4,
  locked: 8,
  group: 0x10,
  mapTransform: 0x20,
  uniqueItems: 0x40,
  ignorePlatform: 0x80,
  noMetricsGrid: 0x100,
  disk: 0x200,
  memory: 0x400,
} as const;
export const STYLE_FLAG = { sourceGrid: 1, deviceGrid: 2, insideFrame: 4, outsideFrame: 8, autoInset: 0x10 } as const;
export const JOIN_FLAG = { curve: 1, level: 2, snap: 4 } as const;
export const CAP_FLAG = { levelStart: 1, levelEnd: 2 } as const;
export const DASH_FLAG = { bend: 1, break: 2, clip: 4, level: 8, autoAdvance: 0x10 } as const;
export const PATTERN_FLAG = { portAlign: 1, portMap: 2 } as const;
export const TEXT_FLAG = {
  autoAdvance: 1,
  noContourGrid: 2,
  noMetricsGrid: 4,
  anchorPoints: 8,
  vertical: 0x10,
  noOpticalScale: 0x20,
} as const;
export const LAYER_FLAG = {
  underlineAdvances: 1,
  skipWhiteSpace: 2,
  underlineGaps: 4,
  continueUnderline: 8,
  white: 0x10,
  clip: 0x20,
  wholeString: 0x40,
} as const;
export const LAYOUT_FLAG = {
  displayOnly: 1,
  keepSpacesInMargin: 2,
  twoLevelReordering: 4,
  leftEdgeNotAtMargin: 8,
  rightEdgeNotAtMargin: 0x10,
} as const;
export const INK_FLAG = { portAlignDither: 1, forceDither: 2, suppressDither: 4, suppressHalftone: 8 } as const;
export const TRANSFER_FLAG = { rejectSource: 1, rejectDevice: 2, singleComponent: 4 } as const;
export const COMPONENT_FLAG = { wrap: 1, reverse: 2 } as const;

export const FONT_NAME_KIND = { family: 2, unique: 4, full: 5, postScript: 7 } as const;
export const PLATFORM = { none: 0, unicode: 1, macintosh: 2, microsoft: 4, custom: 5, glyphs: 0xff } as const;

/** The value of a colour component at full strength. */
export const FULL = 0xffff;

/** No Fixed number reaches this. */
export const FIXED_LIMIT = 0x8000;

/** The tag that points at QuickDraw drawing. */
export const QUICKDRAW_TAG = "pict";

import { FILL, FULL, MODE, SHAPE_FLAG, SPACE } from "../constants.js";
import type {
  ColorTable,
  Geometry,
  GxBitImage,
  GxFontName,
  GxTag,
  InkProperties,
  Mapping,
  ShapeProperties,
  ShapeType,
  StyleProperties,
  Tagged,
  TransferComponent,
  TransformProperties,
} from "../values.js";

/** In a graph, a reference is the object itself, or `undefined` for none. */
export interface Objects {
  readonly shape: GxShape | undefined;
  readonly style: GxStyle | undefined;
  readonly ink: GxInk | undefined;
  readonly transform: GxTransform | undefined;
  readonly profile: GxProfile | undefined;
  readonly colorSet: GxColorSet | undefined;
  readonly tag: GxTag | undefined;
  readonly bitImage: GxBitImage | undefined;
  readonly fontName: GxFontName | undefined;
}

/** What a shape is: one of thirteen types. */
export type GxGeometry = Geometry<Objects>;
/** A pen, its ornaments, and the look of text. */
export type GxStyle = StyleProperties<Objects>;
/** A colour, and how it meets what is already drawn. */
export type GxInk = InkProperties<Objects>;
/** A clip, and the mapping that is applied after it. */
export type GxTransform = TransformProperties<Objects>;

/** A shape with everything that it refers to or inherits. */
export interface GxShape extends ShapeProperties<Objects> {
  readonly geometry: GxGeometry;
  readonly style: GxStyle;
  readonly ink: GxInk;
  readonly transform: GxTransform;
}

/** A ColorSync profile. */
export interface GxProfile extends Tagged<Objects> {
  readonly data: Uint8Array;
}

/** A palette. */
export interface GxColorSet extends ColorTable, Tagged<Objects> {}

export const IDENTITY_MAPPING: Mapping = { a: 1, b: 0, c: 0, d: 1, h: 0, k: 0, u: 0, v: 0, w: 1 };
export const IDENTITY_COLOR_MATRIX: readonly number[] = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0];

export const COPY_COMPONENT: TransferComponent = {
  mode: MODE.copy,
  flags: 0,
  sourceMinimum: 0,
  sourceMaximum: FULL,
  deviceMinimum: 0,
  deviceMaximum: FULL,
  clampMinimum: 0,
  clampMaximum: FULL,
  operand: 0,
};

/** What a new style does not copy from the one before it. */
export const UNINHERITED_STYLE = {
  tags: [],
  fontVariations: [],
  runControls: undefined,
  runPriorityOverride: [],
  runGlyphOverrides: [],
  runGlyphSubstitutions: [],
  runFeatures: [],
  runKerningAdjustments: [],
} as const satisfies Partial<GxStyle>;

/** A hairline pen, and 12-point text in the default font. */
export const DEFAULT_STYLE: GxStyle = {
  attributes: 0,
  curveError: 0,
  pen: 0,
  join: { attributes: 0, shape: undefined, miter: 1 },
  dash: { attributes: 0, shape: undefined, advance: 0, phase: 0, scale: 1 },
  caps: { attributes: 0, start: undefined, end: undefined },
  pattern: { attributes: 0, shape: undefined, ux: 0, uy: 0, vx: 0, vy: 0 },
  textAttributes: 0,
  font: undefined,
  textSize: 12,
  textFace: { advanceMapping: IDENTITY_MAPPING, layers: [] },
  encoding: 0,
  justification: 0,
  ...UNINHERITED_STYLE,
};

/** Black, copied over whatever is there. */
export const DEFAULT_INK: GxInk = {
  attributes: 0,
  tags: [],
  color: { space: SPACE.rgb, profile: undefined, components: [0, 0, 0], colorSet: undefined },
  transferMode: {
    space: SPACE.none,
    colorSet: undefined,
    profile: undefined,
    sourceMatrix: IDENTITY_COLOR_MATRIX,
    deviceMatrix: IDENTITY_COLOR_MATRIX,
    resultMatrix: IDENTITY_COLOR_MATRIX,
    flags: 0,
    components: [COPY_COMPONENT, COPY_COMPONENT, COPY_COMPONENT, COPY_COMPONENT],
  },
};

/** No clip, and the identity mapping. */
export const DEFAULT_TRANSFORM: GxTransform = {
  tags: [],
  clip: undefined,
  mapping: IDENTITY_MAPPING,
  partMask: 1,
  tolerance: 0,
};

const DEFAULT_FILLS: Readonly<Record<ShapeType, number>> = {
  empty: FILL.none,
  point: FILL.openFrame,
  line: FILL.openFrame,
  curve: FILL.openFrame,
  rectangle: FILL.evenOdd,
  polygon: FILL.evenOdd,
  path: FILL.evenOdd,
  bitmap: FILL.evenOdd,
  text: FILL.winding,
  glyph: FILL.winding,
  layout: FILL.winding,
  full: FILL.evenOdd,
  picture: FILL.evenOdd,
};

export function isShapeType(kind: string): kind is ShapeType {
  return Object.hasOwn(DEFAULT_FILLS, kind);
}

/** A shape with GX's defaults for whatever `properties` leaves out. */
export function createShape(geometry: GxGeometry, properties: Partial<Omit<GxShape, "geometry">> = {}): GxShape {
  return {
    geometry,
    attributes: geometry.kind === "bitmap" || geometry.kind === "picture" ? SHAPE_FLAG.mapTransform : 0,
    fill: DEFAULT_FILLS[geometry.kind],
    tags: [],
    style: DEFAULT_STYLE,
    ink: DEFAULT_INK,
    transform: DEFAULT_TRANSFORM,
    ...properties,
  };
}

export { PathBuilder } from "./geometry/path-builder.js";
export type { Image } from "./image/image.js";
export type {
  BitwiseOperation,
  Blend,
  ChannelBlend,
  ChannelRange,
  ChannelRule,
  ColorMatrix,
  ColorSpace,
  PorterDuffOperator,
} from "./model/blend.js";
export { boundsOf } from "./model/bounds.js";
export { type Ink, SceneBuilder, type ShapeStyle, type TextStyle } from "./model/builder.js";
export { toColor, withColor, type WithCssColor } from "./model/css-color.js";
export type {
  BitmapFont,
  BitmapGlyph,
  FamilySpacing,
  Font,
  FontFile,
  FontProvider,
  FontRequest,
  Glyph,
} from "./model/font.js";
export {
  BLACK,
  type Color,
  type GradientPaint,
  hexColor,
  type Paint,
  parseColor,
  rgb,
  sameColor,
  solid,
  type SolidPaint,
  type TilePaint,
  TRANSPARENT,
  WHITE,
} from "./model/paint.js";
export { scaleScene } from "./model/scale-scene.js";
export type {
  Clip,
  Geometry,
  GlyphsNode,
  GroupNode,
  ImageNode,
  LeafNode,
  Look,
  PlayOptions,
  PlayResult,
  Rasteriser,
  RenderOptions,
  Scene,
  SceneNode,
  ShapeNode,
  Stroke,
  TextNode,
  WriteOptions,
} from "./model/scene.js";
export { sceneUntil } from "./target/tree.js";

// Programs written before the subpath entries existed import these from here.
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  clipPolygon,
} from "./geometry/clip-polygon.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  addConic,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  addFillet,
} from "./geometry/conic.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  compose,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  IDENTITY,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  invert,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  isAxisAligned,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  isIdentity,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Matrix,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  meanScale,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  rectToRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  rotation,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  scaling,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  transformPoint,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  transformRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  translation,
} from "./geometry/matrix.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  pathToRegion,
} from "./geometry/path-to-region.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type FillRule,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  flattenPath,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  mapPath,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Path,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  pathBounds,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  pointBetween,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Polyline,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  quadraticToCubic,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Segment,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  transformPath,
} from "./geometry/path.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  boundsOfPoints,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  containsRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  distance,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  EMPTY_RECT,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  insetRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  intersectRects,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  isEmptyRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Point,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Rect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  rectCorners,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  rectOfSize,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  roundOutRect,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  samePoint,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  unionRects,
} from "./geometry/rect.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  asPath,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  regionToPath,
} from "./geometry/region-outline.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  combineRegions,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  EMPTY_REGION,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  isRectRegion,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  rectRegion,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type Region,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type RegionBand,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  regionBounds,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  RegionBuilder,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type RegionOperation,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  regionRects,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  regionWhere,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  translateRegion,
} from "./geometry/region.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  snapHairline,
} from "./geometry/snap-hairline.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  dashPath,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  dashPolylines,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  type OutlineOptions,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  strokeToPath,
} from "./geometry/stroke-outline.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type ColorComponents,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  colorSpaceToRgb,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  componentCount,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  rgbToColorSpace,
} from "./image/color-space.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  enlargeImage,
} from "./image/enlarge-image.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  bitsPerPixel,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  colorAt,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  createRgbaImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  cropImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  indexAt,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type IndexedImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  isOpaque,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  packColor,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type Rgb555Image,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type RgbaImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type RgbImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  rowReader,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  type RowReader,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  toRgba,
} from "./image/image.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  HALF_OPAQUE,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  hasSoftPixels,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  isOpaquePaint,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  opaquePart,
} from "./image/opacity.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  ditherImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  flattenColor,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  flattenImage,
  /** @deprecated Import it from `@paleopix/scene/image`. */
  reduceImage,
} from "./image/reduce-image.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  resampleImage,
} from "./image/resample-image.js";
export {
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  clipBounds,
  /** @deprecated Import it from `@paleopix/scene/geometry`. */
  geometryBounds,
} from "./model/bounds.js";
export {
  /** @deprecated Import it from `@paleopix/scene/play`. */
  withinWork,
} from "./play/within-work.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  decimalsUnder,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  embeddableJpeg,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  formatMatrix,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  formatNumber,
} from "./target/embedding.js";
export {
  /** @deprecated Import it from `@paleopix/scene/image`. */
  colorAlong,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type GradientBand,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  gradientBands,
} from "./target/gradient-bands.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  lowerBlends,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type LowerBlendsOptions,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  lowerToSeparableBlends,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  needsRasterisedBlends,
} from "./target/lower-blends.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type PlainClip,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  toPlainClip,
} from "./target/plain-clip.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  soleImage,
} from "./target/sole-image.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  tileShapes,
} from "./target/tile-shapes.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  leavesOf,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type PlacedClip,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type PlacedLeaf,
} from "./target/tree.js";
export {
  /** @deprecated Import it from `@paleopix/scene/target`. */
  type Viewport,
  /** @deprecated Import it from `@paleopix/scene/target`. */
  viewportOf,
} from "./target/viewport.js";
export {
  /** @deprecated Use `Recorder` from `@paleopix/scene/target`. */
  WriteLedger,
} from "./target/write-ledger.js";
export {
  /** @deprecated Import it from `@paleopix/scene/text`. */
  glyphsToRegion,
  /** @deprecated Import it from `@paleopix/scene/text`. */
  layoutText,
  /** @deprecated Import it from `@paleopix/scene/text`. */
  measureText,
  /** @deprecated Import it from `@paleopix/scene/text`. */
  type PlacedCharacter,
  /** @deprecated Import it from `@paleopix/scene/text`. */
  resolveFont,
  /** @deprecated Import it from `@paleopix/scene/text`. */
  textToPath,
} from "./text/layout.js";
export {
  /** @deprecated Import it from `@paleopix/scene/text`. */
  textNodesOf,
} from "./text/text-nodes.js";

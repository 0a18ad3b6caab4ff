export { FILL, MODE, SPACE } from "./constants.js";
export { describe, describePages } from "./describe.js";
export type { GxDescription, GxPageSummary } from "./describe.js";
export { detect } from "./detect.js";
export { fromScene } from "./from-scene.js";
export type { FromSceneOptions } from "./from-scene.js";
export { flatten } from "./graph/flatten.js";
export type { FlattenOptions } from "./graph/flatten.js";
export { createShape, DEFAULT_INK, DEFAULT_STYLE, DEFAULT_TRANSFORM } from "./graph/objects.js";
export type {
  GxColorSet,
  GxGeometry,
  GxInk,
  GxProfile,
  GxShape,
  GxStyle,
  GxTransform,
  Objects,
} from "./graph/objects.js";
export { unflatten } from "./graph/unflatten.js";
export type { Unflattened } from "./graph/unflatten.js";
export { listRecords } from "./list-records.js";
export { parse } from "./parse.js";
export { createPrintFile } from "./print/create.js";
export { parseJob } from "./print/job.js";
export type { GxJob } from "./print/job.js";
export type { GxPlayOptions } from "./play/context.js";
export type {
  Collection,
  CollectionItem,
  DataBlock,
  Encoding,
  GxDocument,
  GxPrintFile,
  GxRecord,
  GxStream,
  NewObject,
  PageEntry,
  PageFormat,
  Placed,
  PrintBlock,
  References,
  SetData,
  SetDefault,
  Settable,
  UnknownRecord,
} from "./records.js";
export { serialize } from "./serialize.js";
export { StreamReader } from "./stream.js";
export { toScene } from "./to-scene.js";
export type { GxSceneOptions } from "./to-scene.js";
export type {
  Bitmap,
  Caps,
  Color,
  ColorTable,
  Contour,
  Dash,
  FaceLayer,
  Geometry,
  Glyphs,
  GxBitImage,
  GxFontName,
  GxTag,
  InkProperties,
  Join,
  KerningAdjustment,
  Layout,
  Links,
  Mapping,
  Numbers,
  ObjectKind,
  PathContour,
  Pattern,
  PictureItem,
  Properties,
  RunControls,
  ShapeProperties,
  StyleProperties,
  StyleRun,
  Tagged,
  Text,
  TextFace,
  TransferComponent,
  TransferMode,
  TransformProperties,
  WidthDelta,
} from "./values.js";

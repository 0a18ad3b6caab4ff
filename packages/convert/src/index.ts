export { isPassedOver } from "./claims-picture.js";
export type { FileLabel } from "./claims-picture.js";
export { DecodeError, DEFAULT_LIMITS, sourceOfBlob } from "@paleopix/bytes";
export type {
  BytesLike,
  ByteSource,
  Diagnostic,
  DiagnosticCode,
  FileFacts,
  Limits,
  ListedRecord,
  Remedy,
  Severity,
} from "@paleopix/bytes";
export type { Color, FontProvider, Look, Scene } from "@paleopix/scene";
export type { Rect } from "@paleopix/scene/geometry";
export type { RgbaImage } from "@paleopix/scene/image";
export { readCollection } from "./collection/index.js";
export type { Collection, CollectionOptions, FoundPicture, Originals, PassedOver } from "./collection/types.js";
export { convert, convertScene, planOutputs, statusOf } from "./convert.js";
export type { Conversion, ConvertOptions, Output, PlannedOutput, SelectOptions, Status } from "./convert.js";
export { describePicture } from "./describe.js";
export type { PictureDescription } from "./describe.js";
export { drawOnCanvas } from "./draw-on-canvas.js";
export type { CanvasOptions, CanvasResult } from "./draw-on-canvas.js";
export { exportPictures } from "./export.js";
export type { Export, PictureAccount } from "./export.js";
export { findFonts } from "./find-fonts.js";
export type { FoundFonts } from "./find-fonts.js";
export { fileNameLabels, uniqueNames } from "./names.js";
export { open } from "./open.js";
export type { Given, Input } from "./options.js";
export { ORIGIN_BYTES, originOf, originText } from "./origin.js";
export { OUTPUT_FORMATS } from "./output-formats.js";
export type { OutputFormat, OutputFormatInfo } from "./output-formats.js";
export { OutputNames, splitFileName } from "./output-names.js";
export { rasterise } from "./rasterise.js";
export { repair } from "./repair/index.js";
export type { Repair, RepairedPicture, RepairOptions } from "./repair/index.js";
export { describePassedOver, reasonOf } from "./reasons.js";
export { thumbnailOf } from "./thumbnail.js";
export type {
  AbortOptions,
  Details,
  Drawing,
  DrawOptions,
  EmbeddedFile,
  ExportOptions,
  OpenedFile,
  OpenOptions,
  Picture,
  SizeOptions,
} from "./types.js";
export { type Script, SCRIPTS } from "./scripts.js";

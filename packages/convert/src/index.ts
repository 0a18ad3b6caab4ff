export { isPassedOver } from "./claims-picture.js";
export type { FileLabel } from "./claims-picture.js";
export { DecodeError, DEFAULT_LIMITS, sourceOfBlob } from "@paleopix/bytes";
export type { ByteSource, Diagnostic, FileFacts, Limits, ListedRecord, Remedy } from "@paleopix/bytes";
export { readCollection } from "./collection/index.js";
export type { Collection, CollectionOptions, FoundPicture, Originals, PassedOver } from "./collection/types.js";
export { convert, convertScene, planOutputs, statusOf } from "./convert.js";
export type { Conversion, ConvertOptions, Output, PlannedOutput, SelectOptions, Status } from "./convert.js";
export { describePicture } from "./describe.js";
export type { PictureDescription } from "./describe.js";
export { exportPictures } from "./export.js";
export type { Export, PictureAccount } from "./export.js";
export { fileNameLabels, uniqueNames } from "./names.js";
export { open } from "./open.js";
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

export { openDocument } from "./open.js";
export type {
  DocumentFormat,
  DocumentOptions,
  DocumentPicture,
  OpenedDocument,
  Place,
  Replacement,
  ShownSize,
  Size,
} from "./types.js";

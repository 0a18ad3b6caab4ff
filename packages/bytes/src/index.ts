export { asBytes, checkChoice } from "./arguments.js";
export type { BytesLike, OwnBytes } from "./arguments.js";
export { unpackBmpRuns } from "./bmp-runs.js";
export type { BmpRows } from "./bmp-runs.js";
export { crc32 } from "./crc32.js";
export {
  describeLineEndChange,
  describeZeros,
  endsInWipedRows,
  evidentLineEndChange,
  findZeroRun,
  possibleLineEndChanges,
  SECTOR_BYTES,
  undoLineEndChange,
  zeroRunAt,
  zeroTailStart,
} from "./damage.js";
export type { LineEndChange, ZeroRun } from "./damage.js";
export { DecodeError, DiagnosticLog, hasLoss } from "./diagnostics.js";
export type { Diagnostic, DiagnosticCode, DiagnosticFacts, Remedy, Severity } from "./diagnostics.js";
export { macDate } from "./entry.js";
export type { Entry, FileFacts, Forks, Lister, Listing } from "./entry.js";
export type { Field } from "./field.js";
export { identifyForeign } from "./foreign.js";
export type { ForeignFormat } from "./foreign.js";
export { DEFAULT_LIMITS } from "./limit-values.js";
export type { Limits } from "./limit-values.js";
export { Budget } from "./limits.js";
export type { LimitOptions } from "./limits.js";
export { parseDespiteLineEnds } from "./line-ends.js";
export type { LineEndReading } from "./line-ends.js";
export type { ListedRecord } from "./listing.js";
export { ByteReader } from "./reader.js";
export type { ReaderOptions } from "./reader.js";
export { joinSources, readAll, sliceSource, sourceOfBlob, sourceOfBytes, unpackedSource } from "./source.js";
export type { BlobLike, ByteSource, Packing } from "./source.js";
export { concatBytes, fromLatin1, hasSignature, printable, toHex, toLatin1 } from "./strings.js";
export { ByteWriter } from "./writer.js";

import { asBytes, type BytesLike, hasSignature, possibleLineEndChanges, undoLineEndChange } from "@paleopix/bytes";
import { frameAt, hasHeaderAt, LOW_SIX_BITS } from "./layout/frame.js";
import { nameOfOpcode, NEW_OBJECTS, OPERATION } from "./layout/table.js";
import { FILE_HEADER_BYTES, readDirectory } from "./print/directory.js";
import { hasFormatAt } from "./print/format.js";

/** Whether the bytes start as a flattened shape or a print file does. */
export function detect(input: BytesLike): boolean {
  const bytes = asBytes(input);
  return isStream(bytes) || isPrintFile(bytes);
}

/** Enough for the file's header and the fixed part of a format. */
const START_BYTES = 128;

export function isPrintFile(bytes: Uint8Array): boolean {
  if (!hasSignature(bytes, "\0\x01\0\0")) return false;
  if (hasFormatAt(bytes, FILE_HEADER_BYTES) || readDirectory(bytes)) return true;
  // A transfer in text mode may have moved the parts of the first format.
  const start = bytes.subarray(0, START_BYTES);
  return possibleLineEndChanges(start).some((change) =>
    hasFormatAt(undoLineEndChange(start, change), FILE_HEADER_BYTES),
  );
}

/** A stream has no signature but its header record, so the record after that must make sense too. */
function isStream(bytes: Uint8Array): boolean {
  if (!hasHeaderAt(bytes, 0)) return false;
  const next = frameAt(bytes, frameAt(bytes, 0)!.end);
  if (next?.operation !== OPERATION.newObject || next.typeAt >= bytes.length) return false;
  const kind = nameOfOpcode(NEW_OBJECTS, bytes[next.typeAt] & LOW_SIX_BITS);
  return kind !== undefined && kind !== "header";
}

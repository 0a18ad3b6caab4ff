import { type FileFacts, fromLatin1, macDate } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";

/** A type, and the creator that follows it. */
export function readTypeAndCreator(bytes: Uint8Array, at: number): FileFacts {
  return { type: fromLatin1(bytes.subarray(at, at + 4)), creator: fromLatin1(bytes.subarray(at + 4, at + 8)) };
}

/** The date of creation, and that of the last change, which follows it. */
export function readDates(bytes: Uint8Array, at: number): FileFacts {
  return { created: macDate(be32(bytes, at)), modified: macDate(be32(bytes, at + 4)) };
}

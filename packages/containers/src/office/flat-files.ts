// Files that store each picture whole and unpacked, so that a search finds them all. Only a cut could hide one.
import { hasSignature } from "@paleopix/bytes";
import { be32, le32 } from "@paleopix/bytes/numbers";
import { findPictures, numbered } from "../scan.js";
import type { Job, Member } from "../types.js";

const MAC_WORD = { textStart: 20, length: 28, usualTextStart: 256 } as const;
const WINDOWS_WORD_LENGTH = 32;

/** Word before version 6. Word 1 and 3 for the Mac are not known to record their length. */
export function unpackEarlyWord(bytes: Uint8Array, job: Job): Member[] {
  if (hasSignature(bytes, "\xdb\xa5")) return search(bytes, le32(bytes, WINDOWS_WORD_LENGTH) > bytes.length, job);
  const hasLength = hasSignature(bytes, "\xfe\x37") && be32(bytes, MAC_WORD.textStart) === MAC_WORD.usualTextStart;
  return search(bytes, hasLength && be32(bytes, MAC_WORD.length) > bytes.length, job);
}

const POWERPOINT_INDEX = 8;

/** PowerPoint before version 4, in either byte order. Its index comes after its contents. */
export function unpackEarlyPowerPoint(bytes: Uint8Array, job: Job): Member[] {
  const read = hasSignature(bytes, "\x0b\xad") ? be32 : le32;
  return search(bytes, read(bytes, POWERPOINT_INDEX) > bytes.length, job);
}

function search(bytes: Uint8Array, isCutOff: boolean, job: Job): Member[] {
  if (isCutOff) job.log.loss("truncated", bytes.length, "the file is cut off, so pictures may be missing");
  return numbered(findPictures(bytes, job, "loss"));
}

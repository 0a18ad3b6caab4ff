// Recognises archives and disk images that are not read, so that the user can be told what to do.
import { hasSignature, SECTOR_BYTES } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";

const VOLUME_HEADER = 2 * SECTOR_BYTES;
const DISK_COPY_HEADER_BYTES = 84;
const ISO_DESCRIPTOR = 0x8000;

export function isDiskImage(bytes: Uint8Array): boolean {
  return (
    hasMacVolume(bytes, VOLUME_HEADER) ||
    hasMacVolume(bytes, DISK_COPY_HEADER_BYTES + VOLUME_HEADER) ||
    (hasSignature(bytes, "ER") && hasSignature(bytes, "PM\0\0", SECTOR_BYTES)) ||
    hasSignature(bytes, "koly\0\0\0\x04", bytes.length - SECTOR_BYTES) ||
    hasSignature(bytes, "\x01CD001\x01", ISO_DESCRIPTOR)
  );
}

/** Two letters are weak evidence, so the allocation block size and the name's length must make sense too. */
function hasMacVolume(bytes: Uint8Array, at: number): boolean {
  const isBlockSize = (size: number): boolean => size > 0 && size <= 2 ** 22 && size % SECTOR_BYTES === 0;
  if (hasSignature(bytes, "H+\0\x04", at) || hasSignature(bytes, "HX\0\x05", at))
    return isBlockSize(be32(bytes, at + 40));
  const isHfsOrMfs = hasSignature(bytes, "BD", at) || hasSignature(bytes, "\xd2\xd7", at);
  return isHfsOrMfs && isBlockSize(be32(bytes, at + 20)) && bytes[at + 36] >= 1 && bytes[at + 36] <= 27;
}

const COMPACT_PRO_MAX_ENTRY_BYTES = 128;
const COMPACT_PRO_MAX_PREAMBLE_BYTES = 262;

/** It has no signature: only a first volume's number, and the offset of a directory that runs to the file's end. */
export function isCompactPro(bytes: Uint8Array): boolean {
  const directory = be32(bytes, 4);
  if (!hasSignature(bytes, "\x01\x01") || directory < 8) return false;
  const entries = be16(bytes, directory + 4);
  const room = bytes.length - directory;
  return (
    entries > 0 &&
    room > entries * 4 &&
    room <= COMPACT_PRO_MAX_PREAMBLE_BYTES + (entries + 1) * COMPACT_PRO_MAX_ENTRY_BYTES
  );
}

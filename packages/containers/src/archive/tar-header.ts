import { fromLatin1, hasSignature } from "@paleopix/bytes";

export const BLOCK_BYTES = 512;
const CHECKSUM = { start: 148, end: 156 } as const;
const SPACE = 0x20;

/** A number in octal digits or, after a first byte with the top bit, in base 256. */
export function tarNumber(field: Uint8Array): number {
  if (field[0] & 0x80) return field.subarray(1).reduce((value, byte) => value * 256 + byte, 0);
  return Math.max(0, parseInt(fromLatin1(field).replace(/^[\0 ]+/, ""), 8) || 0);
}

/** Whether the block's checksum holds. Some old programs summed its bytes as signed. */
export function isTarHeader(block: Uint8Array): boolean {
  if (block.length < BLOCK_BYTES || block[0] === 0) return false;
  const stated = tarNumber(block.subarray(CHECKSUM.start, CHECKSUM.end));
  if (stated === 0) return false;
  let sum = 0;
  let highBytes = 0;
  for (let at = 0; at < BLOCK_BYTES; at++) {
    const byte = at >= CHECKSUM.start && at < CHECKSUM.end ? SPACE : block[at];
    sum += byte;
    highBytes += byte >> 7;
  }
  return stated === sum || stated === sum - 256 * highBytes;
}

/** The oldest archives have no signature, only the checksum. */
export const isTar = (bytes: Uint8Array): boolean => hasSignature(bytes, "ustar", 257) || isTarHeader(bytes);

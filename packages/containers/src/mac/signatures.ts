// Recognises the Mac formats that have no magic number at their start.
import { fromLatin1 } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { findSignature } from "../search.js";
import { crc16 } from "./crc16.js";

export const FORK_HEADER_BYTES = 16;
export const MAP_HEADER_BYTES = 28;
export const USUAL_DATA_OFFSET = 256;
const MAX_FORK_BYTES = 2 ** 25;

export interface ForkHeader {
  readonly dataOffset: number;
  readonly mapOffset: number;
  readonly dataLength: number;
  readonly mapLength: number;
}

export function readForkHeader(bytes: Uint8Array): ForkHeader {
  return {
    dataOffset: be32(bytes, 0),
    mapOffset: be32(bytes, 4),
    dataLength: be32(bytes, 8),
    mapLength: be32(bytes, 12),
  };
}

export function isResourceFork(bytes: Uint8Array): boolean {
  const { dataOffset, mapOffset, dataLength, mapLength } = readForkHeader(bytes);
  if (Math.min(dataOffset, mapOffset) < FORK_HEADER_BYTES || mapLength < MAP_HEADER_BYTES) return false;
  // The usual layout is evidence enough, even when the file is cut off before its map.
  if (dataOffset === USUAL_DATA_OFFSET && mapOffset === dataOffset + dataLength) return mapLength < MAX_FORK_BYTES;
  const dataEnd = dataOffset + dataLength;
  const mapEnd = mapOffset + mapLength;
  if (Math.max(dataEnd, mapOffset + MAP_HEADER_BYTES) > bytes.length) return false;
  const typeList = be16(bytes, mapOffset + 24);
  const isApart = dataEnd <= mapOffset || mapEnd <= dataOffset;
  const repeatsHeader = be32(bytes, mapOffset) === dataOffset && be32(bytes, mapOffset + 4) === mapOffset;
  return repeatsHeader || (isApart && typeList === MAP_HEADER_BYTES);
}

/** Where the fields of a MacBinary header are. */
export const MACBINARY = {
  nameLength: 1,
  name: 2,
  type: 65,
  dataLength: 83,
  resourceLength: 87,
  created: 91,
  modified: 95,
  extensions: 101,
  secondHeaderLength: 120,
  version: 122,
  crc: 124,
  headerBytes: 128,
} as const;
const MACBINARY_ZEROS = [0, 74, 82];
export const MAX_NAME_LENGTH = 63;

export const hasMacBinaryCrc = (bytes: Uint8Array): boolean =>
  crc16(bytes.subarray(0, MACBINARY.crc)) === be16(bytes, MACBINARY.crc);

/** Whether the header says that it is version II or III, which have a CRC. */
export const isLaterMacBinary = (bytes: Uint8Array): boolean => [129, 130].includes(bytes[MACBINARY.version]);

export function isMacBinary(bytes: Uint8Array, size: number): boolean {
  const nameLength = bytes[MACBINARY.nameLength];
  if (bytes.length < MACBINARY.headerBytes || MACBINARY_ZEROS.some((at) => bytes[at] !== 0)) return false;
  if (nameLength === 0 || nameLength > MAX_NAME_LENGTH) return false;
  if (be16(bytes, MACBINARY.crc) !== 0 && hasMacBinaryCrc(bytes)) return true;

  const total = be32(bytes, MACBINARY.dataLength) + be32(bytes, MACBINARY.resourceLength);
  if (total === 0 || bytes.subarray(MACBINARY.name, MACBINARY.name + nameLength).includes(0)) return false;
  const spare = size - MACBINARY.headerBytes - total;
  if (spare >= 0 && spare <= 2 * MACBINARY.headerBytes) return true;
  // Cut off or padded out, so the rest of the header has to vouch for it.
  const hasType = /^[ -~\x80-\xff]{4}$/.test(fromLatin1(bytes.subarray(MACBINARY.type, MACBINARY.type + 4)));
  const isPlain = bytes.subarray(MACBINARY.extensions, MACBINARY.crc).every((byte) => byte === 0);
  return hasType && total < MAX_FORK_BYTES && (isPlain || isLaterMacBinary(bytes));
}

export const BINHEX_BANNER = "(This file must be converted";
const MAX_PREAMBLE_BYTES = 2 ** 20;
const BINHEX_FIRST_LINE = /^\s*:[!-'(-\-0-689@A-NP-VX-Z[`a-fh-mp-r]{63}[\r\n]/;

/** Any text may come before the banner. Without a banner, the file must start with a full line of code. */
export function isBinHex(bytes: Uint8Array): boolean {
  const start = bytes.subarray(0, MAX_PREAMBLE_BYTES);
  const firstZero = start.indexOf(0);
  const text = firstZero < 0 ? start : start.subarray(0, firstZero);
  return findSignature(text, BINHEX_BANNER) >= 0 || BINHEX_FIRST_LINE.test(fromLatin1(text.subarray(0, 80)));
}

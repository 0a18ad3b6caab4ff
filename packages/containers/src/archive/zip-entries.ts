// The two places where a zip file describes a member: the central directory, and a header before its data.
import { hasSignature } from "@paleopix/bytes";
import { le16, le32, le64 } from "@paleopix/bytes/numbers";
import { decodeName } from "../text.js";

export const LOCAL_SIGNATURE = "PK\x03\x04";
const CENTRAL_SIGNATURE = "PK\x01\x02";
const END_SIGNATURE = "PK\x05\x06";
const LOCATOR_SIGNATURE = "PK\x06\x07";
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const MAX_COMMENT_BYTES = 0xffff;
const ZIP64_EXTRA = 1;
const SEE_ZIP64 = 0xffffffff;

export interface Entry {
  readonly path: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  /** Of the member's own header. */
  readonly offset: number;
}

export interface LocalEntry extends Entry {
  readonly dataOffset: number;
}

/** The entries of the central directory, or `undefined` if that is missing or damaged. */
export function readDirectory(bytes: Uint8Array, spend: (offset: number) => void): Entry[] | undefined {
  const end = findEnd(bytes);
  if (end < 0) return undefined;
  const isZip64 = hasSignature(bytes, LOCATOR_SIGNATURE, end - LOCATOR_BYTES);
  const end64 = le64(bytes, end - LOCATOR_BYTES + 8);
  const count = isZip64 ? le64(bytes, end64 + 32) : le16(bytes, end + 10);
  const start = isZip64 ? le64(bytes, end64 + 48) : le32(bytes, end + 16);

  const entries: Entry[] = [];
  for (let at = start; hasSignature(bytes, CENTRAL_SIGNATURE, at);) {
    spend(at);
    const name = at + 46;
    const nameLength = le16(bytes, at + 28);
    const extraLength = le16(bytes, at + 30);
    const entry = { ...readShared(bytes, at + 8, name), offset: le32(bytes, at + 42) };
    entries.push(widen(entry, bytes, name + nameLength, extraLength));
    at = name + nameLength + extraLength + le16(bytes, at + 32);
  }
  // Without zip64, the count wraps. A directory that is not where it says belongs to an archive inside this one.
  const isWhole = entries.length % 0x10000 === count % 0x10000;
  return isWhole && (entries.length > 0 || end === 0) ? entries : undefined;
}

function findEnd(bytes: Uint8Array): number {
  const earliest = Math.max(0, bytes.length - END_BYTES - MAX_COMMENT_BYTES);
  for (let at = bytes.length - END_BYTES; at >= earliest; at--) {
    if (hasSignature(bytes, END_SIGNATURE, at)) return at;
  }
  return -1;
}

export function readLocalEntry(bytes: Uint8Array, offset: number): LocalEntry {
  const name = offset + 30;
  const nameLength = le16(bytes, offset + 26);
  const extraLength = le16(bytes, offset + 28);
  const entry = widen({ ...readShared(bytes, offset + 6, name), offset }, bytes, name + nameLength, extraLength);
  return { ...entry, dataOffset: name + nameLength + extraLength };
}

/** The run of fields that both kinds of header have. */
function readShared(bytes: Uint8Array, at: number, name: number): Omit<Entry, "offset"> {
  return {
    flags: le16(bytes, at),
    method: le16(bytes, at + 2),
    crc: le32(bytes, at + 8),
    packedSize: le32(bytes, at + 12),
    size: le32(bytes, at + 16),
    path: decodeName(bytes.subarray(name, name + le16(bytes, at + 20))).replaceAll("\\", "/"),
  };
}

/** Takes the numbers that did not fit from the zip64 extra field, which holds just those, in this order. */
function widen(entry: Entry, bytes: Uint8Array, extra: number, extraLength: number): Entry {
  let at = extra;
  while (at < extra + extraLength && le16(bytes, at) !== ZIP64_EXTRA) at += 4 + le16(bytes, at + 2);
  if (at >= extra + extraLength) return entry;
  let next = at + 4;
  const wide = (value: number): number => (value === SEE_ZIP64 ? le64(bytes, (next += 8) - 8) : value);
  return { ...entry, size: wide(entry.size), packedSize: wide(entry.packedSize), offset: wide(entry.offset) };
}

// The two places where a zip file describes a member: the central directory, and a header before its data.
import { crc32, hasSignature } from "@paleopix/bytes";
import { le16, le32, le64 } from "@paleopix/bytes/numbers";
import { cp437 } from "@paleopix/charsets";
import { type Reading, readRange } from "../stored.js";
import { decodeMacName, decodeName } from "../text.js";

export const LOCAL_SIGNATURE = "PK\x03\x04";
const CENTRAL_SIGNATURE = "PK\x01\x02";
const END_SIGNATURE = "PK\x05\x06";
const LOCATOR_SIGNATURE = "PK\x06\x07";
const LOCAL_BYTES = 30;
const CENTRAL_BYTES = 46;
const END_BYTES = 22;
const END_64_BYTES = 56;
const LOCATOR_BYTES = 20;
const MAX_COMMENT_BYTES = 0xffff;
/** A directory's record with the longest name, extra fields and comment. */
const MAX_RECORD_BYTES = CENTRAL_BYTES + 3 * 0xffff;
const WINDOW_BYTES = 2 ** 20;
/** Enough for most names and extra fields, so that a header takes one read. */
const USUAL_HEADER_BYTES = 256;
const EXTRA = { zip64: 0x0001, os2Attributes: 0x0009, unixTimes: 0x5455, unicodePath: 0x7075 } as const;
const SEE_ZIP64 = 0xffffffff;
const UTF8_FLAG = 0x800;
const MAC_HOST = 7;
/** FAT, HPFS, NTFS under both its numbers, and VFAT. */
const PC_HOSTS = [0, 6, 10, 11, 14];

export interface ZipEntry {
  readonly path: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  readonly modified?: Date;
  /** Of the member's own header. */
  readonly offset: number;
}

export interface LocalEntry extends ZipEntry {
  readonly dataOffset: number;
  /** The extra field that holds OS/2's extended attributes. */
  readonly attributes?: Uint8Array;
}

/** The entries of the central directory, or `undefined` if that is missing or damaged. */
export function* readDirectory(size: number, spend: (offset: number) => void): Reading<ZipEntry[] | undefined> {
  const end = yield* readEnd(size);
  if (!end) return undefined;
  const entries: ZipEntry[] = [];
  let start = end.directory;
  let window = yield* readRange(start, WINDOW_BYTES);
  for (let at = 0; hasSignature(window, CENTRAL_SIGNATURE, at);) {
    spend(start + at);
    const name = fieldAt(window, at + CENTRAL_BYTES, le16(window, at + 28));
    const extras = fieldAt(window, at + CENTRAL_BYTES + name.length, le16(window, at + 30));
    entries.push(entryOf(window.subarray(at + 8), name, extras, le32(window, at + 42), window[at + 5]));
    at += CENTRAL_BYTES + name.length + extras.length + le16(window, at + 32);
    if (at + MAX_RECORD_BYTES > WINDOW_BYTES) {
      start += at;
      at = 0;
      window = yield* readRange(start, WINDOW_BYTES);
    }
  }
  // Without zip64, the count wraps. A directory that is not where it says belongs to an archive inside this one.
  const isWhole = entries.length % 0x10000 === end.count % 0x10000;
  return isWhole && (entries.length > 0 || end.offset === 0) ? entries : undefined;
}

const fieldAt = (bytes: Uint8Array, at: number, length: number): Uint8Array => bytes.subarray(at, at + length);

function* readEnd(size: number): Reading<{ offset: number; count: number; directory: number } | undefined> {
  const start = Math.max(0, size - LOCATOR_BYTES - END_BYTES - MAX_COMMENT_BYTES);
  const tail = yield* readRange(start, size - start);
  let at = tail.length - END_BYTES;
  while (at >= 0 && !hasSignature(tail, END_SIGNATURE, at)) at--;
  if (at < 0) return undefined;
  const offset = start + at;
  if (!hasSignature(tail, LOCATOR_SIGNATURE, at - LOCATOR_BYTES)) {
    return { offset, count: le16(tail, at + 10), directory: le32(tail, at + 16) };
  }
  const end64 = yield* readRange(le64(tail, at - LOCATOR_BYTES + 8), END_64_BYTES);
  return { offset, count: le64(end64, 32), directory: le64(end64, 48) };
}

/** `undefined` if no header is there. */
export function* readLocalEntry(offset: number): Reading<LocalEntry | undefined> {
  let header = yield* readRange(offset, USUAL_HEADER_BYTES);
  if (!hasSignature(header, LOCAL_SIGNATURE)) return undefined;
  const nameLength = le16(header, 26);
  const length = LOCAL_BYTES + nameLength + le16(header, 28);
  if (length > header.length) header = yield* readRange(offset, length);
  const extras = header.subarray(LOCAL_BYTES + nameLength, length);
  const entry = entryOf(header.subarray(6), fieldAt(header, LOCAL_BYTES, nameLength), extras, offset);
  return { ...entry, dataOffset: offset + length, attributes: findExtra(extras, EXTRA.os2Attributes) };
}

/** `fields` starts with the run that both kinds of header have. Only the directory names the `host` system. */
function entryOf(fields: Uint8Array, name: Uint8Array, extras: Uint8Array, offset: number, host?: number): ZipEntry {
  const flags = le16(fields, 0);
  // The zip64 field holds just the numbers that did not fit, in the order that they are asked for here.
  let wideNumbers = findExtra(extras, EXTRA.zip64);
  const widen = (value: number): number => {
    if (value !== SEE_ZIP64 || !wideNumbers) return value;
    const wide = le64(wideNumbers, 0);
    wideNumbers = wideNumbers.subarray(8);
    return wide;
  };
  return {
    flags,
    method: le16(fields, 2),
    modified: unixDateOf(extras) ?? dosDate(le16(fields, 6), le16(fields, 4)),
    crc: le32(fields, 8),
    size: widen(le32(fields, 16)),
    packedSize: widen(le32(fields, 12)),
    offset: widen(offset),
    path: pathOf(name, extras, flags, host).replaceAll("\\", "/"),
  };
}

function findExtra(extras: Uint8Array, id: number): Uint8Array | undefined {
  for (let at = 0; at + 4 <= extras.length; at += 4 + le16(extras, at + 2)) {
    if (le16(extras, at) === id) return fieldAt(extras, at + 4, le16(extras, at + 2));
  }
  return undefined;
}

function pathOf(name: Uint8Array, extras: Uint8Array, flags: number, host = -1): string {
  // The field is stale if a program that does not know it has renamed the member.
  const unicode = findExtra(extras, EXTRA.unicodePath);
  if (unicode?.[0] === 1 && unicode.length > 5 && le32(unicode, 1) === crc32(name))
    return decodeName(unicode.subarray(5));
  if (flags & UTF8_FLAG) return decodeName(name);
  if (host === MAC_HOST) return decodeMacName(name);
  // Many programs write UTF-8 without the flag, and a name in a code page is hardly ever valid as that.
  return decodeName(name, PC_HOSTS.includes(host) ? cp437 : undefined);
}

function unixDateOf(extras: Uint8Array): Date | undefined {
  const times = findExtra(extras, EXTRA.unixTimes);
  return times && times.length >= 5 && times[0] & 1 ? new Date((le32(times, 1) | 0) * 1000) : undefined;
}

function dosDate(date: number, time: number): Date | undefined {
  const month = (date >> 5) & 15;
  const day = date & 31;
  if (month === 0 || day === 0) return undefined;
  return new Date(Date.UTC(1980 + (date >> 9), month - 1, day, time >> 11, (time >> 5) & 63, (time & 31) * 2));
}

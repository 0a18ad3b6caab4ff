import { DecodeError, hasSignature } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { macRoman } from "@paleopix/charsets";
import { crc16 } from "./crc16.js";
import { readDates, readTypeAndCreator } from "./facts.js";
import { type Archive, encrypted, ENTRY_WORK, MAX_FOLDER_DEPTH, type StuffItFork, stuffItForks } from "./fork.js";
import { findHeader } from "./resync.js";

const ARCHIVE = { length: 84, firstEntry: 94, end: 98 };
const ENTRY_MARK = "\xa5\xa5\xa5\xa5";
/** The first part of an entry. */
const FIRST = { version: 4, size: 6, flags: 9, dates: 10, parent: 26, nameLength: 30, ownCrc: 32, data: 34, name: 48 };
/** The second part, which is shorter in archives from Windows. */
const SECOND = { type: 4, macEnd: 36, windowsEnd: 32 };
/** A fork's fields, in either part. */
const FORK = { length: 0, packedLength: 4, crc: 8, method: 12, keyLength: 13, end: 14 };
const MAC_VERSION = 1;
const IS_FOLDER = 0x40;
const IS_ENCRYPTED = 0x20;
const HAS_RESOURCE_FORK = 1;
const END_MARK = 0xffffffff;
const MAX_NAME_BYTES = 1024;

/** `start` is where the signature stands, which in a self-extracting program is not at 0. */
export async function listStuffIt5(archive: Archive, start: number): Promise<void> {
  const { source, budget, log } = archive;
  const header = await source.read(start, ARCHIVE.end);
  const end = start + be32(header, ARCHIVE.length);
  const folders = new Map<number, readonly string[]>();
  let offset = start + Math.max(ARCHIVE.end, be32(header, ARCHIVE.firstEntry));
  if (offset >= source.size) offset = await findEntry(archive, start + ARCHIVE.end);
  while (offset + FIRST.name <= source.size) {
    const fixed = await source.read(offset, FIRST.name);
    const size = hasSignature(fixed, ENTRY_MARK) ? be16(fixed, FIRST.size) : 0;
    const first = await source.read(offset, size);
    budget.spendWork(ENTRY_WORK + (size >> 6), offset);
    // The archive's length has no checksum, so a sound entry is believed over it.
    if (!isSound(first)) {
      if (offset >= end) break;
      log.loss("malformed", offset, "an entry's header is damaged, so its file is left out");
      offset = await findEntry(archive, offset + 1);
      continue;
    }
    const isFolder = (first[FIRST.flags] & IS_FOLDER) !== 0;
    if (isFolder && be32(first, FIRST.data) === END_MARK) {
      offset += size;
      continue;
    }
    const nameStart = FIRST.name + (isFolder ? 0 : first[FIRST.data + FORK.keyLength]);
    const name = first.subarray(nameStart, nameStart + Math.min(MAX_NAME_BYTES, be16(first, FIRST.nameLength)));
    const path = [...(folders.get(start + be32(first, FIRST.parent)) ?? []), macRoman.decode(name)];
    if (isFolder) folders.set(offset, path.slice(0, MAX_FOLDER_DEPTH));
    offset = await readSecondPart(archive, offset, first, path);
  }
  if (source.size < Math.max(end, start + ARCHIVE.end)) {
    throw new DecodeError("truncated", source.size, "the archive is cut off");
  }
}

function findEntry(archive: Archive, from: number): Promise<number> {
  return findHeader(archive, from, ENTRY_MARK.length, (bytes, at) => hasSignature(bytes, ENTRY_MARK, at));
}

function isSound(first: Uint8Array): boolean {
  if (first.length < FIRST.name) return false;
  const zeroed = Uint8Array.from(first).fill(0, FIRST.ownCrc, FIRST.ownCrc + 2);
  return crc16(zeroed) === be16(first, FIRST.ownCrc);
}

/** Lists the entry if it is a file, and returns where the next one starts. */
async function readSecondPart(
  archive: Archive,
  offset: number,
  first: Uint8Array,
  path: readonly string[],
): Promise<number> {
  const isFromMac = first[FIRST.version] === MAC_VERSION;
  const fixedSize = isFromMac ? SECOND.macEnd : SECOND.windowsEnd;
  const second = await archive.source.read(offset + first.length, fixedSize + FORK.end);
  const hasResourceFork = (be16(second, 0) & HAS_RESOURCE_FORK) !== 0;
  const resourceFields = hasResourceFork ? second.subarray(fixedSize) : new Uint8Array();
  const fieldsSize = hasResourceFork ? FORK.end + (resourceFields.at(FORK.keyLength) ?? 0) : 0;
  const end = offset + first.length + fixedSize + fieldsSize;
  if (first[FIRST.flags] & IS_FOLDER) return end;
  const resource = forkOf(resourceFields, "resource fork", end);
  const data = forkOf(first.subarray(FIRST.data), "data fork", end + resource.packedLength);
  archive.entries.push({
    path,
    offset,
    ...(isFromMac && readTypeAndCreator(second, SECOND.type)),
    ...readDates(first, FIRST.dates),
    ...(first[FIRST.flags] & IS_ENCRYPTED ? encrypted(offset) : stuffItForks(archive, resource, data)),
  });
  return data.offset + data.packedLength;
}

function forkOf(fields: Uint8Array, name: StuffItFork["name"], offset: number): StuffItFork {
  return {
    name,
    offset,
    length: be32(fields, FORK.length),
    packedLength: be32(fields, FORK.packedLength),
    crc16: be16(fields, FORK.crc),
    method: fields.at(FORK.method) ?? 0,
  };
}

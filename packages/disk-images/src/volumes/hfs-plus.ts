import { hasSignature } from "@paleopix/bytes";
import { be16, be32, be64 } from "@paleopix/bytes/numbers";
import { type CatalogRecord, type OverflowRecord, readCatalog } from "./catalog.js";
import { readFinderInfo, readUtf16Name } from "./fields.js";
import type { Disk, Extent, Fork, Volume } from "./volume.js";

const HEADER = { blockSize: 40, extents: 192, catalog: 272 };
const KEY = { parent: 2, nameLength: 6, name: 8 };
const KIND = { folder: 1, file: 2, folderThread: 3, fileThread: 4 };
const RECORD = {
  id: 8,
  folderEnd: 12,
  dates: 12,
  ownerFlags: 41,
  link: 44,
  type: 48,
  data: 88,
  resource: 168,
  fileEnd: 248,
};
const OVERFLOW = { fork: 2, id: 4, firstBlock: 8, extents: 12, end: 76 };
const FORK_EXTENTS_AT = 16;
const EXTENTS_PER_RECORD = 8;
const IS_COMPRESSED = 0x20;
/** The type and creator of each kind of link. */
const SYMBOLIC_LINK = "slnkrhap";
const HARD_LINK = "hlnkhfs+";

type ExtentReader = (bytes: Uint8Array, at: number) => Extent[];

export function readHfsPlus(disk: Disk, header: Uint8Array, volumeStart: number): Promise<Volume> {
  const blockSize = be32(header, HEADER.blockSize);
  const readExtents: ExtentReader = (bytes, at) =>
    Array.from({ length: EXTENTS_PER_RECORD }, (_, index) => ({
      start: volumeStart + blockSize * be32(bytes, at + 8 * index),
      length: blockSize * be32(bytes, at + 8 * index + 4),
    })).filter(({ length }) => length > 0);
  return readCatalog(disk, {
    blockSize,
    extentsFile: readFork(header, HEADER.extents, readExtents),
    catalogFile: readFork(header, HEADER.catalog, readExtents),
    readOverflowRecord: (record) => readOverflowRecord(record, readExtents),
    readCatalogRecord: (record) => readCatalogRecord(record, readExtents),
  });
}

function readFork(bytes: Uint8Array, at: number, readExtents: ExtentReader): Fork {
  return { length: be64(bytes, at), extents: readExtents(bytes, at + FORK_EXTENTS_AT) };
}

function readOverflowRecord(record: Uint8Array, readExtents: ExtentReader): OverflowRecord | undefined {
  if (record.length < OVERFLOW.end) return undefined;
  return {
    id: be32(record, OVERFLOW.id),
    fork: record[OVERFLOW.fork],
    firstBlock: be32(record, OVERFLOW.firstBlock),
    extents: readExtents(record, OVERFLOW.extents),
  };
}

function readCatalogRecord(record: Uint8Array, readExtents: ExtentReader): CatalogRecord | undefined {
  const keyEnd = 2 + be16(record, 0);
  const body = record.subarray(keyEnd + (keyEnd & 1));
  const kind = be16(body, 0);
  if (kind === KIND.folderThread || kind === KIND.fileThread) return { kind: "other" };
  const nameEnd = KEY.name + 2 * Math.min(255, be16(record, KEY.nameLength));
  const named = {
    id: be32(body, RECORD.id),
    parent: be32(record, KEY.parent),
    name: readUtf16Name(record.subarray(KEY.name, Math.min(keyEnd, nameEnd))),
  };
  if (kind === KIND.folder && body.length >= RECORD.folderEnd) return { kind: "folder", ...named };
  if (kind !== KIND.file || body.length < RECORD.fileEnd) return undefined;
  if (hasSignature(body, SYMBOLIC_LINK, RECORD.type)) return { kind: "other" };
  const file = {
    ...readFinderInfo(body, RECORD.type, RECORD.dates),
    data: readFork(body, RECORD.data, readExtents),
    resource: readFork(body, RECORD.resource, readExtents),
    unsupported: body[RECORD.ownerFlags] & IS_COMPRESSED ? "is compressed by Mac OS X" : undefined,
  };
  const linkTo = hasSignature(body, HARD_LINK, RECORD.type) ? `iNode${be32(body, RECORD.link)}` : undefined;
  return { kind: "file", ...named, file, linkTo };
}

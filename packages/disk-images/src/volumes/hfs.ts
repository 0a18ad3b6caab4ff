import { hasSignature, SECTOR_BYTES } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { type CatalogRecord, type OverflowRecord, readCatalog } from "./catalog.js";
import { readFinderInfo, readPascalName } from "./fields.js";
import { type Disk, type Extent, type Fork, type Volume } from "./volume.js";

const HEADER = { blockSize: 20, firstSector: 28, embedded: 124, embeddedBlock: 126, extents: 130, catalog: 146 };
const KEY = { parent: 2, name: 6 };
const KIND = { folder: 1, file: 2, folderThread: 3, fileThread: 4 };
const FOLDER = { id: 6, end: 10 };
const FILE = { type: 4, id: 20, dataLength: 26, resourceLength: 36, dates: 44, data: 74, resource: 86, end: 98 };
const OVERFLOW = { fork: 1, id: 2, firstBlock: 6, extents: 8, end: 20 };
const EXTENTS_PER_RECORD = 3;

/** Where a volume's allocation blocks lie on the disk. */
interface Blocks {
  readonly start: number;
  readonly size: number;
}

function blocksOf(header: Uint8Array, volumeStart: number): Blocks {
  return { start: volumeStart + SECTOR_BYTES * be16(header, HEADER.firstSector), size: be32(header, HEADER.blockSize) };
}

/** Where the HFS Plus volume starts, if this one is only a wrapper round it. */
export function embeddedVolumeStart(header: Uint8Array, volumeStart: number): number | undefined {
  if (!hasSignature(header, "H+", HEADER.embedded)) return undefined;
  const { start, size } = blocksOf(header, volumeStart);
  return start + size * be16(header, HEADER.embeddedBlock);
}

export function readHfs(disk: Disk, header: Uint8Array, volumeStart: number): Promise<Volume> {
  const blocks = blocksOf(header, volumeStart);
  return readCatalog(disk, {
    blockSize: blocks.size,
    extentsFile: readFork(header, HEADER.extents, HEADER.extents + 4, blocks),
    catalogFile: readFork(header, HEADER.catalog, HEADER.catalog + 4, blocks),
    readOverflowRecord: (record) => readOverflowRecord(record, blocks),
    readCatalogRecord: (record) => readCatalogRecord(record, blocks),
  });
}

function readFork(bytes: Uint8Array, lengthAt: number, extentsAt: number, blocks: Blocks): Fork {
  return { length: be32(bytes, lengthAt), extents: readExtents(bytes, extentsAt, blocks) };
}

function readExtents(bytes: Uint8Array, at: number, { start, size }: Blocks): Extent[] {
  return Array.from({ length: EXTENTS_PER_RECORD }, (_, index) => ({
    start: start + size * be16(bytes, at + 4 * index),
    length: size * be16(bytes, at + 4 * index + 2),
  })).filter(({ length }) => length > 0);
}

function readOverflowRecord(record: Uint8Array, blocks: Blocks): OverflowRecord | undefined {
  if (record.length < OVERFLOW.end) return undefined;
  return {
    id: be32(record, OVERFLOW.id),
    fork: record[OVERFLOW.fork],
    firstBlock: be16(record, OVERFLOW.firstBlock),
    extents: readExtents(record, OVERFLOW.extents, blocks),
  };
}

function readCatalogRecord(record: Uint8Array, blocks: Blocks): CatalogRecord | undefined {
  const keyLength = record[0];
  const body = record.subarray((keyLength + 2) & ~1);
  if (keyLength === 0 || body[0] === KIND.folderThread || body[0] === KIND.fileThread) return { kind: "other" };
  const parent = be32(record, KEY.parent);
  const name = readPascalName(record.subarray(0, keyLength + 1), KEY.name);
  if (body[0] === KIND.folder && body.length >= FOLDER.end) {
    return { kind: "folder", id: be32(body, FOLDER.id), parent, name };
  }
  if (body[0] !== KIND.file || body.length < FILE.end) return undefined;
  const file = {
    ...readFinderInfo(body, FILE.type, FILE.dates),
    data: readFork(body, FILE.dataLength, FILE.data, blocks),
    resource: readFork(body, FILE.resourceLength, FILE.resource, blocks),
  };
  return { kind: "file", id: be32(body, FILE.id), parent, name, file };
}

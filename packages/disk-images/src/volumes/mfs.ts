import { SECTOR_BYTES } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { readFinderInfo, readPascalName } from "./fields.js";
import {
  type Disk,
  ENTRY_WORK,
  type Extent,
  type Fork,
  type Volume,
  type VolumeFile,
  VOLUME_HEADER_AT,
} from "./volume.js";

const HEADER = {
  fileCount: 12,
  directory: 14,
  directorySectors: 16,
  blockCount: 18,
  blockSize: 20,
  firstSector: 28,
  name: 36,
  map: 64,
};
const ENTRY = { type: 2, data: 22, resource: 32, dates: 42, name: 50 };
const IN_USE = 0x80;
const FIRST_BLOCK = 2;
/** The map has 12 bits for each block. */
const MAX_BLOCKS = 0xfff - FIRST_BLOCK;
/** A floppy has 12. */
const MAX_DIRECTORY_SECTORS = 1024;
/** Damage may give a block to several files, but not to all of them. */
const MAX_OWNERS = 4;

export async function readMfs(disk: Disk, header: Uint8Array, volumeStart: number): Promise<Volume> {
  const readFork = await forkReader(disk, header, volumeStart);
  const directoryStart = volumeStart + SECTOR_BYTES * be16(header, HEADER.directory);
  const directoryBytes = SECTOR_BYTES * Math.min(MAX_DIRECTORY_SECTORS, be16(header, HEADER.directorySectors));
  const directory = await disk.source.read(directoryStart, directoryBytes);
  const files: VolumeFile[] = [];
  for (let sectorStart = 0; sectorStart < directory.length; sectorStart += SECTOR_BYTES) {
    const sector = directory.subarray(sectorStart, sectorStart + SECTOR_BYTES);
    let at = 0;
    while (at + ENTRY.name + 1 < sector.length && sector[at] & IN_USE) {
      disk.budget.spendWork(ENTRY_WORK, directoryStart);
      const entry = sector.subarray(at);
      files.push({
        path: [readPascalName(entry, ENTRY.name)],
        offset: directoryStart + sectorStart + at,
        ...readFinderInfo(entry, ENTRY.type, ENTRY.dates),
        data: readFork(entry, ENTRY.data),
        resource: readFork(entry, ENTRY.resource),
      });
      at += (ENTRY.name + entry[ENTRY.name] + 2) & ~1;
    }
  }
  const expected = be16(header, HEADER.fileCount);
  const isComplete = files.length >= expected;
  if (!isComplete) {
    disk.log.loss(
      "malformed",
      directoryStart,
      `the directory is damaged: it lists ${files.length} of ${expected} files`,
    );
  }
  return { name: readPascalName(header, HEADER.name), files, isComplete };
}

/** Reads the block map, and returns a function that follows the fork whose first block and length stand at `at`. */
async function forkReader(
  { source }: Disk,
  header: Uint8Array,
  volumeStart: number,
): Promise<(entry: Uint8Array, at: number) => Fork> {
  const blockCount = Math.min(MAX_BLOCKS, be16(header, HEADER.blockCount));
  const blockSize = be32(header, HEADER.blockSize);
  const blocksStart = volumeStart + SECTOR_BYTES * be16(header, HEADER.firstSector);
  const map = await source.read(volumeStart + VOLUME_HEADER_AT + HEADER.map, Math.ceil(blockCount * 1.5));
  const owners = new Uint8Array(blockCount);
  return (entry, at) => {
    const length = be32(entry, at + 2);
    const extents: Extent[] = [];
    const visited = new Set<number>();
    let index = be16(entry, at) - FIRST_BLOCK;
    while (visited.size * blockSize < length && owners[index] < MAX_OWNERS && !visited.has(index)) {
      visited.add(index);
      owners[index]++;
      extents.push({ start: blocksStart + blockSize * index, length: blockSize });
      const word = be16(map, Math.floor(index * 1.5));
      index = (index % 2 === 0 ? word >> 4 : word & 0xfff) - FIRST_BLOCK;
    }
    return { length, extents };
  };
}

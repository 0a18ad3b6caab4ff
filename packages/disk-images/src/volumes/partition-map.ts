import { type ByteSource, fromLatin1, hasSignature, SECTOR_BYTES } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";

const CD_BLOCK_BYTES = 2048;
const ENTRY = { count: 4, firstBlock: 8, type: 48, typeEnd: 80 };
const OLD_ENTRY_BYTES = 12;
const MAX_PARTITIONS = 256;
/** Partitions that hold no files of their own. The last two kinds cover the ISO side of a hybrid CD. */
const WITHOUT_FILES = /^Apple_(partition_map|Driver|FWDriver|Patches|Free|Void|Scratch|Extra|Boot|Loader)|^CD_|ISO/i;

export interface Partition {
  readonly start: number;
  readonly type: string;
}

/** The partitions that may hold files, from either of Apple's maps. None if the disk has no map. */
export async function readPartitionMap(disk: ByteSource): Promise<Partition[]> {
  const second = await disk.read(SECTOR_BYTES, SECTOR_BYTES);
  if (hasSignature(second, "TS")) return readOldMap(second);
  // Sector 0 states a block size too, but often not the one that the map counts in.
  const blockSize = hasSignature(second, "PM") ? SECTOR_BYTES : CD_BLOCK_BYTES;
  const partitions: Partition[] = [];
  let count = 1;
  for (let index = 1; index <= Math.min(count, MAX_PARTITIONS); index++) {
    const entry = await disk.read(index * blockSize, ENTRY.typeEnd);
    if (!hasSignature(entry, "PM")) continue;
    count = Math.max(count, be32(entry, ENTRY.count));
    const [type] = fromLatin1(entry.subarray(ENTRY.type)).split("\0");
    if (!WITHOUT_FILES.test(type)) partitions.push({ start: blockSize * be32(entry, ENTRY.firstBlock), type });
  }
  return partitions;
}

function readOldMap(map: Uint8Array): Partition[] {
  const partitions: Partition[] = [];
  for (let at = 2; be32(map, at) !== 0; at += OLD_ENTRY_BYTES) {
    if (hasSignature(map, "TFS1", at + 8)) partitions.push({ start: SECTOR_BYTES * be32(map, at), type: "Apple_HFS" });
  }
  return partitions;
}

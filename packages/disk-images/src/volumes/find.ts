import { hasSignature, printable, SECTOR_BYTES } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { embeddedVolumeStart, readHfs } from "./hfs.js";
import { readHfsPlus } from "./hfs-plus.js";
import { readIso9660 } from "./iso-9660.js";
import { readMfs } from "./mfs.js";
import { readPartitionMap } from "./partition-map.js";
import { type Disk, type Volume, VOLUME_HEADER_AT } from "./volume.js";

const READERS = { hfs: readHfs, mfs: readMfs, "hfs-plus": readHfsPlus };
type MacFormat = keyof typeof READERS;

const ISO_DESCRIPTOR_AT = 0x8000;
/** How much of a disk's start shows what it is. */
export const DISK_START_BYTES = ISO_DESCRIPTOR_AT + 8;
const MAX_BLOCK_BYTES = 2 ** 26;
const MAX_VOLUME_NAME_BYTES = 27;
/** The name of the folder that holds the files which only the ISO side of a hybrid CD has. */
const ISO_SIDE = "ISO 9660";

export interface FoundVolume extends Volume {
  readonly format: MacFormat | "iso-9660";
  /** The folder under which its files are listed, where a disk has several volumes. */
  readonly folder?: string;
}

export function startsLikeDisk(start: Uint8Array): boolean {
  return macFormatOf(start.subarray(VOLUME_HEADER_AT)) !== undefined || hasPartitionMap(start) || isIso9660(start);
}

function isIso9660(start: Uint8Array): boolean {
  return hasSignature(start, "CD001\x01", ISO_DESCRIPTOR_AT + 1);
}

function hasPartitionMap(start: Uint8Array): boolean {
  const hasEntry = (at: number): boolean => hasSignature(start, "PM\0\0\0\0", at);
  const hasOldMap = hasSignature(start, "TS", SECTOR_BYTES) && hasSignature(start, "TFS1", SECTOR_BYTES + 10);
  return hasOldMap || hasEntry(SECTOR_BYTES) || (hasSignature(start, "ER") && hasEntry(4 * SECTOR_BYTES));
}

/** Two letters are weak evidence, so the size of a block and the length of the name must make sense too. */
function macFormatOf(header: Uint8Array): MacFormat | undefined {
  const isBlockSize = (size: number): boolean => size > 0 && size <= MAX_BLOCK_BYTES && size % SECTOR_BYTES === 0;
  if (hasSignature(header, "H+\0\x04") || hasSignature(header, "HX\0\x05")) {
    return isBlockSize(be32(header, 40)) ? "hfs-plus" : undefined;
  }
  if (!isBlockSize(be32(header, 20)) || be16(header, 18) === 0 || header[36] > MAX_VOLUME_NAME_BYTES) return undefined;
  if (hasSignature(header, "BD")) return "hfs";
  return hasSignature(header, "\xd2\xd7") ? "mfs" : undefined;
}

/** Reads every volume of a disk. `likelyStarts` are places to try if it has no map that we read. */
export async function readVolumes(disk: Disk, likelyStarts: readonly number[] = []): Promise<FoundVolume[]> {
  const start = await disk.source.read(0, DISK_START_BYTES);
  const partitions = hasPartitionMap(start) ? await readPartitionMap(disk.source) : [];
  const starts = new Set(partitions.length > 0 ? partitions.map((partition) => partition.start) : [0, ...likelyStarts]);
  let volumes: FoundVolume[] = [];
  for (const volumeStart of starts) {
    const volume = await readMacVolume(disk, volumeStart);
    const type = partitions.find((partition) => partition.start === volumeStart)?.type;
    if (volume) volumes.push(volume);
    else if (type !== undefined) volumes.push(unreadPartition(disk, volumeStart, type));
  }
  if (volumes.filter(({ files }) => files.length > 0).length > 1) {
    volumes = volumes.map((volume, index) => {
      const isTaken = volume.name === "" || volumes.findIndex(({ name }) => name === volume.name) < index;
      return { ...volume, folder: isTaken ? `${volume.name} ${index + 1}`.trim() : volume.name };
    });
  }
  return isIso9660(start) ? [...volumes, withoutShared(await readIso9660(disk), volumes)] : volumes;
}

async function readMacVolume(disk: Disk, start: number, isEmbedded = false): Promise<FoundVolume | undefined> {
  const header = await disk.source.read(start + VOLUME_HEADER_AT, SECTOR_BYTES);
  const format = macFormatOf(header);
  if (!format) return undefined;
  const innerStart = format === "hfs" && !isEmbedded ? embeddedVolumeStart(header, start) : undefined;
  if (innerStart === undefined) return { ...(await READERS[format](disk, header, start)), format };
  return (await readMacVolume(disk, innerStart, true)) ?? unreadPartition(disk, innerStart, "Apple_HFS");
}

function unreadPartition({ source, log }: Disk, start: number, type: string): FoundVolume {
  const offset = Math.min(start, source.size);
  if (/^Apple_[HM]FS/.test(type)) log.loss("malformed", offset, "a Mac partition has lost its volume header");
  else
    log.loss("unsupported", offset, `a partition of type "${printable(type)}" has a file system that is not supported`);
  return { format: "hfs", name: "", files: [], isComplete: false };
}

/** The sides of a hybrid CD share most files, and the Mac side knows more about those. */
function withoutShared(iso: Volume, macVolumes: readonly Volume[]): FoundVolume {
  const forks = macVolumes.flatMap(({ files }) => files.flatMap(({ data, resource }) => [data, resource]));
  if (forks.length === 0) return { ...iso, format: "iso-9660" };
  const shared = new Set(forks.map(({ extents }) => extents.at(0)?.start));
  const files = iso.files.filter(({ data, resource }) =>
    [data, resource].some(({ length, extents }) => length > 0 && !shared.has(extents[0].start)),
  );
  return { ...iso, format: "iso-9660", folder: ISO_SIDE, files };
}

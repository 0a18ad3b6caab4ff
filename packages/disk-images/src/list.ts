import {
  Budget,
  DecodeError,
  DiagnosticLog,
  type Entry,
  type Forks,
  hasLoss,
  hasSignature,
  type LimitOptions,
  type Listing,
  SECTOR_BYTES,
  sliceSource,
} from "@paleopix/bytes";
import { entriesOf, unlistedEntry } from "./entries.js";
import { openDiskCopy } from "./images/disk-copy.js";
import type { Image, Job } from "./images/image.js";
import { openNdif } from "./images/ndif.js";
import { dataOfRawCd, isRawCd } from "./images/raw-cd.js";
import { openUdif } from "./images/udif.js";
import { DISK_START_BYTES, readVolumes, startsLikeDisk } from "./volumes/find.js";

/**
 * Lists the files of a disk image, and gives `undefined` for any other file. Only the catalog is read, besides what a
 * checksum covers. An image from Disk Copy 6 needs its resource fork.
 */
export async function listDisk(file: Forks, options?: LimitOptions): Promise<Listing | undefined> {
  const job = { budget: Budget.from(options), log: new DiagnosticLog() };
  const { diagnostics } = job.log;
  const start = await sliceSource(file.data, 0).read(0, DISK_START_BYTES);
  if (hasSignature(start, "encrcdsa")) {
    job.log.loss("unsupported", 0, "the disk image is encrypted; open it with its password first");
    return { format: "udif", entries: [], diagnostics };
  }
  const image = await openImage(file, start, job);
  if (!image) return undefined;
  try {
    return { ...(await listImage(image, file, job)), diagnostics };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return { format: image.format ?? "disk-image", entries: [], diagnostics: [...diagnostics, error.diagnostic] };
  }
}

/** The formats that may start like a raw disk come before it. */
async function openImage({ data, resourceFork }: Forks, start: Uint8Array, job: Job): Promise<Image | undefined> {
  if (data.size === 0) return undefined;
  const file = sliceSource(data, 0);
  const image =
    (await openUdif(file, job)) ??
    (resourceFork && (await openNdif(file, resourceFork, job))) ??
    (await openDiskCopy(file, start, job));
  if (image) return image;
  if (!isRawCd(start)) return startsLikeDisk(start) ? { disk: data } : undefined;
  const disk = sliceSource(dataOfRawCd(file), 0);
  return startsLikeDisk(await disk.read(0, DISK_START_BYTES)) ? { disk } : undefined;
}

async function listImage(image: Image, file: Forks, job: Job): Promise<{ format: string; entries: Entry[] }> {
  const disk = { ...job, source: sliceSource(image.disk, 0) };
  const volumes = await readVolumes(disk, image.partitionStarts);
  const entries = entriesOf(disk, volumes);
  const format =
    image.format ?? (volumes.find(({ files }) => files.length > 0) ?? volumes.at(0))?.format ?? "disk-image";
  if (volumes.length > 0 && volumes.every(({ isComplete }) => isComplete)) return { format, entries };
  if (volumes.length === 0 && !hasLoss(job.log.diagnostics)) {
    job.log.loss("unsupported", 0, "the disk has no HFS, MFS, HFS Plus or ISO 9660 volume");
  }
  const isRaw = image.disk === file.data;
  if (
    isRaw &&
    entries.length === 0 &&
    format === "hfs" &&
    !file.resourceFork &&
    disk.source.size % SECTOR_BYTES !== 0
  ) {
    job.log.remark("quirk", 0, "this may be a compressed Disk Copy image that has lost its resource fork");
  }
  // Where nothing is listed and nothing is packed, the file itself is all there is to search.
  return { format, entries: isRaw && entries.length === 0 ? [] : [...entries, unlistedEntry(disk, volumes)] };
}

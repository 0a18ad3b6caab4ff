// Disk Copy 4.2: a header, the sectors as they are, and the tags that old floppies kept beside each sector.
import { type ByteSource, SECTOR_BYTES, sliceSource } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { startsLikeDisk } from "../volumes/find.js";
import { type Image, type Job, sumOf } from "./image.js";

const HEADER = { dataLength: 64, tagLength: 68, dataSum: 72, tagSum: 76, mark: 82, end: 84 };
const MARK = 0x0100;
const MAX_NAME_BYTES = 63;
const SMALLEST_FLOPPY_BYTES = 400 * 1024;
const TAG_BYTES = 12;

export async function openDiskCopy(file: ByteSource, start: Uint8Array, { log }: Job): Promise<Image | undefined> {
  const length = be32(start, HEADER.dataLength);
  if (be16(start, HEADER.mark) !== MARK || start[0] > MAX_NAME_BYTES || length === 0 || length % SECTOR_BYTES !== 0)
    return undefined;
  const tagLength = be32(start, HEADER.tagLength);
  const isWhole = HEADER.end + length <= file.size;
  const isFloppy =
    isWhole && length >= SMALLEST_FLOPPY_BYTES && [0, (length / SECTOR_BYTES) * TAG_BYTES].includes(tagLength);
  if (!isFloppy && !startsLikeDisk(start.subarray(HEADER.end))) return undefined;

  const disk = sliceSource(file, HEADER.end, length);
  if (!isWhole) {
    log.loss("truncated", file.size, `the image is cut off after ${disk.size} of its ${length} bytes`);
    return { format: "disk-copy", disk };
  }
  // Sound disks often fail these, as emulators write to an image and leave its header alone.
  if ((await sumOf(disk, addWords, 0)) !== be32(start, HEADER.dataSum)) {
    log.remark(
      "quirk",
      HEADER.dataSum,
      "the image's checksum does not match: it was changed or damaged after it was made",
    );
  }
  // The first sector's tag is not summed.
  const tags = sliceSource(file, HEADER.end + length + TAG_BYTES, tagLength - TAG_BYTES);
  if (tags.size > 0 && (await sumOf(tags, addWords, 0)) !== be32(start, HEADER.tagSum)) {
    log.remark("quirk", HEADER.tagSum, "the checksum of the image's sector tags does not match; files do not use them");
  }
  return { format: "disk-copy", disk };
}

function addWords(start: number, bytes: Uint8Array): number {
  let sum = start;
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    sum = (sum + ((bytes[at] << 8) | bytes[at + 1])) | 0;
    sum = (sum >>> 1) | (sum << 31);
  }
  return sum;
}

// The clippings of later Mac OS X, which are binary property lists.
import { identifyForeign } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { findPictures, numbered } from "@paleopix/documents/find";
import type { Job, Member } from "../types.js";

/** The list's last bytes, with the low halves of its 64-bit numbers. */
const TRAILER = { entryBytes: 6, entryCount: 12, table: 28, end: 32 } as const;
const DATA_OBJECT_WITH_LENGTH = 0x4f;
const MAX_NUMBER_BYTES = 8;
/** The best first: a clipping holds one image in several forms. */
const IMAGE_FORMATS = ["TIFF", "PNG", "JPEG"];

export function unpackClipping(bytes: Uint8Array, job: Job): Member[] {
  const trailer = bytes.length - TRAILER.end;
  const entryBytes = bytes[trailer + TRAILER.entryBytes];
  const table = be32(bytes, trailer + TRAILER.table);
  const isWhole = entryBytes > 0 && table + entryBytes * be32(bytes, trailer + TRAILER.entryCount) === trailer;
  if (!isWhole) job.log.loss("truncated", bytes.length, "the file is cut off, so pictures may be missing");
  const pictures = findPictures(bytes, job, "loss");
  if (pictures.length > 0 || !isWhole) return numbered(pictures);

  const objects: Member[] = [];
  for (let at = table; at < trailer; at += entryBytes) {
    job.budget.spendWork(1, at);
    const data = dataObjectAt(bytes, numberAt(bytes, at, entryBytes));
    if (data) objects.push(data);
  }
  return numbered(bestImage(objects));
}

/** The image that stands for a clipping that has no PICT, if there is one. */
export function bestImage(forms: readonly Member[]): Member[] {
  const images = IMAGE_FORMATS.flatMap((format) => forms.filter(({ bytes }) => identifyForeign(bytes) === format));
  return images.slice(0, 1).map((image) => ({ ...image, isImage: true }));
}

function numberAt(bytes: Uint8Array, at: number, length: number): number {
  return bytes.subarray(at, at + Math.min(length, MAX_NUMBER_BYTES)).reduce((value, byte) => value * 256 + byte, 0);
}

/** Only data of 15 bytes or more, whose length follows as a number of its own. */
function dataObjectAt(bytes: Uint8Array, at: number): Member | undefined {
  if (bytes[at] !== DATA_OBJECT_WITH_LENGTH) return undefined;
  const lengthBytes = 1 << (bytes[at + 1] & 3);
  const offset = at + 2 + lengthBytes;
  return { offset, bytes: bytes.subarray(offset, offset + numberAt(bytes, at + 2, lengthBytes)) };
}

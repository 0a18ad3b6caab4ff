// The three places where extended attributes survive outside an HPFS disk.
import { crc32 } from "@paleopix/bytes";
import { inflateUpTo } from "@paleopix/bytes/inflate";
import { le16, le32 } from "@paleopix/bytes/numbers";
import { cp850 } from "@paleopix/charsets";
import type { Job, Member } from "../types.js";
import { type AttributePicture, picturesInValue } from "./attribute-values.js";
import { type Attribute, attributeAt, isAttributeSetAt, MAX_DUMP_BYTES, SET, walkDump } from "./signatures.js";

const DAMAGED = "the extended attributes are damaged or cut off, so icons may be missing";

function picturesIn(bytes: Uint8Array, attributes: readonly Attribute[], job: Job): AttributePicture[] {
  return attributes.flatMap(({ name, start, end }) =>
    picturesInValue(bytes.subarray(start, end), { id: cp850.decode(name), offset: start }, job),
  );
}

function picturesInDump(bytes: Uint8Array, start: number, job: Job): AttributePicture[] {
  const { attributes, isWhole } = walkDump(bytes, start);
  job.budget.spendWork(attributes.length, start);
  if (!isWhole) job.log.loss("malformed", Math.min(bytes.length, attributes.at(-1)?.end ?? start), DAMAGED);
  return picturesIn(bytes, attributes, job);
}

/** What EAUTIL splits off a file. */
export function unpackAttributeDump(bytes: Uint8Array, job: Job): Member[] {
  return picturesInDump(bytes, 0, job);
}

/** `EA DATA. SF`, which holds the attributes of a FAT volume. It does not store its cluster size, so each is tried. */
export function unpackAttributeVolume(bytes: Uint8Array, job: Job): Member[] {
  if (bytes.length % SET.alignment !== 0) job.log.loss("truncated", bytes.length, DAMAGED);
  const members: Member[] = [];
  let at: number = SET.first;
  while (at < bytes.length) {
    let length = 1;
    if (isAttributeSetAt(bytes, at) && attributeAt(bytes, at + SET.dump + 4)) {
      const [owner] = cp850.decode(bytes.subarray(at + SET.owner, at + SET.owner + SET.ownerBytes)).split("\0");
      for (const picture of picturesInDump(bytes, at + SET.dump, job)) {
        members.push({ ...picture, id: `${owner}/${picture.id}` });
      }
      length = SET.dump + le32(bytes, at + SET.dump);
    }
    at += Math.ceil(length / SET.alignment) * SET.alignment;
  }
  return members;
}

const ZIP_FIELD = { size: 0, method: 4, crc: 6, data: 10 } as const;
const STORED = 0;

/** The extra field of a zip member's own header, which is at `offset`. */
export function picturesInZipField(field: Uint8Array, offset: number, job: Job): AttributePicture[] {
  const packed = field.subarray(ZIP_FIELD.data);
  if (packed.length === 0) return [];
  const isStored = le16(field, ZIP_FIELD.method) === STORED;
  const size = Math.min(le32(field, ZIP_FIELD.size), MAX_DUMP_BYTES);
  job.budget.spendBytes(size, offset);
  const list = isStored ? packed : inflateUpTo(packed, size, job.budget, offset).bytes;
  if (crc32(list) !== le32(field, ZIP_FIELD.crc)) {
    job.log.loss("malformed", offset, "the extended attributes fail their CRC, so icons may be damaged or missing");
  }
  // Unlike in a dump, each attribute follows the distance to the next one, which is zero for the last.
  const attributes: Attribute[] = [];
  for (let at = 4; at < list.length; at += le32(list, at) || Infinity) {
    job.budget.spendWork(1, offset);
    const attribute = attributeAt(list, at + 4);
    if (attribute) attributes.push(attribute);
  }
  return picturesIn(list, attributes, job);
}

import { fromLatin1, hasSignature } from "@paleopix/bytes";
import { le32 } from "@paleopix/bytes/numbers";
import { macRoman } from "@paleopix/charsets";
import { readTypeAndCreator, readUtf16Name } from "./fields.js";
import {
  type Disk,
  EMPTY_FORK,
  ENTRY_WORK,
  type Extent,
  type Fork,
  MAX_FOLDER_DEPTH,
  type Volume,
  type VolumeFile,
} from "./volume.js";

const BLOCK_BYTES = 2048;
const FIRST_DESCRIPTOR = 16;
const MAX_DESCRIPTORS = 32;
const DESCRIPTOR_KIND = { primary: 1, supplementary: 2, last: 255 };
const DESCRIPTOR = { name: 40, nameEnd: 72, escapes: 88, root: 156 };
const RECORD = {
  blocksToSkip: 1,
  firstBlock: 2,
  length: 10,
  date: 18,
  flags: 25,
  interleave: 26,
  nameLength: 32,
  name: 33,
};
const FLAG = { folder: 2, associated: 4, continues: 0x80 };
const XA_BYTES = 14;

export async function readIso9660(disk: Disk): Promise<Volume> {
  const descriptors = await readDescriptors(disk);
  const primary = descriptors.find((descriptor) => descriptor[0] === DESCRIPTOR_KIND.primary) ?? new Uint8Array();
  const joliet = descriptors.find(
    (descriptor) =>
      descriptor[0] === DESCRIPTOR_KIND.supplementary && hasSignature(descriptor, "%/", DESCRIPTOR.escapes),
  );
  const name = fromLatin1(primary.subarray(DESCRIPTOR.name, DESCRIPTOR.nameEnd)).trim();
  const plain = new FolderWalk(disk, (bytes) => macRoman.decode(bytes));
  await plain.visit(extentOf(primary.subarray(DESCRIPTOR.root)), []);
  // Joliet has the long names, but only the primary tree has a Mac's types and forks.
  const isForMac = plain.files.some(({ type, resource }) => type !== undefined || resource.length > 0);
  if (!joliet || isForMac) return plain.toVolume(name);
  const long = new FolderWalk(disk, readUtf16Name);
  await long.visit(extentOf(joliet.subarray(DESCRIPTOR.root)), []);
  return (long.files.length >= plain.files.length ? long : plain).toVolume(name);
}

async function readDescriptors({ source }: Disk): Promise<Uint8Array[]> {
  const descriptors: Uint8Array[] = [];
  while (descriptors.length < MAX_DESCRIPTORS) {
    const descriptor = await source.read((FIRST_DESCRIPTOR + descriptors.length) * BLOCK_BYTES, BLOCK_BYTES);
    if (!hasSignature(descriptor, "CD001", 1) || descriptor[0] === DESCRIPTOR_KIND.last) break;
    descriptors.push(descriptor);
  }
  return descriptors;
}

/** Lists one tree of folders. */
class FolderWalk {
  readonly files: VolumeFile[] = [];
  readonly #visitedBlocks = new Set<number>();
  #damage: { offset: number; cause: string } | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly decodeName: (bytes: Uint8Array) => string,
  ) {}

  toVolume(name: string): Volume {
    const damage = this.#damage;
    if (damage)
      this.disk.log.loss("malformed", damage.offset, `a folder is damaged, so files may be missing: ${damage.cause}`);
    return { name, files: this.files, isComplete: !damage };
  }

  async visit(folder: Extent, path: readonly string[]): Promise<void> {
    // The parts of a fork come in order, and a resource fork comes just before its data fork.
    let parts: Extent[] = [];
    let previous: { name: string; index: number } | undefined;
    for (const record of await this.#readRecords(folder, path.length)) {
      const nameBytes = record.subarray(RECORD.name, RECORD.name + record[RECORD.nameLength]);
      const isSelfOrParent = nameBytes.length === 1 && nameBytes[0] <= 1;
      if (isSelfOrParent) continue;
      const name = this.decodeName(nameBytes).replace(/\.?(;\d+)?$/, "");
      const flags = record[RECORD.flags];
      if (flags & FLAG.folder) {
        await this.visit(extentOf(record), [...path, name]);
        continue;
      }
      parts.push(extentOf(record));
      if (flags & FLAG.continues) continue;
      const file = fileOf(record, [...path, name], parts);
      parts = [];
      if (flags & FLAG.associated) {
        previous = { name, index: this.files.length };
        this.files.push({ ...file, data: EMPTY_FORK, resource: file.data });
        continue;
      }
      if (previous?.name === name) {
        const associated = this.files[previous.index];
        this.files[previous.index] = { ...associated, ...file, resource: associated.resource };
      } else this.files.push(file);
      previous = undefined;
    }
  }

  async #readRecords({ start, length }: Extent, depth: number): Promise<Uint8Array[]> {
    const records: Uint8Array[] = [];
    const fail = (offset: number, cause: string): Uint8Array[] => {
      this.#damage ??= { offset: Math.min(offset, this.disk.source.size), cause };
      return records;
    };
    if (depth > MAX_FOLDER_DEPTH) return fail(start, "it is nested too deeply");
    if (length === 0) return fail(start, "it has no records");
    for (let offset = start; offset < start + length; offset += BLOCK_BYTES) {
      if (this.#visitedBlocks.has(offset)) return fail(offset, "it loops back to another");
      this.#visitedBlocks.add(offset);
      this.disk.budget.spendWork(ENTRY_WORK, Math.min(offset, this.disk.source.size));
      const block = await this.disk.source.read(offset, Math.min(BLOCK_BYTES, start + length - offset));
      if (block.length === 0) return fail(offset, "it lies past the end of the image");
      if (offset === start && block[0] === 0) return fail(offset, "it has no records");
      for (let at = 0; at < block.length && block[at] > 0; at += block[at]) {
        const record = block.subarray(at, at + block[at]);
        const isWhole = record.length === block[at] && RECORD.name + record[RECORD.nameLength] <= record.length;
        if (!isWhole) return fail(offset + at, "a record makes no sense");
        this.disk.budget.spendWork(ENTRY_WORK, offset);
        records.push(record);
      }
    }
    return records;
  }
}

function extentOf(record: Uint8Array): Extent {
  const firstBlock = le32(record, RECORD.firstBlock) + (record.at(RECORD.blocksToSkip) ?? 0);
  return { start: firstBlock * BLOCK_BYTES, length: le32(record, RECORD.length) };
}

function fileOf(record: Uint8Array, path: readonly string[], extents: readonly Extent[]): VolumeFile {
  const data: Fork = { length: extents.reduce((sum, { length }) => sum + length, 0), extents };
  return {
    path,
    offset: extents[0].start,
    modified: dateOf(record.subarray(RECORD.date)),
    ...readAppleItem(record.subarray((RECORD.name + record[RECORD.nameLength] + 1) & ~1)),
    data,
    resource: EMPTY_FORK,
    ...(record[RECORD.interleave] > 0 && { unsupported: "is interleaved with other files" }),
  };
}

function dateOf([year, month, day, hour, minute, second, zone]: Uint8Array): Date | undefined {
  // The zone is a signed count of quarter hours.
  const minutesEast = 15 * ((zone << 24) >> 24);
  return month === 0 ? undefined : new Date(Date.UTC(1900 + year, month - 1, day, hour, minute - minutesEast, second));
}

/** Finds a Mac's type and creator among the items that follow a record's name. */
function readAppleItem(items: Uint8Array): Pick<VolumeFile, "type" | "creator"> {
  let at = hasSignature(items, "XA", 6) ? XA_BYTES : 0;
  while (at + 4 <= items.length) {
    if (hasSignature(items, "BA", at))
      return items[at + 2] >= 2 && items[at + 2] <= 6 ? readTypeAndCreator(items, at + 3) : {};
    if (hasSignature(items, "AA", at) && items[at + 3] === 2) return readTypeAndCreator(items, at + 4);
    if (items[at + 2] === 0) break;
    at += items[at + 2];
  }
  return {};
}

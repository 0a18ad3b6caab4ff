import {
  ByteReader,
  type ByteSource,
  crc32,
  DecodeError,
  type Entry,
  sliceSource,
  unpackedSource,
} from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { macRoman } from "@paleopix/charsets";
import { readDates, readTypeAndCreator } from "./facts.js";
import {
  type Archive,
  encrypted,
  ENTRY_WORK,
  MAX_FOLDER_DEPTH,
  type PackedFork,
  readPacked,
  shortfall,
  unreadable,
} from "./fork.js";
import { unpackCompactLzh, unpackCompactRuns } from "./methods/compact-pro.js";

const HEADER = { volume: 1, directory: 4, end: 8 };
const DIRECTORY = { count: 4, comment: 6 };
const FILE = { volume: 0, offset: 1, type: 5, dates: 13, crc: 23, flags: 27, length: 29, packedLength: 37, end: 45 };
const IS_FOLDER = 0x80;
const FLAG = { encrypted: 1, resourceLzh: 2, dataLzh: 4 };
const MAX_ENTRY_BYTES = 128 + FILE.end;
const MAX_COMMENT_BYTES = 256;

interface FileRecord {
  readonly path: readonly string[];
  readonly fields: Uint8Array;
}

/** Returns false if this is no Compact Pro archive. It has no signature, so its directory must prove it. */
export async function listCompactPro(archive: Archive, start: Uint8Array): Promise<boolean> {
  const { source, budget, log, entries } = archive;
  const offset = be32(start, HEADER.directory);
  if (start[0] !== 1 || offset < HEADER.end || offset + DIRECTORY.comment >= source.size) return false;
  const count = be16(await source.read(offset, DIRECTORY.comment), DIRECTORY.count);
  const directory = await source.read(offset, DIRECTORY.comment + MAX_COMMENT_BYTES + count * MAX_ENTRY_BYTES);
  const reader = new ByteReader(directory);
  const files: FileRecord[] = [];
  try {
    readDirectory(reader, count, files);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
  }
  const isSound = rawCrc32(directory.subarray(DIRECTORY.count, reader.position)) === be32(directory, 0);
  // Files lie one after another from the header on, which chance does not imitate.
  const startsRight = files.some(
    ({ fields }) => be32(fields, FILE.offset) === HEADER.end && fields[FILE.volume] === start[HEADER.volume],
  );
  if (count === 0 || !(isSound || startsRight)) return false;
  if (!isSound)
    log.loss("malformed", offset, "the archive's directory is damaged, so files may be missing or misnamed");
  log.attempt(() => {
    for (const file of files) {
      budget.spendWork(ENTRY_WORK, offset);
      entries.push(entryOf(archive, file, start[HEADER.volume]));
    }
  });
  return true;
}

const rawCrc32 = (bytes: Uint8Array): number => ~crc32(bytes) >>> 0;

function readDirectory(reader: ByteReader, count: number, files: FileRecord[]): void {
  reader.seek(DIRECTORY.comment);
  reader.skip(reader.u8());
  const folders: { name: string; lastIndex: number }[] = [];
  for (let index = 0; index < count; index++) {
    while (folders.length > 0 && folders[folders.length - 1].lastIndex < index) folders.pop();
    const first = reader.u8();
    const name = macRoman.decode(reader.bytes(first & ~IS_FOLDER));
    if (first & IS_FOLDER) {
      folders.push({ name, lastIndex: index + reader.u16() });
    } else {
      const parents = folders.slice(0, MAX_FOLDER_DEPTH).map((folder) => folder.name);
      files.push({ path: [...parents, name], fields: reader.bytes(FILE.end) });
    }
  }
}

function entryOf(archive: Archive, { path, fields }: FileRecord, volume: number): Entry {
  const offset = Math.min(be32(fields, FILE.offset), archive.source.size);
  const facts = { path, offset, ...readTypeAndCreator(fields, FILE.type), ...readDates(fields, FILE.dates) };
  if (be16(fields, FILE.flags) & FLAG.encrypted) return { ...facts, ...encrypted(offset) };
  if (fields[FILE.volume] !== volume) {
    return { ...facts, ...unreadable(offset, `the file is in part ${fields[FILE.volume]} of a split archive`) };
  }
  const resource = forkOf(fields, 0, offset);
  const data = forkOf(fields, 1, offset + resource.packedLength);
  const both = joinedForks(archive, fields, resource, data);
  const part = (start: number, length: number): ByteSource => ({
    ...sliceSource(both, start, length),
    diagnostics: both.diagnostics,
    release: () => both.release?.(),
  });
  return {
    ...facts,
    data: part(resource.length, data.length),
    resourceFork: resource.length > 0 ? part(0, resource.length) : undefined,
  };
}

function forkOf(fields: Uint8Array, index: 0 | 1, offset: number): PackedFork {
  return {
    name: index === 0 ? "resource fork" : "data fork",
    offset,
    length: be32(fields, FILE.length + 4 * index),
    packedLength: be32(fields, FILE.packedLength + 4 * index),
  };
}

/** One checksum covers both forks, so they are unpacked together. */
function joinedForks(
  { source, budget }: Archive,
  fields: Uint8Array,
  resource: PackedFork,
  data: PackedFork,
): ByteSource {
  const size = resource.length + data.length;
  return unpackedSource({
    size,
    offset: resource.offset,
    budget,
    async unpack(log) {
      const output = new Uint8Array(size);
      const unpackFork = async (fork: PackedFork, lzhFlag: number, start: number): Promise<number> => {
        if (fork.length === 0) return 0;
        const method = be16(fields, FILE.flags) & lzhFlag ? unpackCompactLzh : unpackCompactRuns;
        const { length } = method(
          await readPacked(source, fork, fork.length),
          output.subarray(start, start + fork.length),
        );
        if (length < fork.length) log.add(shortfall(source, fork, length));
        return length;
      };
      const resourceLength = await unpackFork(resource, FLAG.resourceLzh, 0);
      const dataLength = await unpackFork(data, FLAG.dataLzh, resource.length);
      if (resourceLength + dataLength === size && rawCrc32(output) !== be32(fields, FILE.crc)) {
        log.loss("malformed", resource.offset, "the file is damaged: its checksum does not match");
      }
      return output.subarray(0, dataLength === 0 ? resourceLength : resource.length + dataLength);
    },
  });
}

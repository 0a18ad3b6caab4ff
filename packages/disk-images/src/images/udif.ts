// The .dmg of Mac OS X: chunks, a table of them for each partition, and a trailer.
import {
  type ByteSource,
  ByteWriter,
  crc32,
  fromLatin1,
  hasSignature,
  SECTOR_BYTES,
  sliceSource,
  toHex,
  toLatin1,
} from "@paleopix/bytes";
import { be32, be64 } from "@paleopix/bytes/numbers";
import { type Chunk, ChunkReader } from "./chunks.js";
import { unpackAdc, unpackZlib } from "./codecs.js";
import { createCrc } from "./crc.js";
import { type Image, type Job, sumOf } from "./image.js";
import { findResources } from "./resources.js";

const TRAILER = {
  data: 24,
  dataLength: 32,
  fork: 40,
  forkLength: 48,
  checksum: 80,
  list: 216,
  listLength: 224,
  masterChecksum: 352,
  end: 512,
};
const TABLE = { firstSector: 8, data: 24, checksum: 64, count: 200, chunks: 204 };
const CHUNK = { firstSector: 8, sectors: 16, offset: 24, packedLength: 32, end: 40 };
const CHECKSUM = { crc32: 2, value: 8 };
/** Free space, which reads as zeros and is left out of the checksum. */
const FREE = 2;
const COMMENT = 0x7ffffffe;
const END = 0xffffffff;
const PACKINGS: Readonly<Record<number, Chunk["packing"] | undefined>> = {
  0: "zeros",
  1: "stored",
  [FREE]: "zeros",
  0x80000004: unpackAdc,
  0x80000005: unpackZlib,
  0x80000006: { unsupported: "bzip2" },
  0x80000007: { unsupported: "LZFSE" },
  0x80000008: { unsupported: "LZMA" },
};
const POLYNOMIAL = 0xedb88320;
const MAX_LIST_BYTES = 2 ** 25;

export async function openUdif(file: ByteSource, job: Job): Promise<Image | undefined> {
  if (file.size < TRAILER.end) return undefined;
  const trailer = await file.read(file.size - TRAILER.end, TRAILER.end);
  if (!hasSignature(trailer, "koly\0\0\0\x04")) return undefined;
  const tables = (await readTables(file, trailer, job)).filter((table) => hasSignature(table, "mish"));
  if (tables.length === 0) {
    job.log.loss("malformed", file.size - TRAILER.end, "the image has lost the map of its chunks");
    // Without its trailer, what is left of it is not taken for the same image again.
    return { format: "udif", disk: sliceSource(file, 0, file.size - TRAILER.end) };
  }
  if (!matchesMasterChecksum(tables, trailer)) {
    const message = "the checksum of the image's map does not match, so a partition may be missing";
    job.log.loss("malformed", file.size - TRAILER.end, message);
  }
  const dataStart = be64(trailer, TRAILER.data);
  const partitions = tables.map((table) => ({ table, chunks: readChunks(table, dataStart) }));
  const reader = new ChunkReader(file, job);
  const disk = reader.join(partitions.flatMap(({ chunks }) => chunks));
  const crc = createCrc(POLYNOMIAL, -1);
  for (const { table, chunks } of partitions) {
    const expected = crc32At(table, TABLE.checksum);
    if (expected !== undefined)
      await reader.check(
        chunks.filter(({ kind }) => kind !== FREE),
        crc,
        expected,
      );
  }
  const expected = crc32At(trailer, TRAILER.checksum);
  if (expected !== undefined) {
    const sum = await sumOf(sliceSource(file, dataStart, be64(trailer, TRAILER.dataLength)), crc.add, -1);
    if (sum !== ~expected >>> 0) job.log.loss("malformed", 0, "the checksum of the image's packed data does not match");
  }
  return {
    format: "udif",
    disk,
    partitionStarts: tables.map((table) => SECTOR_BYTES * be64(table, TABLE.firstSector)),
  };
}

/** It is the checksum of the partitions' checksums, and so shows a table that has been lost. */
function matchesMasterChecksum(tables: readonly Uint8Array[], trailer: Uint8Array): boolean {
  const expected = crc32At(trailer, TRAILER.masterChecksum);
  const sums = new ByteWriter();
  for (const table of tables) {
    const sum = crc32At(table, TABLE.checksum);
    if (sum !== undefined) sums.u32(sum);
  }
  return expected === undefined || expected === crc32(sums.toBytes());
}

function crc32At(bytes: Uint8Array, at: number): number | undefined {
  return be32(bytes, at) === CHECKSUM.crc32 ? be32(bytes, at + CHECKSUM.value) : undefined;
}

/** The tables are in a property list, or in early images in a resource fork. */
async function readTables(file: ByteSource, trailer: Uint8Array, { budget }: Job): Promise<Uint8Array[]> {
  const list = sliceSource(file, be64(trailer, TRAILER.list), be64(trailer, TRAILER.listLength));
  if (list.size > 0) return dataElementsOf(fromLatin1(await list.read(0, MAX_LIST_BYTES)));
  const fork = sliceSource(file, be64(trailer, TRAILER.fork), be64(trailer, TRAILER.forkLength));
  const tables: Uint8Array[] = [];
  for (const resource of await findResources(fork, "blkx")) {
    budget.spendBytes(resource.size, 0);
    tables.push(await resource.read(0, MAX_LIST_BYTES));
  }
  return tables;
}

/** A table names itself, so the list's structure need not be parsed. */
function dataElementsOf(xml: string): Uint8Array[] {
  return Array.from(xml.matchAll(/<data>([^<]*)/g), ([, text]) => {
    const digits = text.replace(/[^A-Za-z0-9+/]/g, "");
    return toLatin1(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits));
  });
}

function readChunks(table: Uint8Array, dataStart: number): (Chunk & { kind: number })[] {
  const end = Math.min(table.length, TABLE.chunks + CHUNK.end * be32(table, TABLE.count));
  const chunks = [];
  for (let at = TABLE.chunks; at + CHUNK.end <= end && be32(table, at) !== END; at += CHUNK.end) {
    const kind = be32(table, at);
    if (kind === COMMENT) continue;
    chunks.push({
      kind,
      start: SECTOR_BYTES * (be64(table, TABLE.firstSector) + be64(table, at + CHUNK.firstSector)),
      length: SECTOR_BYTES * be64(table, at + CHUNK.sectors),
      offset: dataStart + be64(table, TABLE.data) + be64(table, at + CHUNK.offset),
      packedLength: be64(table, at + CHUNK.packedLength),
      packing: PACKINGS[kind] ?? { unsupported: `method $${toHex(kind)}` },
    });
  }
  return chunks;
}

// The images of Disk Copy 6. The data fork holds chunks, and a resource maps them.
import { type ByteSource, SECTOR_BYTES, toHex } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { type Chunk, ChunkReader } from "./chunks.js";
import { unpackAdc } from "./codecs.js";
import { createCrc } from "./crc.js";
import type { Image, Job } from "./image.js";
import { findResources } from "./resources.js";

const MAP = { sectors: 68, base: 76, checksum: 80, isSplit: 84, count: 124, chunks: 128 };
const CHUNK = { kind: 3, offset: 4, packedLength: 8, end: 12 };
const VERSIONS = [10, 11, 12];
const END = 0xff;
const PACKINGS: Readonly<Record<number, Chunk["packing"] | undefined>> = { 0: "zeros", 2: "stored", 0x83: unpackAdc };
/** Disk Copy uses CRC-32's polynomial the wrong way round. */
const POLYNOMIAL = 0x04c11db7;
const MAX_MAP_BYTES = 2 ** 24;

export async function openNdif(file: ByteSource, resourceFork: ByteSource, job: Job): Promise<Image | undefined> {
  const resource = (await findResources(resourceFork, "bcem")).at(0);
  const map = await resource?.read(0, MAX_MAP_BYTES);
  if (!map) return undefined;
  if (!VERSIONS.includes(be16(map, 0))) {
    job.log.loss("unsupported", 0, `this is a Disk Copy image of version ${be16(map, 0)}, which is not supported`);
    return { format: "ndif", disk: file };
  }
  const isSplit = be32(map, MAP.isSplit) !== 0;
  if (isSplit) job.log.loss("unsupported", 0, "this is one part of a split image; join the parts with Disk Copy first");
  const chunks = readChunks(map);
  const reader = new ChunkReader(file, job);
  const disk = reader.join(chunks);
  const checksum = be32(map, MAP.checksum);
  if (checksum !== 0 && !isSplit) await reader.check(chunks, createCrc(POLYNOMIAL, 0), checksum);
  return { format: "ndif", disk };
}

function readChunks(map: Uint8Array): Chunk[] {
  const end = Math.min(map.length, MAP.chunks + CHUNK.end * be32(map, MAP.count));
  const chunks: Chunk[] = [];
  for (let at = MAP.chunks; at + CHUNK.end <= end && map[at + CHUNK.kind] !== END; at += CHUNK.end) {
    const kind = map[at + CHUNK.kind];
    const sector = be32(map, at) >>> 8;
    const nextSector = at + 2 * CHUNK.end <= end ? be32(map, at + CHUNK.end) >>> 8 : be32(map, MAP.sectors);
    chunks.push({
      start: sector * SECTOR_BYTES,
      length: (nextSector - sector) * SECTOR_BYTES,
      offset: be32(map, MAP.base) + be32(map, at + CHUNK.offset),
      packedLength: be32(map, at + CHUNK.packedLength),
      packing: PACKINGS[kind] ?? { unsupported: `Disk Copy's method $${toHex(kind)}` },
    });
  }
  return chunks;
}

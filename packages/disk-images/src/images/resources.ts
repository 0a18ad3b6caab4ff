import { type ByteSource, hasSignature, sliceSource } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";

const HEADER = { data: 0, map: 4, end: 16 };
const TYPE_LIST_AT = 24;
const TYPE = { count: 4, references: 6, end: 8 };
const REFERENCE = { data: 4, end: 12 };
/** Offsets within a map have 16 bits. */
const MAX_MAP_BYTES = 2 ** 17;
const MAX_RESOURCES = 256;

/** The resources of one type in a raw fork, found by its map alone. Damage gives fewer. */
export async function findResources(rawFork: ByteSource, type: string): Promise<ByteSource[]> {
  const fork = sliceSource(rawFork, 0);
  const header = await fork.read(0, HEADER.end);
  const map = await fork.read(be32(header, HEADER.map), MAX_MAP_BYTES);
  const types = map.subarray(be16(map, TYPE_LIST_AT));
  const typesEnd = Math.min(types.length, 2 + TYPE.end * ((be16(types, 0) + 1) & 0xffff));
  for (let at = 2; at < typesEnd; at += TYPE.end) {
    if (!hasSignature(types, type, at)) continue;
    const references = types.subarray(be16(types, at + TYPE.references));
    const resources: ByteSource[] = [];
    for (let index = 0; index <= Math.min(MAX_RESOURCES, be16(types, at + TYPE.count)); index++) {
      const start = be32(header, HEADER.data) + (be32(references, index * REFERENCE.end + REFERENCE.data) & 0xffffff);
      resources.push(sliceSource(fork, start + 4, be32(await fork.read(start, 4), 0)));
    }
    return resources;
  }
  return [];
}

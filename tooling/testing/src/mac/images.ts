import { crc32, deflateSync } from "node:zlib";
import { be16, be32, bytes } from "../bytes.js";
import { findCopies } from "./methods.js";
import { forkOfType } from "./resources.js";
import { joined, pascal, piecesOf, record, reflectedCrc } from "./sample.js";

const SECTOR = 512;
const be64 = (...values: number[]): Uint8Array =>
  be32(...values.flatMap((value) => [Math.floor(value / 2 ** 32), value % 2 ** 32]));

export function diskCopy(disk: Uint8Array): Uint8Array {
  let sum = 0;
  for (let at = 0; at < disk.length; at += 2) {
    sum = (sum + disk[at] * 256 + disk[at + 1]) >>> 0;
    sum = ((sum >>> 1) | (sum << 31)) >>> 0;
  }
  return joined([record(84, { 0: pascal("Disk"), 64: be32(disk.length, 0, sum), 82: be16(0x100) }), disk]);
}

/** A dump of a CD's whole sectors. */
export function rawCd(disk: Uint8Array, mode: 1 | 2): Uint8Array {
  const sync = new Uint8Array(10).fill(0xff);
  return joined(piecesOf(disk, 2048).map((data) => record(2352, { 1: sync, 15: mode, [mode === 1 ? 16 : 24]: data })));
}

export function packAdc(content: Uint8Array): Uint8Array {
  const codes = findCopies(content, 67, 1024).map(({ byte, length, distance }) => {
    if (length === 1) return [0x80, byte];
    return length > 18 ? [length + 60, be16(distance - 1)] : be16(((length - 3) << 10) | (distance - 1));
  });
  return bytes(codes);
}

/** A chunk of an image, by that format's number for its kind. */
export interface PackedChunk {
  readonly kind: number;
  readonly sectors: number;
  readonly packed: Uint8Array;
}

/** Cuts a disk into chunks of two sectors, which take the given kinds in turn. Blank ones are of kind 0. */
function chunksOf(
  disk: Uint8Array,
  kinds: readonly (readonly [number, (content: Uint8Array) => Uint8Array])[],
): PackedChunk[] {
  return piecesOf(disk, 2 * SECTOR).map((piece, index) => {
    const [kind, pack] = kinds[index % kinds.length];
    const sectors = piece.length / SECTOR;
    return piece.some(Boolean) ? { kind, sectors, packed: pack(piece) } : { kind: 0, sectors, packed: bytes() };
  });
}

/** Chunks with the very same packed bytes share them. */
const dataOf = (chunks: readonly PackedChunk[]): Uint8Array => joined([...new Set(chunks.map(({ packed }) => packed))]);

function placed(chunks: readonly PackedChunk[]): (PackedChunk & { sector: number; offset: number })[] {
  let sector = 0;
  let end = 0;
  const offsets = new Map<Uint8Array, number>();
  return chunks.map((chunk) => {
    if (!offsets.has(chunk.packed)) {
      offsets.set(chunk.packed, end);
      end += chunk.packed.length;
    }
    const at = { ...chunk, sector, offset: offsets.get(chunk.packed)! };
    sector += chunk.sectors;
    return at;
  });
}

const END_SECTORS = { sectors: 0, packed: bytes() };

/** The two forks of an image from Disk Copy 6. */
export function ndif(disk: Uint8Array): { data: Uint8Array; resource: Uint8Array } {
  const chunks = chunksOf(disk, [
    [2, (piece) => piece],
    [0x83, packAdc],
  ]);
  return ndifOfChunks(chunks, reflectedCrc(disk, 0x04c11db7, -1));
}

export function ndifOfChunks(chunks: readonly PackedChunk[], checksum = 0): { data: Uint8Array; resource: Uint8Array } {
  const all = placed([...chunks, { kind: 0xff, ...END_SECTORS }]);
  const header = record(128, { 0: be16(11), 68: be32(all.at(-1)!.sector), 80: be32(checksum), 124: be32(all.length) });
  const rows = all.map(({ kind, sector, offset, packed }) => be32(sector * 256 + kind, offset, packed.length));
  return {
    data: dataOf(chunks),
    resource: forkOfType("bcem", [joined([header, ...rows])]),
  };
}

/** A .dmg, with its table in a property list or, as early ones have, in a resource fork. */
export function udif(disk: Uint8Array, tableIn: "list" | "fork" = "list"): Uint8Array {
  const chunks = chunksOf(disk, [
    [1, (piece) => piece],
    [0x80000004, packAdc],
    [0x80000005, (piece) => deflateSync(piece)],
  ]);
  return udifOfChunks(chunks, crc32(disk), tableIn);
}

export function udifOfChunks(chunks: readonly PackedChunk[], checksum?: number, tableIn = "list"): Uint8Array {
  const all = placed([...chunks, { kind: 0xffffffff, ...END_SECTORS }]);
  const rows = all.map(({ kind, sector, sectors, offset, packed }) =>
    bytes(be32(kind, 0), be64(sector, sectors, offset, packed.length)),
  );
  const header = record(204, {
    0: "mish",
    64: checksum === undefined ? [] : be32(2, 32, checksum),
    200: be32(rows.length),
  });
  const table = joined([header, ...rows]);
  const data = dataOf(chunks);
  const list = `<plist><key>blkx</key><array><dict><key>Data</key><data>\n${Buffer.from(table).toString("base64")}\n</data></dict></array></plist>`;
  const map = tableIn === "list" ? bytes(list) : forkOfType("blkx", [table]);
  return joined([
    data,
    map,
    record(512, { 0: ["koly", be32(4)], [tableIn === "list" ? 216 : 40]: be64(data.length, map.length) }),
  ]);
}

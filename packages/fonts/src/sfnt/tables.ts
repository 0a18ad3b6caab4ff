import { ByteReader, ByteWriter, DecodeError, hasSignature, printable } from "@paleopix/bytes";

/** The tables of one TrueType or OpenType face, by tag. */
export type Tables = Map<string, Uint8Array>;

const TRUETYPE = "\0\x01\0\0";
const HEADER_BYTES = 12;
const ENTRY_BYTES = 16;
const MAX_TABLES = 256;

/** Whether the bytes start like a TrueType or OpenType font, or a collection of them. */
export function isFontFile(bytes: Uint8Array): boolean {
  return [TRUETYPE, "true", "OTTO", "ttcf"].some((signature) => hasSignature(bytes, signature));
}

/** Where the table directory of each face starts. */
export function faceOffsets(bytes: Uint8Array): number[] {
  if (!hasSignature(bytes, "ttcf")) return [0];
  const reader = new ByteReader(bytes).skip(8);
  const count = reader.u32();
  reader.require(count * 4);
  return Array.from({ length: count }, () => reader.u32());
}

export function readTables(bytes: Uint8Array, offset = 0): Tables {
  const reader = new ByteReader(bytes).seek(offset).skip(4);
  const count = reader.u16();
  if (count > MAX_TABLES) throw new DecodeError("malformed", offset, `the font claims to have ${count} tables`);
  reader.skip(6);
  const tables: Tables = new Map();
  for (let index = 0; index < count; index++) {
    const tag = reader.fourCC();
    const start = reader.skip(4).u32();
    const end = start + reader.u32();
    if (end > bytes.length) {
      throw new DecodeError("truncated", reader.offset, `the font ends before its "${printable(tag)}" table does`);
    }
    tables.set(tag, bytes.subarray(start, end));
  }
  return tables;
}

/** A font file with a single face. */
export function writeTables(tables: Tables): Uint8Array {
  const depth = Math.floor(Math.log2(tables.size));
  const searchRange = ENTRY_BYTES << depth;
  const file = new ByteWriter().fourCC(tables.has("glyf") ? TRUETYPE : "OTTO").u16(tables.size);
  file
    .u16(searchRange)
    .u16(depth)
    .u16(tables.size * ENTRY_BYTES - searchRange);
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  let start = HEADER_BYTES + tables.size * ENTRY_BYTES;
  for (const [tag, table] of sorted) {
    file.fourCC(tag).u32(checksum(table)).u32(start).u32(table.length);
    start += Math.ceil(table.length / 4) * 4;
  }
  for (const [, table] of sorted) file.bytes(table).align(4);
  return file.toBytes();
}

function checksum(table: Uint8Array): number {
  let sum = 0;
  for (let index = 0; index < table.length; index++) sum = (sum + (table[index] << (24 - 8 * (index & 3)))) >>> 0;
  return sum;
}

/** A `post` table that names no glyphs. */
export const emptyPostTable = (): Uint8Array => new ByteWriter().fixed(3).zeros(28).toBytes();

/** A `name` table with these strings, by name id. */
export function nameTable(names: Readonly<Record<number, string>>): Uint8Array {
  const WINDOWS = 3;
  const UNICODE = 1;
  const ENGLISH = 0x409;
  const entries = Object.entries(names);
  const table = new ByteWriter()
    .u16(0)
    .u16(entries.length)
    .u16(6 + 12 * entries.length);
  const strings = new ByteWriter();
  for (const [id, name] of entries) {
    table
      .u16(WINDOWS)
      .u16(UNICODE)
      .u16(ENGLISH)
      .u16(Number(id))
      .u16(2 * name.length)
      .u16(strings.length);
    for (let index = 0; index < name.length; index++) strings.u16(name.charCodeAt(index));
  }
  return table.bytes(strings.toBytes()).toBytes();
}

export const NameId = { copyright: 0, family: 1, style: 2, full: 4, postScript: 6, license: 13 } as const;

/** The flags of a point in a `glyf` table. */
export const PointFlag = { onCurve: 1, shortX: 2, shortY: 4, sameX: 16, sameY: 32 } as const;

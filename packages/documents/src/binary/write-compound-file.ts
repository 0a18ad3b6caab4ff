// Writes a compound file anew around its old directory, whose names, tree, class ids and times stay as they are.
import { ByteWriter, concatBytes, toLatin1 } from "@paleopix/bytes";
import { copyOf, setLe32 } from "../edits.js";
import { type CompoundFile, ENTRY, MINI_SECTOR_BYTES } from "./compound-file.js";

const SECTOR_BYTES = 512;
const LINKS_PER_SECTOR = SECTOR_BYTES / 4;
const MINI_CUTOFF = 4096;
/** The header lists this many of the table's sectors. Index sectors list the rest, and then each other. */
const HEADER_LINKS = 109;
const LINK = { free: -1, end: -2, table: -3, index: -4 } as const;

/** Lays chains end to end. */
class Chains {
  readonly parts: Uint8Array[] = [];
  /** Each sector's successor. */
  readonly table: number[] = [];

  constructor(private readonly sectorBytes: number) {}

  /** Returns the first sector. */
  add(bytes: Uint8Array): number {
    if (bytes.length === 0) return LINK.end;
    const first = this.table.length;
    const count = Math.ceil(bytes.length / this.sectorBytes);
    for (let index = 1; index < count; index++) this.table.push(first + index);
    this.table.push(LINK.end);
    this.parts.push(bytes, new Uint8Array(count * this.sectorBytes - bytes.length));
    return first;
  }
}

export function writeCompoundFile(file: CompoundFile): Uint8Array {
  const large = new Chains(SECTOR_BYTES);
  const small = new Chains(MINI_SECTOR_BYTES);
  const directory = copyOf(file.directory);
  const place = (entry: number, chains: Chains, bytes: Uint8Array): void => {
    setLe32(directory, entry * ENTRY.end + ENTRY.firstSector, chains.add(bytes));
    setLe32(directory, entry * ENTRY.end + ENTRY.size, bytes.length);
    setLe32(directory, entry * ENTRY.end + ENTRY.size + 4, 0);
  };
  for (const { entry, bytes } of file.streams) place(entry, bytes.length < MINI_CUTOFF ? small : large, bytes);
  place(0, large, concatBytes(small.parts));
  const miniTable = large.add(linkSectors(small.table));
  const directoryStart = large.add(directory);
  const { tableSectors, indexSectors } = reserveTable(large.table);

  const header = new ByteWriter({ littleEndian: true }).bytes(toLatin1("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")).zeros(16);
  // The versions, the byte order, and both sizes of sector as powers of two.
  for (const word of [0x3e, 3, 0xfffe, 9, 6]) header.u16(word);
  header.zeros(10).u32(tableSectors.length).u32(directoryStart).u32(0).u32(MINI_CUTOFF);
  header.u32(miniTable).u32(Math.ceil(small.table.length / LINKS_PER_SECTOR));
  header.u32(indexSectors[0] ?? LINK.end).u32(indexSectors.length);
  for (let index = 0; index < HEADER_LINKS; index++) header.u32(tableSectors[index] ?? LINK.free);

  const indexes = indexSectors.map((_, index) => {
    const first = HEADER_LINKS + index * (LINKS_PER_SECTOR - 1);
    const sector = linkSectors(tableSectors.slice(first, first + LINKS_PER_SECTOR - 1));
    setLe32(sector, SECTOR_BYTES - 4, indexSectors[index + 1] ?? LINK.end);
    return sector;
  });
  return concatBytes([header.toBytes(), ...large.parts, linkSectors(large.table), ...indexes]);
}

/** Adds the table's own sectors, and those that list them, to the table. */
function reserveTable(table: number[]): { tableSectors: number[]; indexSectors: number[] } {
  const indexCount = (count: number): number => Math.ceil(Math.max(0, count - HEADER_LINKS) / (LINKS_PER_SECTOR - 1));
  let count = 1;
  while (count * LINKS_PER_SECTOR < table.length + count + indexCount(count)) count++;
  const reserve = (length: number, link: number): number[] => Array.from({ length }, () => table.push(link) - 1);
  return { tableSectors: reserve(count, LINK.table), indexSectors: reserve(indexCount(count), LINK.index) };
}

/** Whole sectors of links, the spare ones marked free. */
function linkSectors(links: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(links.length / LINKS_PER_SECTOR) * SECTOR_BYTES).fill(0xff);
  links.forEach((link, index) => setLe32(bytes, 4 * index, link));
  return bytes;
}

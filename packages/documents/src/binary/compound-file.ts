// Microsoft's compound file: a small FAT file system, which holds the streams of a binary Office document.
import { concatBytes, DecodeError, printable } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import type { Job } from "../find/types.js";
import { notUnderstood } from "../refusals.js";

export interface CompoundFile {
  /** An entry for each stream and each storage, which is a folder. */
  readonly directory: Uint8Array;
  /** Of whichever storage, in the directory's order. */
  readonly streams: readonly Stream[];
}

export interface Stream {
  /** Its number in the directory. */
  readonly entry: number;
  readonly name: string;
  /** Of its first sector in the file. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

const HEADER = {
  sectorShift: 30,
  directory: 48,
  miniCutoff: 56,
  miniTable: 60,
  moreIndex: 68,
  index: 76,
  end: 512,
} as const;
export const ENTRY = {
  nameLength: 64,
  kind: 66,
  left: 68,
  right: 72,
  child: 76,
  firstSector: 116,
  size: 120,
  end: 128,
} as const;
const STREAM_KIND = 2;
export const MINI_SECTOR_BYTES = 64;
/** This and the numbers above it mark the end of a chain, or a sector that is in none. */
const FIRST_MARKER = 0xfffffffa;
const STEPS_PER_STREAM = 20;

/** Numbered sectors, and the table that gives each one's successor. */
class Sectors {
  readonly #bytes: Uint8Array;
  readonly #size: number;
  /** A sector belongs to one chain, so loops and shared sectors cannot multiply the data. */
  readonly #used: Uint8Array;

  constructor(bytes: Uint8Array, size: number) {
    this.#bytes = bytes;
    this.#size = size;
    this.#used = new Uint8Array(Math.ceil(bytes.length / size));
  }

  /** Empty if the sector is missing or was taken before. */
  take(sector: number): Uint8Array {
    if (this.#used[sector] !== 0) return this.#bytes.subarray(0, 0);
    this.#used[sector] = 1;
    return this.#bytes.subarray(sector * this.#size, (sector + 1) * this.#size);
  }

  /** As much of a chain as can be followed: a view if its sectors are in order, and otherwise a copy. */
  chain(table: Uint8Array, first: number, length = Infinity): Uint8Array {
    const parts: Uint8Array[] = [];
    let total = 0;
    let isInOrder = true;
    let sector = first;
    while (total < length) {
      const part = this.take(sector);
      if (part.length === 0) break;
      isInOrder &&= sector === first + parts.length;
      parts.push(part);
      total += part.length;
      if (part.length < this.#size) break;
      sector = sector * 4 < table.length ? le32(table, sector * 4) : FIRST_MARKER;
    }
    return (isInOrder ? this.#bytes.subarray(first * this.#size) : concatBytes(parts)).subarray(
      0,
      Math.min(total, length),
    );
  }
}

/** Reports damage, and keeps as much of each stream as can be followed. */
export function readCompoundFile(bytes: Uint8Array, { budget, log }: Job): CompoundFile {
  const sectorBytes = 2 ** le16(bytes, HEADER.sectorShift);
  if (sectorBytes !== 512 && sectorBytes !== 4096) {
    throw new DecodeError("malformed", HEADER.sectorShift, "the document's header is damaged or cut off");
  }
  const sectors = new Sectors(bytes.subarray(sectorBytes), sectorBytes);
  const table = readTable(bytes, sectors, sectorBytes);
  const directory = sectors.chain(table, le32(bytes, HEADER.directory));
  if (directory.length < ENTRY.end)
    throw new DecodeError("truncated", bytes.length, "the document is cut off, or has lost its directory");
  if (usesSectorsAfter(table, Math.ceil(bytes.length / sectorBytes) - 1) || directory.length % sectorBytes !== 0) {
    log.loss("truncated", bytes.length, "the document is cut off, so pictures may be missing");
  }
  // The first entry's stream holds the small streams.
  const miniStream = sectors.chain(table, le32(directory, ENTRY.firstSector), le32(directory, ENTRY.size));
  const miniSectors = new Sectors(miniStream, MINI_SECTOR_BYTES);
  const miniTable = sectors.chain(table, le32(bytes, HEADER.miniTable));

  const streams: Stream[] = [];
  for (let at = 0; at + ENTRY.end <= directory.length; at += ENTRY.end) {
    if (directory[at + ENTRY.kind] !== STREAM_KIND) continue;
    const first = le32(directory, at + ENTRY.firstSector);
    const size = le32(directory, at + ENTRY.size);
    const isMini = size < le32(bytes, HEADER.miniCutoff);
    const offset = Math.min(bytes.length, ((isMini ? le32(directory, ENTRY.firstSector) : first) + 1) * sectorBytes);
    budget.spendWork(STEPS_PER_STREAM, offset);
    const name = readName(directory, at);
    const data = isMini ? miniSectors.chain(miniTable, first, size) : sectors.chain(table, first, size);
    if (data.length < size)
      log.loss("truncated", offset, `the stream "${printable(name)}" has only ${data.length} of its ${size} bytes`);
    streams.push({ entry: at / ENTRY.end, name, offset, bytes: data });
  }
  return { directory, streams };
}

/** The names of the streams and storages at the top, by their numbers. They hang in a tree under the first entry. */
export function topEntries({ directory }: CompoundFile): Map<number, string> {
  const names = new Map<number, string>();
  const pending = [le32(directory, ENTRY.child)];
  for (const entry of pending) {
    // Some writers mark a missing link with 0.
    if (entry >= FIRST_MARKER || entry === 0) continue;
    const at = entry * ENTRY.end;
    if (at >= directory.length || names.has(entry)) throw notUnderstood(0, "the document's directory is damaged");
    names.set(entry, readName(directory, at));
    pending.push(le32(directory, at + ENTRY.left), le32(directory, at + ENTRY.right));
  }
  return names;
}

/** The table's own sectors are listed in the header, and then in a chain of index sectors. */
function readTable(bytes: Uint8Array, sectors: Sectors, sectorBytes: number): Uint8Array {
  const parts: Uint8Array[] = [];
  let index = bytes.subarray(HEADER.index, HEADER.end);
  let next = le32(bytes, HEADER.moreIndex);
  while (index.length > 0) {
    for (let at = 0; at < index.length && le32(index, at) < FIRST_MARKER; at += 4) {
      const part = sectors.take(le32(index, at));
      if (part.length < sectorBytes)
        throw new DecodeError("truncated", bytes.length, "the document is cut off, or has lost its table of sectors");
      parts.push(part);
    }
    const more = sectors.take(next);
    index = more.subarray(0, -4);
    next = le32(more, more.length - 4);
  }
  return concatBytes(parts);
}

/** Some writers fill the table's spare entries with zeros or end marks, so only a link to a later sector counts. */
function usesSectorsAfter(table: Uint8Array, sectorCount: number): boolean {
  for (let sector = 0; sector < sectorCount; sector++) {
    const next = le32(table, sector * 4);
    if (next >= sectorCount && next < FIRST_MARKER) return true;
  }
  return false;
}

function readName(directory: Uint8Array, at: number): string {
  return new TextDecoder("utf-16le").decode(directory.subarray(at, at + ENTRY.nameLength)).split("\0")[0];
}

// The archives of StuffIt 1.5 to 4.
import { DecodeError } from "@paleopix/bytes";
import { be16, be32 } from "@paleopix/bytes/numbers";
import { macRoman } from "@paleopix/charsets";
import { crc16 } from "./crc16.js";
import { readDates, readTypeAndCreator } from "./facts.js";
import { type Archive, encrypted, ENTRY_WORK, MAX_FOLDER_DEPTH, type StuffItFork, stuffItForks } from "./fork.js";
import { findHeader } from "./resync.js";

const ARCHIVE = { length: 6, end: 22 };
/** `method`, `length`, `packedLength` and `crc` are the resource fork's; the data fork's follow each of them. */
const ENTRY = {
  method: 0,
  name: 2,
  type: 66,
  dates: 76,
  length: 84,
  packedLength: 92,
  crc: 100,
  ownCrc: 110,
  end: 112,
};
const MAX_NAME_BYTES = 63;
const FOLDER_MASK = 0x6f;
const FOLDER_START = 0x20;
const FOLDER_END = 0x21;
const ENCRYPTED = 0x90;

export async function listStuffIt(archive: Archive, start: Uint8Array): Promise<void> {
  const { source, budget, log, entries } = archive;
  const end = be32(start, ARCHIVE.length);
  const folders: string[] = [];
  let offset = ARCHIVE.end;
  while (offset + ENTRY.end <= source.size) {
    const header = await source.read(offset, ENTRY.end);
    // The archive's length has no checksum, so a sound entry is believed over it.
    if (!isHeader(header, 0)) {
      if (offset + ENTRY.end > end) break;
      log.loss("malformed", offset, "an entry's header is damaged, so its file is left out");
      offset = await findHeader(archive, offset + 1, ENTRY.end, isHeader);
      continue;
    }
    budget.spendWork(ENTRY_WORK, offset);
    const name = macRoman.decode(
      header.subarray(ENTRY.name + 1, ENTRY.name + 1 + Math.min(MAX_NAME_BYTES, header[ENTRY.name])),
    );
    const kinds = [header[0] & FOLDER_MASK, header[1] & FOLDER_MASK];
    if (kinds.includes(FOLDER_START) || kinds.includes(FOLDER_END)) {
      if (kinds.includes(FOLDER_START)) folders.push(name);
      else folders.pop();
      offset += ENTRY.end;
      continue;
    }
    const resource = forkOf(header, 0, offset + ENTRY.end);
    const data = forkOf(header, 1, resource.offset + resource.packedLength);
    entries.push({
      path: [...folders.slice(0, MAX_FOLDER_DEPTH), name],
      offset,
      ...readTypeAndCreator(header, ENTRY.type),
      ...readDates(header, ENTRY.dates),
      ...((header[0] | header[1]) & ENCRYPTED ? encrypted(offset) : stuffItForks(archive, resource, data)),
    });
    offset = data.offset + data.packedLength;
  }
  if (source.size < end) {
    throw new DecodeError("truncated", source.size, `the archive is cut off: it should have ${end} bytes`);
  }
}

/** Zeros have a matching checksum too, but no name or folder mark. */
function isHeader(bytes: Uint8Array, at: number): boolean {
  const isFolderEnd = (bytes[at] & FOLDER_MASK) === FOLDER_END || (bytes[at + 1] & FOLDER_MASK) === FOLDER_END;
  const nameLength = bytes[at + ENTRY.name];
  if (!isFolderEnd && (nameLength === 0 || nameLength > MAX_NAME_BYTES)) return false;
  return (
    at + ENTRY.end <= bytes.length && crc16(bytes.subarray(at, at + ENTRY.ownCrc)) === be16(bytes, at + ENTRY.ownCrc)
  );
}

function forkOf(header: Uint8Array, index: 0 | 1, offset: number): StuffItFork {
  return {
    name: index === 0 ? "resource fork" : "data fork",
    offset,
    method: header[ENTRY.method + index] & 0x0f,
    length: be32(header, ENTRY.length + 4 * index),
    packedLength: be32(header, ENTRY.packedLength + 4 * index),
    crc16: be16(header, ENTRY.crc + 2 * index),
  };
}

// Finding the pages of a print file.
import { type Budget, ByteReader, findZeroRun, SECTOR_BYTES } from "@paleopix/bytes";
import { findHeader, hasHeaderAt, walkRecords } from "../layout/frame.js";

export const FILE_HEADER_BYTES = 8;
export const ENTRY_BYTES = 16;
/** The size and the offset. */
export const LOCATION_BYTES = 8;

export interface Directory {
  /** Where the blocks end. */
  readonly offset: number;
  readonly pages: readonly { readonly start: number; readonly end: number; readonly extra?: Uint8Array }[];
  readonly trailing?: Uint8Array;
}

/** The file's own directory, if every entry leads to a stream. */
export function readDirectory(bytes: Uint8Array): Directory | undefined {
  if (bytes.length < FILE_HEADER_BYTES) return undefined;
  const reader = new ByteReader(bytes);
  const offset = reader.skip(4).u32();
  if (offset < FILE_HEADER_BYTES || offset + 4 > bytes.length) return undefined;
  const count = reader.seek(offset).u32();
  const table = reader.rest();
  // One-page files, the only ones known, cannot show how long an entry is.
  for (const size of [ENTRY_BYTES, Math.floor(table.length / count), LOCATION_BYTES]) {
    if (count === 0 || size < LOCATION_BYTES || size * count > table.length) continue;
    const pages = readEntries(new ByteReader(table), count, size, bytes.subarray(0, offset));
    if (pages) return { offset, pages, trailing: table.subarray(size * count) };
  }
  return undefined;
}

/** Whether a stream starts there, or did before a bad sector took its header. */
function startsPage(body: Uint8Array, start: number): boolean {
  const near = body.subarray(Math.max(0, start - SECTOR_BYTES), start + SECTOR_BYTES + 1);
  return hasHeaderAt(body, start) || (body[start + 1] === 0 && findZeroRun(near) !== undefined);
}

function readEntries(table: ByteReader, count: number, size: number, body: Uint8Array): Directory["pages"] | undefined {
  const pages: Directory["pages"][number][] = [];
  while (pages.length < count) {
    const length = table.u32();
    const start = table.u32();
    if (length === 0 || start < FILE_HEADER_BYTES || start + length > body.length || !startsPage(body, start))
      return undefined;
    pages.push({ start, end: start + length, extra: table.bytes(size - LOCATION_BYTES) });
  }
  const inOrder = pages.toSorted((one, other) => one.start - other.start);
  const isApart = inOrder.every((page, index) => {
    const next = inOrder.at(index + 1);
    return !next || next.start >= page.end || (next.start === page.start && next.end === page.end);
  });
  return isApart ? pages : undefined;
}

/** Searches for the streams of a file whose directory is lost. The last one may be cut short. */
export function searchForPages(bytes: Uint8Array, budget: Budget): Directory {
  const pages: { start: number; end: number }[] = [];
  let start = findHeader(bytes, FILE_HEADER_BYTES);
  while (start !== undefined) {
    budget.check("maxPictures", pages.length + 1, start, "the number of pages");
    const { end, isWhole } = walkRecords(bytes, start);
    pages.push({ start, end: isWhole ? end : bytes.length });
    start = isWhole ? findHeader(bytes, end) : undefined;
  }
  return { offset: bytes.length, pages };
}

import { ByteReader, type FileFacts, hasSignature, macDate } from "@paleopix/bytes";
import { be32 } from "@paleopix/bytes/numbers";
import { type Reading, readRange, type StoredFile } from "../stored.js";
import { decodeName } from "../text.js";
import type { Job } from "../types.js";
import { finderFacts, locateFork } from "./forks.js";

const ENTRY_COUNT_OFFSET = 24;
const HEADER_BYTES = 26;
const DESCRIPTOR_BYTES = 12;
const ENTRY = { dataFork: 1, resourceFork: 2, name: 3, fileInfo: 7, dates: 8, finderInfo: 9 } as const;
const MAX_FIELD_BYTES = 1024;
const STEPS_PER_ENTRY = 4;
const YEAR_2000 = Date.UTC(2000, 0);
const UNKNOWN_DATE = -(2 ** 31);

/** Reads AppleSingle, and AppleDouble, which is the same without a data fork. */
export function* listAppleSingle(size: number, { budget, log }: Job, files: StoredFile[]): Reading<void> {
  const header = yield* readRange(0, HEADER_BYTES);
  // Apple's own tool wrote the header backwards on the first Intel Macs.
  const littleEndian = header[1] !== 0x05;
  const count = new ByteReader(header, { littleEndian }).seek(ENTRY_COUNT_OFFSET).u16();
  budget.spendWork(count * STEPS_PER_ENTRY, 0);
  const table = yield* readRange(HEADER_BYTES, count * DESCRIPTOR_BYTES);
  const reader = new ByteReader(table, { littleEndian, origin: HEADER_BYTES });

  let file: StoredFile = { path: [], offset: 0, data: { offset: 0, length: 0 } };
  for (let index = 0; index < count; index++) {
    const id = reader.u32();
    const offset = reader.u32();
    const length = reader.u32();
    if (id === ENTRY.dataFork) {
      file = { ...file, offset, data: locateFork("data", offset, length, size, log) };
    } else if (id === ENTRY.resourceFork) {
      file = { ...file, resourceFork: locateFork("resource", offset, length, size, log) };
    } else if (length > 0 && offset + length > size) {
      log.loss("truncated", size, "the file is cut off within its Finder information or another such entry");
    } else if (Object.values<number>(ENTRY).includes(id)) {
      const field = yield* readRange(offset, Math.min(length, MAX_FIELD_BYTES));
      file = { ...file, ...factsIn(id, field, header) };
    }
  }
  files.push(file);
}

function factsIn(id: number, field: Uint8Array, header: Uint8Array): FileFacts & Pick<StoredFile, "name" | "isPict"> {
  if (id === ENTRY.name) return { name: decodeName(field) };
  if (id === ENTRY.finderInfo) return finderFacts(field);
  if (id === ENTRY.dates) return { created: dateOf(be32(field, 0) | 0), modified: dateOf(be32(field, 4) | 0) };
  // Version 1 keeps the dates of the file's home system, which its header names.
  const isFromMac = hasSignature(header, "Macintosh", 8);
  return isFromMac ? { created: macDate(be32(field, 0)), modified: macDate(be32(field, 4)) } : {};
}

/** Some programs write zero, and not the mark for an unknown date. */
function dateOf(seconds: number): Date | undefined {
  return seconds === UNKNOWN_DATE || seconds === 0 ? undefined : new Date(YEAR_2000 + seconds * 1000);
}

import {
  type Budget,
  type ByteReader,
  DecodeError,
  describeZeros,
  type DiagnosticLog,
  findZeroRun,
  SECTOR_BYTES,
  zeroRunAt,
} from "@paleopix/bytes";
import { unpackCompressed, unpackIterated } from "./exepack.js";
import type { ResourceEntry } from "./index.js";

const HEADER = {
  pageSize: 0x28,
  pageShift: 0x2c,
  objectTable: 0x40,
  pageTable: 0x48,
  resourceTable: 0x50,
  resourceCount: 0x54,
  pageData: 0x80,
};
const RESOURCE_ENTRY_BYTES = 14;
const OBJECT_ENTRY_BYTES = 24;
const FIRST_PAGE_AT = 12;
const PAGE_ENTRY_BYTES = 8;
const PAGE = { stored: 0, iterated: 1, invalid: 2, zeros: 3, compressed: 5 };
const PAGE_SIZES = { least: 0x200, most: 0x10000 };

/** In a 32-bit module a resource is a slice of an object, which is made of pages that may be packed. */
export function listLxResources(
  at: (position: number) => ByteReader,
  header: number,
  budget: Budget,
  log: DiagnosticLog,
): ResourceEntry[] {
  const long = (name: keyof typeof HEADER): number => at(header + HEADER[name]).u32();
  const pageSize = long("pageSize");
  if (pageSize < PAGE_SIZES.least || pageSize > PAGE_SIZES.most) {
    throw new DecodeError("malformed", header + HEADER.pageSize, `a module's pages cannot be ${pageSize} bytes long`);
  }

  let hasReportedZeros = false;
  const unpackPage = (number: number, page: Uint8Array): void => {
    const entry = at(header + long("pageTable") + (number - 1) * PAGE_ENTRY_BYTES);
    const offset = entry.u32();
    const length = entry.u16();
    const kind = entry.u16();
    if (kind === PAGE.invalid || kind === PAGE.zeros) return;
    budget.spendBytes(length, entry.offset);
    const stored = at(long("pageData") + offset * 2 ** long("pageShift")).take(length);
    // A packer would have turned so many zeros into a run.
    const zeros =
      kind === PAGE.stored || hasReportedZeros ? undefined : findZeroRun(stored.peek(), 0, SECTOR_BYTES / 2);
    if (zeros) {
      hasReportedZeros = true;
      const file = at(0).rest();
      const run = zeroRunAt(file, stored.offset + zeros.start);
      log.loss("malformed", run.start, `${describeZeros(run, file.length)}, so a packed page is damaged`);
    }
    if (kind === PAGE.stored) page.set(stored.peek(pageSize));
    else if (kind === PAGE.iterated) unpackIterated(stored, page);
    else if (kind === PAGE.compressed) unpackCompressed(stored, page);
    else throw new DecodeError("unsupported", entry.offset, `a module's page is packed in the unknown way ${kind}`);
  };
  const load = (object: number, start: number, length: number): Uint8Array => {
    const entry = at(header + long("objectTable") + (object - 1) * OBJECT_ENTRY_BYTES + FIRST_PAGE_AT);
    const firstPage = entry.u32();
    const pageCount = entry.u32();
    const from = Math.floor(start / pageSize);
    const to = Math.ceil((start + length) / pageSize);
    budget.spendBytes((to - from) * pageSize, entry.offset);
    const pages = new Uint8Array((to - from) * pageSize);
    log.attempt(() => {
      for (let page = from; page < Math.min(to, pageCount); page++)
        unpackPage(firstPage + page, pages.subarray((page - from) * pageSize).subarray(0, pageSize));
    });
    return pages.subarray(start % pageSize).subarray(0, length);
  };

  const table = at(header + long("resourceTable"));
  table.require(long("resourceCount") * RESOURCE_ENTRY_BYTES);
  return Array.from({ length: long("resourceCount") }, () => {
    const type = table.u16();
    const id = table.u16();
    const length = table.u32();
    const object = table.u16();
    const start = table.u32();
    return { type, id, load: () => load(object, start, length) };
  });
}

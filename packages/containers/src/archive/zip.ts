import { type Budget, crc32, DiagnosticLog, hasSignature } from "@paleopix/bytes";
import { confirmEnding, inflate, inflateUpTo } from "@paleopix/bytes/inflate";
import { le32 } from "@paleopix/bytes/numbers";
import { picturesInZipField } from "../os2/attributes.js";
import { findSignature } from "../search.js";
import { lossAt, type Reading, readRange, type StoredFile, type StoredFork } from "../stored.js";
import type { Job } from "../types.js";
import { LOCAL_SIGNATURE, type LocalEntry, readDirectory, readLocalEntry, type ZipEntry } from "./zip-entries.js";

const METHOD = { stored: 0, deflate: 8 } as const;
const FLAG = { encrypted: 1, hasDescriptor: 8 } as const;
const DESCRIPTOR_SIGNATURE = "PK\x07\x08";
const STEPS_PER_ENTRY = 20;
const FIRST_WINDOW_BYTES = 2 ** 12;
const WINDOW_GROWTH = 8;
const MAX_SEARCH_WINDOW_BYTES = 2 ** 21;
const MAX_DEFLATE_RATIO = 1032;
const PICT_NAME = /(^|\/)(?!\._)[^/]*\.(pict|pct)$/i;

interface ZipJob extends Job {
  /** Attributes are unpacked with the listing and stay in memory, so their limit does not grow with the input. */
  readonly attributeBudget: Budget;
}

export function* listZip(size: number, outer: Job, files: StoredFile[]): Reading<void> {
  const job = { ...outer, attributeBudget: outer.budget.forPart() };
  const directory = yield* readDirectory(size, (offset) => job.budget.spendWork(STEPS_PER_ENTRY, offset));
  if (directory) yield* followDirectory(directory, size, job, files);
  else yield* followHeaders(size, job, files);
}

function* followDirectory(directory: ZipEntry[], size: number, job: ZipJob, files: StoredFile[]): Reading<void> {
  const members: LocalEntry[] = [];
  for (const entry of directory.sort((a, b) => a.offset - b.offset)) {
    const isApart = entry.offset >= (members.at(-1)?.dataOffset ?? 0);
    const local = isApart ? yield* readLocalEntry(entry.offset) : undefined;
    if (local) members.push({ ...entry, dataOffset: local.dataOffset, attributes: local.attributes });
    else {
      const offset = Math.min(entry.offset, size);
      const diagnostics = lossAt(
        "malformed",
        offset,
        "it overlaps another member or has lost its header, and is left out",
      );
      files.push({ path: entry.path.split("/"), offset, diagnostics });
    }
  }
  for (const [index, member] of members.entries()) {
    // No member may reach into the next, so that a bomb cannot unpack the same bytes many times.
    addMember(member, members.at(index + 1)?.offset ?? size, job, files);
  }
}

/** Follows the members' own headers from the start of the file. */
function* followHeaders(size: number, job: ZipJob, files: StoredFile[]): Reading<void> {
  job.log.loss("truncated", size, "the zip file is cut off or its directory is damaged, so members may be missing");
  let at = yield* findInFile(LOCAL_SIGNATURE, 0);
  while (at >= 0) {
    job.budget.spendWork(STEPS_PER_ENTRY, at);
    const header = (yield* readLocalEntry(at))!;
    const entry = header.flags & FLAG.hasDescriptor ? yield* withDescriptor(header, size, job) : header;
    addMember(entry, size, job, files);
    at = yield* findInFile(LOCAL_SIGNATURE, entry.dataOffset + entry.packedSize);
  }
}

/** The first place at or after `from` where the signature stands, or -1. */
function* findInFile(signature: string, from: number): Reading<number> {
  let start = from;
  for (let length = FIRST_WINDOW_BYTES; ; length = Math.min(length * WINDOW_GROWTH, MAX_SEARCH_WINDOW_BYTES)) {
    const window = yield* readRange(start, length);
    const at = findSignature(window, signature);
    if (at >= 0) return start + at;
    if (window.length < length) return -1;
    start += length - signature.length;
  }
}

/** Completes a header whose sizes and CRC were written after the data. */
function* withDescriptor(entry: LocalEntry, fileSize: number, job: ZipJob): Reading<LocalEntry> {
  const isDeflated = entry.method === METHOD.deflate && !(entry.flags & FLAG.encrypted);
  const sizes = isDeflated ? yield* measureDeflated(entry, job) : yield* measureStored(entry, fileSize, job);
  const descriptor = yield* readRange(entry.dataOffset + sizes.packedSize, 8);
  return { ...entry, ...sizes, crc: le32(descriptor, hasSignature(descriptor, DESCRIPTOR_SIGNATURE) ? 4 : 0) };
}

type Sizes = Pick<ZipEntry, "size" | "packedSize">;

function* measureDeflated({ dataOffset, offset }: LocalEntry, { budget }: Job): Reading<Sizes> {
  for (let length = FIRST_WINDOW_BYTES; ; length *= WINDOW_GROWTH) {
    const window = yield* readRange(dataOffset, length);
    const { bytes, consumed, ending } = inflate(window, 0, budget, offset);
    if (ending !== "truncated" || window.length < length) return { size: bytes.length, packedSize: consumed };
  }
}

/** Data of unstated length ends at the descriptor that gives its own distance as the size. */
function* measureStored({ dataOffset }: LocalEntry, fileSize: number, { budget }: Job): Reading<Sizes> {
  let at = yield* findInFile(DESCRIPTOR_SIGNATURE, dataOffset);
  while (at >= 0 && le32(yield* readRange(at + 8, 4), 0) !== at - dataOffset) {
    budget.spendWork(STEPS_PER_ENTRY, at);
    at = yield* findInFile(DESCRIPTOR_SIGNATURE, at + 1);
  }
  const size = Math.max(0, (at < 0 ? fileSize : at) - dataOffset);
  return { size, packedSize: size };
}

/** Adds a member whose data lies before `end`, and the pictures in its attributes, which folders have too. */
function addMember(entry: LocalEntry, end: number, job: ZipJob, files: StoredFile[]): void {
  const { offset, modified, attributes } = entry;
  const path = entry.path.replace(/\/$/, "").split("/");
  if (!entry.path.endsWith("/")) {
    files.push({ path, offset, modified, isPict: PICT_NAME.test(entry.path), ...contentsOf(entry, end) });
  }
  if (!attributes) return;
  const log = new DiagnosticLog();
  const pictures =
    log.attempt(() => picturesInZipField(attributes, offset, { budget: job.attributeBudget, log })) ?? [];
  const { diagnostics } = log;
  for (const { id, bytes } of pictures) {
    files.push({ path: [...path, id], offset, modified, data: bytes, isPicture: true, diagnostics });
  }
  if (pictures.length === 0 && diagnostics.length > 0) files.push({ path, offset, diagnostics });
}

function contentsOf(entry: LocalEntry, end: number): Pick<StoredFile, "data" | "diagnostics"> {
  const { flags, method, size, offset, dataOffset, crc } = entry;
  if (flags & FLAG.encrypted) {
    return {
      diagnostics: lossAt("unsupported", offset, "it is encrypted; unpack the zip file with its password first"),
    };
  }
  const length = Math.max(0, Math.min(entry.packedSize, end - dataOffset));
  const stored = { offset: dataOffset, length };
  const verify: StoredFork["verify"] = (bytes, log) => {
    if (crc32(bytes) !== crc) log.loss("malformed", offset, "the data fails its CRC, so it may be damaged");
  };
  if (method === METHOD.stored || (length === 0 && size === 0)) {
    if (length >= size) return { data: { ...stored, verify } };
    return { data: stored, diagnostics: lossAt("truncated", offset, `the data is cut off after ${length} bytes`) };
  }
  if (method !== METHOD.deflate) {
    return {
      diagnostics: lossAt("unsupported", offset, `it is packed by zip method ${method}; unpack the zip file first`),
    };
  }
  const packing: StoredFork["packing"] = {
    // One more than the bytes can give, so that a member with none left is still read, and found to be cut off.
    size: Math.min(size, length * MAX_DEFLATE_RATIO + 1),
    unpack(packed, wanted, budget, log) {
      const inflated = inflateUpTo(packed, wanted, budget, offset);
      if (confirmEnding(inflated, "the data", offset, log) && inflated.bytes.length < wanted) {
        log.loss("malformed", offset, `the data has only ${inflated.bytes.length} of its stated ${size} bytes`);
      }
      return inflated.bytes;
    },
  };
  return { data: { ...stored, packing, verify } };
}

// The pictures of an OS/2 help file or book (IPF), each rebuilt as the file that it was compiled from.
import { ByteWriter, concatBytes, DiagnosticLog, hasSignature, toLatin1 } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import type { Job, Member } from "../types.js";
import { endOfBlocks, unpackBlocks } from "./help-blocks.js";

const HEADER_BYTES = 155;
const FIRST_PICTURE = 78;
/** The header's offsets of the contents, the text's slots and the dictionary, which every book has. */
const OTHER_TABLES = [18, 64, 74];
const FILE_HEADER_BYTES = 14;
const INFO_BYTES = 12;
const METAFILE_HEADER_BYTES = 18;
const DEPTHS = [1, 4, 8, 24];
/** No block is shorter than its length and method, and none gives more than 64 KB. */
const MAX_RATIO = 2 ** 16 / 4;
const STEPS_PER_RECORD = 20;

/** Where the parts of a picture record are. */
interface PictureRecord {
  readonly kind: "bitmap" | "array entry" | "metafile";
  readonly start: number;
  /** Of the bitmap's own file header. */
  readonly header: number;
  readonly blocks: number;
  readonly unpackedSize: number;
}

export function unpackHelp(bytes: Uint8Array, job: Job): Member[] {
  if (bytes.length < HEADER_BYTES || OTHER_TABLES.some((field) => le32(bytes, field) > bytes.length)) {
    job.log.loss("truncated", bytes.length, "the book is cut off, so pictures may be missing");
  }
  const members: Member[] = [];
  job.log.attempt(() => {
    for (const records of groupArrays(bytes, findRecords(bytes, job))) {
      const log = new DiagnosticLog();
      const id = String(members.length + 1);
      const file = rebuild(bytes, records, { ...job, log });
      members.push({ id, offset: records[0].start, bytes: file, isPicture: true, diagnostics: log.diagnostics });
    }
  });
  return members;
}

function recordAt(bytes: Uint8Array, start: number): PictureRecord | undefined {
  if (hasSignature(bytes, "mF\x12\0", start) && hasSignature(bytes, "\0".repeat(10), start + 8)) {
    const blocks = start + METAFILE_HEADER_BYTES;
    return { kind: "metafile", start, header: start, blocks, unpackedSize: le32(bytes, start + 4) };
  }
  const isEntry = hasSignature(bytes, "BA", start);
  const header = start + (isEntry ? FILE_HEADER_BYTES : 0);
  const info = header + FILE_HEADER_BYTES;
  const depth = le16(bytes, info + 10);
  if (!hasSignature(bytes, "bM", header) || le32(bytes, info) !== INFO_BYTES || !DEPTHS.includes(depth))
    return undefined;
  const rowBytes = Math.ceil((le16(bytes, info + 4) * depth) / 32) * 4;
  const blocks = info + INFO_BYTES + (depth === 24 ? 0 : 3 * 2 ** depth);
  return {
    kind: isEntry ? "array entry" : "bitmap",
    start,
    header,
    blocks,
    unpackedSize: rowBytes * le16(bytes, info + 6),
  };
}

/** The records lie back to back with no count or end mark, so only a later record shows that one is damaged. */
function findRecords(bytes: Uint8Array, { budget, log }: Job): PictureRecord[] {
  const records: PictureRecord[] = [];
  let expected = le32(bytes, FIRST_PICTURE);
  if (expected === 0) return records;
  const reportGap = (): void =>
    log.loss("malformed", Math.min(expected, bytes.length), "a picture of the book is damaged, and is left out");
  for (let at = expected; at < bytes.length; at++) {
    const record = recordAt(bytes, at);
    if (!record) continue;
    budget.spendWork(STEPS_PER_RECORD, at);
    if (at !== expected) reportGap();
    records.push(record);
    expected = endOfBlocks(bytes, record.blocks);
    at = expected - 1;
  }
  const isZeroed = hasSignature(bytes, "\0".repeat(FILE_HEADER_BYTES + INFO_BYTES), expected);
  if (records.length === 0 || isZeroed) reportGap();
  return records;
}

/** An array is one picture. Its entries' links are stale, and say only whether another follows. */
function groupArrays(bytes: Uint8Array, records: readonly PictureRecord[]): PictureRecord[][] {
  const groups: PictureRecord[][] = [];
  let isOpen = false;
  for (const record of records) {
    const isEntry = record.kind === "array entry";
    if (isOpen && isEntry) groups[groups.length - 1].push(record);
    else groups.push([record]);
    isOpen = isEntry && le32(bytes, record.start + 6) !== 0;
  }
  return groups;
}

/** All the headers and then all the pixels, with the offsets that the book's own headers have wrong. */
function rebuild(bytes: Uint8Array, records: readonly PictureRecord[], job: Job): Uint8Array {
  const contents = records.map((record) => unpackRecord(bytes, record, job));
  if (records[0].kind === "metafile") return contents[0];
  const writer = new ByteWriter({ littleEndian: true });
  let pixels = records.reduce((sum, { start, blocks }) => sum + blocks - start, 0);
  let next = 0;
  for (const [index, { kind, start, header, blocks }] of records.entries()) {
    next += blocks - start;
    if (kind === "array entry") {
      writer.bytes(bytes.subarray(start, start + 6)).u32(index + 1 < records.length ? next : 0);
      writer.bytes(bytes.subarray(start + 10, header));
    }
    writer
      .bytes(toLatin1("BM"))
      .u32(FILE_HEADER_BYTES + INFO_BYTES)
      .u32(0)
      .u32(pixels);
    writer.bytes(bytes.subarray(header + FILE_HEADER_BYTES, blocks));
    pixels += contents[index].length;
  }
  return concatBytes([writer.toBytes(), ...contents]);
}

function unpackRecord(
  bytes: Uint8Array,
  { start, blocks, unpackedSize }: PictureRecord,
  { budget, log }: Job,
): Uint8Array {
  const packedSize = Math.max(0, Math.min(bytes.length, endOfBlocks(bytes, blocks)) - blocks);
  const size = Math.min(unpackedSize, packedSize * MAX_RATIO);
  budget.spendBytes(size, start);
  const output = new Uint8Array(size);
  return output.subarray(0, unpackBlocks(bytes, blocks, output, log));
}

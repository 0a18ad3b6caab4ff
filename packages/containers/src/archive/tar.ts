// Tar, from Unix version 7 to POSIX and GNU: a header block before each file's blocks.
import { describeZeros, fromLatin1, hasSignature, toLatin1, zeroTailStart } from "@paleopix/bytes";
import { lossAt, type Reading, readRange, type StoredFile } from "../stored.js";
import { decodeName } from "../text.js";
import type { Job } from "../types.js";
import { BLOCK_BYTES, isTarHeader, tarNumber } from "./tar-header.js";

const FILE_KINDS = ["\0", "0", "7"];
/** Links, devices, folders and pipes have no blocks, whatever size they state. */
const EMPTY_KINDS = ["1", "2", "3", "4", "5", "6"];
const KIND = { longName: "L", extended: "x", sparse: "S" } as const;
const MAX_EXTENSION_BYTES = 2 ** 20;
const USUAL_RECORD_BYTES = 20 * BLOCK_BYTES;
const OTHER_RECORD_SIZES = [32, 40, 64, 126, 128, 256, 512, 1024, 2048].map((blocks) => blocks * BLOCK_BYTES);
const SEARCH_BYTES = 2 ** 16;
const STEPS_PER_ENTRY = 20;

/** What extension blocks say about the next file, by POSIX's keywords. Each byte is one character. */
type Extensions = Map<string, string>;

export function* listTar(fileSize: number, { budget, log }: Job, files: StoredFile[]): Reading<void> {
  let extensions: Extensions = new Map();
  let offset = 0;
  for (;;) {
    budget.spendWork(STEPS_PER_ENTRY, offset);
    const header = yield* readRange(offset, BLOCK_BYTES);
    if (header.length < BLOCK_BYTES) {
      return log.loss("truncated", fileSize, "the tar archive is cut off, so members may be missing");
    }
    if (!isTarHeader(header)) {
      const next = yield* findHeader(offset + BLOCK_BYTES);
      // Zeros end an archive, unless they stand where a header was.
      const isEnd = header.every((byte) => byte === 0) && !next.isAfterData;
      if (!isEnd) log.loss("malformed", offset, "a header of the tar archive is damaged, so a member is left out");
      if (next.offset === undefined) {
        if (isEnd && !isPadding(fileSize - offset, fileSize) && (yield* endsInZeros(fileSize))) {
          log.loss(
            "malformed",
            offset,
            `${describeZeros({ start: offset, end: fileSize }, fileSize)}, so members may be missing`,
          );
        }
        return;
      }
      offset = next.offset;
      extensions = new Map();
      continue;
    }

    const kind = String.fromCharCode(header[156]);
    const start = offset + BLOCK_BYTES;
    const isExtension = kind === KIND.longName || kind === KIND.extended;
    const statedSize = (!isExtension && wholeNumber(extensions.get("size"))) || tarNumber(header.subarray(124, 136));
    const size = EMPTY_KINDS.includes(kind) ? 0 : statedSize;
    if (isExtension) {
      const body = yield* readRange(start, Math.min(size, MAX_EXTENSION_BYTES));
      if (kind === KIND.longName) extensions.set("path", textOf(body));
      else readKeywords(fromLatin1(body), extensions);
    } else {
      const file = fileOf(header, extensions, offset);
      const isSparse = kind === KIND.sparse || extensions.has("GNU.sparse.major");
      if (file && isSparse) {
        files.push({
          ...file,
          diagnostics: lossAt("unsupported", offset, "it is a sparse file; unpack the archive first"),
        });
      } else if (file && FILE_KINDS.includes(kind)) {
        const length = Math.min(size, fileSize - start);
        const diagnostics = length < size ? lossAt("truncated", fileSize, `it is cut off after ${length} bytes`) : [];
        files.push({ ...file, data: { offset: start, length }, diagnostics });
      }
      extensions = new Map();
    }
    offset = start + Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
  }
}

/** Whether so many bytes are no more than two end blocks, and the filling of a record of one of the usual sizes. */
function isPadding(length: number, fileSize: number): boolean {
  const filling = length - 2 * BLOCK_BYTES;
  return (
    filling < USUAL_RECORD_BYTES || OTHER_RECORD_SIZES.some((record) => filling < record && fileSize % record === 0)
  );
}

function* endsInZeros(fileSize: number): Reading<boolean> {
  return zeroTailStart(yield* readRange(fileSize - USUAL_RECORD_BYTES, USUAL_RECORD_BYTES)) === 0;
}

/** The next header's place, if there is one, and whether the block at `from` holds anything but zeros. */
function* findHeader(from: number): Reading<{ offset?: number; isAfterData: boolean }> {
  let isAfterData = false;
  for (let start = from; ; start += SEARCH_BYTES) {
    const window = yield* readRange(start, SEARCH_BYTES);
    for (let at = 0; at < window.length; at += BLOCK_BYTES) {
      const block = window.subarray(at, at + BLOCK_BYTES);
      if (isTarHeader(block)) return { offset: start + at, isAfterData };
      // After the two blocks that end an archive, old programs left whatever was in their buffer.
      if (start + at === from) isAfterData = block.some((byte) => byte !== 0);
    }
    if (window.length < SEARCH_BYTES) return { isAfterData };
  }
}

/** `undefined` for a folder of the oldest kind, which only its name gives away. */
function fileOf(header: Uint8Array, extensions: Extensions, offset: number): StoredFile | undefined {
  const prefix = hasSignature(header, "ustar\0", 257) ? textOf(header.subarray(345, 500)) : "";
  const name = decodeName(toLatin1(extensions.get("path") ?? `${prefix}/${textOf(header.subarray(0, 100))}`));
  if (name.endsWith("/")) return undefined;
  const seconds = wholeNumber(extensions.get("mtime")) || tarNumber(header.subarray(136, 148));
  const modified = new Date(seconds * 1000);
  return {
    path: name.split("/").filter((part) => part !== "" && part !== "."),
    offset,
    modified: modified.getTime() > 0 ? modified : undefined,
  };
}

const textOf = (field: Uint8Array): string => fromLatin1(field).split("\0", 1)[0];

const wholeNumber = (text = ""): number => Math.max(0, parseInt(text.slice(0, 15), 10) || 0);

/** Each record is its own length, a space, `keyword=value` and a line feed. */
function readKeywords(text: string, extensions: Extensions): void {
  for (let at = 0; at < text.length;) {
    const length = wholeNumber(text.slice(at, at + 10));
    const record = /^\d+ ([^=]+)=(.*)\n$/s.exec(text.slice(at, at + length));
    if (!record) return;
    extensions.set(record[1], record[2]);
    at += length;
  }
}

import { crc32, DecodeError, hasSignature, printable } from "@paleopix/bytes";
import { identify } from "../identify.js";
import { pairTwins } from "../mac/twins.js";
import { le32 } from "@paleopix/bytes/numbers";
import { findSignature } from "../search.js";
import type { Job, Member } from "../types.js";
import { confirmEnding, inflate, type Inflated } from "@paleopix/bytes/inflate";
import { type Entry, LOCAL_SIGNATURE, type LocalEntry, readDirectory, readLocalEntry } from "./zip-entries.js";

const METHOD = { stored: 0, deflate: 8 } as const;
const FLAG = { encrypted: 1, hasDescriptor: 8 } as const;
const DESCRIPTOR_SIGNATURE = "PK\x07\x08";
const STEPS_PER_ENTRY = 20;

interface ZipFile extends Member {
  readonly id: string;
}

export function unpackZip(bytes: Uint8Array, job: Job): Member[] {
  const files: ZipFile[] = [];
  const keep = ({ path, offset }: Entry, data: Uint8Array): void => {
    if (!path.endsWith("/"))
      files.push({ id: path, offset, bytes: data, isPict: /(^|\/)(?!\._)[^/]*\.(pict|pct)$/i.test(path) });
  };
  job.log.attempt(() => {
    const directory = readDirectory(bytes, (offset) => job.budget.spendWork(STEPS_PER_ENTRY, offset));
    if (directory) readListed(bytes, directory, job, keep);
    else readUnlisted(bytes, job, keep);
  });
  return joinTwins(files);
}

type Keep = (entry: Entry, data: Uint8Array) => void;

function readListed(bytes: Uint8Array, directory: Entry[], job: Job, keep: Keep): void {
  let end = 0;
  for (const entry of directory.sort((a, b) => a.offset - b.offset)) {
    if (entry.offset < end || !hasSignature(bytes, LOCAL_SIGNATURE, entry.offset)) {
      job.log.loss(
        "malformed",
        Math.min(entry.offset, bytes.length),
        `${describe(entry)} overlaps another or has lost its header, and is left out`,
      );
      continue;
    }
    const local = { ...entry, dataOffset: readLocalEntry(bytes, entry.offset).dataOffset };
    const data = unpackEntry(bytes.subarray(local.dataOffset, local.dataOffset + entry.packedSize), local, job);
    end = local.dataOffset + (data?.consumed ?? 0);
    if (!data) continue;
    verify(data, entry, job);
    keep(entry, data.bytes);
  }
}

/** Follows the members' own headers from the start of the file. */
function readUnlisted(bytes: Uint8Array, job: Job, keep: Keep): void {
  job.log.loss(
    "truncated",
    bytes.length,
    "the zip file is cut off or its directory is damaged, so members may be missing",
  );
  for (let at = findSignature(bytes, LOCAL_SIGNATURE); at >= 0; at = findSignature(bytes, LOCAL_SIGNATURE, at)) {
    job.budget.spendWork(STEPS_PER_ENTRY, at);
    const entry = readLocalEntry(bytes, at);
    const rest = bytes.subarray(entry.dataOffset);
    const isSized = !(entry.flags & FLAG.hasDescriptor);
    const length = isSized ? entry.packedSize : entry.method === METHOD.stored ? findDescriptor(rest) : undefined;
    const data = unpackEntry(rest.subarray(0, length), entry, job);
    at = entry.dataOffset + (data?.consumed ?? length ?? 0);
    if (!data) continue;
    const descriptor = hasSignature(bytes, DESCRIPTOR_SIGNATURE, at) ? at + DESCRIPTOR_SIGNATURE.length : at;
    verify(data, isSized ? entry : { ...entry, crc: le32(bytes, descriptor) }, job);
    keep(entry, data.bytes);
  }
}

/** Stored data of unstated length ends at the descriptor that gives its own distance as the size. */
function findDescriptor(data: Uint8Array): number {
  let at = findSignature(data, DESCRIPTOR_SIGNATURE);
  while (at >= 0 && le32(data, at + 8) !== at) at = findSignature(data, DESCRIPTOR_SIGNATURE, at + 1);
  return at < 0 ? data.length : at;
}

function unpackEntry(packed: Uint8Array, entry: LocalEntry, { budget, log }: Job): Inflated | undefined {
  const { flags, method, size, offset } = entry;
  if (flags & FLAG.encrypted) {
    log.loss("unsupported", offset, `${describe(entry)} is encrypted; unpack the zip file with its password first`);
  } else if (method === METHOD.stored || (packed.length === 0 && size === 0)) {
    return { bytes: packed, consumed: packed.length, ending: packed.length < size ? "truncated" : "complete" };
  } else if (method !== METHOD.deflate) {
    log.loss("unsupported", offset, `${describe(entry)} is packed by zip method ${method}; unpack the zip file first`);
  } else {
    try {
      return inflate(packed, size, budget, offset);
    } catch (error) {
      if (!(error instanceof DecodeError) || budget.bytesLeft === 0) throw error;
      log.add({ ...error.diagnostic, message: `${describe(entry)}: ${error.diagnostic.message}` });
    }
  }
  return undefined;
}

function verify(data: Inflated, entry: Entry, { log }: Job): void {
  if (confirmEnding(data, describe(entry), entry.offset, log) && crc32(data.bytes) !== entry.crc) {
    log.loss("malformed", entry.offset, `${describe(entry)} fails its CRC, so what it holds may be damaged`);
  }
}

const describe = ({ path }: Entry): string => `member ${printable(path)}`;

function joinTwins(files: readonly ZipFile[]): Member[] {
  const byPath = new Map(files.map((file) => [file.id, file]));
  const isFork = (path: string): boolean =>
    ["appledouble", "resource-fork"].includes(identify(byPath.get(path)!.bytes) ?? "");
  const twins = new Map(pairTwins([...byPath.keys()], isFork).map(({ path, resourceFork }) => [path, resourceFork]));
  return files
    .filter(({ id }) => twins.has(id))
    .map((file) => {
      const twin = twins.get(file.id);
      return twin === undefined ? file : { ...file, resourceFork: byPath.get(twin)!.bytes };
    });
}

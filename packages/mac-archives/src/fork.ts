import {
  type Budget,
  type ByteSource,
  crc32,
  type Diagnostic,
  DiagnosticLog,
  type Entry,
  sliceSource,
  sourceOfBytes,
  unpackedSource,
} from "@paleopix/bytes";
import { crc16 } from "./crc16.js";
import { unpackArsenic } from "./methods/arsenic.js";
import { unpackHuffman } from "./methods/huffman.js";
import { unpackLzHuffman } from "./methods/lz-huffman.js";
import { unpackLzw } from "./methods/lzw.js";
import type { Decoded, Method } from "./methods/method.js";
import { unpackRunLength } from "./methods/run-length.js";

/** The work charged for listing one entry. */
export const ENTRY_WORK = 20;
/** No real archive nests its folders deeper. */
export const MAX_FOLDER_DEPTH = 100;

/** An archive that is being listed. */
export interface Archive {
  readonly source: ByteSource;
  readonly budget: Budget;
  readonly log: DiagnosticLog;
  readonly entries: Entry[];
}

/** A fork as it lies in an archive. */
export interface PackedFork {
  readonly name: "data fork" | "resource fork";
  readonly offset: number;
  readonly packedLength: number;
  readonly length: number;
}

export interface StuffItFork extends PackedFork {
  readonly method: number;
  readonly crc16: number;
}

type EntryForks = Pick<Entry, "data" | "resourceFork" | "diagnostics">;

const STORED = 0;
const ARSENIC = 15;
const METHODS: Readonly<Record<number, Method | undefined>> = {
  [STORED]: copyStored,
  1: unpackRunLength,
  2: unpackLzw,
  3: unpackHuffman,
  13: unpackLzHuffman,
  [ARSENIC]: unpackArsenic,
};
/** A longer stored fork, such as a CD image, is read where it lies and checked piece by piece. */
const MAX_HELD_BYTES = 2 ** 24;
const PIECE_BYTES = 2 ** 20;

export const NO_BYTES: ByteSource = sourceOfBytes(new Uint8Array());

/** The forks of an entry that is listed but cannot be read. */
export function unreadable(offset: number, message: string): EntryForks {
  return { data: NO_BYTES, diagnostics: [{ severity: "loss", code: "unsupported", offset, message }] };
}

export const encrypted = (offset: number): EntryForks =>
  unreadable(offset, "the file is encrypted; unpack it with its password first");

/** The sources of a StuffIt entry. A fork of an unknown method is left empty, and the other can still be read. */
export function stuffItForks(archive: Archive, resource: StuffItFork, data: StuffItFork): EntryForks {
  const log = new DiagnosticLog();
  const open = (fork: StuffItFork): ByteSource | undefined => {
    if (fork.length === 0) return undefined;
    const method = METHODS[fork.method];
    if (method) return forkSource(archive, fork, method);
    log.loss(
      "unsupported",
      fork.offset,
      `the ${fork.name} is packed by StuffIt method ${fork.method}, which is not supported`,
    );
    return undefined;
  };
  return { resourceFork: open(resource), data: open(data) ?? NO_BYTES, diagnostics: log.diagnostics };
}

function forkSource({ source, budget }: Archive, fork: StuffItFork, method: Method): ByteSource {
  const isWhole = fork.packedLength >= fork.length && fork.offset + fork.length <= source.size;
  if (fork.method === STORED && fork.length > MAX_HELD_BYTES && isWhole) return storedView(source, fork);
  const unpackStart = async (length: number): Promise<Uint8Array> => {
    const output = new Uint8Array(length);
    return output.subarray(0, method(await readPacked(source, fork, length), output).length);
  };
  return unpackedSource({
    size: fork.length,
    offset: fork.offset,
    budget,
    // Method 15 cannot give a byte without undoing a whole block, which must be paid for.
    unpackStart: fork.method === ARSENIC ? undefined : unpackStart,
    async unpack(log) {
      const output = new Uint8Array(fork.length);
      const decoded = method(await readPacked(source, fork, fork.length), output);
      if (decoded.length < fork.length) log.add(shortfall(source, fork, decoded.length));
      else if (fork.method === ARSENIC ? decoded.crc32 !== crc32(output) : fork.crc16 !== crc16(output)) {
        log.add(wrongChecksum(fork));
      }
      return output.subarray(0, decoded.length);
    },
  });
}

/** Enough of a packed fork to give `length` bytes: no method needs four times as many, besides its tables. */
export function readPacked(source: ByteSource, fork: PackedFork, length: number): Promise<Uint8Array> {
  return sliceSource(source, fork.offset, fork.packedLength).read(0, 4 * length + 4096);
}

export function shortfall(source: ByteSource, fork: PackedFork, length: number): Diagnostic {
  const isCut = fork.offset + fork.packedLength > source.size;
  const message = `the ${fork.name} is ${isCut ? "cut off" : "damaged"} after ${length} of its ${fork.length} bytes`;
  return {
    severity: "loss",
    code: isCut ? "truncated" : "malformed",
    offset: Math.min(fork.offset, source.size),
    message,
  };
}

function wrongChecksum({ name, offset }: PackedFork): Diagnostic {
  return {
    severity: "loss",
    code: "malformed",
    offset,
    message: `the ${name} is damaged: its checksum does not match`,
  };
}

function copyStored(input: Uint8Array, output: Uint8Array): Decoded {
  const stored = input.subarray(0, output.length);
  output.set(stored);
  return { length: stored.length };
}

function storedView(source: ByteSource, fork: StuffItFork): ByteSource {
  const view = sliceSource(source, fork.offset, fork.length);
  const log = new DiagnosticLog();
  const check = async (): Promise<void> => {
    let crc = 0;
    for (let at = 0; at < view.size; at += PIECE_BYTES) crc = crc16(await view.read(at, PIECE_BYTES), crc);
    if (crc !== fork.crc16) log.add(wrongChecksum(fork));
  };
  let checked: Promise<void> | undefined;
  return {
    ...view,
    diagnostics: log.diagnostics,
    async read(offset, length) {
      checked ??= check();
      await checked;
      return view.read(offset, length);
    },
  };
}

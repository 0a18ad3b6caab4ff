// Containers whose members can be located without reading them. One lister serves bytes in memory and lazy sources.
import {
  Budget,
  type ByteSource,
  type Diagnostic,
  DiagnosticLog,
  type FileFacts,
  sliceSource,
  sourceOfBytes,
  unpackedSource,
} from "@paleopix/bytes";
import type { Job } from "./types.js";

/** Work that yields each range it needs, and is resumed with those bytes: fewer at the end of the file. */
export type Reading<Result> = Generator<{ readonly offset: number; readonly length: number }, Result, Uint8Array>;

export function* readRange(offset: number, length: number): Reading<Uint8Array> {
  return yield { offset, length };
}

export function readFromBytes(bytes: Uint8Array, reading: Reading<void>): void {
  let step = reading.next();
  while (!step.done) step = reading.next(bytes.subarray(step.value.offset, step.value.offset + step.value.length));
}

export async function readFromSource(source: ByteSource, reading: Reading<void>): Promise<void> {
  const bounded = sliceSource(source, 0);
  let step = reading.next();
  while (!step.done) step = reading.next(await bounded.read(step.value.offset, step.value.length));
}

/** Where a fork's bytes lie in the container. */
export interface StoredFork {
  readonly offset: number;
  readonly length: number;
  /** Absent if they lie there as they are. */
  readonly packing?: {
    readonly size: number;
    /** Gives up to `size` bytes, from all or the start of the stored ones. */
    unpack(stored: Uint8Array, size: number, budget: Budget, log: DiagnosticLog): Uint8Array;
  };
  /** Checks the whole fork, unless unpacking has found fault already. */
  readonly verify?: (bytes: Uint8Array, log: DiagnosticLog) => void;
}

export interface StoredFile extends FileFacts {
  readonly path: readonly string[];
  readonly name?: string;
  readonly offset: number;
  /** Bytes, where the listing has had to unpack them itself. Absent if it cannot be read. */
  readonly data?: StoredFork | Uint8Array;
  readonly resourceFork?: StoredFork;
  readonly isPict?: boolean;
  readonly isPicture?: boolean;
  readonly diagnostics?: readonly Diagnostic[];
}

/** Adds the files of a container of `size` bytes to `files`, so that those before any damage are kept. */
export type FileLister = (size: number, job: Job, files: StoredFile[]) => Reading<void>;

/** All of a fork, from the bytes that it is stored as. */
export function unpackFork(fork: StoredFork, stored: Uint8Array, budget: Budget, log: DiagnosticLog): Uint8Array {
  const own = new DiagnosticLog();
  // The work is linear in the stored bytes, which no other fork shares.
  const bytes = fork.packing?.unpack(stored, fork.packing.size, new Budget(budget.limits), own) ?? stored;
  if (own.diagnostics.length === 0) fork.verify?.(bytes, own);
  log.addAll(own.diagnostics);
  return bytes;
}

/** Room for the tables at the start of packed data. */
const PACKING_OVERHEAD_BYTES = 1024;

export function sourceOfFork(container: ByteSource, fork: StoredFile["data"], budget: Budget): ByteSource {
  if (!fork || fork instanceof Uint8Array) return sourceOfBytes(fork ?? new Uint8Array(0));
  const { offset, packing } = fork;
  const stored = sliceSource(container, offset, fork.length);
  if (!packing) return fork.verify ? verifiedWhenWhole(stored, fork, budget) : stored;
  return unpackedSource({
    size: packing.size,
    offset,
    budget,
    unpack: async (log) => unpackFork(fork, await stored.read(0, stored.size), budget, log),
    async unpackStart(length) {
      const start = await stored.read(0, 2 * length + PACKING_OVERHEAD_BYTES);
      return packing.unpack(start, length, new Budget(budget.limits), new DiagnosticLog());
    },
  });
}

function verifiedWhenWhole(stored: ByteSource, fork: StoredFork, budget: Budget): ByteSource {
  const log = new DiagnosticLog();
  return {
    ...stored,
    diagnostics: log.diagnostics,
    async read(offset, length) {
      const bytes = await stored.read(offset, length);
      return bytes.length === stored.size ? unpackFork(fork, bytes, budget, log) : bytes;
    },
  };
}

/** For a `diagnostics` field. */
export const lossAt = (code: Diagnostic["code"], offset: number, message: string): Diagnostic[] => [
  { severity: "loss", code, offset, message },
];

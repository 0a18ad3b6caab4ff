import { type Diagnostic, DiagnosticLog } from "./diagnostics.js";
import type { Budget } from "./limits.js";
import { concatBytes } from "./strings.js";

/** Bytes that are read when they are asked for: a file, a `Blob`, or a member of a container. */
export interface ByteSource {
  readonly size: number;
  /**
   * Up to `length` bytes from `offset`: fewer at the end, or where damage cut the data short. They may be shared, so
   * do not change them. A source of your own is asked only for ranges within its size. May throw `DecodeError`.
   */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Where it starts in the outermost input, if it lies there as it is. Offsets in diagnostics are moved by this. */
  readonly origin?: number;
  /** What reading it has shown to be wrong so far, such as a checksum. Offsets are those of its container. */
  readonly diagnostics?: readonly Diagnostic[];
  /** Lets go of what it has unpacked. It can still be read, at the cost of unpacking again. */
  release?(): void;
}

/** All of a source. Check its size first. */
export function readAll(source: ByteSource): Promise<Uint8Array> {
  return source.read(0, source.size);
}

/** A source that gives views of `bytes`. */
export function sourceOfBytes(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => Promise.resolve(bytes.subarray(offset, offset + length)) };
}

/** As much of `Blob` as a source needs. */
export interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A source that reads a `Blob` or a `File`, such as Node's `openAsBlob` gives. */
export function sourceOfBlob(blob: BlobLike): ByteSource {
  return {
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
  };
}

/** A range of another source. It is shorter than `length` if that source ends first. */
export function sliceSource(source: ByteSource, start: number, length = Infinity): ByteSource {
  const size = start < 0 ? 0 : Math.max(0, Math.min(length, source.size - start));
  return {
    size,
    origin: source.origin === undefined ? undefined : source.origin + start,
    read(offset, wanted) {
      const count = Math.min(wanted, size - offset);
      return offset >= 0 && count > 0 ? source.read(start + offset, count) : Promise.resolve(new Uint8Array(0));
    },
  };
}

/** The parts one after another, such as the extents of a file on a disk. Reading stops at a part that is short. */
export function joinSources(parts: readonly ByteSource[]): ByteSource {
  if (parts.length === 1) return parts[0];
  const ends: number[] = [];
  for (const part of parts) ends.push((ends.at(-1) ?? 0) + part.size);
  return {
    size: ends.at(-1) ?? 0,
    async read(offset, length) {
      const pieces: Uint8Array[] = [];
      let at = offset;
      for (let index = firstAbove(ends, offset); index < parts.length && at < offset + length; index++) {
        const count = Math.min(ends[index], offset + length) - at;
        const piece = await parts[index].read(at - (ends[index] - parts[index].size), count);
        pieces.push(piece);
        if (piece.length < count) break;
        at += count;
      }
      return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    },
  };
}

function firstAbove(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** How to unpack one member of a container. */
export interface Packing {
  /** Its unpacked size, as the container states it. */
  readonly size: number;
  /** Of the packed data in the container, for diagnostics. */
  readonly offset: number;
  /** Pays for the unpacked bytes before they are made, and only once however often they are unpacked. */
  readonly budget: Budget;
  /** Gives no more than `size` bytes. It logs damage and a wrong checksum, and returns what it could unpack. */
  unpack(log: DiagnosticLog): Promise<Uint8Array>;
  /** Gives the first `length` bytes, if that is cheaper than all. Most members are passed over on their start alone. */
  unpackStart?(length: number): Promise<Uint8Array>;
}

const MAX_START_BYTES = 2 ** 16;

/** A source that is unpacked when it is first read, and kept until it is released. */
export function unpackedSource(packing: Packing): ByteSource {
  const { size, offset, budget } = packing;
  const log = new DiagnosticLog();
  let whole: Promise<Uint8Array> | undefined;
  let start: Uint8Array | undefined;
  let paid = 0;

  const payFor = (length: number): void => {
    if (length <= paid) return;
    budget.spendBytesIfLeft(length - paid, offset);
    paid = length;
  };

  return {
    size,
    diagnostics: log.diagnostics,
    async read(from, length) {
      const end = Math.min(size, from + length);
      if (!whole && packing.unpackStart && end < size && end <= MAX_START_BYTES) {
        payFor(end);
        if (!start || start.length < end) start = await packing.unpackStart(end);
        // A start that comes out short is damaged, and only the whole says how.
        if (start.length >= end) return start.subarray(from, end);
      }
      payFor(size);
      whole ??= packing.unpack(log);
      return (await whole).subarray(from, end);
    },
    release() {
      whole = undefined;
      start = undefined;
    },
  };
}

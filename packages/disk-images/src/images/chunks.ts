// NDIF and UDIF cut a disk into chunks, each of which is packed alone.
import { type ByteSource, joinSources, sliceSource } from "@paleopix/bytes";
import { ENTRY_WORK } from "../volumes/volume.js";
import type { Codec } from "./codecs.js";
import type { Crc } from "./crc.js";
import { type Job, sumOf } from "./image.js";

export interface Chunk {
  /** Its place on the disk. */
  readonly start: number;
  readonly length: number;
  /** Its place in the file. */
  readonly offset: number;
  readonly packedLength: number;
  /** A codec that we lack is given by its name. */
  readonly packing: "zeros" | "stored" | Codec | { readonly unsupported: string };
}

/** Apple's chunks have at most a megabyte. */
const MAX_CHUNK_BYTES = 2 ** 26;
const CACHED_CHUNKS = 16;
const CACHED_BYTES = 2 ** 24;

/** Gives a source for each chunk of one file, and keeps the chunks that were last unpacked. */
export class ChunkReader {
  readonly #cache = new Map<Chunk, Uint8Array>();

  constructor(
    private readonly file: ByteSource,
    private readonly job: Job,
  ) {}

  /** The disk that the chunks make up. Reading it stops short at a chunk that is damaged or missing. */
  join(chunks: readonly Chunk[]): ByteSource {
    const parts: ByteSource[] = [];
    let end = 0;
    for (const chunk of chunks.toSorted((one, other) => one.start - other.start)) {
      if (chunk.length <= 0) continue;
      if (chunk.start < end || !Number.isSafeInteger(chunk.start + chunk.length)) {
        this.job.log.loss("malformed", this.#offsetOf(chunk), "the image's map is damaged: a chunk is out of place");
        continue;
      }
      if (chunk.start > end) parts.push({ size: chunk.start - end, read: () => Promise.resolve(new Uint8Array()) });
      parts.push(this.#sourceOf(chunk));
      end = chunk.start + chunk.length;
    }
    return joinSources(parts);
  }

  /** Compares the CRC of some chunks with the stored one, unless that would use up the budget for reading files. */
  async check(chunks: readonly Chunk[], crc: Crc, expected: number): Promise<void> {
    const { budget, log } = this.job;
    const offset = chunks.length > 0 ? this.#offsetOf(chunks[0]) : 0;
    const all = joinSources(chunks.filter(({ length }) => length > 0).map((chunk) => this.#sourceOf(chunk)));
    if (all.size > budget.bytesLeft / 2) {
      log.remark("limit-exceeded", offset, "the image is too large for its checksum to be checked", {
        limit: "maxUnpackedBytes",
      });
      return;
    }
    const sum = await sumOf(all, crc.add, -1);
    if (sum === undefined)
      log.loss("malformed", offset, "part of the image cannot be read, so its checksum is not checked");
    else if ((sum ^ crc.finalXor) >>> 0 !== expected) {
      log.loss("malformed", offset, "the image's checksum does not match, so any of its files may be damaged");
    }
  }

  #offsetOf({ offset }: Chunk): number {
    return Math.min(offset, this.file.size);
  }

  #sourceOf(chunk: Chunk): ByteSource {
    const { packing, length: size } = chunk;
    const { budget, log } = this.job;
    budget.spendWork(ENTRY_WORK / 4, this.#offsetOf(chunk));
    const packed = sliceSource(this.file, chunk.offset, chunk.packedLength);
    if (typeof packing === "object") {
      const message = `the image is packed with ${packing.unsupported}, which is not supported`;
      log.loss("unsupported", this.#offsetOf(chunk), message);
    } else if (packing !== "zeros" && packed.size < chunk.packedLength) {
      log.loss("truncated", this.file.size, "the image is cut off");
    }
    return {
      size,
      read: async (offset, length) => {
        if (typeof packing === "object") return new Uint8Array();
        if (typeof packing === "function")
          return (await this.#unpack(chunk, packed, packing)).subarray(offset, offset + length);
        // Any number of chunks can name the same stored bytes, so these are paid for as well.
        budget.spendBytes(length, this.#offsetOf(chunk));
        return packing === "zeros" ? new Uint8Array(length) : packed.read(offset, length);
      },
    };
  }

  async #unpack(chunk: Chunk, packed: ByteSource, codec: Codec): Promise<Uint8Array> {
    let bytes = this.#cache.get(chunk);
    if (!bytes) {
      if (chunk.length > MAX_CHUNK_BYTES) return new Uint8Array();
      this.job.budget.spendBytes(chunk.length, this.#offsetOf(chunk));
      this.job.budget.spendWork(ENTRY_WORK, this.#offsetOf(chunk));
      // No codec doubles its input.
      bytes = codec(await packed.read(0, 2 * chunk.length), chunk.length, this.job.budget);
    }
    this.#remember(chunk, bytes);
    return bytes;
  }

  /** A Map keeps the order of insertion, so its first key is the chunk that has been unused for longest. */
  #remember(chunk: Chunk, bytes: Uint8Array): void {
    this.#cache.delete(chunk);
    let held = [...this.#cache.keys()].reduce((sum, { length }) => sum + length, chunk.length);
    for (const old of this.#cache.keys()) {
      if (this.#cache.size < CACHED_CHUNKS && held <= CACHED_BYTES) break;
      this.#cache.delete(old);
      held -= old.length;
    }
    this.#cache.set(chunk, bytes);
  }
}

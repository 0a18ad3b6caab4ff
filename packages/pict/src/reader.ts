import { Budget, ByteReader, DecodeError, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { DamageWatch } from "./damage.js";
import { LOCATING_BYTES, locateOrThrow } from "./detect.js";
import { rect } from "./layout/fields.js";
import { OpcodeStream } from "./opcode-stream.js";
import type { PictHead, PictRecord } from "./records.js";

/** A record that is still incomplete is tried again once the data at hand has grown by this factor. */
const RETRY_GROWTH = 1.25;
const MIN_BUFFER_BYTES = 4096;

/**
 * Reads a picture from chunks of any size, holding only the record in hand. A record may be returned a few chunks
 * after its last byte, because the end of a bitmap is confirmed by what follows.
 */
export class PictReader {
  readonly #budget: Budget;
  readonly #log = new DiagnosticLog();
  /** Records are views into it, so it is only ever added to or replaced. */
  #buffer: Uint8Array = new Uint8Array(0);
  /** The part of the buffer that is not yet read, and where that starts in the file. */
  #pending = this.#buffer;
  #offset = 0;
  #wanted = LOCATING_BYTES;
  #head: Required<PictHead> | undefined;
  #stream: OpcodeStream | undefined;
  #state: "reading" | "ended" | "damaged" = "reading";
  readonly #watch = new DamageWatch(this.#log);

  constructor(options?: LimitOptions) {
    this.#budget = Budget.from(options);
  }

  /** Known by the time the first record is returned. `picSize` is as stored. */
  get head(): Required<PictHead> | undefined {
    return this.#head;
  }

  get diagnostics(): readonly Diagnostic[] {
    return this.#log.diagnostics;
  }

  /** Whether the picture has ended, or is too damaged to go on. Later chunks give no records. */
  get isDone(): boolean {
    return this.#state !== "reading";
  }

  /** After `end`: the bytes that follow the last record. */
  get trailer(): Uint8Array {
    return this.#pending;
  }

  /** Takes a copy of the next bytes, and returns the records that are now whole. Throws if this is no PICT. */
  push(chunk: Uint8Array): PictRecord[] {
    this.#append(chunk);
    return this.#pending.length < this.#wanted ? [] : this.#drain(false);
  }

  /** Takes the last bytes, which it may keep without copying, and returns the remaining records. */
  end(chunk: Uint8Array = new Uint8Array(0)): PictRecord[] {
    if (this.#pending.length === 0) this.#pending = this.#buffer = new ByteReader(chunk).rest();
    else this.#append(chunk);
    const wholeFile = this.#head ? undefined : this.#pending;
    const records = this.#drain(true);
    if (wholeFile) this.#watch.checkFile(wholeFile);
    this.#checkEnding();
    return records;
  }

  #append(chunk: Uint8Array): void {
    const length = this.#pending.length + chunk.length;
    this.#budget.check("maxInputBytes", length, this.#offset, "the size of one record");
    let start = this.#pending.byteOffset - this.#buffer.byteOffset;
    if (start + length > this.#buffer.length) {
      this.#buffer = new Uint8Array(Math.max(MIN_BUFFER_BYTES, length + this.#pending.length));
      this.#buffer.set(this.#pending);
      start = 0;
    }
    this.#buffer.set(chunk, start + this.#pending.length);
    this.#pending = this.#buffer.subarray(start, start + length);
  }

  #drain(complete: boolean): PictRecord[] {
    const reader = new ByteReader(this.#pending, { origin: this.#offset });
    const stream = (this.#stream ??= this.#readHead(reader, complete));
    stream.complete = complete;
    const records: PictRecord[] = [];
    const first = reader.position;
    let position = first;
    try {
      while (this.#state === "reading" && reader.remaining > 0) {
        const record = stream.read(reader);
        this.#budget.spendWork(1, this.#offset + position);
        records.push(record);
        this.#watch.see(record, this.#pending, position, reader.position);
        position = reader.position;
        if (record.kind === "end") this.#state = "ended";
      }
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      if (complete || error.diagnostic.code !== "truncated") {
        this.#log.add(error.diagnostic);
        this.#state = "damaged";
      }
    }
    this.#watch.seeBytes(this.#pending.subarray(first, position));
    this.#offset += position;
    this.#pending = this.#pending.subarray(position);
    this.#wanted = this.#pending.length * RETRY_GROWTH;
    return records;
  }

  #readHead(reader: ByteReader, complete: boolean): OpcodeStream {
    const start = locateOrThrow(this.#pending, complete);
    this.#head = { prefix: reader.bytes(start), picSize: reader.u16(), frame: rect.read(reader) };
    return new OpcodeStream(start, this.#log);
  }

  #checkEnding(): void {
    if (!this.#head || !this.#stream) return;
    const { picSize, prefix } = this.#head;
    const confirms = (end: number): boolean => ((end - prefix.length) & 0xffff) === picSize;
    if (this.#state === "ended") this.#watch.checkEnd(this.#pending, confirms, picSize !== 0);
    else if (this.#state === "reading" && !this.diagnostics.some(({ code }) => code === "truncated")) {
      this.#watch.checkMissingEnd(confirms, this.#stream.wordOpcodes ? 2 : 1);
    }
  }
}

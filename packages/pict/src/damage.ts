// Notices damage that still reads as records. It is in the smallest bundle, so mending is left to recover/.
import {
  describeLineEndChange,
  describeZeros,
  type DiagnosticLog,
  evidentLineEndChange,
  findZeroRun,
  SECTOR_BYTES,
  type ZeroRun,
  zeroTailStart,
} from "@paleopix/bytes";
import { detect, isPadding } from "./detect.js";
import { SHAPE_HEADER_BYTES } from "./layout/fields.js";
import { END_OPCODE } from "./layout/opcodes.js";
import { isCounted, storagesOf } from "./layout/rows.js";
import type { PictRecord } from "./records.js";

const CR = 0x0d;
/** Writers put in a NOP or two, but never this many bytes of them. */
export const MOST_NOP_BYTES = 128;
/** The records beside a sector of zeros can add this many of their own, or take as many. */
const ZERO_SLACK = 24;
/** A bitmap's destination and mode, which come between its source rectangle and its rows. */
const PLACEMENT_BYTES = 10;
const RECT_BYTES = 8;

/** Whether a region or polygon has a size that none can have. A region's last word is $7FFF. */
export function hasImpossibleShape(record: PictRecord): boolean {
  if ("polygon" in record) return record.polygon.extra !== undefined;
  const data = ("region" in record ? record.region : "dstRect" in record ? record.mask : undefined)?.data;
  return !!data?.length && (data.length % 2 === 1 || data.at(-2) !== 0x7f);
}

/** A sector of zeros in a record's bytes, where they cannot be its data. */
export function strayZeros(record: PictRecord, stored: Uint8Array): ZeroRun | undefined {
  if ("verb" in record || "region" in record) return findZeroRun(stored);
  if (!("dstRect" in record)) return undefined;
  const rowsStart = stored.length - record.data.length;
  const inRows = findZeroRun(stored, Math.max(0, rowsStart - SECTOR_BYTES));
  // Zeros can make packed rows look like raw ones, so the documented storage counts too.
  const isPacked = [record.storage!, storagesOf(record)[0]].some(isCounted);
  if (inRows && (isPacked || inRows.start < rowsStart - ZERO_SLACK)) return inRows;
  const run = findZeroRun(stored.subarray(0, rowsStart));
  if (!run || (run.end - run.start) % SECTOR_BYTES >= ZERO_SLACK) return undefined;
  // A colour table may have unused entries. Those hardly fill a sector of the file exactly, or precede numbered ones.
  const fillsSector = (record.offset! + run.end) % SECTOR_BYTES < ZERO_SLACK;
  const takesRectangle = run.end > rowsStart - PLACEMENT_BYTES;
  const isAmongUsed =
    run.end < rowsStart - PLACEMENT_BYTES - RECT_BYTES && record.colorTable?.entries.some(({ value }) => value);
  return fillsSector || takesRectangle || isAmongUsed ? run : undefined;
}

/** TxSize is $0D and FillPat $0A. A size and the next opcode make a pattern with zeros in it that never repeats. */
export function mayBeTextSize(record: PictRecord): boolean {
  if (record.kind !== "fillPat") return false;
  const [high, low, next, , , repeat] = record.pattern;
  return high < 4 && high * next === 0 && low > 3 && low !== repeat;
}

/** Follows a picture's records, and logs the first sign of damage. */
export class DamageWatch {
  #isReported = false;
  #nopBytes = 0;
  /** How many zeros end the last record other than a NOP, and where it ends. */
  #closingZeros = 0;
  #contentEnd = 0;
  #metReserved = false;
  #hasCr = false;
  /** A FillPat that may be a TxSize, until something is drawn; and one that was then not used. */
  #doubtfulAt: number | undefined;
  #unusedAt: number | undefined;

  constructor(private readonly log: DiagnosticLog) {}

  /** The record lies in `bytes` from `start` up to `end`. */
  see(record: PictRecord, bytes: Uint8Array, start: number, end: number): void {
    const { kind, offset = 0 } = record;
    if (kind === "nop") {
      this.#nopBytes += end - start;
      return;
    }
    const zeros = this.#closingZeros + this.#nopBytes;
    if (this.#nopBytes >= MOST_NOP_BYTES || (this.#nopBytes > 2 && zeros > SECTOR_BYTES - ZERO_SLACK)) {
      this.#report(offset - zeros, describeZeros({ start: 0, end: zeros }, Infinity));
    }
    const run = end - start >= SECTOR_BYTES && strayZeros(record, bytes.subarray(start, end));
    if (run) this.#report(offset + run.start, describeZeros(run, Infinity));
    if (end - start > SHAPE_HEADER_BYTES && hasImpossibleShape(record)) {
      this.#report(offset, "a region or polygon has an impossible size");
    }
    this.#nopBytes = 0;
    let inked = end;
    while (inked > start && bytes[inked - 1] === 0) inked--;
    this.#closingZeros = end - inked;
    this.#contentEnd = offset + end - start;
    this.#metReserved ||= kind === "reserved";
    if (this.#doubtfulAt === undefined) {
      if (kind === "fillPat" && mayBeTextSize(record)) this.#doubtfulAt = offset;
    } else if ("verb" in record && record.verb === "fill") this.#doubtfulAt = undefined;
    else if ("text" in record || kind === "reserved" || kind === "end") this.#unusedAt ??= this.#doubtfulAt;
  }

  /** Takes the bytes of the records that it has seen. */
  seeBytes(stored: Uint8Array): void {
    this.#hasCr ||= stored.includes(CR);
  }

  /** `confirms` says whether the size word agrees with an end at some offset. Many writers leave it zero. */
  checkEnd(trailer: Uint8Array, confirms: (end: number) => boolean, hasSize: boolean): void {
    const end = this.#contentEnd;
    if (this.#unusedAt && !this.#hasCr) this.#report(this.#unusedAt, describeLineEndChange("CR became LF"));
    if (confirms(end)) return;
    const hasMore = !isPadding(trailer) && !detect(trailer);
    if (hasMore && (this.#metReserved || trailer[zeroTailStart(trailer) - 1] === END_OPCODE)) {
      this.#report(end, `it ends ${trailer.length} bytes early`);
    } else if (this.#metReserved && hasSize)
      this.#report(end, "it has unknown opcodes, and not the size that it states");
  }

  /** For a picture whose data ran out between records. */
  checkMissingEnd(confirms: (end: number) => boolean, endOpcodeBytes: number): void {
    const end = this.#contentEnd;
    const zeros = this.#closingZeros + this.#nopBytes;
    // Zeros in place of the end opcode may have begun in the record before it.
    const isIntact = this.#nopBytes === 0 || this.#closingZeros === 0;
    if (isIntact && (confirms(end) || confirms(end + endOpcodeBytes))) {
      this.log.remark("quirk", end, "the end opcode is missing, but the size word shows that nothing else is");
    } else {
      const cause = this.#nopBytes > 2 ? describeZeros({ start: 0, end: zeros }, 0) : "it may have been cut off";
      this.log.loss("truncated", end, `the picture's end opcode is missing: ${cause}`);
    }
  }

  /** Changed pixels leave the records sound, so only the whole file shows them. */
  checkFile(file: Uint8Array): void {
    const change = evidentLineEndChange(file);
    if (change) this.#report(0, describeLineEndChange(change));
  }

  #report(offset: number, sign: string): void {
    if (!this.#isReported) this.log.loss("malformed", offset, `the picture is damaged: ${sign}`);
    this.#isReported = true;
  }
}

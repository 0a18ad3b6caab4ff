// Looks ahead in a damaged picture for places where sound records start.
import { ByteReader, type Diagnostic, zeroTailStart } from "@paleopix/bytes";
import type { Rect } from "@paleopix/scene/geometry";
import { hasImpossibleShape } from "../damage.js";
import { END_OPCODE, specOfOpcode } from "../layout/opcodes.js";
import { depthOf, heightOf, rowLengthOf, widthOf } from "../layout/rows.js";
import { OpcodeStream } from "../opcode-stream.js";
import type { PictRecord } from "../records.js";

/** How many sound records in a row are not chance. Nearly half of all bytes are an opcode of version 1. */
const CONVINCING_RECORDS = { words: 6, bytes: 16 };
/** Searching stops after so many bytes of looking for each byte of the file, which keeps it linear. */
const EFFORT_PER_BYTE = 16;
const LEAST_EFFORT = 2 ** 24;
/** What reading one record costs, as bytes, and what an exception adds. */
const RECORD_EFFORT = 32;
const FAILURE_EFFORT = 1024;
const LARGEST_PEN = 256;
const LAST_MODE = 127;
const DEPTHS = [1, 2, 4, 8, 16, 24, 32];

/** A record, where it ends, and what reading it logged. With no record, the diagnostics say why. */
export interface Reading {
  readonly record?: PictRecord;
  readonly end: number;
  readonly diagnostics: readonly Diagnostic[];
}

export class Scout {
  #effortLeft: number;
  /** Where the zeros that end the file start. */
  readonly dataEnd: number;

  constructor(
    readonly bytes: Uint8Array,
    /** Where the picture starts. */
    private readonly start: number,
    readonly wordOpcodes: boolean,
  ) {
    this.#effortLeft = LEAST_EFFORT + EFFORT_PER_BYTE * bytes.length;
    this.dataEnd = zeroTailStart(bytes);
  }

  get hasEndOpcode(): boolean {
    return this.bytes[this.dataEnd - 1] === END_OPCODE;
  }

  get isExhausted(): boolean {
    return this.#effortLeft <= 0;
  }

  spend(effort: number): void {
    this.#effortLeft -= effort;
  }

  /** The first place from `at` on where an opcode may start. */
  aligned(at: number): number {
    return this.wordOpcodes ? at + ((at - this.start) & 1) : at;
  }

  read(at: number): Reading {
    const stream = new OpcodeStream(this.start);
    stream.wordOpcodes = this.wordOpcodes;
    const reader = new ByteReader(this.bytes);
    const record = stream.log.attempt(() => stream.read(reader.seek(at)));
    // Other records pass over their data without looking at it.
    const isScanned = !record || "dstRect" in record || "pixels" in record || "polygon" in record;
    this.spend(RECORD_EFFORT + (isScanned ? reader.position - at : 0) + (record ? 0 : FAILURE_EFFORT));
    return { record, end: reader.position, diagnostics: stream.log.diagnostics };
  }

  /** Whether sound records follow one another from `from`, to the picture's end or for long enough. */
  opensRecords(from: number): boolean {
    let at = from;
    for (let left = CONVINCING_RECORDS[this.wordOpcodes ? "words" : "bytes"]; left > 0; left--) {
      const opcode = this.wordOpcodes ? (this.bytes[at] << 8) | this.bytes[at + 1] : this.bytes[at];
      if (at >= this.dataEnd || !specOfOpcode(opcode) || (opcode === 0 && at === from)) return false;
      const { record, end } = this.read(at);
      if (!record || !isPlausible(record)) return false;
      if (record.kind === "end") return end >= this.dataEnd;
      // So many fields that agree are proof enough.
      if (isLarge(record)) return true;
      at = end;
    }
    return true;
  }

  findRecords(from: number): number | undefined {
    for (let at = this.aligned(from); at < this.dataEnd && !this.isExhausted; at += this.wordOpcodes ? 2 : 1) {
      if (this.opensRecords(at)) return at;
    }
    return undefined;
  }
}

export const isLarge = (record: PictRecord): boolean => "dstRect" in record || "matte" in record;

const isInOrder = ({ left, top, right, bottom }: Rect): boolean => left <= right && top <= bottom;

/** Whether a record is one that a program would have written in the middle of a picture. */
function isPlausible(record: PictRecord): boolean {
  if (hasImpossibleShape(record)) return false;
  if ("dstRect" in record) {
    const rowBits = widthOf(record) * depthOf(record);
    const { bounds, srcRect, dstRect, mode } = record;
    const hasRows = heightOf(record) > 0 && rowBits > 0 && rowBits <= rowLengthOf(record) * 8;
    const copiesItsOwn = srcRect.top >= bounds.top && srcRect.bottom <= bounds.bottom && isInOrder(srcRect);
    return hasRows && DEPTHS.includes(depthOf(record)) && copiesItsOwn && isInOrder(dstRect) && mode <= LAST_MODE;
  }
  if ("matte" in record) return record.matrix[8] === 1;
  if ("rect" in record) return isInOrder(record.rect);
  if ("region" in record) return isInOrder(record.region.bounds);
  if ("polygon" in record) return isInOrder(record.polygon.bounds);
  if ("mode" in record) return record.mode <= LAST_MODE;
  if ("patType" in record) return record.patType === 1 || record.patType === 2;
  if (record.kind === "pnSize") return record.height >= 0 && record.height <= LARGEST_PEN && record.width >= 0;
  return !["reserved", "version", "header", "extendedHeader"].includes(record.kind);
}

// The drawing records that Word, PowerPoint and Excel share. PowerPoint's own records have the same header.
import type { Budget } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";
import type { Span } from "../edits.js";

export const RECORD_HEADER_BYTES = 8;
/** Where a record's header gives the length of its body. */
export const RECORD_LENGTH = 4;
const CONTAINER_VERSION = 15;

/** Its span includes its header. */
export interface DrawingRecord extends Span {
  readonly type: number;
  readonly instance: number;
  /** Whether its body is more records. */
  readonly isContainer: boolean;
  /** Where its body starts. */
  readonly body: number;
}

/** Reads records from one run of bytes, and charges for each. */
export class Records {
  constructor(
    readonly bytes: Uint8Array,
    readonly budget: Budget,
    /** Where the bytes start in the file, for messages. */
    readonly offset: number,
  ) {}

  /** The record at `start`, if it ends by `limit`. */
  at(start: number, limit = this.bytes.length): DrawingRecord | undefined {
    this.budget.spendWork(1, this.offset);
    const body = start + RECORD_HEADER_BYTES;
    const end = body + le32(this.bytes, start + RECORD_LENGTH);
    if (end > limit) return undefined;
    const word = le16(this.bytes, start);
    const type = le16(this.bytes, start + 2);
    return { type, instance: word >> 4, isContainer: (word & 0xf) === CONTAINER_VERSION, start, body, end };
  }

  /** The records from `start` on, as far as they fit before `end`. */
  between(start: number, end = this.bytes.length): DrawingRecord[] {
    const records: DrawingRecord[] = [];
    for (let record = this.at(start, end); record; record = this.at(record.end, end)) records.push(record);
    return records;
  }

  childrenOf(parent: DrawingRecord | undefined): DrawingRecord[] {
    return parent?.isContainer ? this.between(parent.body, parent.end) : [];
  }

  /** Follows the first child of each type in turn. */
  find(parent: DrawingRecord | undefined, ...types: number[]): DrawingRecord | undefined {
    return types.reduce((found, type) => this.childrenOf(found).find((child) => child.type === type), parent);
  }
}

/** Whether records leave nothing over between `start` and `end`. */
export const fill = (records: readonly DrawingRecord[], start: number, end: number): boolean =>
  (records.at(-1)?.end ?? start) === end;

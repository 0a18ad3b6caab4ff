// Finds the sound rows of a damaged bitmap.
import { findZeroRun } from "@paleopix/bytes";
import { maxPackedLength, unpackedLength } from "@paleopix/packbits";
import { depthOf, heightOf, isCounted, rowLengthOf, storagesOf, unpacksToRow } from "../layout/rows.js";
import type { BitsRecord, PictRecord, RowStorage } from "../records.js";
import type { Scout } from "./scout.js";

/** How many sound rows in a row are not chance. */
const CONVINCING_ROWS = 3;
/** Some packers are less thrifty than PackBits, or overrun a row. */
const COUNT_SLACK = 1.5;
/** No sound row holds so many zeros together: a literal has at most 256 bytes. */
const STRAY_ZEROS = 260;

/** Sound rows that follow one another. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  readonly rows: number;
}

export interface MendedBitmap {
  /** One for each stretch of sound rows. */
  readonly records: readonly BitsRecord[];
  readonly lostRows: number;
  /** Where the first damaged row starts. */
  readonly damagedAt: number;
  /** Where the sound rows end, and whether the next record starts there. */
  readonly end: number;
  readonly closes: boolean;
}

/** Nothing for rows that are stored unpacked, since those have no marks to find them by. */
export function mendBitmap(record: PictRecord & BitsRecord, rowsStart: number, scout: Scout): MendedBitmap | undefined {
  const storage = [record.storage!, storagesOf(record)[0]].find(isCounted);
  if (!storage) return undefined;
  const height = heightOf(record);
  const finder = new RowFinder(record, storage, scout);
  const stretches = [finder.stretchAt(rowsStart, height)];
  let found = stretches[0].rows;
  let closes = found === height;
  while (!closes) {
    const next = finder.find(stretches[stretches.length - 1].end, height - found);
    if (!next) break;
    stretches.push(next);
    found += next.rows;
    closes = scout.opensRecords(scout.aligned(next.end));
  }
  const tops = placed(stretches, height - found, closes);
  const { bounds } = record;
  const records = stretches.map(({ start, end, rows }, index): BitsRecord => {
    const top = bounds.top + tops[index];
    return {
      ...record,
      storage,
      bounds: { ...bounds, top, bottom: top + rows },
      data: scout.bytes.subarray(start, end),
    };
  });
  return {
    records: records.filter(({ data }) => data.length > 0),
    lostRows: height - found,
    damagedAt: stretches[0].end,
    end: stretches[stretches.length - 1].end,
    closes,
  };
}

/**
 * The first row of each stretch. If the last one ends the bitmap, the lost rows are shared among the gaps by their
 * size, which for one gap is exact. Otherwise a gap is taken to hold rows of the mean size.
 */
function placed(stretches: readonly Stretch[], lostRows: number, closes: boolean): number[] {
  const soundBytes = stretches.reduce((sum, { start, end }) => sum + end - start, 0);
  const soundRows = stretches.reduce((sum, { rows }) => sum + rows, 0);
  const allGaps = stretches[stretches.length - 1].end - stretches[0].start - soundBytes;
  const rowsPerByte = Math.min(lostRows / allGaps, closes ? Infinity : soundRows / soundBytes);
  let rowsAbove = 0;
  let gaps = 0;
  return stretches.map(({ start, rows }, index) => {
    if (index > 0) gaps += start - stretches[index - 1].end;
    const top = rowsAbove + (gaps > 0 ? Math.round(gaps * rowsPerByte) : 0);
    rowsAbove += rows;
    return top;
  });
}

class RowFinder {
  readonly #countBytes: number;
  readonly #longestRow: number;
  /** What the bitmap's first sound row unpacked to. The others must agree. */
  #unpackedLength: number | undefined;

  constructor(
    private readonly format: PictRecord & BitsRecord,
    storage: RowStorage,
    private readonly scout: Scout,
  ) {
    this.#countBytes = storage === "wordCounts" ? 2 : 1;
    this.#longestRow = this.#countBytes + Math.ceil(COUNT_SLACK * maxPackedLength(rowLengthOf(format)));
  }

  /** Up to `most` sound rows from `start`. */
  stretchAt(start: number, most: number): Stretch {
    const known = this.#unpackedLength;
    let end = start;
    let rows = 0;
    for (; rows < most; rows++) {
      const next = this.#endOfSoundRow(end);
      if (next === undefined) break;
      end = next;
    }
    if (rows < CONVINCING_ROWS) this.#unpackedLength = known;
    return { start, end, rows };
  }

  /** The next stretch after a damaged row at `from`, if it can belong to a bitmap that lacks `missing` rows. */
  find(from: number, missing: number): Stretch | undefined {
    const { scout } = this;
    const last = Math.min(scout.dataEnd, from + missing * this.#longestRow);
    for (let at = from + 1; at < last && !scout.isExhausted; at++) {
      scout.spend(1);
      // Another bitmap begins, so this one's end was lost.
      if (at === scout.aligned(at) && this.#opensBitmap(at)) return undefined;
      const stretch = this.stretchAt(at, missing);
      if (stretch.rows === 0) continue;
      if (stretch.rows < CONVINCING_ROWS && !scout.opensRecords(scout.aligned(stretch.end))) continue;
      const fits = stretch.rows < missing && at - from <= (missing - stretch.rows) * this.#longestRow;
      return fits ? stretch : undefined;
    }
    return undefined;
  }

  #opensBitmap(at: number): boolean {
    const { bytes, wordOpcodes } = this.scout;
    const opcodeBytes = wordOpcodes ? 2 : 1;
    const own = this.format.offset!;
    // The bands of one image agree in their opcode and the word after it.
    for (let step = 0; step < opcodeBytes + 2; step++) if (bytes[at + step] !== bytes[own + step]) return false;
    return this.scout.opensRecords(at);
  }

  #endOfSoundRow(at: number): number | undefined {
    const { bytes } = this.scout;
    const start = at + this.#countBytes;
    const end = start + (this.#countBytes === 1 ? bytes[at] : (bytes[at] << 8) | bytes[at + 1]);
    if (!(end > start && end <= bytes.length && end - at <= this.#longestRow)) return undefined;
    const packed = bytes.subarray(start, end);
    this.scout.spend(packed.length >> 2);
    if (!unpacksToRow(packed, this.format) || findZeroRun(packed, 0, STRAY_ZEROS)) return undefined;
    const unit = depthOf(this.format) === 16 ? 2 : 1;
    const length = unpackedLength(packed, { unit, control128: "repeat" });
    this.#unpackedLength ??= length;
    return length === this.#unpackedLength || unpackedLength(packed, { unit }) === this.#unpackedLength
      ? end
      : undefined;
  }
}

// Reads a picture's records again, passing over those that are damaged.
import {
  type Budget,
  describeLineEndChange,
  describeZeros,
  DiagnosticLog,
  findZeroRun,
  hasLoss,
  possibleLineEndChanges,
  SECTOR_BYTES,
  type ZeroRun,
} from "@paleopix/bytes";
import { isEmptyRect, type Rect } from "@paleopix/scene/geometry";
import { hasImpossibleShape, mayBeTextSize, MOST_NOP_BYTES, strayZeros } from "../damage.js";
import { sizeWordAt } from "../detect.js";
import { heightOf, widthOf } from "../layout/rows.js";
import { DEVICE_TABLE_FLAG } from "../layout/fields.js";
import type { BitsRecord, PictDocument, PictRecord } from "../records.js";
import { mendBitmap } from "./rows.js";
import { isLarge, type Reading, Scout } from "./scout.js";

const TEXT_SIZE_OPCODE = 0x0d;
/** The first records after a hole may be the end of a lost one, misread. A false clip or origin would spoil the rest. */
const DOUBTED_RECORDS = 2;

/** `document` is what `parse` made of the bytes. Gives nothing if there is nothing to mend, as in a file that was cut. */
export function readPastDamage(bytes: Uint8Array, document: PictDocument, budget: Budget): PictDocument | undefined {
  const versionAt = document.records.findIndex(({ kind }) => kind === "version");
  const version = document.records.at(versionAt);
  if (version?.kind !== "version") return undefined;
  const lacksCr = possibleLineEndChanges(bytes).includes("CR became LF");
  // Opcodes are put right in place.
  const scout = new Scout(
    lacksCr ? Uint8Array.from(bytes) : bytes,
    document.prefix?.length ?? 0,
    version.version === 2,
  );
  const walk = new Walk(scout, document, lacksCr);
  const versionEnd = document.records.at(versionAt + 1)?.offset ?? bytes.length - (document.trailer?.length ?? 0);
  walk.log.attempt(() => walk.run(versionEnd, budget));
  if (!walk.hasMended) return undefined;
  const records = [...document.records.slice(0, versionAt + 1), ...walk.records];
  return { ...document, records, trailer: undefined, diagnostics: walk.log.diagnostics };
}

/** A zeroed entry would pass for the colour of index 0, which is most often the white of the page. */
function withoutZeroedColors(record: BitsRecord): BitsRecord {
  const { colorTable } = record;
  if (!colorTable || colorTable.flags & DEVICE_TABLE_FLAG) return record;
  const entries = colorTable.entries.filter(
    ({ value, red, green, blue }, index) => index === 0 || value || red || green || blue,
  );
  return { ...record, colorTable: { ...colorTable, entries } };
}

class Walk {
  readonly log = new DiagnosticLog();
  readonly records: PictRecord[] = [];
  hasMended = false;
  /** The damage up to here has been reported. */
  #reportedTo = 0;
  /** The next run of zeros that is long enough to be damage, once it has been looked for. */
  #hole: ZeroRun = { start: 0, end: 0 };
  #lastDestination: Rect | undefined;
  readonly #page: Rect;

  constructor(
    private readonly scout: Scout,
    private readonly document: PictDocument,
    private readonly lacksCr: boolean,
  ) {
    this.#page = document.records.find((record) => record.kind === "extendedHeader")?.srcRect ?? document.frame;
  }

  run(from: number, budget: Budget): void {
    const { bytes } = this.scout;
    let at: number | undefined = from;
    while (at !== undefined && at < bytes.length) {
      budget.spendWork(1, at);
      at = this.#step(at);
    }
    if (at !== undefined && !hasLoss(this.log.diagnostics)) {
      this.log.loss("truncated", bytes.length, "the picture's end opcode is missing: it may have been cut off");
    }
  }

  /** Takes the record at `at`, and returns where the next one is. */
  #step(at: number): number | undefined {
    const { scout } = this;
    const hole = this.#holeAfter(at);
    if (hole.start <= at && hole.end - at > 2 && this.#isDamage(hole, at)) return this.#resume(at, hole);
    const reading = scout.read(at);
    const { record, end } = reading;
    if (record && "dstRect" in record) return this.#takeBitmap(record, reading, at);
    const isInHole = hole.start < end - 1 && hole.end - hole.start >= SECTOR_BYTES;
    if (!record || record.kind === "reserved" || hasImpossibleShape(record)) {
      if (record?.kind === "reserved" && !isInHole && scout.opensRecords(end)) return this.#take(reading);
      return this.#resume(at, !record || isInHole ? this.#near(hole, at, end) : undefined, reading);
    }
    if (record.kind === "compressedQuickTime" && scout.dataEnd <= end - MOST_NOP_BYTES && !record.isCut) {
      // The zeros go on to the file's end, so to the codec the image is cut, and that is said once.
      const image = record.image.subarray(
        0,
        Math.max(0, scout.dataEnd - record.image.byteOffset + scout.bytes.byteOffset),
      );
      this.records.push({ ...record, image, isCut: true });
      return this.#resume(at, this.#holeAfter(scout.dataEnd));
    }
    // A comment or an image can hold zeros, and a codec draws what it can.
    const holdsZeros =
      isLarge(record) || ((record.kind === "longComment" || "pixels" in record) && hole.end <= end + 1);
    if (isInHole && !holdsZeros && hole.end > at + 2) return this.#resume(at, hole);
    if (this.lacksCr && mayBeTextSize(record) && this.#restoreTextSize(at)) return at;
    if (record.kind !== "end") return this.#take(reading);
    if (end < scout.dataEnd && !this.#hasStatedSize(end)) return this.#resume(at, undefined, reading);
    this.#take(reading);
    return undefined;
  }

  #take({ record, end, diagnostics }: Reading): number {
    this.records.push(record!);
    this.log.addAll(diagnostics);
    return end;
  }

  #hasStatedSize(end: number): boolean {
    const start = this.document.prefix?.length ?? 0;
    return sizeWordAt(this.scout.bytes, start) === ((end - start) & 0xffff);
  }

  /** The first long run of zeros that ends after `at`. Each byte is searched once. */
  #holeAfter(at: number): ZeroRun {
    while (this.#hole.end <= at) {
      this.#hole = findZeroRun(this.scout.bytes, this.#hole.end, MOST_NOP_BYTES) ?? { start: Infinity, end: Infinity };
    }
    return this.#hole;
  }

  #isDamage({ start, end }: ZeroRun, at: number): boolean {
    return end - start >= SECTOR_BYTES || end - at >= MOST_NOP_BYTES;
  }

  /** The hole, if reading from `at` to `end` met it. */
  #near(hole: ZeroRun, at: number, end: number): ZeroRun | undefined {
    return hole.start <= end && this.#isDamage(hole, Math.max(at, hole.start)) ? hole : undefined;
  }

  #restoreTextSize(at: number): boolean {
    const { scout } = this;
    const opcodeAt = scout.wordOpcodes ? at + 1 : at;
    const stored = scout.bytes[opcodeAt];
    scout.bytes[opcodeAt] = TEXT_SIZE_OPCODE;
    const isRestored = scout.opensRecords(at);
    if (isRestored) this.#report(at, at, describeLineEndChange("CR became LF"), "its text sizes were restored");
    else scout.bytes[opcodeAt] = stored;
    return isRestored;
  }

  #takeBitmap(found: BitsRecord, reading: Reading, at: number): number | undefined {
    const { scout } = this;
    const stored = scout.bytes.subarray(at, reading.end);
    const rowsStart = found.data.byteOffset - scout.bytes.byteOffset;
    const zeros = strayZeros(found, stored);
    const hole = zeros && { start: at + zeros.start, end: at + zeros.end };
    const isInTable = hole !== undefined && hole.end <= rowsStart;
    if (isInTable) this.#reportZeros(hole, "some colours of a bitmap are wrong");
    const isRectLost = isEmptyRect(found.dstRect) && scout.bytes[rowsStart] === 0;
    const tidied = isRectLost || isInTable ? withoutZeroedColors(found) : found;
    const record = isRectLost ? this.#withRectangles(tidied) : tidied;
    this.#lastDestination = record.dstRect;
    const isSound = (!hole || isInTable) && !hasLoss(reading.diagnostics) && scout.opensRecords(reading.end);
    const mended = isSound ? undefined : mendBitmap(record, rowsStart, scout);
    if (!mended) return this.#take({ ...reading, record });
    const { records, lostRows, damagedAt, end, closes } = mended;
    const cause = this.#holeAfter(damagedAt + 1);
    const isZeroed =
      lostRows > 0 && cause.start < damagedAt + 2 * record.rowBytes + 2 && this.#isDamage(cause, cause.start);
    // Without zeros, only rows that were found again show that the first reading was wrong.
    if (lostRows > 0 && !isZeroed && end === damagedAt) return this.#take(reading);
    this.records.push(...records);
    if (lostRows === 0) return scout.aligned(end);
    const outcome = `${lostRows} ${lostRows === 1 ? "row of a bitmap is" : "rows of a bitmap are"} lost`;
    if (isZeroed) this.#reportZeros(cause, outcome);
    else this.#report(damagedAt, end, "some of its packed rows are invalid", outcome);
    if (closes) return scout.aligned(end);
    const rest = this.#near(this.#holeAfter(end + 1), end, end + 2 * record.rowBytes + 2);
    return this.#resume(end, rest);
  }

  /** Zeros that end among the first rows have taken the rectangles too. A bitmap mostly fills the page, or is a band. */
  #withRectangles(record: BitsRecord): BitsRecord {
    const { bounds } = record;
    const above = this.#lastDestination;
    const page = this.#page;
    let dstRect = heightOf(record) === page.bottom - page.top ? page : bounds;
    if (above && above.right - above.left === widthOf(record)) {
      dstRect = { ...above, top: above.bottom, bottom: above.bottom + heightOf(record) };
    }
    return { ...record, srcRect: bounds, dstRect };
  }

  /** Goes on at the first sound records after `at`, and after the hole if there is one. */
  #resume(at: number, hole: ZeroRun | undefined, failed?: Reading): number | undefined {
    const { scout } = this;
    // The high byte of a word opcode is zero too.
    const from = hole ? Math.max(at + 1, hole.end - 1) : at + 1;
    // What remains of the last record of a file that was cut holds no further ones.
    const isCut = !hole && failed?.diagnostics.at(-1)?.code === "truncated" && !scout.hasEndOpcode;
    let next = isCut ? undefined : scout.findRecords(from);
    for (let doubted = 0; next !== undefined && doubted < DOUBTED_RECORDS; doubted++) {
      const { record, end } = scout.read(next);
      if (!record || isLarge(record) || record.kind === "end") break;
      next = end;
    }
    const outcome = next === undefined ? "the rest is lost" : `drawing goes on at byte ${next}`;
    if (hole) this.#reportZeros(hole, outcome);
    else if (next !== undefined) this.#report(at, next, "a record makes no sense", outcome);
    else if (failed) this.log.addAll(failed.diagnostics);
    return next;
  }

  #reportZeros(hole: ZeroRun, outcome: string): void {
    this.#report(hole.start, hole.end, describeZeros(hole, this.scout.bytes.length), outcome);
  }

  #report(start: number, end: number, sign: string, outcome: string): void {
    this.hasMended = true;
    if (start >= this.#reportedTo) this.log.loss("malformed", start, `the picture is damaged: ${sign}; ${outcome}`);
    this.#reportedTo = Math.max(this.#reportedTo, end);
  }
}

import { type ByteReader, DecodeError, findZeroRun } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import type { Frame } from "../frame.js";
import { copyPixels, rowBytes } from "./pixels.js";

const HAS_ROW_RANGE = 0x0008;
const END_OF_ROW = -1;
const NEW_ROW = 0x80;
/** The byte that starts every row of a still image. */
const NO_SKIP = 1;
/** Rows of indices are rounded up by as many units. */
const ROW_SLACK = 4;
/** How many places to try for a row after damage. The bound keeps the search linear. */
const MOST_TRIES = 64;

const unitBytesOf = (depth: number): number => (depth === 1 ? 2 : depth <= 8 ? 4 : depth / 8);

/** `rle `: runs and literals of units. A unit is one direct pixel, four bytes of indices, or 16 black-and-white pixels. */
export function decodeAnimation(reader: ByteReader, frame: Frame): void {
  const { depth, height } = frame.description;
  const image = frame.allocate({ block: depth > 8 ? 1 : 16 });
  let top = 0;
  let rowCount = height;
  if (reader.skip(4).u16() & HAS_ROW_RANGE) {
    top = reader.u16();
    rowCount = reader.skip(2).u16();
    reader.skip(2);
  }
  frame.checkForZeros(reader);
  if (depth === 1) return decodeBlackAndWhite(reader, new UnitWriter(reader, image, depth), top - 1);
  const bottom = Math.min(height, top + rowCount);
  const start = reader.position;
  const hole = findZeroRun(reader.peek());
  frame.log.attempt(() => decodeRows(reader.take(hole?.start ?? reader.remaining), top, bottom, image, depth));
  if (!hole) return;
  const unitBytes = unitBytesOf(depth);
  const rowUnits = Math.ceil(rowBytes(image.width, depth) / unitBytes);
  const later = findLastRows(reader.seek(start + hole.end).peek(), bottom - top, rowUnits, unitBytes);
  if (later) decodeRows(reader.skip(later.start), bottom - later.count, bottom, image, depth);
}

function decodeRows(reader: ByteReader, top: number, bottom: number, image: Image, depth: number): void {
  const rows = new UnitWriter(reader, image, depth);
  for (let y = top; y < bottom; y++) {
    const skip = reader.u8();
    // A zero ends a movie's frame early, but a still image has no earlier frame to show there.
    if (skip === 0) {
      throw new DecodeError("truncated", reader.offset - 1, `a QuickTime Animation image ends after ${y} rows`);
    }
    rows.start(y, skip - 1);
    for (let code = reader.i8(); code !== END_OF_ROW; code = reader.i8()) {
      if (code === 0) rows.skip(reader.u8() - 1);
      else rows.draw(code);
    }
  }
}

/** The first place from which whole rows of `rowUnits` units lead to the end of the data, and how many there are. */
function findLastRows(
  data: Uint8Array,
  most: number,
  rowUnits: number,
  unitBytes: number,
): { start: number; count: number } | undefined {
  const endOfRow = (start: number): number | undefined => {
    let at = start + 1;
    let units = 0;
    while (units < rowUnits && at < data.length) {
      const code = (data[at] << 24) >> 24;
      if (code === 0 || code === END_OF_ROW) return undefined;
      units += Math.abs(code);
      at += 1 + Math.max(1, code) * unitBytes;
    }
    return units < rowUnits + ROW_SLACK && data[at] === (END_OF_ROW & 0xff) ? at + 1 : undefined;
  };
  let tries = MOST_TRIES;
  for (let start = 0; start < data.length && tries > 0; start++) {
    if (data[start] !== NO_SKIP || (start > 0 && data[start - 1] !== (END_OF_ROW & 0xff))) continue;
    tries--;
    let count = 0;
    let at: number | undefined = start;
    for (; at !== undefined && data[at] === NO_SKIP; count++) at = endOfRow(at);
    if (at !== undefined && count <= most && !data.subarray(at).some(Boolean)) return { start, count };
  }
  return undefined;
}

function decodeBlackAndWhite(reader: ByteReader, rows: UnitWriter, rowAbove: number): void {
  let y = rowAbove;
  for (;;) {
    const skip = reader.u8();
    const code = reader.i8();
    if (code === 0) return;
    if (skip & NEW_ROW) rows.start(++y, skip & ~NEW_ROW);
    else rows.skip(skip);
    if (code !== END_OF_ROW) rows.draw(code);
  }
}

class UnitWriter {
  readonly #sourceBytes: number;
  readonly #targetBytes: number;
  #at = 0;
  #rowStart = 0;

  constructor(
    private readonly reader: ByteReader,
    private readonly image: Image,
    private readonly depth: number,
  ) {
    this.#sourceBytes = unitBytesOf(depth);
    this.#targetBytes = image.format === "rgb" ? 3 : this.#sourceBytes;
  }

  start(y: number, skipped: number): void {
    this.#at = this.#rowStart = y * this.image.stride;
    this.skip(skipped);
  }

  skip(units: number): void {
    this.#at += units * this.#targetBytes;
  }

  /** A positive code is that many literal units; a negative one repeats a single unit. */
  draw(code: number): void {
    const { data, stride } = this.image;
    const start = this.#at;
    const units = Math.abs(code);
    this.skip(units);
    if (start < Math.max(0, this.#rowStart) || this.#at > Math.min(data.length, this.#rowStart + stride)) {
      throw new DecodeError("malformed", this.reader.offset, "a run of a QuickTime Animation image leaves its row");
    }
    const source = this.reader.bytes((code > 0 ? units : 1) * this.#sourceBytes);
    copyPixels(source, this.depth, this.image, start);
    if (code < 0) for (let to = start + this.#targetBytes; to < this.#at; to++) data[to] = data[to - this.#targetBytes];
  }
}

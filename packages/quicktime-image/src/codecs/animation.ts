import { type ByteReader, DecodeError } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import type { Frame } from "../frame.js";
import { copyPixels } from "./pixels.js";

const HAS_ROW_RANGE = 0x0008;
const END_OF_ROW = -1;
const NEW_ROW = 0x80;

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
  const rows = new UnitWriter(reader, image, depth);
  if (depth === 1) return decodeBlackAndWhite(reader, rows, top - 1);
  for (let y = top; y < Math.min(height, top + rowCount); y++) {
    const skip = reader.u8();
    // A zero ends a movie's frame early, but a still image has no earlier frame to show there.
    if (skip === 0)
      throw new DecodeError("truncated", reader.offset - 1, `a QuickTime Animation image ends after ${y} rows`);
    rows.start(y, skip - 1);
    for (let code = reader.i8(); code !== END_OF_ROW; code = reader.i8()) {
      if (code === 0) rows.skip(reader.u8() - 1);
      else rows.draw(code);
    }
  }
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
    this.#sourceBytes = depth === 1 ? 2 : depth <= 8 ? 4 : depth / 8;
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

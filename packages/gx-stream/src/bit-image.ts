// The row compression of bit images. Each code byte is a two-bit action and a six-bit count.
import { ByteWriter } from "@paleopix/bytes";
import type { GxBitImage } from "./values.js";

const COPY_BYTES = 0x00;
const REPEAT_BYTE = 0x40;
const COPY_FROM_ABOVE = 0x80;
const REPEAT_ROW = 0xc0;
const MAX_COUNT = 0x3f;

function outputLength(code: number, rowBytes: number): number {
  return (code & MAX_COUNT) * (code >= REPEAT_ROW ? rowBytes : 1);
}

function operandLength(code: number): number {
  return code < REPEAT_BYTE ? code : code < COPY_FROM_ABOVE ? 1 : 0;
}

/** How many bytes the codes give, so that a size with no data behind it is never allocated. */
export function unpackedLength({ rowBytes, data }: GxBitImage): number {
  let length = 0;
  for (let at = 0; at < data.length; at += 1 + operandLength(data[at])) {
    if (at + operandLength(data[at]) >= data.length) break;
    length += outputLength(data[at], rowBytes);
  }
  return length;
}

/** The first `length` unpacked bytes. The row above the first counts as zeros. */
export function unpackBitImage({ rowBytes, data }: GxBitImage, length: number): Uint8Array {
  const pixels = new Uint8Array(length);
  for (let from = 0, to = 0; to < length; from += 1 + operandLength(data[from])) {
    const code = data[from];
    const end = Math.min(length, to + outputLength(code, rowBytes));
    if (code < REPEAT_BYTE) {
      for (let at = to; at < end; at++) pixels[at] = data[from + 1 + at - to];
    } else if (code < COPY_FROM_ABOVE) {
      pixels.fill(data[from + 1], to, end);
    } else {
      for (let at = Math.max(to, rowBytes); at < end; at += rowBytes) {
        pixels.copyWithin(at, at - rowBytes, Math.min(at, end - rowBytes));
      }
    }
    to = end;
  }
  return pixels;
}

/** Packs whole rows. No run crosses the end of a row. */
export function packBitImage({ rowBytes, height, data }: GxBitImage): Uint8Array {
  const writer = new ByteWriter();
  const size = rowBytes * height;
  for (let start = 0; start < size;) {
    const same = start === 0 ? 0 : matchLength(data, start, Math.min(size, start + MAX_COUNT * rowBytes), rowBytes);
    const rows = Math.floor(same / rowBytes);
    if (rows > 0) writer.u8(REPEAT_ROW | rows);
    else packRow(writer, data, start, rowBytes);
    start += Math.max(rows, 1) * rowBytes;
  }
  return writer.toBytes();
}

/** How many bytes from `start` equal those `distance` before them. */
function matchLength(data: Uint8Array, start: number, end: number, distance: number): number {
  let at = start;
  while (at < end && data[at] === data[at - distance]) at++;
  return at - start;
}

function packRow(writer: ByteWriter, data: Uint8Array, start: number, rowBytes: number): void {
  const end = start + rowBytes;
  let literalStart = start;
  const flush = (at: number): void => {
    if (at > literalStart) writer.u8(COPY_BYTES | (at - literalStart)).bytes(data.subarray(literalStart, at));
    literalStart = at;
  };
  for (let at = start; at < end;) {
    const limit = Math.min(end, at + MAX_COUNT);
    const above = start === 0 ? 0 : matchLength(data, at, limit, rowBytes);
    const repeats = 1 + matchLength(data, at + 1, limit, 1);
    // A run pays when it saves the byte that starting another literal would cost.
    if (above < 2 && repeats < 3) {
      at++;
      if (at - literalStart === MAX_COUNT) flush(at);
      continue;
    }
    flush(at);
    if (above >= repeats) writer.u8(COPY_FROM_ABOVE | above);
    else writer.u8(REPEAT_BYTE | repeats).u8(data[at]);
    at += Math.max(above, repeats);
    literalStart = at;
  }
  flush(end);
}

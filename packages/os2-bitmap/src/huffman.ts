// Huffman 1D: rows from the bottom, each an end-of-line code and then runs of index 0 ("white") and 1 in turn.
import { type BmpRows, type ByteReader, ByteWriter, DecodeError } from "@paleopix/bytes";
import { BLACK_CODES, WHITE_CODES } from "./huffman-codes.js";
import type { LastRows } from "./play/unpack-rows.js";

const TERMINATING_CODES = 64;
const LONGEST_MAKE_UP = 2560;
const LONGEST_CODE = 13;
const END_OF_LINE = 0b1_0000_0000_0001;
const END_OF_LINE_ZEROS = 11;
const CLOSING_LINES = 6;

const runOf = (index: number): number =>
  index < TERMINATING_CODES ? index : (index - TERMINATING_CODES + 1) * TERMINATING_CODES;

export function unpackHuffman(reader: ByteReader, { width, height, stride, data }: BmpRows, startBit = 0): void {
  const origin = reader.offset;
  const source = reader.rest();
  const tables = [WHITE_CODES, BLACK_CODES].map((codes) => new Map(codes.map((code, index) => [code, runOf(index)])));
  let bit = startBit;
  const nextBit = (): number => {
    if (bit >> 3 >= source.length)
      throw new DecodeError("truncated", origin + source.length, "the compressed pixel data ends early");
    return (source[bit >> 3] >> (7 - (bit++ & 7))) & 1;
  };
  const nextRun = (color: number): number => {
    for (let code = 1; code < 1 << LONGEST_CODE;) {
      code = (code << 1) | nextBit();
      const run = tables[color].get(code);
      if (run !== undefined) return run;
    }
    throw new DecodeError("malformed", origin + (bit >> 3), "the compressed pixel data holds an invalid Huffman code");
  };

  const skipEndOfLine = (): void => {
    const start = bit;
    let value = nextBit();
    while (value === 0) value = nextBit();
    if (bit - start <= END_OF_LINE_ZEROS) bit = start;
  };

  for (let y = height - 1; y >= 0; y--) {
    skipEndOfLine();
    for (let x = 0, color = 0; x < width; color ^= 1) {
      for (let run = TERMINATING_CODES; run >= TERMINATING_CODES; x += run) {
        run = nextRun(color);
        if (color === 1)
          for (let at = x; at < Math.min(width, x + run); at++) data[y * stride + (at >> 3)] |= 0x80 >> (at & 7);
      }
    }
  }
}

/** No run's code holds an end-of-line code, so the rows after any byte can be counted without reading them. */
export function lastHuffmanRows(packed: Uint8Array, from: number): LastRows {
  let start: number | undefined;
  let count = 0;
  let zeros = 0;
  let isAtRowStart = false;
  for (let bit = 8 * from; bit < 8 * packed.length; bit++) {
    if (((packed[bit >> 3] >> (7 - (bit & 7))) & 1) === 0) {
      zeros++;
      continue;
    }
    const isEndOfLine = zeros >= END_OF_LINE_ZEROS;
    if (isEndOfLine) start ??= bit + 1;
    else if (isAtRowStart) count++;
    isAtRowStart = isEndOfLine;
    zeros = 0;
  }
  return { start: start ?? 0, count };
}

export function packHuffman({ width, height, stride, data }: BmpRows): Uint8Array {
  const writer = new ByteWriter();
  // Like the codes, the bits that wait for a full byte stand behind a leading 1.
  let waiting = 1;
  const put = (code: number): void => {
    for (let shift = 30 - Math.clz32(code); shift >= 0; shift--) {
      waiting = (waiting << 1) | ((code >> shift) & 1);
      if (waiting < 0x100) continue;
      writer.u8(waiting);
      waiting = 1;
    }
  };
  const putRun = (codes: readonly number[], length: number): void => {
    let left = length;
    while (left >= TERMINATING_CODES) {
      const steps = Math.floor(Math.min(left, LONGEST_MAKE_UP) / TERMINATING_CODES);
      put(codes[TERMINATING_CODES - 1 + steps]);
      left -= steps * TERMINATING_CODES;
    }
    put(codes[left]);
  };

  for (let y = height - 1; y >= 0; y--) {
    put(END_OF_LINE);
    for (let x = 0, color = 0; x < width; color ^= 1) {
      const start = x;
      while (x < width && ((data[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1) === color) x++;
      putRun(color === 0 ? WHITE_CODES : BLACK_CODES, x - start);
    }
  }
  for (let line = 0; line < CLOSING_LINES; line++) put(END_OF_LINE);
  while (waiting !== 1) put(0b10);
  return writer.toBytes();
}

// A book's pictures are packed in blocks, each by its own method.
import type { DiagnosticLog } from "@paleopix/bytes";
import { le16, le32 } from "@paleopix/bytes/numbers";

/** Fills `output`, and gives how many bytes the data stands for: more or fewer if it is damaged. */
type Method = (data: Uint8Array, output: Uint8Array) => number;

/** Where the block list at `start` ends. */
export const endOfBlocks = (bytes: Uint8Array, start: number): number => start + 4 + le32(bytes, start);

/** Unpacks the block list at `start` into `output`, and gives how much of that it reached. */
export function unpackBlocks(bytes: Uint8Array, start: number, output: Uint8Array, log: DiagnosticLog): number {
  const end = Math.min(bytes.length, endOfBlocks(bytes, start));
  const blockBytes = le16(bytes, start + 4);
  let written = 0;
  for (let at = start + 6; at < end && written < output.length; at += 2 + le16(bytes, at)) {
    const length = le16(bytes, at);
    if (length === 0 || blockBytes === 0) break;
    const block = output.subarray(written, written + blockBytes);
    const given = METHODS.at(bytes[at + 2])?.(bytes.subarray(at + 3, Math.min(end, at + 2 + length)), block) ?? 0;
    if (at + 2 + length > end) {
      written += Math.min(given, block.length);
      break;
    }
    if (given !== block.length) log.loss("malformed", at, "a block of the packed picture is damaged");
    if (given < block.length) block.fill(block[given - 1] ?? 0, given);
    written += block.length;
  }
  if (written < output.length) {
    log.loss("truncated", end, `the packed picture ends after ${written} of its ${output.length} bytes`);
  }
  return written;
}

function copy(data: Uint8Array, output: Uint8Array): number {
  output.set(data.subarray(0, output.length));
  return data.length;
}

const LONG_RUN = 0x80;

function expandRuns(data: Uint8Array, output: Uint8Array): number {
  let written = 0;
  for (let at = 0; at < data.length && written < output.length;) {
    const control = data[at];
    if (control > LONG_RUN) {
      const count = control - LONG_RUN + 1;
      written += copy(data.subarray(at + 1, at + 1 + count), output.subarray(written));
      at += 1 + count;
    } else {
      const count = 1 + (control === LONG_RUN ? le16(data, at + 2) : control);
      output.fill(data[at + 1], written, written + count);
      written += count;
      at += control === LONG_RUN ? 4 : 2;
    }
  }
  return written;
}

const LZW = { clear: 256, end: 257, firstEntry: 258, entries: 4096, leastBits: 9, mostBits: 12 } as const;

/** TIFF's LZW without the opening clear code. An entry is kept as its place in the output. */
function expandLzw(data: Uint8Array, output: Uint8Array): number {
  // Entry n starts where the string before it was written, and runs one byte into the next.
  const starts: number[] = [];
  let width: number = LZW.leastBits;
  let written = 0;
  for (let bit = 0; bit + width <= data.length * 8;) {
    const at = bit >> 3;
    const window = (data[at] << 16) | (data[at + 1] << 8) | data[at + 2];
    const code = (window >> (24 - (bit & 7) - width)) & ((1 << width) - 1);
    bit += width;
    if (code === LZW.end) break;
    if (code === LZW.clear) {
      starts.length = 0;
      width = LZW.leastBits;
      continue;
    }
    if (written === output.length) return written + 1;
    if (LZW.firstEntry + starts.length <= LZW.entries) starts.push(written);
    if (code < LZW.clear) output[written++] = code;
    else {
      const entry = code - LZW.firstEntry;
      if (entry + 1 >= starts.length) break;
      const last = starts[entry + 1];
      for (let from = starts[entry]; from <= last; from++) output[written++] = output[from];
      if (written > output.length) break;
    }
    const nextEntry = LZW.firstEntry + starts.length - 1;
    if (nextEntry === (1 << width) - 1 && width < LZW.mostBits) width++;
  }
  return written;
}

/** By the number that starts a block. */
const METHODS: readonly Method[] = [copy, expandRuns, expandLzw];

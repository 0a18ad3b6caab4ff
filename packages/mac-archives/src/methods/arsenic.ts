import { ArithmeticDecoder, Model } from "./arithmetic.js";
import { type Decoded, repeatLast } from "./method.js";
import { RANDOM_GAPS } from "./tables.js";

/** "As", low byte first. */
const SIGNATURE = 0x7341;
const MIN_BLOCK_BITS = 9;
const MODEL_LIMIT = 1024;
/** The steps of the models for the indices from 2, 4, 8 and so on. */
const INDEX_STEPS = [8, 4, 4, 4, 2, 2, 1];
/** Selectors below `second` are the digits of a run; those above it choose a model for the index. */
const SELECTOR = { second: 2, end: 10 };
/** This many equal bytes are followed by a count of further ones. */
const RUN_START = 4;

/** StuffIt's method 15: arithmetic coding of a move-to-front list, over a Burrows-Wheeler transform, over runs. */
export function unpackArsenic(input: Uint8Array, output: Uint8Array): Decoded {
  const decoder = new ArithmeticDecoder(input);
  if (decoder.hasFailed || decoder.readNumber(16) !== SIGNATURE) return { length: 0 };
  const blockBits = decoder.readNumber(4) + MIN_BLOCK_BITS;
  // Counts make a block at most a quarter longer than its output, so a small fork cannot ask for a huge block.
  const buffer = new Uint8Array(Math.min(2 ** blockBits, 2 * output.length + RUN_START));
  let length = 0;
  while (decoder.readNumber(1) === 0) {
    if (length === output.length) return { length };
    const isRandomised = decoder.readNumber(1) === 1;
    const start = decoder.readNumber(blockBits);
    const block = buffer.subarray(0, readBlock(decoder, buffer));
    if (start >= block.length) return { length };
    undoTransform(block, start);
    if (isRandomised) undoRandomising(block);
    length = expandRuns(block, output, length);
  }
  return { length, crc32: decoder.readNumber(32) };
}

/** Returns the block's length, or 0 if it is damaged. */
function readBlock(decoder: ArithmeticDecoder, block: Uint8Array): number {
  const selectors = new Model(0, SELECTOR.end + 1, 8, MODEL_LIMIT);
  const indices = INDEX_STEPS.map((step, order) => new Model(2 << order, 2 << order, step, MODEL_LIMIT));
  const recent = new Uint8Array(256).map((_, index) => index);
  let length = 0;
  let digitWeight = 1;
  while (!decoder.hasFailed) {
    const selector = decoder.read(selectors);
    if (selector === SELECTOR.end) return length;
    if (selector < SELECTOR.second) {
      const end = length + (selector + 1) * digitWeight;
      if (end > block.length) break;
      while (length < end) block[length++] = recent[0];
      digitWeight *= 2;
      continue;
    }
    if (length === block.length) break;
    const index = selector === SELECTOR.second ? 1 : decoder.read(indices[selector - SELECTOR.second - 1]);
    const byte = recent[index];
    for (let at = index; at > 0; at--) recent[at] = recent[at - 1];
    recent[0] = byte;
    block[length++] = byte;
    digitWeight = 1;
  }
  return 0;
}

/** Inverts the Burrows-Wheeler transform in place. */
function undoTransform(block: Uint8Array, start: number): void {
  const nextSlot = new Int32Array(257);
  for (let at = 0; at < block.length; at++) nextSlot[block[at] + 1]++;
  for (let byte = 1; byte < 256; byte++) nextSlot[byte] += nextSlot[byte - 1];
  // A position has at most 24 bits. Keeping its byte in the same word halves the cache misses.
  const links = new Int32Array(block.length);
  for (let at = 0; at < block.length; at++) links[nextSlot[block[at]]++] = (at << 8) | block[at];
  let position = start;
  for (let at = 0; at < block.length; at++) {
    const link = links[position];
    block[at] = link;
    position = link >>> 8;
  }
}

function undoRandomising(block: Uint8Array): void {
  let at = RANDOM_GAPS[0];
  for (let step = 1; at < block.length; step++) {
    block[at] ^= 1;
    at += RANDOM_GAPS[step % RANDOM_GAPS.length];
  }
}

/** Appends a block to the output at `start`, and returns the new end. */
function expandRuns(block: Uint8Array, output: Uint8Array, start: number): number {
  let length = start;
  let previous = -1;
  let equalCount = 0;
  for (let at = 0; at < block.length && length < output.length; at++) {
    const byte = block[at];
    if (equalCount === RUN_START) {
      length = repeatLast(output, length, byte);
      equalCount = 0;
      continue;
    }
    equalCount = byte === previous ? equalCount + 1 : 1;
    previous = byte;
    output[length++] = byte;
  }
  return length;
}

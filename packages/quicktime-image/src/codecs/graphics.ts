import { type ByteReader, DecodeError } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { BLOCK, BlockGrid } from "./blocks.js";

// The top three bits of a command. The fourth chooses a long count, or a cached set of colours.
const SKIP = 0;
const REPEAT_ONE = 1;
const REPEAT_TWO = 2;
const ONE_COLOR = 3;
const TWO_COLORS = 4;
const LITERAL = 7;
const CACHE_SLOTS = 256;

/** `smc `: 8-bit blocks of 1, 2, 4, 8 or 16 colours, with caches of the sets already sent. */
export function decodeGraphics(reader: ByteReader, frame: Frame): void {
  const image = frame.allocate({ depth: 8, block: BLOCK });
  const { data } = image;
  const grid = new BlockGrid(image, 1);
  const caches = [2, 4, 8].map((size) => ({ size, next: 0, colors: new Uint8Array(CACHE_SLOTS * size) }));
  const selectors = new Uint8Array(16);
  let block = 0;
  const paint = (count: number, colorOf: (pixel: number) => number, prepare?: () => void): void => {
    for (const end = Math.min(grid.count, block + count); block < end; block++) {
      prepare?.();
      for (let pixel = 0; pixel < 16; pixel++) data[grid.place(block, pixel)] = colorOf(pixel);
    }
  };

  frame.checkForZeros(reader.skip(4));
  while (block < grid.count) {
    const command = reader.u8();
    const action = command >> 5;
    const variant = (command & 0x10) !== 0;
    const count = (action <= ONE_COLOR && variant ? reader.u8() : command & 0x0f) + 1;
    if (action === SKIP) block += count;
    else if (action === REPEAT_ONE || action === REPEAT_TWO) {
      if (block < action)
        throw new DecodeError(
          "malformed",
          reader.offset,
          "a QuickTime Graphics image repeats a block before its first",
        );
      paint(count * action, (pixel) => data[grid.place(block - action, pixel)]);
    } else if (action === ONE_COLOR) {
      const color = reader.u8();
      paint(count, () => color);
    } else if (action === LITERAL) paint(variant ? reader.u8() + 1 : count, () => reader.u8());
    else {
      const cache = caches[action - TWO_COLORS];
      const start = (variant ? reader.u8() : cache.next++ % CACHE_SLOTS) * cache.size;
      if (!variant) cache.colors.set(reader.bytes(cache.size), start);
      paint(
        count,
        (pixel) => cache.colors[start + selectors[pixel]],
        () => readSelectors(reader, Math.log2(cache.size), selectors),
      );
    }
  }
}

function readSelectors(reader: ByteReader, bits: number, selectors: Uint8Array): void {
  const spread = (packed: number, first: number, count: number): void => {
    for (let step = 0; step < count; step++)
      selectors[first + step] = (packed >>> ((count - 1 - step) * bits)) & ((1 << bits) - 1);
  };
  if (bits < 3) return spread(bits === 1 ? reader.u16() : reader.u32(), 0, 16);
  // Three words hold a row each in their top 12 bits; their low nibbles together make the fourth row.
  let lastRow = 0;
  for (let row = 0; row < 3; row++) {
    const word = reader.u16();
    spread(word >> 4, row * BLOCK, BLOCK);
    lastRow = (lastRow << 4) | (word & 0x0f);
  }
  spread(lastRow, 3 * BLOCK, BLOCK);
}

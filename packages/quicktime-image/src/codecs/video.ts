import { type ByteReader, DecodeError, toHex } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { BLOCK, BlockGrid } from "./blocks.js";

const SKIP = 0x80;
const ONE_COLOR = 0xa0;
const FOUR_COLORS = 0xc0;

/** `rpza`: 16-bit blocks of one, four or sixteen colours. */
export function decodeVideo(reader: ByteReader, frame: Frame): void {
  const image = frame.allocate({ depth: 16, block: BLOCK });
  const grid = new BlockGrid(image, 2);
  const view = new DataView(image.data.buffer);
  const colors = new Uint16Array(4);
  let block = 0;
  const paint = (count: number, nextSelectors: () => number): void => {
    for (const end = Math.min(grid.count, block + count); block < end; block++) {
      const selectors = nextSelectors();
      for (let pixel = 0; pixel < 16; pixel++)
        view.setUint16(grid.place(block, pixel), colors[(selectors >>> (30 - 2 * pixel)) & 3]);
    }
  };
  const paintBetween = (first: number, count: number): void => {
    const second = reader.u16();
    colors.set([second, mix(first, second, 11), mix(first, second, 21), first]);
    paint(count, () => reader.u32());
  };

  frame.checkForZeros(reader.skip(4));
  while (block < grid.count) {
    const command = reader.u8();
    const count = (command & 0x1f) + 1;
    if (command < SKIP) {
      // The command is the first half of a colour; the next colour's spare bit says how many more there are.
      const first = (command << 8) | reader.u8();
      if (reader.peek(1)[0] & 0x80) paintBetween(first, 1);
      else {
        for (let pixel = 0; pixel < 16; pixel++)
          view.setUint16(grid.place(block, pixel), pixel === 0 ? first : reader.u16());
        block++;
      }
    } else if ((command & 0xe0) === SKIP) block += count;
    else if ((command & 0xe0) === FOUR_COLORS) paintBetween(reader.u16(), count);
    else if ((command & 0xe0) === ONE_COLOR) {
      colors[0] = reader.u16();
      paint(count, () => 0);
    } else
      throw new DecodeError(
        "malformed",
        reader.offset - 1,
        `a QuickTime Video image has the unknown command $${toHex(command)}`,
      );
  }
}

/** `share` thirty-seconds of the first colour, and the rest of the second. */
function mix(first: number, second: number, share: number): number {
  let color = 0;
  for (let shift = 0; shift <= 10; shift += 5) {
    color |= ((share * ((first >> shift) & 31) + (32 - share) * ((second >> shift) & 31)) >> 5) << shift;
  }
  return color;
}

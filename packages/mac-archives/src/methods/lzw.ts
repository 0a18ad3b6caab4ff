import { LowBitReader } from "../bits.js";
import { copyBack, type Decoded } from "./method.js";

const MIN_WIDTH = 9;
const MAX_WIDTH = 14;
const MAX_ENTRIES = 1 << MAX_WIDTH;
const CLEAR = 256;
const FIRST_ENTRY = 257;
const CODES_PER_GROUP = 8;

/** StuffIt's method 2: Unix `compress`, with 14 bits and no header. */
export function unpackLzw(input: Uint8Array, output: Uint8Array): Decoded {
  const bits = new LowBitReader(input);
  // Every entry's string has been output already, so an entry is only a place and a length there.
  const starts = new Uint32Array(MAX_ENTRIES);
  const lengths = new Uint16Array(MAX_ENTRIES);
  let width = MIN_WIDTH;
  let freeEntry = FIRST_ENTRY;
  let codeCount = 0;
  let previousStart = -1;
  let length = 0;
  while (length < output.length) {
    const code = bits.read(width);
    codeCount++;
    if (bits.overrun > 0) break;
    if (code === CLEAR) {
      for (; codeCount % CODES_PER_GROUP !== 0; codeCount++) bits.read(width);
      width = MIN_WIDTH;
      freeEntry = FIRST_ENTRY;
      previousStart = -1;
      continue;
    }
    if (previousStart >= 0 && freeEntry < MAX_ENTRIES) {
      starts[freeEntry] = previousStart;
      lengths[freeEntry] = length - previousStart + 1;
      freeEntry++;
      if (freeEntry === 1 << width && width < MAX_WIDTH) width++;
    }
    if (code >= freeEntry) break;
    previousStart = length;
    if (code < CLEAR) output[length++] = code;
    else length = copyBack(output, length, length - starts[code], lengths[code]);
  }
  return { length };
}

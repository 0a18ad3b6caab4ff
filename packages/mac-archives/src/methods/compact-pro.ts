import { HighBitReader } from "../bits.js";
import { PrefixCode } from "../prefix-code.js";
import { copyBack, type Decoded, repeatLast } from "./method.js";

const ESCAPE = 0x81;
const RUN = 0x82;
const WINDOW_BYTES = 8192;
/** A block ends when its items have cost this much. */
const BLOCK_COST = 0x1fff0;
const LITERAL_COST = 2;
const COPY_COST = 3;

/** The run-length coding that every fork of a Compact Pro archive has. */
export function unpackCompactRuns(input: Uint8Array, output: Uint8Array): Decoded {
  let length = 0;
  let from = 0;
  while (length < output.length && from < input.length) {
    const byte = input[from++];
    if (byte !== ESCAPE || input[from] !== RUN) {
      output[length++] = byte;
      continue;
    }
    if (from + 1 === input.length) break;
    const count = input[from + 1];
    from += 2;
    if (count > 0) {
      length = repeatLast(output, length, count - 1);
      continue;
    }
    output[length++] = ESCAPE;
    if (length < output.length) output[length++] = RUN;
  }
  return { length };
}

/** Compact Pro's LZH, and then its runs. */
export function unpackCompactLzh(input: Uint8Array, output: Uint8Array): Decoded {
  // The length between the two stages is not stored. At worst, four bytes of runs stand for two.
  const runs = new Uint8Array(2 * output.length + 4);
  const bits = new HighBitReader(input);
  let length = 0;
  let isWhole = true;
  while (isWhole) ({ length, isWhole } = readBlock(bits, runs, length));
  return unpackCompactRuns(runs.subarray(0, length), output);
}

/** Appends a block to the output at `start`. Only a whole block is followed by another. */
function readBlock(bits: HighBitReader, output: Uint8Array, start: number): { length: number; isWhole: boolean } {
  const literals = readCode(bits, 256);
  const counts = readCode(bits, 64);
  const distances = readCode(bits, 128);
  const itemsStart = bits.position;
  let length = start;
  let cost = 0;
  while (literals && counts && distances && cost < BLOCK_COST && length < output.length) {
    if (bits.read(1) === 1) {
      const byte = literals.read(bits);
      if (byte < 0 || bits.overrun > 0) break;
      output[length++] = byte;
      cost += LITERAL_COST;
      continue;
    }
    const count = counts.read(bits);
    const distance = (distances.read(bits) << 6) | bits.read(6);
    if (count < 0 || distance < 0 || bits.overrun > 0) break;
    length = copyBack(output, length, distance || WINDOW_BYTES, count);
    cost += COPY_COST;
  }
  bits.read(-bits.position & 7);
  const itemBytes = (bits.position - itemsStart) / 8;
  bits.read(itemBytes % 2 === 1 ? 24 : 16);
  return { length, isWhole: cost >= BLOCK_COST };
}

function readCode(bits: HighBitReader, symbolCount: number): PrefixCode | undefined {
  const stored = 2 * bits.read(8);
  if (stored > symbolCount) return undefined;
  const lengths = Array.from({ length: stored }, () => bits.read(4));
  return PrefixCode.fromLengths(lengths, "high");
}

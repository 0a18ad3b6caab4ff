import type { ByteReader } from "@paleopix/bytes";
import { HighBitReader } from "../bits.js";
import { copyBack } from "../methods/method.js";
import { PrefixCode } from "../prefix-code.js";
import { damaged, type Output } from "./output.js";
import { DCMP3_COPY_LENGTHS, DCMP3_DISTANCE_LIMITS, DCMP3_LITERAL_LENGTHS, type NumberCode } from "./tables.js";

const MAX_LITERAL_RUN = 63;

/** Copies and runs of literals, in a stream of bits. */
export function expandDcmp3(input: ByteReader, output: Output): void {
  const start = input.offset;
  const bits = new HighBitReader(input.rest());
  const readCopyLength = numberReader(DCMP3_COPY_LENGTHS, bits);
  const readLiteralLength = numberReader(DCMP3_LITERAL_LENGTHS, bits);
  // A run that could have been longer must be followed by a copy, so the code for a run is free to mean one.
  let mustCopy = false;
  while (!output.isFull) {
    const length = readCopyLength();
    if (length === 0 && !mustCopy) {
      const count = readLiteralLength();
      if (bits.overrun + 8 * Math.min(count, output.data.length - output.length) > 0) return;
      for (let index = 0; index < count; index++) output.byte(bits.read(8));
      mustCopy = count < MAX_LITERAL_RUN;
      continue;
    }
    const distance = readDistance(bits, output.length);
    if (bits.overrun > 0) return;
    if (distance > output.length) throw damaged(start + (bits.position >> 3), "it copies from before its start");
    output.length = copyBack(output.data, output.length, distance, length + (mustCopy ? 3 : 2));
    mustCopy = false;
  }
}

function numberReader(rows: NumberCode, bits: HighBitReader): () => number {
  const prefixes = rows.map(([prefix]) => prefix);
  const code = PrefixCode.fromStrings(prefixes, "high");
  return () => {
    const [, extraBits, base] = rows[code.read(bits)];
    return base + bits.read(extraBits);
  };
}

/** The widths of a distance grow with the amount of output. */
function readDistance(bits: HighBitReader, written: number): number {
  let width = 0;
  while (width < DCMP3_DISTANCE_LIMITS.length && DCMP3_DISTANCE_LIMITS[width] < written) width++;
  if (bits.read(1) === 0) return 1 + bits.read(width);
  if (bits.read(1) === 0) return 1 + (1 << width) + bits.read(width + 2);
  const base = 5 << width;
  let farWidth = 1;
  while (base + 2 ** farWidth < written) farWidth++;
  // Apple's decompressor has two slips in its thresholds, which its compressor shares.
  if (written >= 1645 && written <= 1664) farWidth = 11;
  if (width === DCMP3_DISTANCE_LIMITS.length && farWidth === 7) farWidth = 8;
  return 1 + base + bits.read(Math.min(farWidth, 24));
}

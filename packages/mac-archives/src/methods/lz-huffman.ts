import { LowBitReader } from "../bits.js";
import { PrefixCode } from "../prefix-code.js";
import { copyBack, type Decoded } from "./method.js";
import { LENGTH_LIST_CODE, PRESETS } from "./tables.js";

interface Codes {
  /** For a symbol at the start or after a literal. */
  readonly first: PrefixCode;
  /** For a symbol after a copy. */
  readonly second: PrefixCode;
  readonly distance: PrefixCode;
}

const SYMBOL_COUNT = 321;
const FIRST_COPY = 256;
const LONG_COPY = 318;
const LONGEST_COPY = 319;
const END = 320;
const MIN_COPY = 3;
const MIN_LONG_COPY = 65;
const SHARES_CODE = 8;

/** The symbols of a list of code lengths. Those below `absent` state a length. */
const LIST = { absent: 31, longer: 32, shorter: 33, shortRun: 34, run: 35, longRun: 36 };

let lengthListCode: PrefixCode | undefined;
const presetCodes: (Codes | undefined)[] = [];

/** StuffIt's method 13. */
export function unpackLzHuffman(input: Uint8Array, output: Uint8Array): Decoded {
  const bits = new LowBitReader(input);
  const codes = readCodes(bits);
  if (!codes) return { length: 0 };
  let code = codes.first;
  let length = 0;
  while (length < output.length) {
    const symbol = code.read(bits);
    if (symbol < 0 || symbol === END || bits.overrun > 0) break;
    if (symbol < FIRST_COPY) {
      output[length++] = symbol;
      code = codes.first;
      continue;
    }
    const count =
      symbol < LONG_COPY
        ? symbol - FIRST_COPY + MIN_COPY
        : MIN_LONG_COPY + bits.read(symbol === LONGEST_COPY ? 15 : 10);
    const width = codes.distance.read(bits);
    const distance = width <= 0 ? 1 : (1 << (width - 1)) + 1 + bits.read(width - 1);
    if (width < 0 || bits.overrun > 0) break;
    length = copyBack(output, length, distance, count);
    code = codes.second;
  }
  return { length };
}

function readCodes(bits: LowBitReader): Codes | undefined {
  const header = bits.read(8);
  const preset = (header >> 4) - 1;
  if (preset >= PRESETS.length) return undefined;
  if (preset >= 0) {
    const { first, second, distance } = PRESETS[preset];
    presetCodes[preset] ??= codesOf(first, second, distance);
    return presetCodes[preset];
  }
  const first = readLengths(bits, SYMBOL_COUNT);
  const second = header & SHARES_CODE ? first : readLengths(bits, SYMBOL_COUNT);
  return codesOf(first, second, readLengths(bits, 10 + (header & 7)));
}

function codesOf(...lists: (readonly number[])[]): Codes | undefined {
  const [first, second, distance] = lists.map((lengths) => PrefixCode.fromLengths(lengths, "low"));
  return first && second && distance && { first, second, distance };
}

function readLengths(bits: LowBitReader, count: number): number[] {
  lengthListCode ??= PrefixCode.fromStrings(LENGTH_LIST_CODE, "low");
  const lengths: number[] = [];
  let length = 0;
  while (lengths.length < count) {
    const symbol = lengthListCode.read(bits);
    let repeats = 1;
    if (symbol < LIST.absent) length = symbol + 1;
    else if (symbol === LIST.absent) length = -1;
    else if (symbol === LIST.longer) length++;
    else if (symbol === LIST.shorter) length--;
    else if (symbol === LIST.shortRun) repeats = 1 + bits.read(1);
    else if (symbol === LIST.run) repeats = 3 + bits.read(3);
    else repeats = 11 + bits.read(6);
    for (let repeat = 0; repeat < repeats; repeat++) lengths.push(length);
  }
  return lengths.slice(0, count);
}

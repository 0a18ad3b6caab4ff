// Deflate (RFC 1951). Libraries cannot measure a stream without storing it, which is how bombs are refused here.
import type { Budget } from "../limits.js";
import { le16 } from "../numbers.js";
import { FAST_BITS, HuffmanCode } from "./huffman.js";

/** Why decoding stopped. */
export type Ending = "complete" | "truncated" | "malformed" | "too-long";

const BLOCK = { stored: 0, fixed: 1, dynamic: 2 } as const;
const END_OF_BLOCK = 256;
const LONGEST_MATCH = { symbol: 285, length: 258 } as const;
const LAST_DISTANCE_SYMBOL = 29;
const REPEAT = { previous: 16, fewZeros: 17, manyZeros: 18 } as const;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const NO_SYMBOL = 0xfff;
const FAST_MASK = (1 << FAST_BITS) - 1;
const MIN_BULK_COPY = 32;
/** Empty blocks give no output to count, yet their codes take time to build. */
const STEPS_PER_CODE = 16;

type Codes = readonly [literals: HuffmanCode, distances: HuffmanCode];

/** Decodes into `output` as far as that reaches, and past its end only counts. */
export class DeflateStream {
  /** Bytes that the stream has given, stored or not. */
  length = 0;
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #maxLength: number;
  #position = 0;
  #bits = 0;
  #bitCount = 0;
  #fixedCodes: Codes | undefined;

  constructor(input: Uint8Array, output: Uint8Array, maxLength: number) {
    this.#input = input;
    this.#output = output;
    this.#maxLength = maxLength;
  }

  /** Bytes of input used. */
  get consumed(): number {
    return Math.min(this.#input.length, this.#position - (this.#bitCount >> 3));
  }

  run(budget: Budget, offset: number): Ending {
    for (;;) {
      const isLast = this.#take(1);
      const kind = this.#take(2);
      budget.spendWork(kind === BLOCK.dynamic ? 3 * STEPS_PER_CODE : 1, offset);
      const ending = kind === BLOCK.stored ? this.#copyStored() : this.#decodeBlock(this.#codesFor(kind));
      if (this.#isPastEnd()) return "truncated";
      if (this.length > this.#maxLength) return "too-long";
      if (isLast || ending !== "complete") return ending;
    }
  }

  #copyStored(): Ending {
    const start = this.#position - (this.#bitCount >> 3) + 4;
    const size = le16(this.#input, start - 4);
    this.#position = start;
    this.#bits = 0;
    this.#bitCount = 0;
    if ((size ^ le16(this.#input, start - 2)) !== 0xffff) return "malformed";
    const stored = this.#input.subarray(start, start + size);
    if (this.length + stored.length <= this.#output.length) this.#output.set(stored, this.length);
    this.length += stored.length;
    this.#position += size;
    return "complete";
  }

  #codesFor(kind: number): Codes | undefined {
    if (kind === BLOCK.dynamic) return this.#readCodes();
    if (kind !== BLOCK.fixed) return undefined;
    return (this.#fixedCodes ??= [
      new HuffmanCode(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
      new HuffmanCode(new Uint8Array(32).fill(5)),
    ]);
  }

  #readCodes(): Codes | undefined {
    const literalCount = this.#take(5) + 257;
    const distanceCount = this.#take(5) + 1;
    const lengthCount = this.#take(4) + 4;
    const codeLengths = new Uint8Array(LENGTH_ORDER.length);
    for (let index = 0; index < lengthCount; index++) codeLengths[LENGTH_ORDER[index]] = this.#take(3);
    const lengthCode = new HuffmanCode(codeLengths);
    if (!lengthCode.isValid) return undefined;

    const lengths = new Uint8Array(literalCount + distanceCount);
    for (let index = 0; index < lengths.length;) {
      const symbol = this.#symbol(lengthCode);
      if (symbol < REPEAT.previous) lengths[index++] = symbol;
      else if (symbol === REPEAT.previous) {
        const count = 3 + this.#take(2);
        lengths.fill(lengths[index - 1], index, index + count);
        index += count;
      } else if (symbol === REPEAT.fewZeros) index += 3 + this.#take(3);
      else if (symbol === REPEAT.manyZeros) index += 11 + this.#take(7);
      else return undefined;
    }
    const codes = [
      new HuffmanCode(lengths.subarray(0, literalCount)),
      new HuffmanCode(lengths.subarray(literalCount)),
    ] as const;
    return codes.every(({ isValid }) => isValid) ? codes : undefined;
  }

  #decodeBlock(codes: Codes | undefined): Ending {
    if (!codes) return "malformed";
    const [literals, distances] = codes;
    const output = this.#output;
    while (this.length <= this.#maxLength) {
      const symbol = this.#symbol(literals);
      if (this.#isPastEnd()) return "truncated";
      if (symbol < END_OF_BLOCK) {
        if (this.length < output.length) output[this.length] = symbol;
        this.length++;
        continue;
      }
      if (symbol === END_OF_BLOCK) return "complete";
      if (symbol > LONGEST_MATCH.symbol) return "malformed";
      const count =
        symbol === LONGEST_MATCH.symbol ? LONGEST_MATCH.length : 3 + this.#widen(symbol - END_OF_BLOCK - 1, 2);
      const distanceSymbol = this.#symbol(distances);
      if (distanceSymbol > LAST_DISTANCE_SYMBOL) return "malformed";
      const distance = 1 + this.#widen(distanceSymbol, 1);
      if (distance > this.length || this.#isPastEnd()) return "malformed";
      if (this.length + count <= output.length) repeat(output, this.length, distance, count);
      this.length += count;
    }
    return "too-long";
  }

  /** Lengths and distances are coded like floating point: an exponent, `fractionBits`, then extra bits of input. */
  #widen(symbol: number, fractionBits: number): number {
    const extraBits = (symbol >> fractionBits) - 1;
    if (extraBits <= 0) return symbol;
    const one = 1 << fractionBits;
    return ((one | (symbol & (one - 1))) << extraBits) + this.#take(extraBits);
  }

  #symbol(code: HuffmanCode): number {
    this.#refill();
    const entry = code.fast[this.#bits & FAST_MASK] || code.search(this.#bits);
    this.#bits >>= entry & 0xf;
    this.#bitCount -= entry & 0xf;
    return entry === 0 ? NO_SYMBOL : entry >> 4;
  }

  #take(count: number): number {
    this.#refill();
    const value = this.#bits & ((1 << count) - 1);
    this.#bits >>= count;
    this.#bitCount -= count;
    return value;
  }

  /** Makes at least 15 bits ready, supplying zeros past the end of the input. */
  #refill(): void {
    if (this.#bitCount >= 15) return;
    const at = this.#position;
    const input = this.#input;
    const pair = at + 1 < input.length ? input[at] | (input[at + 1] << 8) : le16(input, at);
    this.#bits |= pair << this.#bitCount;
    this.#bitCount += 16;
    this.#position = at + 2;
  }

  #isPastEnd(): boolean {
    return this.#position - (this.#bitCount >> 3) > this.#input.length;
  }
}

function repeat(output: Uint8Array, at: number, distance: number, count: number): void {
  const end = at + count;
  const from = at - distance;
  if (count < MIN_BULK_COPY) for (; at < end; at++) output[at] = output[at - distance];
  else if (distance === 1) output.fill(output[from], at, end);
  // Each copy doubles the run that the next can take from.
  else for (; at < end; at += at - from) output.copyWithin(at, from, from + Math.min(at - from, end - at));
}

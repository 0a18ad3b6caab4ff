const MAX_CODE_BITS = 15;
export const FAST_BITS = 9;

/** One of deflate's canonical Huffman codes. An entry is a symbol shifted left by four, plus its length in bits. */
export class HuffmanCode {
  /** By the next `FAST_BITS` of input; zero where the code is longer. */
  readonly fast = new Uint16Array(1 << FAST_BITS);
  /** False if the lengths ask for more codes than exist. */
  readonly isValid: boolean;
  readonly #counts = new Uint16Array(MAX_CODE_BITS + 1);
  readonly #symbols: Uint16Array;

  constructor(lengths: Uint8Array) {
    for (const length of lengths) this.#counts[length]++;
    const nextCode = new Uint32Array(MAX_CODE_BITS + 2);
    const nextSlot = new Uint16Array(MAX_CODE_BITS + 2);
    for (let length = 1; length <= MAX_CODE_BITS; length++) {
      nextCode[length + 1] = (nextCode[length] + this.#counts[length]) * 2;
      nextSlot[length + 1] = nextSlot[length] + this.#counts[length];
    }
    this.isValid = nextCode[MAX_CODE_BITS + 1] <= 2 << MAX_CODE_BITS;
    this.#symbols = new Uint16Array(lengths.length);
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      if (length === 0) continue;
      this.#symbols[nextSlot[length]++] = symbol;
      if (length > FAST_BITS) continue;
      for (let index = reverseBits(nextCode[length]++, length); index < this.fast.length; index += 1 << length) {
        this.fast[index] = (symbol << 4) | length;
      }
    }
  }

  /** The entry for the code at the low end of `bits`, or zero if there is none. */
  search(bits: number): number {
    let code = 0;
    let first = 0;
    let slot = 0;
    for (let length = 1; length <= MAX_CODE_BITS; length++) {
      code = (code << 1) | ((bits >> (length - 1)) & 1);
      const count = this.#counts[length];
      if (code - first < count) return (this.#symbols[slot + code - first] << 4) | length;
      slot += count;
      first = (first + count) << 1;
    }
    return 0;
  }
}

function reverseBits(value: number, count: number): number {
  let reversed = 0;
  for (let bit = 0; bit < count; bit++) reversed = (reversed << 1) | ((value >> bit) & 1);
  return reversed;
}

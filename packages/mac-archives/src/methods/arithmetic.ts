import { HighBitReader } from "../bits.js";

const CODE_BITS = 26;
const FULL_RANGE = 1 << 25;
const HALF_RANGE = 1 << 24;
/** The decoder reads ahead of the last symbol, and encoders do not write those bits. */
const MAX_OVERRUN_BITS = 64;

/** The adaptive frequencies of the values from `first` on. */
export class Model {
  readonly frequencies: Int32Array;
  total = 0;

  constructor(
    readonly first: number,
    count: number,
    private readonly step: number,
    private readonly limit: number,
  ) {
    this.frequencies = new Int32Array(count);
    this.reset();
  }

  reset(): void {
    this.frequencies.fill(this.step);
    this.total = this.step * this.frequencies.length;
  }

  count(symbol: number): void {
    const { frequencies } = this;
    frequencies[symbol] += this.step;
    this.total += this.step;
    if (this.total <= this.limit) return;
    this.total = 0;
    for (let index = 0; index < frequencies.length; index++) {
      frequencies[index] = (frequencies[index] + 1) >> 1;
      this.total += frequencies[index];
    }
  }
}

/** The arithmetic decoder of StuffIt's method 15. */
export class ArithmeticDecoder {
  readonly #bits: HighBitReader;
  readonly #bitModel = new Model(0, 2, 1, 256);
  #range = FULL_RANGE;
  #code: number;

  constructor(input: Uint8Array) {
    this.#bits = new HighBitReader(input);
    const high = this.#bits.read(CODE_BITS / 2);
    this.#code = (high << (CODE_BITS / 2)) | this.#bits.read(CODE_BITS / 2);
  }

  /** Whether the input has run out, or cannot have come from an encoder. */
  get hasFailed(): boolean {
    return this.#bits.overrun > MAX_OVERRUN_BITS || this.#code >= this.#range;
  }

  read(model: Model): number {
    const { frequencies } = model;
    const last = frequencies.length - 1;
    const unit = (this.#range / model.total) | 0;
    const target = (this.#code / unit) | 0;
    let symbol = 0;
    let below = 0;
    while (symbol < last && below + frequencies[symbol] <= target) below += frequencies[symbol++];
    const range = symbol === last ? this.#range - unit * below : unit * frequencies[symbol];
    // How many doublings take the range above half of the full one.
    const shift = range > HALF_RANGE ? 0 : Math.clz32(range - 1) - Math.clz32(HALF_RANGE);
    this.#range = range << shift;
    this.#code = ((this.#code - unit * below) << shift) | this.#bits.read(shift);
    model.count(symbol);
    return model.first + symbol;
  }

  /** A number of up to 32 bits, lowest first. */
  readNumber(bitCount: number): number {
    let value = 0;
    for (let bit = 0; bit < bitCount; bit++) value |= this.read(this.#bitModel) << bit;
    return value >>> 0;
  }
}

/** Reads numbers of up to 24 bits. Past the end of its input it gives zeros, and counts them in `overrun`. */
export abstract class BitReader {
  protected buffer = 0;
  protected buffered = 0;
  #next = 0;

  constructor(private readonly input: Uint8Array) {}

  /** The next `count` bits, without moving. */
  abstract peek(count: number): number;

  /** Passes over bits that `peek` has shown. */
  abstract drop(count: number): void;

  read(count: number): number {
    const value = this.peek(count);
    this.drop(count);
    return value;
  }

  /** How many bits have been read. */
  get position(): number {
    return this.#next * 8 - this.buffered;
  }

  /** How many bits have been read past the end; negative while some are left. */
  get overrun(): number {
    return (this.#next - this.input.length) * 8 - this.buffered;
  }

  protected nextByte(): number {
    const at = this.#next++;
    return at < this.input.length ? this.input[at] : 0;
  }
}

/** Takes bits from the high end of each byte. */
export class HighBitReader extends BitReader {
  peek(count: number): number {
    while (this.buffered < count) {
      this.buffer = (this.buffer << 8) | this.nextByte();
      this.buffered += 8;
    }
    return (this.buffer >> (this.buffered - count)) & ((1 << count) - 1);
  }

  drop(count: number): void {
    this.buffered -= count;
  }
}

/** Takes bits from the low end of each byte. */
export class LowBitReader extends BitReader {
  peek(count: number): number {
    while (this.buffered < count) {
      this.buffer |= this.nextByte() << this.buffered;
      this.buffered += 8;
    }
    return this.buffer & ((1 << count) - 1);
  }

  drop(count: number): void {
    this.buffer >>= count;
    this.buffered -= count;
  }
}

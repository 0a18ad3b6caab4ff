export const MARKER = 0xff;

/** Reads the coded data between two markers, from the high bit down. Past the end it gives zeros. */
export class BitReader {
  /** Set by whoever meets a code that cannot be. */
  isInvalid = false;
  private at = 0;
  private end = 0;
  private buffer = 0;
  private count = 0;
  /** How many of the bits put in the buffer came from past the end. */
  private padding = 0;

  constructor(private readonly data: Uint8Array) {}

  start(from: number, end: number): void {
    this.at = from;
    this.end = end;
    this.count = 0;
    this.padding = 0;
    this.isInvalid = false;
  }

  /** About where in the file the next bit is. */
  get offset(): number {
    return Math.min(this.end, this.at - (Math.max(0, this.count - this.padding) >> 3));
  }

  get isOverrun(): boolean {
    return this.padding > this.count;
  }

  /** Whether all that remains is the ones that fill the last byte. */
  get isAtEnd(): boolean {
    const next = this.peek16();
    const left = this.count - this.padding;
    return this.at >= this.end && left >= 0 && left < 8 && next >> (16 - left) === (1 << left) - 1;
  }

  peek16(): number {
    if (this.count < 16) this.fill();
    return (this.buffer >> (this.count - 16)) & 0xffff;
  }

  /** Passes over bits that `peek16` has shown. */
  skip(length: number): void {
    this.count -= length;
  }

  /** Up to 16 bits. */
  read(length: number): number {
    if (this.count < length) this.fill();
    this.count -= length;
    return (this.buffer >> this.count) & ((1 << length) - 1);
  }

  /** A number of `length` bits, of which the lower half of the values are negative. */
  readSigned(length: number): number {
    const value = this.read(length);
    return value >> (length - 1) === 0 ? value - (1 << length) + 1 : value;
  }

  private fill(): void {
    const { data, end } = this;
    let { at, buffer, count } = this;
    for (; count <= 22; count += 8) {
      let byte = 0;
      if (at < end) byte = data[at++];
      else this.padding += 8;
      // A data byte that looks like a marker is followed by a zero.
      if (byte === MARKER) at++;
      buffer = ((buffer & 0x3fffff) << 8) | byte;
    }
    this.at = at;
    this.buffer = buffer;
    this.count = count;
  }
}

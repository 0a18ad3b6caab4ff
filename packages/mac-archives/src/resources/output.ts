import { DecodeError } from "@paleopix/bytes";

/** The bytes of a resource as it is expanded. What goes past its stated length is dropped. */
export class Output {
  readonly data: Uint8Array;
  length = 0;

  constructor(size: number) {
    this.data = new Uint8Array(size);
  }

  get isFull(): boolean {
    return this.length >= this.data.length;
  }

  byte(value: number): void {
    if (!this.isFull) this.data[this.length++] = value;
  }

  /** The low `size` bytes of a value, high byte first. */
  number(value: number, size: number): void {
    for (let shift = 8 * (size - 1); shift >= 0; shift -= 8) this.byte(value >> shift);
  }

  words(...values: number[]): void {
    for (const value of values) this.number(value, 2);
  }

  bytes(values: Uint8Array): void {
    const kept = values.subarray(0, this.data.length - this.length);
    this.data.set(kept, this.length);
    this.length += kept.length;
  }
}

export function damaged(offset: number, cause: string): DecodeError {
  return new DecodeError("malformed", offset, `the compressed data is damaged: ${cause}`);
}

import type { OwnBytes } from "./arguments.js";
import { toLatin1 } from "./strings.js";

/** Builds a run of bytes that grows as needed. Integers wrap, so one method serves signed and unsigned values. */
export class ByteWriter {
  littleEndian: boolean;
  #bytes = new Uint8Array(64);
  #view = new DataView(this.#bytes.buffer);
  #length = 0;

  constructor({ littleEndian = false }: { readonly littleEndian?: boolean } = {}) {
    this.littleEndian = littleEndian;
  }

  get length(): number {
    return this.#length;
  }

  u8(value: number): this {
    const at = this.#extend(1);
    this.#bytes[at] = value;
    return this;
  }

  u16(value: number): this {
    return this.patchU16(this.#extend(2), value);
  }

  u24(value: number): this {
    return this.littleEndian ? this.u16(value).u8(value >> 16) : this.u8(value >> 16).u16(value);
  }

  u32(value: number): this {
    return this.patchU32(this.#extend(4), value);
  }

  f32(value: number): this {
    const at = this.#extend(4);
    this.#view.setFloat32(at, value, this.littleEndian);
    return this;
  }

  f64(value: number): this {
    const at = this.#extend(8);
    this.#view.setFloat64(at, value, this.littleEndian);
    return this;
  }

  /** Signed 16.16 fixed point. */
  fixed(value: number): this {
    return this.u32(Math.round(value * 2 ** 16));
  }

  /** Signed 2.30 fixed point. */
  fract(value: number): this {
    return this.u32(Math.round(value * 2 ** 30));
  }

  fourCC(code: string): this {
    const letters = toLatin1(code.padEnd(4).slice(0, 4));
    return this.bytes(this.littleEndian ? letters.reverse() : letters);
  }

  bytes(values: ArrayLike<number>): this {
    const at = this.#extend(values.length);
    this.#bytes.set(values, at);
    return this;
  }

  zeros(count: number): this {
    this.#extend(count);
    return this;
  }

  /** Adds zeros until the length is a multiple of `alignment`. */
  align(alignment: number): this {
    return this.zeros((alignment - (this.#length % alignment)) % alignment);
  }

  /** Overwrites a number already written, such as a size that was not yet known. */
  patchU16(position: number, value: number): this {
    this.#view.setUint16(position, value, this.littleEndian);
    return this;
  }

  patchU32(position: number, value: number): this {
    this.#view.setUint32(position, value, this.littleEndian);
    return this;
  }

  /** A copy of what has been written. */
  toBytes(): OwnBytes {
    return this.#bytes.slice(0, this.#length);
  }

  #extend(count: number): number {
    const start = this.#length;
    this.#length += count;
    if (this.#length > this.#bytes.length) {
      const grown = new Uint8Array(Math.max(this.#length, this.#bytes.length * 2));
      grown.set(this.#bytes);
      this.#bytes = grown;
      this.#view = new DataView(grown.buffer);
    }
    return start;
  }
}

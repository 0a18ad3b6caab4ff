import { DecodeError } from "./diagnostics.js";
import { fromLatin1 } from "./strings.js";

/** The byte order of a `ByteReader`, and where its bytes lie in the file. */
export interface ReaderOptions {
  /** Big-endian unless set. */
  readonly littleEndian?: boolean;
  /** Where these bytes start in the file, so that offsets in messages are the file's. */
  readonly origin?: number;
}

/** Reads numbers from a bounded run of bytes. Reading past its end throws a `truncated` `DecodeError`. */
export class ByteReader {
  littleEndian: boolean;
  readonly #bytes: Uint8Array;
  readonly #origin: number;
  #position = 0;
  #madeView: DataView | undefined;

  constructor(bytes: Uint8Array, { littleEndian = false, origin = 0 }: ReaderOptions = {}) {
    // A plain view, because a Node Buffer's slices behave and compare differently.
    this.#bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#origin = origin;
    this.littleEndian = littleEndian;
  }

  /** The next byte's place among this reader's own bytes. */
  get position(): number {
    return this.#position;
  }

  /** The next byte's place in the file. */
  get offset(): number {
    return this.#origin + this.#position;
  }

  get remaining(): number {
    return this.#bytes.length - this.#position;
  }

  /** Throws unless `count` more bytes are there. Call it before allocating by a count from the file. */
  require(count: number): void {
    if (!(count >= 0)) throw new DecodeError("malformed", this.offset, `a length of ${count} bytes is impossible`);
    if (count > this.remaining) {
      throw new DecodeError(
        "truncated",
        this.offset,
        `the data ends early: ${count} bytes are needed, ${this.remaining} remain`,
      );
    }
  }

  /** Moves to a `position` among this reader's own bytes. */
  seek(position: number): this {
    if (!(position >= 0 && position <= this.#bytes.length)) {
      throw new DecodeError(
        "truncated",
        this.offset,
        `an offset points to byte ${this.#origin + position}, outside the data`,
      );
    }
    this.#position = position;
    return this;
  }

  skip(count: number): this {
    this.#advance(count);
    return this;
  }

  // Bytes and words are most of all parsing, so these advance by themselves and make no `DataView`.
  u8(): number {
    if (this.#position >= this.#bytes.length) this.require(1);
    return this.#bytes[this.#position++];
  }

  i8(): number {
    return (this.u8() << 24) >> 24;
  }

  u16(): number {
    const bytes = this.#bytes;
    const at = this.#position;
    if (at + 2 > bytes.length) this.require(2);
    this.#position = at + 2;
    return this.littleEndian ? bytes[at] | (bytes[at + 1] << 8) : (bytes[at] << 8) | bytes[at + 1];
  }

  i16(): number {
    return (this.u16() << 16) >> 16;
  }

  u24(): number {
    const at = this.#advance(3);
    const [high, low] = this.littleEndian ? [at + 2, at] : [at, at + 2];
    return (this.#bytes[high] << 16) | (this.#bytes[at + 1] << 8) | this.#bytes[low];
  }

  u32(): number {
    return this.#view.getUint32(this.#advance(4), this.littleEndian);
  }

  i32(): number {
    return this.#view.getInt32(this.#advance(4), this.littleEndian);
  }

  f32(): number {
    return this.#view.getFloat32(this.#advance(4), this.littleEndian);
  }

  f64(): number {
    return this.#view.getFloat64(this.#advance(8), this.littleEndian);
  }

  /** Signed 16.16 fixed point. */
  fixed(): number {
    return this.i32() / 2 ** 16;
  }

  /** Signed 2.30 fixed point. */
  fract(): number {
    return this.i32() / 2 ** 30;
  }

  /** A four-letter code. It is a 32-bit number, so little-endian files store it backwards. */
  fourCC(): string {
    const letters = this.bytes(4);
    return fromLatin1(this.littleEndian ? letters.slice().reverse() : letters);
  }

  /** A view of the next `count` bytes; nothing is copied. */
  bytes(count: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(count), this.#position);
  }

  /** A view of all that remains. */
  rest(): Uint8Array {
    return this.bytes(this.remaining);
  }

  /** A view of up to `count` coming bytes, without moving. */
  peek(count = this.remaining): Uint8Array {
    return this.#bytes.subarray(this.#position, this.#position + count);
  }

  /** A reader bounded to the next `count` bytes, which this one passes over. */
  take(count: number): ByteReader {
    const origin = this.offset;
    return new ByteReader(this.bytes(count), { littleEndian: this.littleEndian, origin });
  }

  get #view(): DataView {
    const bytes = this.#bytes;
    return (this.#madeView ??= new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  }

  #advance(count: number): number {
    const start = this.#position;
    if (!(count >= 0 && start + count <= this.#bytes.length)) this.require(count);
    this.#position = start + count;
    return start;
  }
}

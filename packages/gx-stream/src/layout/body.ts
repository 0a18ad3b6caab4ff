// Reading and writing the data of one record, while keeping track of how it is compressed.
import { type Budget, type ByteReader, ByteWriter, DecodeError, type Field } from "@paleopix/bytes";
import type { Point } from "@paleopix/scene/geometry";
import type { Encoding } from "../records.js";
import { fixed, type NumberKind, omissible, type Slot, stored } from "./numbers.js";

/** How the data of a record, or a part of it, is laid out. */
export interface BodyLayout<T> {
  read(input: BodyReader): T;
  write(output: BodyWriter, value: T): void;
}

/** The memory charged for each element of a list, since an element may take one byte of the file, or none. */
const BYTES_PER_ELEMENT = 64;
const FOUR_CODES = [2, 2, 2, 2];

export class BodyReader {
  readonly omitBytes: number[] = [];
  readonly choices: number[] = [];
  /** Set on meeting packed text, whose length can be counted in two ways. */
  hasPackedText = false;

  constructor(
    readonly bytes: ByteReader,
    readonly compression: number,
    readonly countsPackedBytes: boolean,
    private readonly budget: Budget,
  ) {}

  /** Reads an omit byte, and splits it from the top into codes of these many bits. */
  omit(widths: readonly number[] = FOUR_CODES): number[] {
    const byte = this.bytes.u8();
    this.omitBytes.push(byte);
    let shift = 8;
    return widths.map((bits) => {
      shift -= bits;
      return (byte >> shift) & ((1 << bits) - 1);
    });
  }

  number(kind: NumberKind, code = this.compression): number {
    return kind.read(this.bytes, code);
  }

  point(xCode: number, yCode = xCode): Point {
    return { x: fixed.read(this.bytes, xCode), y: fixed.read(this.bytes, yCode) };
  }

  /** `count` elements, each of at least `size` bytes. */
  list<T>(count: number, size: number, read: (index: number) => T): T[] {
    this.bytes.require(Math.ceil(count * size));
    this.budget.spendBytes(count * BYTES_PER_ELEMENT, this.bytes.offset);
    const elements: T[] = [];
    for (let index = 0; index < count; index++) elements.push(read(index));
    return elements;
  }

  /** As many elements of `size` bytes as remain. */
  rest<T>(size: number, read: () => T): T[] {
    return size === 0 ? [] : this.list(Math.floor(this.bytes.remaining / size), size, read);
  }

  bits(count: number): boolean[] {
    const bytes = this.bytes.bytes(Math.ceil(count / 8));
    this.choices.push((bytes.at(-1) ?? 0) & spareMask(count));
    return this.list(count, 0, (index) => (bytes[index >> 3] & (0x80 >> (index & 7))) !== 0);
  }

  reject(reason: string): never {
    throw new DecodeError("malformed", this.bytes.offset, reason);
  }
}

function spareMask(bitCount: number): number {
  return (1 << (-bitCount & 7)) - 1;
}

export class BodyWriter {
  readonly bytes = new ByteWriter();
  compression: number;
  #omitIndex = 0;
  #choiceIndex = 0;

  constructor(readonly encoding: Encoding = {}) {
    this.compression = encoding.compression ?? 0;
  }

  /** Chooses the compression code of the record itself. */
  compress(slot: Slot): number {
    this.compression = choose(slot, this.encoding.compression);
    return this.compression;
  }

  /** Chooses a code for each slot, and writes the omit byte that holds them. */
  omit(...slots: Slot[]): number[] {
    const before = this.encoding.omitBytes?.[this.#omitIndex++];
    let shift = 8;
    let byte = 0;
    const codes = slots.map((slot) => {
      shift -= slot.bits;
      const code = choose(slot, before === undefined ? undefined : (before >> shift) & ((1 << slot.bits) - 1));
      byte |= code << shift;
      return code;
    });
    this.bytes.u8(byte | ((before ?? 0) & ((1 << shift) - 1)));
    return codes;
  }

  /** The next of the free choices that the record was read with. */
  choice(): number | undefined {
    return this.encoding.choices?.[this.#choiceIndex++];
  }

  numbers(kind: NumberKind, code: number, values: readonly number[]): void {
    for (const value of values) kind.write(this.bytes, code, value);
  }

  point({ x, y }: Point, xCode: number, yCode = xCode): void {
    fixed.write(this.bytes, xCode, x);
    fixed.write(this.bytes, yCode, y);
  }

  bits(bits: readonly boolean[]): void {
    const bytes = new Uint8Array(Math.ceil(bits.length / 8));
    bits.forEach((bit, index) => (bytes[index >> 3] |= Number(bit) << (7 - (index & 7))));
    bytes[bytes.length - 1] |= (this.choice() ?? 0) & spareMask(bits.length);
    this.bytes.bytes(bytes);
  }
}

function choose(slot: Slot, before: number | undefined): number {
  return before !== undefined && slot.accepts(before) ? before : slot.best;
}

export function coordinatesOf(points: readonly Point[]): number[] {
  return points.flatMap(({ x, y }) => [x, y]);
}

export const nothing: BodyLayout<object> = { read: () => ({}), write: () => undefined };

/** One number, compressed as the record says. */
export function scalar(kind: NumberKind): BodyLayout<number> {
  return {
    read: (input) => input.number(kind),
    write: (output, value) => output.numbers(kind, output.compress(stored(kind, [value])), [value]),
  };
}

/** Data that is never compressed. */
export function plain<T>(layout: Field<T>): BodyLayout<T> {
  return { read: (input) => layout.read(input.bytes), write: (output, value) => layout.write(output.bytes, value) };
}

/** Uncompressed elements of `size` bytes, as many as the record holds. */
export function plainList<T>(element: Field<T>, size: number): BodyLayout<readonly T[]> {
  return {
    read: (input) => input.rest(size, () => element.read(input.bytes)),
    write: (output, values) => values.forEach((value) => element.write(output.bytes, value)),
  };
}

/** Named numbers in the order given, with an omit byte before each four. */
export function omitGroups<Name extends string>(
  kinds: Readonly<Record<Name, NumberKind>>,
): BodyLayout<Readonly<Record<Name, number>>> {
  const names = Object.keys(kinds) as Name[];
  const groups = names.flatMap((_, index) => (index % 4 === 0 ? [names.slice(index, index + 4)] : []));
  return {
    read(input) {
      const value = {} as Record<Name, number>;
      for (const group of groups) {
        const codes = input.omit();
        group.forEach((name, index) => (value[name] = input.number(kinds[name], codes[index])));
      }
      return value;
    },
    write(output, value) {
      for (const group of groups) {
        const codes = output.omit(...group.map((name) => omissible(kinds[name], [value[name]])));
        group.forEach((name, index) => kinds[name].write(output.bytes, codes[index], value[name]));
      }
    },
  };
}

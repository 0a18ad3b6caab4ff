// The vocabulary of the formats' record tables: a layout is stated once, and serves reading and writing.
import type { ByteReader } from "./reader.js";
import type { ByteWriter } from "./writer.js";

/** How one value is laid out in bytes. */
export interface Field<T> {
  read(reader: ByteReader): T;
  write(writer: ByteWriter, value: T): void;
}

/** An unsigned byte. */
export const u8: Field<number> = { read: (reader) => reader.u8(), write: (writer, value) => writer.u8(value) };
/** A signed byte. */
export const i8: Field<number> = { read: (reader) => reader.i8(), write: (writer, value) => writer.u8(value) };
/** An unsigned 16-bit integer. Every number is in the byte order of its reader or writer. */
export const u16: Field<number> = { read: (reader) => reader.u16(), write: (writer, value) => writer.u16(value) };
/** A signed 16-bit integer. */
export const i16: Field<number> = { read: (reader) => reader.i16(), write: (writer, value) => writer.u16(value) };
/** An unsigned 24-bit integer. */
export const u24: Field<number> = { read: (reader) => reader.u24(), write: (writer, value) => writer.u24(value) };
/** An unsigned 32-bit integer. */
export const u32: Field<number> = { read: (reader) => reader.u32(), write: (writer, value) => writer.u32(value) };
/** A signed 32-bit integer. */
export const i32: Field<number> = { read: (reader) => reader.i32(), write: (writer, value) => writer.u32(value) };
/** A single-precision float. */
export const f32: Field<number> = { read: (reader) => reader.f32(), write: (writer, value) => writer.f32(value) };
/** A double-precision float. */
export const f64: Field<number> = { read: (reader) => reader.f64(), write: (writer, value) => writer.f64(value) };
/** A signed 16.16 fixed-point number. */
export const fixed: Field<number> = { read: (reader) => reader.fixed(), write: (writer, value) => writer.fixed(value) };
/** A signed 2.30 fixed-point number. */
export const fract: Field<number> = { read: (reader) => reader.fract(), write: (writer, value) => writer.fract(value) };
/** A four-character code. */
export const fourCC: Field<string> = {
  read: (reader) => reader.fourCC(),
  write: (writer, code) => writer.fourCC(code),
};

/** All the bytes that remain. */
export const rest: Field<Uint8Array> = { read: (reader) => reader.rest(), write: (writer, data) => writer.bytes(data) };

/** Exactly `length` bytes; a shorter value is padded with zeros. */
export function bytes(length: number): Field<Uint8Array> {
  return {
    read: (reader) => reader.bytes(length),
    write: (writer, data) => writer.bytes(data.subarray(0, length)).zeros(Math.max(0, length - data.length)),
  };
}

/** A length, then that many bytes. */
export function sizedBytes(length: Field<number>): Field<Uint8Array> {
  return {
    read: (reader) => reader.bytes(length.read(reader)),
    write(writer, data) {
      length.write(writer, data.length);
      writer.bytes(data);
    },
  };
}

/** Named fields, one after another in the order given. */
export function struct<T extends object>(layout: { readonly [Key in keyof T]-?: Field<T[Key]> }): Field<T> {
  const keys = Object.keys(layout) as (keyof T)[];
  const fields = keys.map((key) => layout[key]);
  return {
    read(reader) {
      const value = {} as T;
      for (let at = 0; at < keys.length; at++) value[keys[at]] = fields[at].read(reader);
      return value;
    },
    write(writer, value) {
      for (const key of keys) layout[key].write(writer, value[key]);
    },
  };
}

/** Items of at least one byte each. `count` is a fixed number, or the field in front that holds it. */
export function list<T>(item: Field<T>, count: number | Field<number>): Field<readonly T[]> {
  return {
    read(reader) {
      const length = typeof count === "number" ? count : count.read(reader);
      reader.require(length);
      const items: T[] = [];
      while (items.length < length) items.push(item.read(reader));
      // A copy has none of the spare room that pushing leaves.
      return items.slice();
    },
    write(writer, items) {
      if (typeof count !== "number") count.write(writer, items.length);
      for (const value of items) item.write(writer, value);
    },
  };
}

/** As many items of `size` bytes as fit in what remains. */
export function repeated<T>(item: Field<T>, size: number): Field<readonly T[]> {
  return {
    read: (reader) => list(item, Math.floor(reader.remaining / size)).read(reader),
    write: (writer, items) => items.forEach((value) => item.write(writer, value)),
  };
}

/** A trailing field that a record may end before. */
export function optional<T>(tail: Field<T>): Field<T | undefined> {
  return {
    read: (reader) => (reader.remaining > 0 ? tail.read(reader) : undefined),
    write: (writer, value) => (value === undefined ? undefined : tail.write(writer, value)),
  };
}

/** A field whose stored form differs from its value. */
export function mapped<Stored, T>(
  stored: Field<Stored>,
  decode: (raw: Stored) => T,
  encode: (value: T) => Stored,
): Field<T> {
  return {
    read: (reader) => decode(stored.read(reader)),
    write: (writer, value) => stored.write(writer, encode(value)),
  };
}

/** A field with its own byte order, whatever the reader's or writer's is. */
export function inOrder<T>(order: "big" | "little", inner: Field<T>): Field<T> {
  function using<Result>(stream: { littleEndian: boolean }, step: () => Result): Result {
    const outer = stream.littleEndian;
    stream.littleEndian = order === "little";
    try {
      return step();
    } finally {
      stream.littleEndian = outer;
    }
  }
  return {
    read: (reader) => using(reader, () => inner.read(reader)),
    write: (writer, value) => using(writer, () => inner.write(writer, value)),
  };
}

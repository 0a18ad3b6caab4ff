import { bytes, hex } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader, ByteWriter, DecodeError } from "../src/index.js";
import * as field from "../src/field.js";

function failureOf(step) {
  try {
    step();
  } catch (error) {
    if (error instanceof DecodeError) return error.diagnostic;
    throw error;
  }
}

test("reads integers in both byte orders", () => {
  const data = hex("fffe 010203 80000001");
  const big = new ByteReader(data);
  const little = new ByteReader(data, { littleEndian: true });

  expect([big.i16(), big.u24(), big.u32()]).toEqual([-2, 0x010203, 0x80000001]);
  expect([little.u16(), little.u24(), little.i32()]).toEqual([0xfeff, 0x030201, 0x01000080]);
});

test("reads 16.16 and 2.30 fixed point", () => {
  const reader = new ByteReader(hex("0048 8000  ffff 0000  4000 0000"));

  expect([reader.fixed(), reader.fixed(), reader.fract()]).toEqual([72.5, -1, 1]);
});

test("reads a little-endian four-letter code forwards, leaving a Node buffer untouched", () => {
  const data = Buffer.from("TWAR");

  expect(new ByteReader(data, { littleEndian: true }).fourCC()).toBe("RAWT");
  expect(data.toString()).toBe("TWAR");
});

test("a bounded reader stops at its own end and reports the file's offset", () => {
  const inner = new ByteReader(bytes(1, 2, 3, 4, 5, 6), { origin: 100 }).skip(2).take(3);
  inner.u16();

  expect(failureOf(() => inner.u16())).toMatchObject({ code: "truncated", offset: 104 });
});

test.each([-1, NaN])("refuses a length of %d", (length) => {
  expect(failureOf(() => new ByteReader(bytes(1, 2)).bytes(length))).toMatchObject({ code: "malformed" });
});

test("refuses a count that the data cannot hold before reading any item", () => {
  const reader = new ByteReader(hex("ffffffff 0000"));

  expect(failureOf(() => field.list(field.u16, field.u32).read(reader))).toMatchObject({
    code: "truncated",
    offset: 4,
  });
});

test("writes, aligns and patches", () => {
  const writer = new ByteWriter().u16(0).u8(-1).align(4).fourCC("rle");

  expect(writer.patchU16(0, writer.length).toBytes()).toEqual(bytes(0, 8, 0xff, 0, "rle "));
});

test("a field with its own byte order leaves the stream's order alone", () => {
  const layout = field.struct({ mask: field.inOrder("big", field.u16), x: field.i16 });

  expect(layout.read(new ByteReader(hex("cc0c 0100"), { littleEndian: true }))).toEqual({ mask: 0xcc0c, x: 1 });
});

test("a layout reads back whatever it wrote, in either byte order", () => {
  const layout = field.struct({
    name: field.sizedBytes(field.u8),
    sizes: field.list(field.fixed, field.u16),
    weight: field.f64,
    tail: field.optional(field.u24),
  });
  const values = fc.record({
    name: fc.uint8Array({ maxLength: 200, size: "max" }),
    sizes: fc.array(fc.integer().map((raw) => raw / 0x10000)),
    weight: fc.double(),
    tail: fc.option(fc.nat(0xffffff), { nil: undefined }),
  });
  fc.assert(
    fc.property(values, fc.boolean(), (value, littleEndian) => {
      const writer = new ByteWriter({ littleEndian });
      layout.write(writer, value);
      expect(layout.read(new ByteReader(writer.toBytes(), { littleEndian }))).toEqual(value);
    }),
  );
});

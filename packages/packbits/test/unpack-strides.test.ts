import fc from "fast-check";
import { expect, test } from "vitest";
import { rowUnpacker, unpackInto } from "../src/index.js";

/** PackBits as it is defined, a byte at a time. */
function plainUnpack(source, unit, control128) {
  const out = [];
  for (let at = 0; at < source.length;) {
    const control = source[at++];
    if (control < 128) out.push(...source.subarray(at, (at += (control + 1) * unit)));
    else if (control > 128 || control128 === "repeat") {
      const value = source.subarray(at, (at += unit));
      if (value.length === unit) for (let count = 257 - control; count > 0; count--) out.push(...value);
    }
  }
  return out;
}

const sources = fc.array(fc.oneof(fc.constantFrom(0, 1, 128, 128, 254, 255), fc.nat(255)), {
  maxLength: 90,
  size: "max",
});
const dialects = fc.record({ unit: fc.constantFrom(1, 2), control128: fc.constantFrom("skip", "repeat") });

test("gives what a plain unpacker gives, and leaves the rest of the target alone", () => {
  const UNTOUCHED = 0x55;
  const property = fc.property(sources, dialects, fc.integer({ min: -40, max: 20 }), (bytes, dialect, spare) => {
    const source = Uint8Array.from(bytes);
    const plain = plainUnpack(source, dialect.unit, dialect.control128);
    const target = new Uint8Array(Math.max(0, plain.length + spare)).fill(UNTOUCHED);
    expect(unpackInto(source, target, dialect).written).toBe(Math.min(plain.length, target.length));
    expect(target).toEqual(target.map((_, at) => plain[at] ?? UNTOUCHED));
  });
  fc.assert(property, { numRuns: 400 });
});

test("rows that are unpacked from the top down are what a plain unpacker makes of each", () => {
  const images = fc.array(sources, { minLength: 1, maxLength: 5 });
  const property = fc.property(images, dialects, fc.nat(600), (rows, dialect, stride) => {
    const source = Uint8Array.from(rows.flat());
    const target = new Uint8Array(rows.length * stride);
    const unpackRow = rowUnpacker(source, target, dialect);
    const expected = rows.map((row) => plainUnpack(Uint8Array.from(row), dialect.unit, dialect.control128));
    let from = 0;
    for (const [y, { length }] of rows.entries()) {
      const { written } = unpackRow(from, from + length, y * stride, (y + 1) * stride);
      expect(written).toBe(Math.min(expected[y].length, stride));
      from += length;
    }
    for (const [y, plain] of expected.entries()) {
      const kept = plain.slice(0, stride);
      expect([...target.subarray(y * stride, y * stride + kept.length)]).toEqual(kept);
    }
  });
  fc.assert(property, { numRuns: 300 });
});

import { hex } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { maxPackedLength, pack, packInto, unpack, unpackedLength, unpackInto } from "../src/index.js";

// The example in the TIFF 6.0 specification.
const PACKED = hex("FE AA 02 80 00 2A FD AA 03 80 00 2A 22 F7 AA");
const PLAIN = hex("AA AA AA 80 00 2A AA AA AA AA 80 00 2A 22 AA AA AA AA AA AA AA AA AA AA");

const runLength = fc.oneof(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 126, max: 131 }));
const stretch = fc.oneof(
  fc.tuple(fc.nat(2), runLength).map(([value, length]) => Array<number>(length).fill(value)),
  runLength.map((length) => Array.from({ length }, (_, index) => index)),
);
const values = fc.array(stretch, { maxLength: 6 }).map((stretches) => stretches.flat());

/** Tries every packet at every place. */
function shortestLength(units: number[], unit: number): number {
  const best = [0];
  for (let end = 1; end <= units.length; end++) {
    best[end] = Infinity;
    for (let start = end - 1, same = true; start >= Math.max(0, end - 128); start--) {
      same &&= units[start] === units[end - 1];
      best[end] = Math.min(best[end], best[start] + 1 + (same ? 1 : end - start) * unit);
    }
  }
  return best[units.length];
}

test("unpacks and packs the published example", () => {
  expect(unpack(PACKED)).toEqual(PLAIN);
  expect(pack(PLAIN)).toEqual(PACKED);
});

test("counts in words when asked", () => {
  expect(unpack(hex("FE 1234 01 0001 0002"), { unit: 2 })).toEqual(hex("1234 1234 1234 0001 0002"));
});

test("reads control byte 128 either way", () => {
  expect(unpack(hex("80 00 07"))).toEqual(hex("07"));
  expect(unpack(hex("80 07"), { control128: "repeat" })).toEqual(new Uint8Array(129).fill(7));
});

test("stops at the end of the target and says where", () => {
  expect(unpackInto(PACKED, new Uint8Array(5))).toEqual({ read: 6, written: 5 });
});

test("refuses half a word, and a target that is too small", () => {
  expect(() => pack(hex("01"), { unit: 2 })).toThrow(RangeError);
  expect(() => packInto(PLAIN, new Uint8Array(14))).toThrow(RangeError);
});

test.each([1, 2] as const)("packs as tightly as possible, and reversibly, in units of %i", (unit) => {
  const property = fc.property(values, (units) => {
    const source = Uint8Array.from(units.flatMap((value) => (unit === 1 ? [value] : [9, value])));
    const packed = pack(source, { unit });
    expect(packed.length).toBe(shortestLength(units, unit));
    expect(packed.length).toBeLessThanOrEqual(maxPackedLength(source.length, { unit }));
    expect(unpack(packed, { unit, control128: "repeat" })).toEqual(source);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("measures noise as it unpacks it", () => {
  const property = fc.property(fc.uint8Array(), fc.constantFrom(1, 2), (noise, unit) => {
    expect(unpackInto(noise, new Uint8Array(4096), { unit }).written).toBe(unpackedLength(noise, { unit }));
  });
  fc.assert(property, { seed: 1 });
});

import { bytes } from "@paleopix/testing";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  Budget,
  joinSources,
  macDate,
  readAll,
  sliceSource,
  sourceOfBlob,
  sourceOfBytes,
  unpackedSource,
} from "../src/index.js";

const digits = bytes("0123456789");

test("a slice of a Blob reads only its own range, and knows where it lies", async () => {
  const slice = sliceSource(sliceSource({ ...sourceOfBlob(new Blob([digits])), origin: 0 }, 2), 3, 4);

  expect(slice).toMatchObject({ size: 4, origin: 5 });
  expect(await slice.read(1, 99)).toEqual(bytes("678"));
  expect(await slice.read(-1, 2)).toEqual(bytes());
  expect(sliceSource(slice, 9, 1).size).toBe(0);
});

test("joined sources read like their joined bytes", async () => {
  const readsAlike = async (parts, offset, length) => {
    const joined = joinSources(parts.map(sourceOfBytes));
    expect(await joined.read(offset, length)).toEqual(bytes(parts).subarray(offset, offset + length));
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.uint8Array()), fc.nat(40), fc.nat(40), readsAlike));
});

test("a packed member is unpacked as far as it is read, again after a release, and paid for once", async () => {
  const budget = new Budget({ maxUnpackedBytes: 15 });
  const unpack = vi.fn(async (log) => {
    log.loss("malformed", 7, "bad CRC");
    return digits;
  });
  const unpackStart = async (length) => digits.subarray(0, length);
  const source = unpackedSource({ size: 10, offset: 7, budget, unpack, unpackStart });

  expect(await source.read(1, 2)).toEqual(bytes("12"));
  expect(unpack).not.toHaveBeenCalled();
  await readAll(source);
  await readAll(source);
  source.release();
  expect(await readAll(source)).toEqual(digits);
  expect(unpack).toHaveBeenCalledTimes(2);
  expect(source.diagnostics).toMatchObject([{ message: "bad CRC" }]);
  expect(budget.bytesLeft).toBe(5);
});

test("a member that is too large is refused unread, and costs the others nothing", async () => {
  const budget = new Budget({ maxUnpackedBytes: 15 });
  const unpack = vi.fn();

  await expect(readAll(unpackedSource({ size: 16, offset: 0, budget, unpack }))).rejects.toMatchObject({
    diagnostic: { limit: "maxUnpackedBytes" },
  });
  expect(unpack).not.toHaveBeenCalled();
  expect(budget.bytesLeft).toBe(15);
});

test("the totals of a whole input grow with its size, but no one part may pass the plain limit", () => {
  const whole = Budget.forInput(2 * 2 ** 20);
  const part = whole.forPart();
  part.spendBytes(2 ** 29, 0);

  expect(() => part.spendBytes(1, 0)).toThrow("maxUnpackedBytes");
  whole.spendBytes(2 ** 29, 0);
  whole.spendBytes(2 ** 29, 0);
  expect(() => whole.forPart().spendBytes(1, 0)).toThrow("maxUnpackedBytes");
});

test("a lowered limit does not grow", () => {
  const whole = Budget.forInput(2 ** 30, { maxPictures: 1 });
  whole.spendPicture(0);

  expect(() => whole.spendPicture(0)).toThrow("maxPictures");
});

test("Mac dates count from 1904", () => {
  expect(macDate(86_400)).toEqual(new Date("1904-01-02T00:00Z"));
  expect(macDate(0)).toBeUndefined();
});

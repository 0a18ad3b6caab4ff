import fc from "fast-check";
import { expect, test } from "vitest";
import {
  describeZeros,
  evidentLineEndChange,
  findZeroRun,
  fromLatin1,
  possibleLineEndChanges,
  toLatin1,
  undoLineEndChange,
  zeroTailStart,
} from "../src/index.js";

test("a run of zeros is found wherever a regular expression finds it", () => {
  const mostlyZeros = fc.array(fc.constantFrom(0, 0, 0, 1), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(mostlyZeros, fc.nat(20), fc.integer({ min: 1, max: 9 }), (values, from, least) => {
      const match = new RegExp(`0{${least},}`).exec(values.slice(from).join(""));
      const expected = match ? { start: from + match.index, end: from + match.index + match[0].length } : undefined;
      expect(findZeroRun(Uint8Array.from(values), from, least)).toEqual(expected);
    }),
  );
});

test("zeros at the end are blamed on a copy, and others on a disk", () => {
  expect(zeroTailStart(Uint8Array.of(0, 7, 0, 0))).toBe(2);
  expect(describeZeros({ start: 100, end: 900 }, 900)).toMatch(/last 800 bytes.*failed copy/);
  expect(describeZeros({ start: 512, end: 1024 }, 2000)).toMatch(/512 bytes.*sector/);
});

const EVERY_BYTE = fromLatin1(Uint8Array.from({ length: 2048 }, (_, at) => at * 7));

test.each([
  ["LF became CR LF", "\n", "\r\n"],
  ["CR became CR LF", "\r", "\r\n"],
  ["CR became LF", "\r", "\n"],
  ["LF became CR", "\n", "\r"],
] as const)("%s is evident in varied data, and can be undone", (change, from, to) => {
  expect(evidentLineEndChange(toLatin1(EVERY_BYTE.replaceAll(from, to)))).toBe(change);
  expect(fromLatin1(undoLineEndChange(toLatin1(`a${to}b${to}`), change))).toBe(`a${from}b${from}`);
});

test("sound data shows no change, though a little of it may fit one", () => {
  expect(possibleLineEndChanges(toLatin1(EVERY_BYTE))).toEqual([]);
  expect(possibleLineEndChanges(toLatin1("a\nb"))).toEqual(["CR became LF"]);
  expect(evidentLineEndChange(toLatin1("a\nb"))).toBeUndefined();
});

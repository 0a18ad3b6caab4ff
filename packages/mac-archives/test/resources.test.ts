import { DecodeError } from "@paleopix/bytes";
import { be16, be32, bytes, damaged, hex } from "@paleopix/testing";
import { compressedResource, salnResource } from "@paleopix/testing/mac";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expandResource } from "../src/resources.js";

const bits = (text: string) =>
  text
    .replaceAll(" ", "")
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, "0"), 2));

const CASES = [
  [
    "0: literals, kept literals and table words",
    0,
    [0x01, "ab", 0x12, "cdef", 0x23, 0x4c],
    bytes("abcdefcdef", hex("4eba")),
  ],
  ["0: an odd length", 0, [0x02, "abcd"], bytes("abc")],
  ["0: a segment's jump table", 0, [0xfe, 0, 7, 2, 16, 10], hex("3f3c0007a9f0 0010 3f3c0007a9f0 0014 3f3c0007a9f0")],
  ["0: a table of branches", 0, [0xfe, 1, 32, 4, 1, 8], hex("6100 0020 4eed 0008 6100 0018 4eed 000c")],
  ["0: repeated bytes and words", 0, [0xfe, 2, 9, 1, 0xfe, 3, 0xc1, 2, 1], hex("0909 0102 0102")],
  [
    "0: running sums",
    0,
    [0xfe, 4, 5, 1, 0xff, 0xfe, 5, 1, 1, 0xbf, 0, 0xfe, 6, 0xff, be32(65535), 1, 1],
    hex("0005 0004 0001 ff01 0000ffff 00010000"),
  ],
  [
    "1: literals, kept literals and table words",
    1,
    [0x00, "a", 0x11, "bc", 0xd1, 1, "d", 0x20, 0x21, 0xd6],
    bytes("abcdbcd", 0, 1),
  ],
  ["2: the built-in table", 2, [2, 1, "x"], bytes(hex("4eba 0008"), "x")],
  ["2: its own table, among literals", 2, ["ABCD", 0b10100000, 1, "xy", 0], bytes("CDxyAB"), 0x0103],
  ["3: two literals, then a copy from two back", 3, bits("00 100 01100001 01100010 01 10 00"), bytes("ababab")],
] as const;

test.each(CASES)("dcmp %s", (_, dcmp, body, expected, parameters = 0) => {
  const resource = compressedResource(dcmp, expected.length, body, parameters);
  expect(expandResource(resource)).toEqual({ data: expected, diagnostics: [] });
  const check = (file) => {
    try {
      const { data, diagnostics } = expandResource(file);
      if (diagnostics.length === 0) expect(be32(data.length)).toEqual(file.subarray(8, 12));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
    }
  };
  fc.assert(fc.property(damaged(resource), check));
});

test("a cut resource gives its start and a loss", () => {
  const { data, diagnostics } = expandResource(compressedResource(1, 9, [0x01, "ab", 0x05, "c"]));
  expect(data).toEqual(bytes("ab"));
  expect(diagnostics).toMatchObject([{ severity: "loss", code: "truncated" }]);
});

test("another decompressor is named", () => {
  expect(() => expandResource(compressedResource(128, 2, be16(0)))).toThrow(/'dcmp' 128/);
});

test("the stated length is held to the limit", () => {
  expect(() => expandResource(compressedResource(0, 5000, []), { limits: { maxUnpackedBytes: 4999 } })).toThrow(
    /maxUnpackedBytes/,
  );
});

test("SALN has literals, and near and far copies of three kinds of length", () => {
  const body = bytes(bits("0 01100001 0 01100010  1 0 00000010 0  1 0 00000001 101  1 1 000000001000 11 0001"));
  expect(expandResource(salnResource(14, body))).toEqual({ data: bytes("ababbbbbababbb"), diagnostics: [] });
  const changed = salnResource(14, body).fill(0x31, 14, 15);
  expect(expandResource(changed).diagnostics).toMatchObject([{ message: expect.stringMatching(/checksum/) }]);
});

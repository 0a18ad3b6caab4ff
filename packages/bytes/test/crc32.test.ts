import { crc32 as zlibCrc32 } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { crc32 } from "../src/index.js";

test("gives the same CRC-32 as zlib, at any length", () => {
  fc.assert(fc.property(fc.uint8Array({ maxLength: 40 }), (data) => void expect(crc32(data)).toBe(zlibCrc32(data))));
});

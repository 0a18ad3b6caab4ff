import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { adler32 } from "../src/inflate/index.js";

test.each([0, 1, 100_000])("the Adler-32 of %i bytes is zlib's", (length) => {
  const data = new Uint8Array(length).fill(0xff);
  const packed = deflateSync(data);
  expect(adler32(data)).toBe(packed.readUInt32BE(packed.length - 4));
});

// Small containers that ask for far more than any real one.
import { constants, deflateRawSync } from "node:zlib";
import { convert, type Limits, readCollection } from "@paleopix/convert";
import { bytes, le16, le32, zeros } from "@paleopix/testing";
import { expect, test } from "vitest";
import { picture, resourceFork, tar, withHeader, zip } from "../../../packages/containers/test/builders.js";
import * as os2 from "../../../packages/containers/test/os2-builders.js";

const MEGABYTE = 2 ** 20;
const named = (count: number, data: Uint8Array) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}`, data]));

/** A zip of one member that starts with `start` and goes on with zeros. */
function zipOfZeros(start: Uint8Array, megabytes: number, statedSize = start.length + megabytes * MEGABYTE) {
  const block = (data: Uint8Array) => deflateRawSync(data, { finishFlush: constants.Z_FULL_FLUSH });
  const packed = Buffer.concat([block(start), ...Array(megabytes).fill(block(zeros(MEGABYTE))), bytes(3, 0)]);
  const archive = Buffer.from(zip({ a: packed }, { stored: true }));
  const directory = archive.lastIndexOf("PK\x01\x02");
  archive.writeUInt16LE(/* deflate */ 8, directory + 10);
  archive.writeUInt32LE(statedSize, directory + 24);
  return archive;
}

async function refusalsOf(input: Uint8Array, limits?: Partial<Limits>) {
  const collection = readCollection(input, { limits });
  const ids = [];
  try {
    for await (const { id } of collection) ids.push(id);
  } catch (error) {
    expect(error).toHaveProperty("diagnostic.code", "limit-exceeded");
  }
  return { count: ids.length, limits: [...new Set(collection.diagnostics.map(({ limit }) => limit))] };
}

const longRun = bytes(1, 0x80, 0, le16(0xfffe));
const hugeBitmap = bytes(
  "bM",
  zeros(12),
  le32(12),
  le16(65535, 65535, 1, 24),
  os2.blockList(0xffff, ...Array(9000).fill(longRun)),
);
const hugeMetafile = bytes(
  "mF",
  le16(18),
  le32(2 ** 30),
  zeros(10),
  os2.blockList(0xffff, ...Array(9000).fill(longRun)),
);

test.each([
  ["a zip member of 800 MB", "maxUnpackedBytes", () => zipOfZeros(withHeader(picture()), 800)],
  ["a book's bitmap of 12 GB", "maxUnpackedBytes", () => os2.book(hugeBitmap)],
  ["a book's metafile of 1 GB", "maxUnpackedBytes", () => os2.book(hugeMetafile)],
  [
    "tar nested 100 deep",
    "maxDepth",
    () =>
      Array(100)
        .fill(0)
        .reduce((inner) => tar({ a: inner }), withHeader(picture())),
  ],
])("%s is refused by %s", async (_, limit, build) => {
  expect(await refusalsOf(build())).toEqual({ count: 0, limits: [limit] });
});

test("a zip member is unpacked no further than its stated size", async () => {
  const file = withHeader(picture());
  const { diagnostics } = await convert(zipOfZeros(file, 800, file.length));
  expect(diagnostics).toMatchObject([{ severity: "loss", message: expect.stringContaining("past its stated") }]);
});

test("members that each fit are stopped by their sum", async () => {
  const input = zip(named(20, bytes(withHeader(picture()), zeros(100_000))));
  expect(await refusalsOf(input, { maxUnpackedBytes: MEGABYTE })).toEqual({ count: 10, limits: ["maxUnpackedBytes"] });
});

test("so are the attributes in a zip", async () => {
  const extras = os2.attributeField({ DATA: zeros(60_000) });
  const { limits } = await refusalsOf(zip(named(20, bytes()), { extras }), { maxUnpackedBytes: MEGABYTE });
  expect(limits).toEqual(["maxUnpackedBytes"]);
});

test("a zip of 12,000 pictures in forks gives the first 10,000", async () => {
  const fork = resourceFork(...Array.from({ length: 200 }, (_, id) => ({ id, data: picture() })));
  expect(await refusalsOf(zip(named(60, fork)))).toEqual({ count: 10_000, limits: ["maxPictures"] });
});

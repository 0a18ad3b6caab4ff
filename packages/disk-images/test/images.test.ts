import { crc32, deflateSync } from "node:zlib";
import { be32, bytes, filesOf, problemsOf, zeros } from "@paleopix/testing";
import { diskCopy, hfs, hfsPlus, ndif, ndifOfChunks, piecesOf, udif, udifOfChunks } from "@paleopix/testing/mac";
import { expect, test } from "vitest";
import { FILES, find, list, patched } from "./support.js";

const DISK = hfs(FILES);
const { data, resource } = ndif(DISK);
const ZLIB = 0x80000005;
const zlibChunks = (disk: Uint8Array) =>
  piecesOf(disk, 512).map((sector) => ({ kind: ZLIB, sectors: 1, packed: deflateSync(sector) }));

test.each([
  ["Disk Copy 4.2", "disk-copy", diskCopy(DISK), undefined],
  ["NDIF", "ndif", data, resource],
  ["UDIF", "udif", udif(hfsPlus(FILES)), undefined],
  ["UDIF with a resource fork for its map", "udif", udif(DISK, "fork"), undefined],
])("%s gives the files of its disk", async (_, format, file, fork) => {
  const listing = await list(file, fork);
  expect(listing.format).toBe(format);
  expect(await filesOf(listing)).toEqual(FILES);
  expect(await problemsOf(listing)).toEqual([]);
});

test.each([
  ["Disk Copy 4.2", patched(diskCopy(DISK), 84, [1]), undefined, /^remark quirk: .*checksum/],
  [
    "NDIF",
    data,
    ndifOfChunks([{ kind: 2, sectors: 3, packed: DISK.subarray(0, 1536) }], 5).resource,
    /^loss malformed: .*checksum/,
  ],
  ["UDIF", udifOfChunks(zlibChunks(DISK), 5), undefined, /^loss malformed: .*checksum/],
])("%s reports a wrong checksum", async (_, file, fork, problem) => {
  expect((await problemsOf(await list(file, fork)))[0]).toMatch(problem);
});

test("the master checksum of a .dmg shows that a partition's table is missing", async () => {
  const file = udifOfChunks(zlibChunks(DISK), crc32(DISK));
  const withMaster = (...sums: number[]) =>
    patched(file, file.length - 512 + 352, be32(2, 32, crc32(bytes(be32(...sums)))));
  expect(await problemsOf(await list(withMaster(crc32(DISK))))).toEqual([]);
  expect(await problemsOf(await list(withMaster(crc32(DISK), 7)))).toEqual([
    expect.stringMatching(/partition may be missing/),
  ]);
});

test("a cut Disk Copy image is reported", async () => {
  expect((await problemsOf(await list(diskCopy(DISK).subarray(0, -512))))[0]).toMatch(
    /^loss truncated: the image is cut off/,
  );
});

test("a floppy of another system is reported, and left to be searched", async () => {
  const listing = await list(diskCopy(patched(zeros(409_600), 5000, bytes("a picture"))));
  expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss unsupported: the disk has no/)]);
  expect(find((await filesOf(listing))[0].data, "a picture")).toBeGreaterThan(0);
});

test("an NDIF image without its resource fork says what it lacks", async () => {
  const cut = bytes(DISK.subarray(0, 2048), data.subarray(0, 777));
  expect(await problemsOf(await list(cut))).toContainEqual(expect.stringMatching(/lost its resource fork/));
});

test.each([
  ["is damaged", (chunk) => ({ ...chunk, packed: patched(chunk.packed, chunk.packed.length - 1, [0]) }), []],
  [
    "has an unknown codec",
    (chunk) => ({ ...chunk, kind: 0x80000006 }),
    [expect.stringMatching(/^loss unsupported: .*bzip2/)],
  ],
])("a chunk that %s costs only the file in it", async (_, spoil, problems) => {
  const disk = hfs([{ path: "Lost", data: bytes("lost") }, FILES[2]]);
  const listing = await list(
    udifOfChunks(zlibChunks(disk).map((chunk, index) => (index === 3 ? spoil(chunk) : chunk))),
  );
  expect((await filesOf(listing))[1]).toEqual(FILES[2]);
  expect(await problemsOf(listing)).toEqual([...problems, expect.stringMatching(/^Lost: loss malformed/)]);
});

test("a checksum over terabytes of zeros is passed over with a remark", async () => {
  const listing = await list(udifOfChunks([...zlibChunks(DISK), { kind: 0, sectors: 2 ** 33, packed: bytes() }], 5));
  expect(await filesOf(listing)).toEqual(FILES);
  expect(listing.diagnostics).toMatchObject([{ severity: "remark", limit: "maxUnpackedBytes" }]);
});

test("an encrypted image is named", async () => {
  expect(await problemsOf(await list(bytes("encrcdsa", zeros(99))))).toEqual([expect.stringMatching(/encrypted/)]);
});

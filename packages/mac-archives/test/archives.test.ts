import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readAll, sourceOfBytes } from "@paleopix/bytes";
import {
  bytes,
  damaged,
  filesOf,
  firstDifference,
  lacksProgram,
  problemsOf,
  runProgram,
  temporaryFolder,
  zeros,
} from "@paleopix/testing";
import { compactPro, joined, MAC_DATE, mixedBytes, stuffIt, stuffIt5 } from "@paleopix/testing/mac";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { crc16 } from "../src/crc16.js";
import { listArchive } from "../src/index.js";

const list = (file: Uint8Array, limits = {}) => listArchive({ data: sourceOfBytes(file) }, { limits });
const FILES = [
  { path: "First", data: mixedBytes(700, 1), resource: mixedBytes(300, 2) },
  { path: "Art:../a:Only resources", resource: mixedBytes(500, 3) },
  { path: "Last", data: mixedBytes(900, 4) },
];
const METHODS = [
  ...[0, 1, 2, 3, 13, 15].map((method) => ({ name: `StuffIt method ${method}`, build: stuffIt, method })),
  ...[0, 13, 15].map((method) => ({ name: `StuffIt 5 method ${method}`, build: stuffIt5, method })),
  { name: "Compact Pro runs", build: compactPro, method: 0 },
  { name: "Compact Pro LZH", build: compactPro, method: 1 },
];
const FORMATS = [
  { name: "StuffIt", build: stuffIt },
  { name: "StuffIt 5", build: stuffIt5 },
  { name: "Compact Pro", build: compactPro },
];

function flipped(file: Uint8Array, at: number) {
  const copy = file.slice();
  copy[at] ^= 0x10;
  return copy;
}

test("the CRC of 123456789 is $BB3D", () => {
  expect(crc16(bytes("123456789"))).toBe(0xbb3d);
});

describe.each(METHODS)("$name", ({ build, method }) => {
  const archive = build(FILES.map((file) => ({ ...file, method })));

  test("gives both forks of each file, with its folders", async () => {
    const listing = await list(archive);
    expect(await filesOf(listing)).toEqual(FILES);
    expect(await problemsOf(listing)).toEqual([]);
    expect(listing.entries[0]).toMatchObject({ type: "TEXT", creator: "ttxt", modified: MAC_DATE });
  });

  test("gives the start of a fork", async () => {
    const { entries } = await list(archive);
    expect(await entries[2].data.read(10, 90)).toEqual(FILES[2].data.subarray(10, 100));
  });

  test.skipIf(lacksProgram("unar"))("agrees with unar on a fork of several blocks", async () => {
    const data = mixedBytes(900_000);
    const long = build([{ path: "long", data, method }]);
    const folder = temporaryFolder();
    writeFileSync(join(folder, "archive"), long);
    runProgram("unar", ["-q", "-D", "-k", "skip", "-o", folder, join(folder, "archive")]);
    const listing = await list(long);
    expect(firstDifference(await readAll(listing.entries[0].data), readFileSync(join(folder, "long")))).toBe(-1);
    expect(await problemsOf(listing)).toEqual([]);
  });

  test("never gives changed bytes without a loss", async () => {
    const single = build([{ path: "a", data: FILES[2].data, method }]);
    const check = async (file) => {
      const listing = await list(file, { maxUnpackedBytes: 2 ** 20 });
      const entry = listing?.entries[0];
      if (!entry || entry.data.size === 0 || entry.data.size + (entry.resourceFork?.size ?? 0) > 2 ** 20) return;
      if ((await problemsOf(listing)).length === 0) expect(await readAll(entry.data)).toEqual(FILES[2].data);
    };
    await fc.assert(fc.asyncProperty(damaged(single), check), { numRuns: 200 });
  });

  test("refuses a fork that claims more than the limit, and gives the next", async () => {
    const { entries } = await list(
      build([{ path: "bomb", packed: zeros(9), statedLength: 2 ** 32 - 1, method }, FILES[2]]),
    );
    await expect(readAll(entries[0].data)).rejects.toMatchObject({ diagnostic: { limit: "maxUnpackedBytes" } });
    expect(await readAll(entries[1].data)).toEqual(FILES[2].data);
  });
});

describe.each(FORMATS)("$name", ({ build }) => {
  test("names an encrypted file, and gives the others", async () => {
    const listing = await list(build([{ ...FILES[0], encrypted: true }, FILES[2]]));
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^First: loss unsupported: .*encrypted/)]);
    expect(await filesOf(listing)).toEqual([{ path: "First" }, FILES[2]]);
  });

  test("reports a wrong checksum, and still gives the bytes", async () => {
    const archive = build([{ path: "a", data: bytes("some plain text") }]);
    const listing = await list(flipped(archive, Buffer.from(archive).indexOf("plain")));
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^a: loss malformed: .*checksum/)]);
    expect(await readAll(listing.entries[0].data)).toEqual(bytes("some `lain text"));
  });

  test("stops listing at the limit on work", async () => {
    const listing = await list(build(Array(100).fill(FILES[2])), { maxWork: 200 });
    expect(listing.entries).toHaveLength(10);
    expect(listing.diagnostics).toMatchObject([{ limit: "maxWork" }]);
  });
});

describe.each(FORMATS.slice(0, 2))("$name", ({ build }) => {
  test("names an unknown method, and gives the other files", async () => {
    const listing = await list(build([{ path: "Installer", data: bytes(1), method: 14 }, FILES[2]]));
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^Installer: loss unsupported: .*method 14/)]);
    expect((await filesOf(listing))[1]).toEqual(FILES[2]);
  });

  test("finds the files after a damaged header", async () => {
    const archive = build(FILES);
    const listing = await list(flipped(archive, Buffer.from(archive).indexOf("First")));
    expect(await filesOf(listing)).toEqual(FILES.slice(1));
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss malformed: an entry's header/)]);
  });

  test("gives what a cut archive holds", async () => {
    const listing = await list(build(FILES).subarray(0, -100));
    expect(await filesOf(listing)).toEqual([
      FILES[0],
      FILES[1],
      { path: "Last", data: FILES[2].data.subarray(0, 800) },
    ]);
    expect(await problemsOf(listing)).toEqual([
      expect.stringMatching(/^loss truncated/),
      "Last: loss truncated: the data fork is cut off after 800 of its 900 bytes",
    ]);
  });

  test("takes padding after the end for no damage", async () => {
    expect(await problemsOf(await list(joined([build(FILES), zeros(500)])))).toEqual([]);
  });
});

test("a long stored fork is read where it lies, and is checked all the same", async () => {
  const archive = stuffIt([{ path: "CD", data: zeros(2 ** 24 + 1) }]);
  const limits = { maxUnpackedBytes: 1000 };
  expect(await problemsOf(await list(archive, limits))).toEqual([]);
  expect(await problemsOf(await list(flipped(archive, 2 ** 23), limits))).toEqual([expect.stringMatching(/checksum/)]);
});

test("a Huffman tree of one leaf takes no bits for its bytes", async () => {
  const listing = await list(
    stuffIt([{ path: "a", method: 3, data: bytes("AAAAA"), packed: bytes(0b10100000, 0b10000000) }]),
  );
  expect(await problemsOf(listing)).toEqual([]);
});

test("a Windows extractor's archive is found behind its decoy signature", async () => {
  const program = joined([bytes("MZ", zeros(300), "StuffIt (c)1997-", zeros(200)), stuffIt5(FILES)]);
  expect(await filesOf(await list(program))).toEqual(FILES);
});

test("a Compact Pro directory with a wrong checksum still gives its files", async () => {
  const archive = compactPro(FILES);
  const listing = await list(flipped(archive, Buffer.from(archive).indexOf("ttxt")));
  expect(await filesOf(listing)).toEqual(FILES);
  expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss malformed: .*directory/)]);
});

test("StuffIt X is named", async () => {
  expect(await problemsOf(await list(bytes("StuffIt!", zeros(50))))).toEqual([expect.stringMatching(/StuffIt X/)]);
});

test("other files are not taken for archives", async () => {
  for (const file of [bytes(), bytes("MZ", zeros(99)), bytes(1, 1, 0, 0, 0, 0, 0, 8, mixedBytes(500))]) {
    expect(await list(file)).toBeUndefined();
  }
});

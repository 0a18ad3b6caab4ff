import { readAll, sourceOfBytes } from "@paleopix/bytes";
import { be16, be32, bytes, filesOf, le32, problemsOf, zeros } from "@paleopix/testing";
import {
  hfs,
  hfsPlus,
  hfsWrapper,
  iso9660,
  joined,
  MAC_DATE,
  mfs,
  mixedBytes,
  partitioned,
  rawCd,
  record,
} from "@paleopix/testing/mac";
import { describe, expect, test } from "vitest";
import { listDisk } from "../src/index.js";
import { FILES, find, list, patched } from "./support.js";

const FLAT = [FILES[0], FILES[2]];
const UNLISTED = expect.objectContaining({ path: "(unlisted)" });

test.each([
  ["HFS", "hfs", hfs(FILES), FILES],
  ["HFS Plus", "hfs-plus", hfsPlus(FILES), FILES],
  ["HFS Plus in a wrapper", "hfs-plus", hfsWrapper(hfsPlus(FILES)), FILES],
  ["MFS", "mfs", mfs(FLAT), FLAT],
  ["ISO 9660", "iso-9660", iso9660(FILES), FILES],
  ["a raw CD of mode 1", "iso-9660", rawCd(iso9660(FILES), 1), FILES],
  ["a raw CD of mode 2", "iso-9660", rawCd(iso9660(FILES), 2), FILES],
  [
    "a partition",
    "hfs",
    partitioned([
      ["Apple_Driver43", zeros(512)],
      ["Apple_HFS", hfs(FILES)],
    ]),
    FILES,
  ],
  ["a map with blocks of 2048", "hfs", partitioned([["Apple_HFS", hfs(FILES)]], 2048), FILES],
  ["the old map", "hfs", joined([record(1024, { 512: ["TS", be32(2, 99), "TFS1"] }), hfs(FILES)]), FILES],
])("%s gives both forks of each file", async (_, format, disk, files) => {
  const listing = await list(disk);
  expect(listing.format).toBe(format);
  expect(await filesOf(listing)).toEqual(files);
  expect(await problemsOf(listing)).toEqual([]);
  expect(listing.entries[0]).toMatchObject({ type: "TEXT", creator: "ttxt", modified: MAC_DATE });
});

test("several volumes are listed under their names, which are told apart", async () => {
  const { entries } = await list(
    partitioned([
      ["Apple_HFS", hfs([FILES[2]])],
      ["Apple_HFS", hfsPlus([FILES[2]])],
    ]),
  );
  expect(entries.map(({ path }) => path)).toEqual([
    ["Disk", "LAST"],
    ["Disk 2", "LAST"],
  ]);
});

test("a partition of another system is named, and left to be searched", async () => {
  const listing = await list(
    partitioned([
      ["Apple_HFS", hfs(FILES)],
      ["Be_BFS", bytes("a picture")],
    ]),
  );
  expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss unsupported: .*Be_BFS/)]);
  expect(find(await readAll(listing.entries[3].data), "a picture")).toBeGreaterThan(0);
});

test("listing a disk reads none of its files", async () => {
  const disk = sourceOfBytes(iso9660([{ path: "BIG", data: zeros(2 ** 22) }]));
  let read = 0;
  const counted = (offset, length) => {
    read += length;
    return disk.read(offset, length);
  };
  await listDisk({ data: { size: disk.size, read: counted } });
  expect(read).toBeLessThan(80_000);
});

test("other files are not taken for disks", async () => {
  for (const file of [
    bytes(),
    zeros(50_000),
    mixedBytes(50_000),
    record(2000, { 1024: "BD is text, and no header".repeat(9) }),
  ]) {
    expect(await list(file)).toBeUndefined();
  }
});

describe.each([
  ["HFS", hfs],
  ["HFS Plus", hfsPlus],
])("a damaged %s catalog", (_, build) => {
  const disk = build(FILES);
  // Its nodes are the header, the root, FIRST, ART, ICON and LAST.
  const node = (index: number) => disk.length - 512 * (6 - index);

  test.each([
    ["loops", 2, /loops/],
    ["leads outside", 999, /out of reach/],
    ["ends early", 0, /ends early/],
  ])("whose chain %s still gives every file", async (_, next, cause) => {
    const listing = await list(patched(disk, node(2), be32(next)));
    expect(await filesOf(listing)).toEqual([...FILES, UNLISTED]);
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(cause)]);
  });

  test("without its header still gives every file", async () => {
    expect(await filesOf(await list(patched(disk, node(0), zeros(512))))).toEqual([...FILES, UNLISTED]);
  });

  test("leaves the contents of a lost file to be searched, and no others", async () => {
    const marked = build([{ path: "FIRST", data: bytes("lost") }, FILES[1], { path: "LAST", data: bytes("kept") }]);
    const files = await filesOf(await list(patched(marked, marked.length - 4 * 512, zeros(512))));
    expect(files.map(({ path }) => path)).toEqual(["ART:ICON", "LAST", "(unlisted)"]);
    expect([find(files[2].data, "lost") > 0, find(files[2].data, "kept") > 0]).toEqual([true, false]);
  });

  test("lists the files of a folder that is its own parent", async () => {
    expect((await filesOf(await list(patched(disk, node(3) + 16, be32(18)))))[1]).toEqual(FILES[1]);
  });

  test("that is cut off gives a loss and no entries", async () => {
    const listing = await list(disk.subarray(0, node(0)));
    expect(listing.entries).toEqual([]);
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss truncated: the catalog/)]);
  });
});

describe("HFS Plus", () => {
  test("joins an accent to its letter", async () => {
    expect((await list(hfsPlus([{ path: "Cafe\u0301" }]))).entries[0].path).toEqual(["Café"]);
  });

  test("gives a hard link its contents, once", async () => {
    const disk = hfsPlus([
      { path: "\0\0\0\0HFS+ Private Data:iNode7", data: bytes("shared") },
      { path: "Link", type: "hlnk" },
    ]);
    const linked = patched(disk, find(disk, "hlnk") - 4, bytes(be32(7), "hlnkhfs+"));
    expect(await filesOf(await list(linked))).toEqual([{ path: "Link", data: bytes("shared") }]);
  });

  test("names a file that Mac OS X has compressed", async () => {
    const disk = hfsPlus([{ path: "Packed" }]);
    const listing = await list(patched(disk, find(disk, "TEXT") - 7, [0x20]));
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^Packed: loss unsupported/)]);
  });
});

describe("MFS", () => {
  test("gives a fork up to where its chain loops", async () => {
    // Block 3 leads back to block 2.
    const listing = await list(patched(mfs(FLAT), 1088, [0x00, 0x30, 0x02]));
    expect(await filesOf(listing)).toEqual([{ ...FLAT[0], data: FLAT[0].data.subarray(0, 1024) }, FLAT[1]]);
    expect(await problemsOf(listing)).toEqual([
      "FIRST: loss malformed: only 1024 of the data fork's 9000 bytes can be found",
    ]);
  });

  test("gives the files of a cut image, and the start of the one that was cut", async () => {
    const listing = await list(mfs(FLAT).subarray(0, -512));
    expect(await filesOf(listing)).toEqual([FLAT[0], { path: "LAST", data: FLAT[1].data.subarray(0, 512) }]);
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^LAST: loss truncated/)]);
  });

  test("reports files that its directory has lost", async () => {
    expect(await problemsOf(await list(patched(mfs(FLAT), 1036, be16(3))))).toEqual([
      expect.stringMatching(/2 of 3 files/),
    ]);
  });
});

describe("ISO 9660", () => {
  const disk = iso9660(FILES);
  const recordOf = (name: string) => find(disk, name) - 33;

  test("gives the other files when a folder leads back to the root", async () => {
    const listing = await list(patched(disk, recordOf("ART") + 2, le32(17)));
    expect(await filesOf(listing)).toEqual([...FLAT, UNLISTED]);
    expect(await problemsOf(listing)).toEqual([expect.stringMatching(/^loss malformed: .*loops/)]);
  });

  test("reads the older form of a type and creator", async () => {
    const { entries } = await list(patched(disk, recordOf("LAST") + 40, bytes("BA", 6, "PICTMDRW")));
    expect(entries[2]).toMatchObject({ type: "PICT", creator: "MDRW" });
  });

  test("charges for reading files that together are larger than their disk", async () => {
    const overlapping = patched(disk, recordOf("LAST") + 2, le32(0, 0, disk.length));
    const { entries } = await list(overlapping, undefined, { maxUnpackedBytes: 1000 });
    await expect(readAll(entries[2].data)).rejects.toMatchObject({ diagnostic: { limit: "maxUnpackedBytes" } });
  });
});

// Every member of every real disk and archive, against the hashes that other programs gave.
import { gunzipSync } from "node:zlib";
import { readAll, sourceOfBytes } from "@paleopix/bytes";
import { identify, readResourceFork, unpack } from "@paleopix/containers";
import { expandResource } from "@paleopix/mac-archives/resources";
import {
  archivesWith,
  lacksAcceptance,
  memberRow,
  problemsOf,
  readAcceptance,
  sha256,
  tableBeside,
  tablePath,
} from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { listDiskOrArchive } from "../src/collection/listers.js";
import { open } from "../src/index.js";

const isBareFork = (name: string) => name.endsWith(".rsrc");
const isEncrypted = (name: string) => name.includes("password");
const PROBLEMS = {
  "apm-prodos-hfs.iso": [/Apple_PRODOS/],
  "dc42-mfs-macwrite-4.5.image": [/^remark.*checksum/],
  "hfs-resedit-2.1.3.img": [/^Desktop: loss truncated: only 512 of the resource fork's 1663 bytes/],
};

async function list(name: string) {
  let file = readAcceptance("archives", name);
  if (name.endsWith(".gz")) file = new Uint8Array(gunzipSync(file));
  if (["binhex", "macbinary"].includes(identify(file))) file = unpack(file).members[0].bytes;
  return listDiskOrArchive({ data: sourceOfBytes(file) }, {});
}

/** A type is compared where the table has one in plain letters. */
async function expectRows(entries, table: string[][]) {
  const rows = [];
  for (const entry of entries) rows.push(await memberRow(entry));
  const withType = new Set(
    table.filter(([, type, creator]) => /^[\w ]{8}$/.test(type + creator)).map(([path]) => path),
  );
  const lines = (all) =>
    all
      .map(([path, type, creator, ...forks]) =>
        [path.normalize(), withType.has(path) && type + creator, ...forks].join(" "),
      )
      .sort();
  expect(lines(rows)).toEqual(lines(table));
}

describe.skipIf(lacksAcceptance("archives"))("real disks and archives", () => {
  const names = archivesWith("members").filter((name) => !isBareFork(name));

  test.each(names.filter((name) => !isEncrypted(name)))("%s gives every member", async (name) => {
    const listing = await list(name);
    expect(await problemsOf(listing)).toEqual((PROBLEMS[name] ?? []).map((problem) => expect.stringMatching(problem)));
    const entries = listing.entries.filter(({ path }) => path[0] !== "(unlisted)");
    // The table's hash of a cut fork is of its bytes and then zeros.
    const cut = entries.findIndex(({ diagnostics }) => diagnostics?.length);
    if (cut >= 0) {
      const padded = new Uint8Array(1663);
      padded.set(await readAll(entries[cut].resourceFork));
      entries[cut] = { ...entries[cut], resourceFork: sourceOfBytes(padded) };
    }
    // A hard link's contents have a row of their own besides the link's.
    await expectRows(
      entries,
      tableBeside(name, "members").filter(([path]) => !path.includes("HFS+ Private Data/")),
    );
  });

  test.each(names.filter(isEncrypted))("%s names every member as encrypted", async (name) => {
    const expected = tableBeside(name, "members").map(([path]) => expect.stringMatching(`^${path}: loss .*encrypted`));
    expect(await problemsOf(await list(name))).toEqual(expected);
  });

  test.each(archivesWith("nested"))("%s gives every member of the image in it", async (name) => {
    const [image] = (await list(name)).entries;
    const disk = await listDiskOrArchive(image, {});
    expect(await problemsOf(disk)).toEqual([]);
    await expectRows(
      disk.entries.map((entry) => ({ ...entry, path: [...image.path, ...entry.path] })),
      tableBeside(name, "nested"),
    );
  });

  test.each(archivesWith("resources"))("%s gives every compressed resource", async (name) => {
    const bare = [{ path: [name], resourceFork: sourceOfBytes(readAcceptance("archives", name)) }];
    const rows = [];
    for (const { path, resourceFork } of isBareFork(name) ? bare : (await list(name)).entries) {
      const { resources } = readResourceFork(resourceFork ? await readAll(resourceFork) : new Uint8Array());
      for (const { id, data } of resources.filter(({ compressed }) => compressed)) {
        const expanded = expandResource(data);
        expect(expanded.diagnostics).toEqual([]);
        rows.push([tablePath(path), id, sha256(expanded.data)].join());
      }
    }
    expect(rows).toEqual(
      expect.arrayContaining(tableBeside(name, "resources").map(([path, , id, , , hash]) => [path, id, hash].join())),
    );
  });

  // The manifest counts no picture in these, as it leaves out those in documents.
  test.each([
    ["hfsplus-tika.dmg", "test-documents/testPPT.ppt/thumbnail"],
    ["sit-macbinary2.sit", "MacBinary.doc/1"],
    ["sit-technote.hqx", "pictcomments-real-deal/1"],
  ])("%s gives the picture %s of a document", async (name, id) => {
    expect((await open(readAcceptance("archives", name))).pictures.map((picture) => picture.id)).toContain(id);
  });
});

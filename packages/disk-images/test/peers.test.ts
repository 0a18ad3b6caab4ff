// Volumes that other programs build.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { be32, bytes, filesOf, lacksProgram, problemsOf, runProgram, temporaryFolder, zeros } from "@paleopix/testing";
import { joined, mixedBytes, padded, pascal, record } from "@paleopix/testing/mac";
import { describe, expect, test } from "vitest";
import { list } from "./support.js";

const PICTURE = { path: "PICTURE", data: mixedBytes(3000, 1), resource: mixedBytes(2500, 2) };

function macBinary({ path, data, resource }) {
  const header = record(128, {
    1: pascal(path),
    65: "PICTMDRW",
    83: be32(data.length, resource.length),
    122: [129, 129],
  });
  let crc = 0;
  for (const byte of header.subarray(0, 124)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  header.set([crc >> 8, crc], 124);
  return joined([header, padded(data, 128), padded(resource, 128)]);
}

async function soundFiles(image: Uint8Array) {
  const listing = await list(image);
  expect(await problemsOf(listing)).toEqual([]);
  return filesOf(listing);
}

describe.skipIf(lacksProgram("hformat"))("hfsutils", () => {
  test("a full, fragmented volume gives every file", async () => {
    const folder = temporaryFolder();
    // hfsutils keeps the mounted volume in the home folder.
    const run = (name, ...args) => execFileSync(name, args, { cwd: folder, env: { ...process.env, HOME: folder } });
    const copy = (mode, content, path) => {
      writeFileSync(join(folder, "file"), content);
      run("hcopy", mode, "file", `:${path}`);
    };
    writeFileSync(join(folder, "disk"), zeros(800 * 1024));
    run("hformat", "-l", "Test", "disk");
    run("hmkdir", ":Art", ":Art:A/B");
    copy("-m", macBinary(PICTURE), "Art:A/B:PICTURE");
    const small = Array.from({ length: 70 }, (_, index) => ({
      path: `file ${index}`,
      data: mixedBytes(10_000, index),
    }));
    for (const { path, data } of small) copy("-r", data, path);
    run("hdel", ...small.filter((_, index) => index % 2 === 0).map(({ path }) => `:${path}`));
    // It fits only in the gaps, so it has dozens of extents.
    const scattered = { path: "scattered", data: mixedBytes(330_000, 99) };
    copy("-r", scattered.data, scattered.path);

    const files = await soundFiles(new Uint8Array(readFileSync(join(folder, "disk"))));
    const expected = [
      { ...PICTURE, path: "Art:A/B:PICTURE" },
      scattered,
      ...small.filter((_, index) => index % 2 === 1),
    ];
    const byPath = (all) => Object.fromEntries(all.map((file) => [file.path, file]));
    expect(byPath(files)).toEqual(byPath(expected));
  });
});

describe.skipIf(lacksProgram("genisoimage"))("genisoimage", () => {
  function build(files: Record<string, Uint8Array>, ...flags: string[]) {
    const folder = temporaryFolder();
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    return runProgram("genisoimage", ["-quiet", ...flags, folder]);
  }
  const mac = { "ART/PICTURE": macBinary(PICTURE) };
  const inArt = { ...PICTURE, path: "ART:PICTURE" };

  test.each([[["-r"]], [["-XA"]]])("an associated file is the resource fork, with flags %j", async (flags) => {
    const image = build(mac, "-apple", "--macbin", ...flags);
    expect(await soundFiles(image)).toEqual([inArt]);
    expect((await list(image)).entries[0]).toMatchObject({ type: "PICT", creator: "MDRW" });
  });

  test("a disc that is not for a Mac has Joliet's long names", async () => {
    const files = await soundFiles(build({ "Long folder/A long name.pict": PICTURE.data }, "-J"));
    expect(files).toEqual([{ path: "Long folder:A long name.pict", data: PICTURE.data }]);
  });

  test("a folder of several blocks gives every file", async () => {
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`F${index}`, bytes(index)]));
    expect(Object.fromEntries((await soundFiles(build(files))).map(({ path, data }) => [path, data]))).toEqual(files);
  });

  test.each([[[]], [["-part"]]])(
    "a hybrid gives its Mac side and what only the other has, with flags %j",
    async (flags) => {
      const image = build(
        { ...mac, "PC.BMP": bytes("BM") },
        "-hfs",
        "--macbin",
        "-no-desktop",
        "-hide-hfs",
        "PC.BMP",
        ...flags,
      );
      expect(await soundFiles(image)).toEqual([inArt, { path: "ISO 9660:PC.BMP", data: bytes("BM") }]);
    },
  );
});

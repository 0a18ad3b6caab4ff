import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import * as mac from "@paleopix/testing/mac";
import { describe, expect, test } from "vitest";
import { binHex, macBinary, picture, resourceFork, withHeader, zip } from "../../containers/test/builders.js";
import { readResourceFork } from "../../containers/src/index.js";
import { convert, open } from "../src/index.js";

const bare = picture(8);
const FILES = [
  { path: "Figure", type: "PICT", data: withHeader(bare) },
  { path: "Art:Scrapbook", resource: mac.forkOfType("PICT", [bare, mac.dcmp1Literals(bare)]) },
];
const IDS = ["Figure", "Art/Scrapbook/128", "Art/Scrapbook/129"];
const packed = (method: number) => FILES.map((file) => ({ ...file, method }));
const idsOf = async (input, options = {}) => (await open(input, options)).pictures.map(({ id }) => id);
const drawn = (input, options = {}) => convert(input, { to: "ppm", ...options });
const image = mac.ndif(mac.hfs(FILES));

test.each([
  ["HFS", "", mac.hfs(FILES)],
  ["a .dmg", "", mac.udif(mac.hfsPlus(FILES))],
  ["a raw CD", "", mac.rawCd(mac.iso9660(FILES), 1)],
  ["StuffIt in BinHex", "", bytes(binHex({ data: mac.stuffIt(packed(13)) }))],
  ["Compact Pro in MacBinary", "", macBinary({ data: mac.compactPro(packed(1)) })],
  ["NDIF in MacBinary", "", macBinary({ data: image.data, fork: image.resource })],
  ["NDIF in StuffIt 5", "a.img/", mac.stuffIt5([{ path: "a.img", method: 15, ...image }])],
  ["Disk Copy in gzip in zip", "a.gz/", zip({ "a.gz": gzipSync(mac.diskCopy(mac.hfs(FILES))) })],
  [
    "StuffIt on MFS on HFS",
    "Old/a.sit/",
    mac.hfs([{ path: "Old", data: mac.mfs([{ path: "a.sit", data: mac.stuffIt(packed(2)) }]) }]),
  ],
])("%s gives its pictures, by path and resource id", async (_, prefix, input) => {
  expect(await idsOf(input)).toEqual(IDS.map((id) => prefix + id));
  const [expected] = (await drawn(withHeader(bare))).outputs;
  expect(await drawn(input)).toMatchObject({ status: "ok", outputs: IDS.map(() => ({ bytes: expected.bytes })) });
});

test("an NDIF image is read with the resource fork beside it", async () => {
  expect(await idsOf(image.data, { resourceFork: image.resource })).toEqual(IDS);
});

test("a self-extractor's own pictures are passed over, unless a search is asked for", async () => {
  const input = macBinary({ type: "APPL", data: mac.stuffIt(FILES), fork: resourceFork({ id: 1000, data: bare }) });
  expect(await idsOf(input)).toEqual(IDS);
  expect(await idsOf(input, { scan: true })).toEqual([...IDS, "1000"]);
});

test("a file's preview comes out beside it", async () => {
  const resource = resourceFork({ type: "pnot", id: 0, data: bytes(zeros(6), "PICT", be16(5)) }, { id: 5, data: bare });
  expect((await convert(mac.stuffIt([{ ...FILES[0], resource }]))).outputs).toHaveLength(2);
});

describe("damage", () => {
  test("a disk whose catalog is gone is searched", async () => {
    const disk = mac.hfs([{ path: "Notes", data: bytes(zeros(9), bare) }]);
    for (const wrap of [(raw) => raw, mac.udif]) {
      expect(await drawn(wrap(disk.slice().fill(0, -3 * 512)))).toMatchObject({ status: "partial", outputs: [{}] });
    }
  });

  test("a file that its catalog has lost is found by a search, and the others once", async () => {
    const disk = mac.hfs([FILES[0], { path: "Lost", data: bytes(zeros(9), bare) }]);
    expect(await idsOf(disk.fill(0, -512))).toEqual(["Figure", "(unlisted)/1"]);
  });

  test("a wrong checksum marks the picture that it covers", async () => {
    const archive = mac.stuffIt(FILES);
    // Within the PICT's unused header.
    archive[22 + 112 + 100] ^= 1;
    const { status, outputs, diagnostics } = await drawn(archive);
    expect([status, outputs.length]).toEqual(["partial", 3]);
    expect(diagnostics).toMatchObject([{ picture: "Figure", message: expect.stringMatching(/checksum/) }]);
  });

  test("an encrypted file is named, and the others come out", async () => {
    const result = await drawn(mac.stuffIt5([{ ...FILES[0], encrypted: true }, FILES[1]]));
    expect(result).toMatchObject({ status: "partial", outputs: [{}, {}], diagnostics: [{ entry: "Figure" }] });
  });

  test("a compressed picture that is cut gives its start and a loss", async () => {
    const cut = mac.compressedResource(1, bare.length, [0xd0, 0xff, be32(bare.length - 2), bare.subarray(0, -2)]);
    expect(await drawn(mac.forkOfType("PICT", [cut]))).toMatchObject({ status: "partial", outputs: [{}] });
  });
});

test("a compressed font on a disk serves that disk's pictures", async () => {
  const suitcase = readFileSync(new URL("../../../tooling/fuzz/seeds/nfnt.rsrc", import.meta.url));
  const { resources } = readResourceFork(suitcase);
  const family = resources.find(({ type }) => type === "FOND");
  const compressed = resources.map((resource) => ({
    ...resource,
    data: mac.dcmp1Literals(resource.data),
    attributes: 1,
  }));
  const frame = be16(0, 0, 40, 40);
  const text = bytes(
    be16(0),
    frame,
    0x11,
    1,
    1,
    be16(10),
    frame,
    3,
    be16(family.id),
    0x0d,
    be16(12),
    0x28,
    be16(20, 2),
    "\x02AB",
    0xff,
  );
  const letter = { path: "Letter", type: "PICT", data: withHeader(text) };
  const pixelsOf = async (input, options = {}) => (await drawn(input, options)).outputs[0].bytes;

  const expected = await pixelsOf(letter.data, { fonts: [suitcase] });
  expect(await pixelsOf(letter.data)).not.toEqual(expected);
  expect(await pixelsOf(mac.hfs([letter, { path: "System", resource: resourceFork(...compressed) }]))).toEqual(
    expected,
  );
});

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { constants, crc32, deflateRawSync, gzipSync } from "node:zlib";
import {
  be16,
  be32,
  bytes,
  firstDifference,
  lacksProgram,
  le16,
  le32,
  runProgram,
  temporaryFolder,
  zeros,
} from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appleSingle, picture, resourceFork, zip } from "./builders.js";
import { contentsOf, loss, open } from "./support.js";

const first = picture(1, 3000);
const second = picture(2);
const files = { "art/one.pict": first, "art/två.pict": second };

describe("gzip", () => {
  test("unpacks whatever zlib packs, at any level and strategy", () => {
    const run = fc.tuple(fc.uint8Array({ maxLength: 300, size: "max" }), fc.integer({ min: 1, max: 40 }));
    const strategy = fc.constantFrom(
      constants.Z_DEFAULT_STRATEGY,
      constants.Z_FIXED,
      constants.Z_RLE,
      constants.Z_HUFFMAN_ONLY,
    );
    const property = fc.property(fc.array(run), fc.nat(9), strategy, (runs, level, strategy) => {
      const plain = Buffer.concat(runs.flatMap(([part, count]) => Array<Uint8Array>(count).fill(part)));
      const { members, diagnostics } = open(gzipSync(plain, { level, strategy, memLevel: 1 + (level % 9) }));
      expect([firstDifference(members[0].bytes, plain), diagnostics]).toEqual([-1, []]);
    });
    fc.assert(property, { numRuns: 200 });
  });

  test("joins several parts, and keeps the stored name", () => {
    const named = bytes("\x1f\x8b\x08\x08", zeros(6), "map.pict\0", gzipSync(first).subarray(10));
    expect(open(bytes(named, gzipSync(second), zeros(9)))).toMatchObject({
      members: [{ name: "map.pict", bytes: bytes(first, second) }],
      diagnostics: [],
    });
  });

  test("keeps what comes before a cut", () => {
    const container = open(gzipSync(first).subarray(0, 900));
    const [kept] = contentsOf(container);
    expect(kept.length).toBeGreaterThan(700);
    expect(kept).toEqual(first.subarray(0, kept.length));
    expect(container.diagnostics).toMatchObject([loss("truncated", "cut off")]);
  });

  test("reports a wrong CRC", () => {
    const damaged = gzipSync(first);
    damaged[damaged.length - 8] ^= 1;
    expect(open(damaged)).toMatchObject({ members: [{ bytes: first }], diagnostics: [loss("malformed", "CRC")] });
  });

  test("refuses data that expands to 4 GB without setting memory aside for it", () => {
    const sixteenMegabytes = deflateRawSync(zeros(2 ** 24), { finishFlush: constants.Z_FULL_FLUSH });
    const bomb = Buffer.concat([
      gzipSync("").subarray(0, 10),
      ...Array(256).fill(sixteenMegabytes),
      bytes(3, 0, zeros(8)),
    ]);
    const before = process.memoryUsage().arrayBuffers;
    expect(open(bomb)).toMatchObject({ members: [], diagnostics: [loss("limit-exceeded", "maxUnpackedBytes")] });
    expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2 ** 24);
  });
});

describe("zip", () => {
  const styles = [{}, { stored: true }, { descriptors: true }, { stored: true, descriptors: true }, { zip64: true }];
  const members = Object.entries(files).map(([id, content]) => ({ id, bytes: content }));

  test.each(styles)("reads the style %j", (style) => {
    expect(open(zip(files, style))).toMatchObject({ members, diagnostics: [] });
  });

  test.each(styles)("reads the style %j without its directory", (style) => {
    const archive = Buffer.from(zip(files, style));
    const cut = new Uint8Array(archive.subarray(0, archive.indexOf("PK\x01\x02")));
    expect(open(cut)).toMatchObject({ members, diagnostics: [loss("truncated", "directory")] });
  });

  test.skipIf(lacksProgram("zip")).each(["-9", "-0", "-fz", "-fd"])("reads what Info-ZIP writes with %s", (flag) => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, "one.pict"), first);
    runProgram("zip", ["-qj", flag, join(folder, "out.zip"), join(folder, "one.pict")]);
    const archive = runProgram("cat", [join(folder, "out.zip")]);
    expect(open(archive)).toMatchObject({ members: [{ id: "one.pict", bytes: first }], diagnostics: [] });
  });

  const unicodePath = (name: string, path: string): Uint8Array =>
    bytes(le16(0x7075, 5 + Buffer.byteLength(path)), 1, le32(crc32(name)), Buffer.from(path));

  test.each([
    ["CP437 from DOS", "Gr\x94\xe1e", { host: 0 }, "Größe"],
    ["CP437 from OS/2", "Gr\x94\xe1e", { host: 6 }, "Größe"],
    ["Mac Roman from a Mac, even if it is valid UTF-8", "\xc3\xa5", { host: 7 }, "√•"],
    ["UTF-8 by its flag", "\xc3\xa5", { host: 7, flags: 0x800 }, "å"],
    ["UTF-8 from Unix", "\xc3\xa5", { host: 3 }, "å"],
    ["its Unicode path", "a", { extras: unicodePath("a", "å") }, "å"],
    ["it stands, if the Unicode path is another name's", "b", { extras: unicodePath("a", "å") }, "b"],
  ])("reads a name as %s", (_, name, style, id) => {
    expect(open(zip({ [name]: second }, { ...style, rawNames: true })).members).toMatchObject([{ id }]);
  });

  test("takes a member's date from its Unix times, or else from its DOS ones", () => {
    const time = [(7 << 11) | (8 << 5) | 5, (14 << 9) | (5 << 5) | 6] as const;
    const extras = bytes(le16(0x5455, 5), 1, le32(86_400));
    expect(open(zip(files, { time })).members[0].modified).toEqual(new Date("1994-05-06T07:08:10Z"));
    expect(open(zip(files, { time, extras })).members[0].modified).toEqual(new Date("1970-01-02T00:00Z"));
  });

  test("pairs a member with its twin under __MACOSX", () => {
    const twin = appleSingle({ fork: resourceFork() });
    const container = open(zip({ "art/": bytes(), "art/Clip": bytes(), "__MACOSX/art/._Clip": twin }));
    expect(container.members).toMatchObject([{ id: "art/Clip", resourceFork: twin }]);
  });

  test("reports a member with a wrong CRC, and keeps the others", () => {
    const archive = zip(files, { stored: true });
    archive[200] ^= 1;
    expect(open(archive)).toMatchObject({
      members: [{}, members[1]],
      diagnostics: [loss("malformed", "one.pict: the data fails its CRC")],
    });
  });

  test.each([
    ["encrypted", 8, 1],
    ["method 6", 10, 6],
  ])("reports a member that is %s, and keeps the others", (words, place, value) => {
    const archive = zip(files);
    archive[Buffer.from(archive).indexOf("PK\x01\x02") + place] = value;
    expect(open(archive)).toMatchObject({ members: [members[1]], diagnostics: [loss("unsupported", words)] });
  });

  test("reports a member that is shorter than it says", () => {
    const archive = zip(files);
    archive.set(le32(first.length + 1), Buffer.from(archive).indexOf("PK\x01\x02") + 24);
    expect(open(archive)).toMatchObject({ members, diagnostics: [loss("malformed", "of its stated")] });
  });

  test("refuses a bomb, and keeps the members after it", () => {
    const container = open(zip({ bomb: zeros(100_000), ...files }), { limits: { maxUnpackedBytes: 50_000 } });
    expect(container).toMatchObject({ members, diagnostics: [loss("limit-exceeded", "member bomb")] });
  });

  test("unpacks shared data only once", () => {
    const archive = zip(files);
    archive.set(le32(0), Buffer.from(archive).lastIndexOf("PK\x01\x02") + 42);
    expect(open(archive)).toMatchObject({ members: [members[0]], diagnostics: [loss("malformed", "overlaps")] });
  });
});

test.each([
  ["a StuffIt archive", bytes("SIT!", be16(1), be32(200), "rLau", zeros(186))],
  ["a StuffIt archive", bytes("StuffIt (c)1997-2002 Aladdin Systems, Inc.")],
  ["a Compact Pro archive", bytes(1, 1, be16(7), be32(40), zeros(32), be32(0), be16(1), zeros(50))],
  ["a disk image", bytes(zeros(1024), "BD", zeros(18), be32(512), zeros(12), 4, "Disk", zeros(500))],
  ["a disk image", bytes(zeros(84 + 1024), "\xd2\xd7", zeros(18), be32(1024), zeros(12), 4, "Disk", zeros(500))],
  ["a disk image", bytes(zeros(100), "koly", be32(4), zeros(504))],
])("says to unpack %s first", (what, file) => {
  expect(open(file)).toMatchObject({ members: [], diagnostics: [loss("unsupported", `${what}; unpack it first`)] });
});

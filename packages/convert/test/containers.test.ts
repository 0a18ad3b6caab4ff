import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { be16, be32, bytes, corpusManifest, damaged, lacksCorpus, readCorpus, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as build from "../../containers/test/builders.js";
import { convert, type ConvertOptions, open, type OpenOptions } from "../src/index.js";

const { appleSingle, binHex, blip, compoundFile, macBinary, picture, resourceFork, withHeader, zip } = build;
const NOTHING = bytes();
const bare = picture(8, 5000);
const file = withHeader(bare);
const fork = resourceFork({ id: 128, name: "Logo", data: bare });
const double = appleSingle({ fork });
const gzip = (data: Uint8Array): Uint8Array => new Uint8Array(gzipSync(data));

const idsOf = async (input: Uint8Array, options?: OpenOptions): Promise<string[]> =>
  (await open(input, options)).pictures.map(({ id }) => id);

/** What `picture(8)` draws: a black box from (0, 2) to (8, 12) on white. */
const EXPECTED = bytes(
  "P6\n16 16\n255\n",
  Array.from({ length: 256 }, (_, at) => (at % 16 < 8 && at >= 2 * 16 && at < 12 * 16 ? [0, 0, 0] : [255, 255, 255])),
);

const WRAPPED: [name: string, format: string, input: Uint8Array, options?: ConvertOptions][] = [
  ["a raw fork", "resource-fork", fork],
  ["a Scrapbook", "resource-fork", resourceFork({ type: "SMAP", id: 0, data: zeros(255) }, { id: -32768, data: bare })],
  [
    "a clipping",
    "resource-fork",
    NOTHING,
    { resourceFork: resourceFork({ type: "drag", id: 128, data: zeros(32) }, { id: 256, data: bare }) },
  ],
  ["a property-list clipping", "clipping", build.plistClipping(bare)],
  ["MacBinary I", "macbinary", macBinary({ data: file }, 1)],
  ["MacBinary II", "macbinary", macBinary({ data: bytes("text"), fork }, 2)],
  ["MacBinary III", "macbinary", macBinary({ type: "PICT", data: file }, 3)],
  ["AppleSingle", "applesingle", appleSingle({ data: file })],
  ["AppleDouble alone", "appledouble", double],
  ["an AppleDouble twin of an empty file", "appledouble", NOTHING, { resourceFork: double }],
  ["a raw twin of a text", "resource-fork", bytes("Read me"), { resourceFork: fork }],
  ["a twin under __MACOSX", "zip", zip({ Clip: NOTHING, "__MACOSX/._Clip": double })],
  ["BinHex in mail", "binhex", bytes("From: archive\r\r", binHex({ fork }, "\r"))],
  ["gzip", "gzip", gzip(file)],
  ["a stored zip", "zip", zip({ "a.pict": file }, { stored: true })],
  ["docx", "zip", zip({ "word/document.xml": bytes("<w/>"), "word/media/image1.pcz": gzip(bare) })],
  [
    "pptx",
    "zip",
    zip({ "ppt/media/image1.png": bytes("\x89PNG\r\n\x1a\n"), "ppt/media/image2.pict": file }, { descriptors: true }),
  ],
  ["xlsx", "zip", zip({ "xl/media/image1.pct": file }, { zip64: true })],
  ["Keynote", "zip", zip({ "Talk.key/index.apxl.gz": gzip(bytes("<key/>")), "Talk.key/droppedImage.pict": file })],
  ["RTF in hex", "rtf", build.rtf([bare])],
  ["RTF in binary", "rtf", build.rtf([bare], true)],
  ["Word 5", "word", build.earlyWord(bare)],
  ["Word 6", "ole", compoundFile({ WordDocument: bytes(zeros(333), bare, "more") })],
  ["Word 97", "ole", compoundFile({ WordDocument: zeros(99), Data: blip(bare) })],
  ["PowerPoint 3", "powerpoint", build.earlyPowerPoint(bare)],
  ["PowerPoint 97", "ole", compoundFile({ Pictures: blip(bare, { ids: 2 }) })],
  ["Excel 4", "excel", build.imageSheet(bare)],
  ["Excel 97", "ole", compoundFile({ Workbook: build.worksheet(0x00eb, blip(bare)) })],
  ["five containers", "gzip", gzip(bytes(binHex({ data: zip({ "a.bin": macBinary({ fork }) }) })))],
  ["an unknown file", "scan", bytes("MWII", zeros(2001), bare, "more"), { scan: true }],
  ["an unknown file in gzip", "gzip", gzip(bytes("MWII", zeros(2001), bare, "more")), { scan: true }],
  ["an unknown resource", "resource-fork", resourceFork({ type: "Art!", id: 1, data: bare }), { scan: true }],
];

test.each(WRAPPED)(
  "a picture in %s keeps its pixels, and is extracted untouched",
  async (...[, format, input, options]) => {
    const result = await convert(input, { to: "ppm", ...options });
    expect(result).toMatchObject({ format, status: "ok", outputs: [{ bytes: EXPECTED }], diagnostics: [] });
    expect(await (await open(input, options)).embedded()).toMatchObject([{ extension: "pict", bytes: file }]);
  },
);

describe("ids and names", () => {
  test("a resource keeps its id and name, after the data fork", async () => {
    const { pictures } = await open(macBinary({ name: "Map", data: file, fork }));
    expect(pictures).toMatchObject([
      { id: "datafork", name: "Map" },
      { id: "128", name: "Logo" },
    ]);
  });

  test("ids are paths through the containers", async () => {
    const archive = zip({ "a.pict": file, "._a.pict": double, "doc/b.rtf": build.rtf([bare, bare]) });
    expect(await idsOf(archive)).toEqual(["a.pict", "a.pict/128", "doc/b.rtf/1", "doc/b.rtf/2"]);
  });

  test("a twin's preview and a document's thumbnail are only alternatives", async () => {
    const previewed = resourceFork(
      { type: "pnot", id: 0, data: bytes(zeros(6), "PICT", be16(9)) },
      { id: 9, data: picture(1) },
    );
    const document = compoundFile({ "\x05SummaryInformation": bytes("PICT", picture(1)), Data: blip(bare) });
    for (const opened of [await open(file, { resourceFork: previewed }), await open(document)]) {
      expect(opened.pictures.map(({ alternative }) => alternative)).toEqual([false, true]);
    }
  });

  test("a twin without pictures changes nothing", async () => {
    const opened = await open(file, { resourceFork: appleSingle({ fork: resourceFork() }) });
    expect(opened).toMatchObject({ format: "pict", pictures: [{ id: "1" }], diagnostics: [] });
    expect(await opened.embedded()).toEqual([]);
  });
});

describe("telling a PICT from a container", () => {
  const headers = WRAPPED.map(([name, , input]) => [name, input.subarray(0, 200)] as const);

  test.each(headers)("a PICT whose header holds the start of %s is a PICT", async (_, header) => {
    expect(await convert(withHeader(bare, header), { to: "ppm" })).toMatchObject({
      format: "pict",
      status: "ok",
      outputs: [{ bytes: EXPECTED }],
    });
  });

  test("so is one that is also cut off", async () => {
    expect(await open(withHeader(bare, "PK\x03\x04").subarray(0, -2))).toMatchObject({ format: "pict" });
  });

  test("a fork whose first picture starts at byte 512 is still a fork", async () => {
    const input = resourceFork({ type: "pad ", id: 0, data: zeros(248) }, { id: 1, data: bare }, { id: 2, data: bare });
    expect(input.subarray(512, 512 + bare.length)).toEqual(bare);
    expect(await idsOf(input)).toEqual(["1", "2"]);
  });
});

describe("damage and limits", () => {
  const problem = (code: string, words: string): object => ({
    severity: "loss",
    code,
    message: expect.stringContaining(words),
  });

  test("a member that is no picture is named, and the others come out", async () => {
    const input = resourceFork({ id: 1, data: bytes("not a picture at all") }, { id: 2, data: bare });
    expect(await convert(input)).toMatchObject({
      status: "partial",
      outputs: [{}],
      diagnostics: [{ ...problem("malformed", "1: "), offset: 260 }],
    });
  });

  test("a StuffIt X archive in BinHex must be unpacked first", async () => {
    const input = bytes(binHex({ data: bytes("StuffIt!", zeros(99)) }));
    expect(await convert(input)).toMatchObject({
      status: "failed",
      diagnostics: [problem("unsupported", "unpack it first")],
    });
  });

  test("a search does not accept a picture that has no end", async () => {
    const input = bytes("MWII", zeros(2001), bare.subarray(0, -2));
    expect(await convert(input, { scan: true })).toMatchObject({
      status: "failed",
      diagnostics: [problem("malformed", "is left out")],
    });
  });

  test("a disk image that cannot be listed is searched", async () => {
    const input = bytes(zeros(2048), file, "koly", be32(4), zeros(504));
    expect(await convert(input, { to: "ppm" })).toMatchObject({ status: "partial", outputs: [{ bytes: EXPECTED }] });
  });

  test("a fork that has been wiped is a loss, but a few zeros are no fork", async () => {
    expect((await convert(macBinary({ data: file, fork: zeros(2000) }))).status).toBe("partial");
    expect((await convert(macBinary({ data: file, fork: zeros(286) }))).status).toBe("ok");
  });

  test("nesting, pictures and the bytes of all levels together are limited", async () => {
    const nested = Array.from({ length: 70 }).reduce<Uint8Array>(gzip, file);
    expect((await convert(nested)).diagnostics).toMatchObject([problem("limit-exceeded", "maxDepth")]);

    const many = await convert(build.rtf([bare, bare, bare]), { limits: { maxPictures: 2 } });
    expect(many).toMatchObject({ outputs: [{}, {}], diagnostics: [problem("limit-exceeded", "maxPictures")] });

    const twice = await convert(zip({ a: gzip(file), b: gzip(file) }, { stored: true }), {
      limits: { maxUnpackedBytes: 8000 },
    });
    expect(twice).toMatchObject({ outputs: [{}], diagnostics: [problem("limit-exceeded", "maxUnpackedBytes")] });
  });

  test.each(WRAPPED.filter(([, , , options]) => !options))("%s is never ok when cut off", async (_, __, input) => {
    for (const length of [input.length - 3, input.length - 40, input.length >> 1, 130]) {
      expect((await convert(input.subarray(0, length), { to: "ppm" })).status, `cut at ${length}`).not.toBe("ok");
    }
  });

  test("damage gives a status, never an exception", async () => {
    const inputs = fc.oneof(...WRAPPED.filter(([, , input]) => input.length > 0).map(([, , input]) => damaged(input)));
    const options = { to: "ppm", scan: true, limits: { maxPixels: 10_000 } } as const;
    await fc.assert(
      fc.asyncProperty(
        inputs,
        async (input) => void (await expect(convert(input, options)).resolves.toHaveProperty("status")),
      ),
      { numRuns: 400 },
    );
  });
});

describe.skipIf(lacksCorpus())("real containers", () => {
  test.each(corpusManifest("containers"))("$file gives the pictures that its manifest lists", async (row) => {
    const opened = await open(readCorpus("containers", row.file));
    expect(opened.pictures.length).toBeGreaterThanOrEqual(Number(row.pictures));

    // The manifest hashes a data fork with its header. It lists only some of an RTF file's pictures, so its numbers differ.
    const label = (id: string, hash: string): string => (row.container === "rtf" ? hash : `${id} ${hash}`);
    const found = (await opened.embedded()).map(({ id, bytes }) => {
      const hash = createHash("sha256").update(bytes.subarray(id === "datafork" ? 0 : 512));
      return label(id, hash.digest("hex").slice(0, 12));
    });
    const [ids, hashes] = [row.pict_ids, row.pict_sha256_12].map((cell) => cell.split(",").filter(Boolean));
    expect(found).toEqual(expect.arrayContaining(ids.map((id, index) => label(id, hashes[index]))));
  });
});

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { be16, be32, bytes, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import * as build from "../../containers/test/builders.js";
import { type CollectionOptions, convert, exportPictures, open, readCollection, sourceOfBlob } from "../src/index.js";

const { appleSingle, binHex, macBinary, picture, resourceFork, tar, withHeader, zip } = build;
const bare = picture(8, 5000);
const file = withHeader(bare);
const fork = resourceFork({ id: 128, name: "Logo", data: bare });
const unknown = bytes("MWII", zeros(2001), bare, "more");

async function listAll(input, options?: CollectionOptions) {
  const collection = readCollection(input, options);
  const pictures = [];
  for await (const found of collection) pictures.push(found);
  return { collection, pictures, ids: pictures.map(({ id }) => id) };
}

/** A source of `size` bytes that start with `start`, which counts what is read of it. */
function counted(start: Uint8Array, size = start.length) {
  const source = {
    size,
    bytesRead: 0,
    async read(offset: number, length: number) {
      expect(offset + length).toBeLessThanOrEqual(size);
      source.bytesRead += length;
      const part = new Uint8Array(length);
      part.set(start.subarray(offset, offset + length));
      return part;
    },
  };
  return source;
}

const lossesOf = async (found) => (await found.open()).diagnostics.filter(({ severity }) => severity === "loss");

describe("reading lazily", () => {
  const large = withHeader(picture(8, 60_000));
  const many = zip(Object.fromEntries([..."abcdefgh"].map((name) => [`art/${name}`, large])), { stored: true });

  test("a pick reads no other member", async () => {
    const source = counted(many);
    const { pictures } = await listAll(source, { pick: "art/c" });
    expect(pictures).toMatchObject([{ id: "art/c", path: ["art", "c"], format: "pict" }]);
    // The member itself, and the end of the file where the directory is looked for.
    expect(source.bytesRead).toBeLessThan(2.5 * large.length);
  });

  test("3 GB of no known format are passed over on their start and end", async () => {
    const source = counted(bytes("junk"), 3 * 2 ** 30);
    await expect(listAll(source)).rejects.toMatchObject({ diagnostic: { code: "unrecognised", remedy: "scan" } });
    expect(source.bytesRead).toBeLessThan(2 ** 22);
  });

  test("an archive may be larger than a picture file may", async () => {
    const { ids } = await listAll(counted(many), { limits: { maxInputBytes: 100_000 } });
    expect(ids).toHaveLength(8);
  });

  test("sound is not unpacked, and is counted with the rest that holds no picture", async () => {
    const input = zip({
      "a.aiff": bytes("FORM", zeros(100_000)),
      "b.jpg": bytes("\xff\xd8\xff\xe0"),
      "c.txt": bytes("text"),
      d: resourceFork(
        { id: 1, data: bare },
        { type: "ICN#", id: 1, data: zeros(256) },
        { type: "CURS", id: 1, data: zeros(68) },
      ),
    });
    const { collection, ids } = await listAll(input, { limits: { maxUnpackedBytes: 20_000 } });
    expect([ids, collection.diagnostics]).toEqual([["d/1"], []]);
    expect(collection.passedOver).toEqual([
      { kind: "other-format", format: "IFF", count: 1, paths: ["a.aiff"] },
      { kind: "other-format", format: "JPEG", count: 1, paths: ["b.jpg"] },
      { kind: "unknown", count: 1, paths: ["c.txt"] },
      { kind: "artwork", format: "icon", count: 1, paths: ["d"] },
      { kind: "artwork", format: "cursor", count: 1, paths: ["d"] },
    ]);
  });

  test("any picture of a Blob opens after the loop, again and again, without spending the input's budget", async () => {
    const inner = [3, 5].map((width) => picture(width, 5000));
    const wrapped = gzipSync(binHex({ fork: resourceFork(...inner.map((data, id) => ({ id, data }))) }));
    const source = sourceOfBlob(new Blob([zip({ a: wrapped, b: file })]));
    const { pictures } = await listAll(source, { limits: { maxUnpackedBytes: 50_000 } });
    for (const index of [1, 2, 0, 2, 1, 2, 0, 2, 1]) {
      expect((await pictures[index].open()).bytes).toEqual([...inner, file][index]);
    }
  });

  test("the loop lets go of an entry when it leaves it", async () => {
    const source = counted(many);
    const { pictures } = await listAll(source);
    const before = source.bytesRead;
    await pictures[0].open();
    expect(source.bytesRead - before).toBe(large.length);
  });

  test("a signal ends the loop", async () => {
    const controller = new AbortController();
    const seen = [];
    const loop = async () => {
      for await (const { id } of readCollection(many, { signal: controller.signal })) {
        if (seen.push(id) === 2) controller.abort();
      }
    };
    await expect(loop()).rejects.toMatchObject({ name: "AbortError" });
    expect(seen).toEqual(["art/a", "art/b"]);
  });
});

describe("choosing", () => {
  const input = zip({ Map: file, "map-2": file, MAP: file, "x/Logos": macBinary({ data: file, fork }) });

  test("each id that the loop gives picks the same picture alone", async () => {
    const { ids } = await listAll(input);
    expect(ids).toEqual(["Map", "map-2", "MAP-3", "x/Logos/datafork", "x/Logos/128"]);
    for (const pick of ids) expect((await listAll(input, { pick })).ids).toEqual([pick]);
  });

  test("an id that is not there is a loss, or an error if it is the only one", async () => {
    const message = expect.stringContaining('no picture has the id "nine"; the ids are Map, map-2');
    const { collection, ids } = await listAll(input, { pick: ["x/Logos/128", "nine", "Map"] });
    expect(ids).toEqual(["Map", "x/Logos/128"]);
    expect(collection.diagnostics).toMatchObject([{ severity: "loss", message }]);
    await expect(listAll(input, { pick: "nine" })).rejects.toMatchObject({ message });
  });
});

describe("each picture's account", () => {
  test("has its path, name, date and Mac type, also from a twin", async () => {
    const input = tar({ "art/Map": file, "art/._Map": appleSingle({ type: "PICT", fork }) });
    const facts = { type: "PICT", modified: new Date("1990-01-01T00:00Z") };
    const { pictures } = await listAll(input);
    expect(pictures).toMatchObject([
      { ...facts, index: 0, path: ["art", "Map"] },
      { ...facts, index: 1, path: ["art", "Map", "128"], name: "Logo" },
    ]);
    expect((await pictures[1].originals()).files).toMatchObject([
      { id: "art/Map/128", bytes: file, modified: facts.modified },
    ]);
  });

  test("a wrapper gives the input its type, creator and dates", async () => {
    const input = macBinary({ type: "PICT", data: file }, 1);
    input.set(be32(86_400, 2 * 86_400), 91);
    expect((await listAll(input)).collection.facts).toEqual({
      type: "PICT",
      creator: "test",
      created: new Date("1904-01-02T00:00Z"),
      modified: new Date("1904-01-03T00:00Z"),
    });
  });

  test("has a budget of its own", async () => {
    const lines = withHeader(bytes(bare.subarray(0, -2), Array(300).fill(be16(0x22, 1, 1, 0x0101)), be16(0xff)));
    const input = zip(Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}`, lines])));
    const { pictures } = await listAll(input, { limits: { maxWork: 10_000 } });
    for (const found of pictures) expect(await lossesOf(found)).toEqual([]);
    expect(pictures).toHaveLength(100);
  });

  test("a wrong CRC marks the pictures of its own member, and no other", async () => {
    const input = zip({ bad: file, good: file, "bad fork": fork }, { stored: true });
    input[2000] ^= 1;
    input[2000 + 2 * file.length] ^= 1;
    const { pictures } = await listAll(input);
    expect(await Promise.all(pictures.map(lossesOf))).toMatchObject([
      [{ picture: "bad", message: expect.stringContaining("CRC") }],
      [],
      [{ picture: "bad fork/128", entry: "bad fork" }],
    ]);
    expect((await convert(input)).diagnostics).toHaveLength(2);
  });

  test("a cut marks only the picture that it falls in", async () => {
    const input = gzipSync(tar({ whole: file, cut: file }), { level: 0 }).subarray(0, -3000);
    const { collection, pictures } = await listAll(input);
    expect(await lossesOf(pictures[0])).toEqual([]);
    expect(await lossesOf(pictures[1])).not.toEqual([]);
    expect(collection.diagnostics).toContainEqual(expect.objectContaining({ severity: "loss", code: "truncated" }));
  });

  test.each(["pdf", "gx"] as const)("in one %s file, a page's loss is its own", async (to) => {
    const blended = bytes(
      bare.subarray(0, -2),
      Array(400).fill(be16(0x08, /* subOver */ 38, 0x51, 0, 0, 16, 16)),
      be16(0xff),
    );
    const [sound] = (await open(file)).pictures;
    const [heavy] = (await open(blended)).pictures;
    const [cut] = (await open(file.subarray(0, -20))).pictures;
    const { chunks, accounts } = await exportPictures([heavy, sound, cut], { to, limits: { maxWork: 500 } });
    for await (const chunk of chunks) expect(chunk.length).toBeGreaterThan(0);
    const isPartial = accounts.map(({ diagnostics }) => diagnostics.some(({ severity }) => severity === "loss"));
    expect(isPartial).toEqual([true, false, true]);
  });
});

describe("finding what is there", () => {
  test.each([
    ["alone", unknown, "1"],
    ["in a wrapper", appleSingle({ data: unknown }), "1"],
    ["in an archive", zip({ letter: unknown }), "letter/1"],
  ])("an unknown file %s is searched, unless that is turned off", async (_, input, id) => {
    expect((await listAll(input)).ids).toEqual([id]);
    await expect(listAll(input, { scan: false })).rejects.toMatchObject({ diagnostic: { remedy: "scan" } });
  });

  test("one of more than 64 MB is searched only on request", async () => {
    const source = counted(unknown, 2 ** 26 + 1);
    await expect(listAll(source)).rejects.toMatchObject({ diagnostic: { remedy: "scan" } });
    expect((await listAll(source, { scan: true })).ids).toEqual(["1"]);
  });

  test.each([undefined, true])("a picture that is left out makes the input partial (scan: %s)", async (scan) => {
    expect(await convert(bytes(unknown, bare.subarray(0, 999)), { scan })).toMatchObject({
      status: "partial",
      outputs: [{}],
    });
  });

  test("a PICT after the end of another is a second picture", async () => {
    const next = picture(3);
    const { pictures } = await listAll(bytes(file, withHeader(next)));
    expect(await Promise.all(pictures.map((found) => found.open()))).toMatchObject([
      { id: "1", bytes: file, diagnostics: [] },
      { id: "2", bytes: next, diagnostics: [] },
    ]);
    expect((await listAll(zip({ a: bytes(file, next) }))).ids).toEqual(["a", "a/2"]);
  });

  test("one inside a comment of another is not", async () => {
    const inner = picture(3);
    const input = bytes(zeros(514), bare.subarray(2, -2), be16(0xa1, 100, inner.length), inner, be16(0xff));
    expect((await listAll(input)).ids).toEqual(["1"]);
  });

  test("a file without a picture has its format named", async () => {
    await expect(listAll(zip({ a: bytes("text") }))).rejects.toMatchObject({ diagnostic: { format: "zip" } });
    await expect(listAll(bytes("%PDF-1.4"))).rejects.toMatchObject({ diagnostic: { format: "PDF" } });
  });

  test("a file that is only named like a twin stays a file", async () => {
    expect((await listAll(zip({ a: file, "a.rsrc": file, "RESOURCE.FRK/A": fork }))).ids).toEqual([
      "a",
      "a/128",
      "a.rsrc",
    ]);
  });
});

describe("fonts in containers", () => {
  // One strike of Geneva 9, with the letters A and B.
  const strike = bytes(
    be16(0x9000, 0x41, 0x42, 4, -1, -1, 3, 3, 12, 2, 1, 0, 1),
    be16(/* rows */ 0xa000, 0xe000, 0x2000, /* columns */ 0, 2, 2, 3, /* widths */ 0x0204, 0xffff, 0x0102, 0xffff),
  );
  const suitcase = (name: string, number: number, ...more: Uint8Array[]) => {
    const members = [strike, ...more].map((data, index) => ({ type: "NFNT", id: 500 + index, data }));
    const table = members.map(({ id }, index) => be16(9 + index, 0, id));
    const family = bytes(be16(0, number, 0x41, 0x42), zeros(44), be16(more.length), table);
    return resourceFork({ type: "FOND", id: number, name, data: family }, ...members);
  };
  const geneva = suitcase("Geneva", 3);
  const lettered = withHeader(
    bytes(picture(0).subarray(0, -2), be16(0x03, 3, 0x0d, 9, 0x28, 12, 2), "\x03AAA", be16(0xff)),
  );
  const pixelsOf = async (input, options = {}) => (await convert(input, { to: "ppm", ...options })).outputs[0].bytes;

  test("serve its pictures from any member, even a later one that the pick passes over", async () => {
    const expected = await pixelsOf(lettered, { fonts: [geneva] });
    const input = zip({ "art/a": lettered, "System/Geneva.bin": macBinary({ fork: geneva }) });
    expect(await pixelsOf(input, { pick: "art/a" })).toEqual(expected);
    expect(await pixelsOf(lettered)).not.toEqual(expected);
  });

  test("can be given as an archive", async () => {
    const fonts = [gzipSync(tar({ "Fonts/Geneva": bytes(), "Fonts/._Geneva": appleSingle({ fork: geneva }) }))];
    expect(await pixelsOf(lettered, { fonts })).toEqual(await pixelsOf(lettered, { fonts: [geneva] }));
  });

  test("of OS/2 can too", async () => {
    const fonts = [zip({ "a.fnt": readFileSync(new URL("../../../examples/sample.fnt", import.meta.url)) })];
    const { diagnostics } = await convert(lettered, { fonts });
    expect(diagnostics.filter(({ code }) => code === "unrecognised")).toEqual([]);
    expect((await convert(lettered, { fonts: [zip({ a: file })] })).diagnostics).toContainEqual(
      expect.objectContaining({ code: "unrecognised" }),
    );
  });

  test("mark a picture with their damage only if it uses their family", async () => {
    const statusWith = async (font) => (await convert(zip({ a: lettered, font }))).status;
    expect(await statusWith(suitcase("Other", 999, strike.subarray(0, 9)))).toBe("ok");
    expect(await statusWith(suitcase("Geneva", 3, strike.subarray(0, 9)))).toBe("partial");
  });
});

import { gzipSync } from "node:zlib";
import { parseArchive, serialize } from "@paleopix/bpicture";
import { hasLoss } from "@paleopix/bytes";
import { unpack } from "@paleopix/containers";
import { toRgba } from "@paleopix/scene/image";
import {
  bytes,
  corpusManifest,
  damaged,
  firstDifference,
  lacksCorpus,
  lacksProgram,
  readCorpus,
  runProgram,
} from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../bpicture/test/builders.js";
import * as be from "../../containers/test/be-builders.js";
import { convert, type ConvertOptions, open } from "../src/index.js";
import { BLUE, Pixels, RED, WHITE } from "../../bpicture/test/pixels.js";
import { pixelsOf } from "./viewers.js";

const { fillRect, flattened, high, op } = b;

async function converted(file: Uint8Array, options?: ConvertOptions): Promise<Pixels> {
  const { outputs } = await convert(file, options);
  const { width, height, data } = toRgba(await pixelsOf(outputs[0].bytes));
  return new Pixels(width, height, data);
}

describe("Be containers", () => {
  const red = bytes(high(255, 0, 0), fillRect(0, 0, 3, 3));
  const blue = bytes(high(0, 0, 255), fillRect(0, 0, 99, 1));
  const archive = (records: Uint8Array): Uint8Array => be.r5(be.pictureFields(records));
  const button = be.haiku([
    ["_e_on", "MSGG", archive(red)],
    ["_e_off", "MSGG", archive(blue)],
  ]);
  const resources = be.resourceFile([
    { type: "ARCV", id: 5, data: button },
    { type: "RAWT", id: 6, data: flattened(red) },
  ]);
  const job = be.spool([
    [
      [2, 3, flattened(red)],
      [0, 20, flattened(blue)],
    ],
    [[0, 20, flattened([b.pen(0, 9), b.drawString("Two")])]],
  ]);

  test.each(be.MESSAGE_FORMS)("a $name archive draws from its piclib", async ({ flatten, order }) => {
    const file = flatten(be.pictureFields(b.drawPicture(1, 2, 1), [archive(blue), archive(red)], order), order);
    (await converted(file)).expectBlock(RED, 2, 1, 5, 4);
  });

  test("each picture has an id that picks it, also inside other containers", async () => {
    const file = new Uint8Array(gzipSync(resources));
    expect((await open(file)).pictures.map(({ id }) => id)).toEqual(["5/_e_on", "5/_e_off", "6"]);
    (await converted(file, { pick: "5/_e_off" })).expectBlock(BLUE, 0, 0, 99, 1);
  });

  test("pictures are extracted as they are stored", async () => {
    expect(await (await open(resources)).embedded()).toMatchObject([
      { id: "5/_e_on", extension: "bmsg", bytes: archive(red) },
      { id: "5/_e_off", extension: "bmsg", bytes: archive(blue) },
      { id: "6", extension: "bpicture", bytes: flattened(red) },
    ]);
    expect((await (await open(job)).embedded()).map(({ id }) => id)).toEqual(["1/1", "1/2", "2/1"]);
  });

  test.each([
    ["an archive", (records: Uint8Array) => be.resourceFile([{ type: "RAWT", id: 1, data: archive(records) }])],
    ["a print job", (records: Uint8Array) => be.spool([[[0, 0, flattened(records)]]])],
  ])("a problem in %s is given at its offset in the file", async (_, wrap) => {
    const file = wrap(bytes(red, op(0x777, "here")));
    const offset = Buffer.from(file).indexOf("here") - 6;
    expect(await convert(file)).toMatchObject({ status: "partial", diagnostics: [{ offset }] });
  });

  test("an R3 picture is named, and the others come out", async () => {
    const file = be.r5([
      ["old", "MSGG", be.r5(be.pictureFields("old").slice(1))],
      ["new", "MSGG", archive(red)],
    ]);
    expect(await convert(file)).toMatchObject({
      status: "partial",
      outputs: [{ width: 4 }],
      diagnostics: [{ message: expect.stringMatching(/^old: .*R3/) }],
    });
  });

  test("a printed page is the paper, with its pictures placed and clipped within the margins", async () => {
    const image = await converted(job, { pick: "1" });
    expect([image.width, image.height]).toEqual([60, 80]);
    image.expectBlock(RED, 12, 13, 15, 16);
    image.expect(BLUE, [10, 30, 49, 31]);
    image.expect(WHITE, [9, 30, 51, 30]);
  });

  test.each([
    ["in points", [60, 80], [60, 80], [11, 11, 12, 12]],
    ["in the program's units", [1224, 1584], [612, 792], [6, 6, 7, 7]],
  ])(
    "a job's scale shrinks the drawing on a paper that is stated %s",
    async (_, paper, size, [left, top, right, bottom]) => {
      const image = await converted(be.spool([[[2, 2, flattened(red)]]], undefined, 0, { paper, scale: 50 }));
      expect([image.width, image.height]).toEqual(size);
      image.expectBlock(RED, left, top, right, bottom);
    },
  );

  test.skipIf(lacksProgram("pdftotext"))("a print job becomes one PDF with a page for each", async () => {
    const { outputs } = await convert(job, { to: "pdf" });
    const text = Buffer.from(runProgram("pdftotext", ["-", "-"], outputs[0].bytes)).toString();
    expect(text.split("\f").map((page) => page.trim())).toEqual(["", "Two", ""]);
  });

  test.each(Object.entries({ picture: b.SAMPLE, resources, job }))(
    "damage to the %s gives a status",
    async (_, file) => {
      const property = fc.asyncProperty(damaged(file), async (input) => {
        const { status, diagnostics } = await convert(input, { limits: { maxPixels: 1e5 } });
        expect(status === "ok" || diagnostics.length > 0).toBe(true);
      });
      await fc.assert(property, { numRuns: 60 });
    },
  );
});

describe.skipIf(lacksCorpus())("the real files", () => {
  const rows = corpusManifest("bpicture").filter(({ kind }) => kind.startsWith("real"));

  test.each(rows.filter(({ width }) => width))("$file has its recorded size", async ({ file, width, height }) => {
    const { status, outputs } = await convert(readCorpus("bpicture", file));
    expect([status, outputs[0].width, outputs[0].height]).toEqual(["ok", Number(width), Number(height)]);
  });

  test.each(rows.filter(({ file }) => !file.endsWith(".bpic")))(
    "the records in $file come back byte for byte",
    (row) => {
      const { members, diagnostics } = unpack(readCorpus("bpicture", row.file));
      const distinct = new Set(members.map(({ archive }) => archive!.data.join()));
      expect([distinct.size, diagnostics]).toEqual([Number(row.pictures), []]);
      for (const { archive } of members) {
        expect(firstDifference(serialize(parseArchive(archive!)).subarray(16), archive!.data)).toBe(-1);
      }
    },
  );

  test.each(corpusManifest("bpicture").filter(({ pictures }) => pictures === "0"))(
    "$file is sound, and holds no picture",
    async ({ file }) => {
      expect(hasLoss(unpack(readCorpus("bpicture", file)).diagnostics)).toBe(false);
      await expect(open(readCorpus("bpicture", file))).rejects.toThrow("holds no picture");
    },
  );
});

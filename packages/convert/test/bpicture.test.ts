import { gzipSync } from "node:zlib";
import { bytes, damaged, lacksProgram, le16, le32, runProgram } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as b from "../../bpicture/test/builders.js";
import * as be from "../../containers/test/be-builders.js";
import { convert, open } from "../src/index.js";
import { BLUE, Pixels, RED, WHITE } from "./bpicture-pixels.js";

const { fillRect, flattened, high, op } = b;

describe("drawing lands on exact pixels", () => {
  const dot = flattened(fillRect(1, 0, 1, 0));
  const stripes = op(0x308, [0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa]);
  const row = fillRect(0, 0, 3, 0);

  test.each([
    ["a fill, whose fractions are cut", [fillRect(1.9, 0.5, 2.9, 1.2)], [".##", ".##"]],
    ["a thin frame", [b.strokeRect(0, 0, 3, 2)], ["####", "#..#", "####"]],
    [
      "a frame with a pen of 2",
      [b.penSize(2), b.strokeRect(1, 1, 5, 4)],
      ["######", "######", "##..##", "######", "######"],
    ],
    ["a line with both its ends", [b.strokeLine(3, 1, 1, 1)], ["....", ".###"]],
    ["a dot, whatever the pen", [b.penSize(9), b.strokeLine(1, 0, 1, 0)], [".#"]],
    [
      "a pattern, which ignores origin and scale",
      [stripes, b.origin(1, 0), b.scale(2), fillRect(0, 0, 2, 0)],
      ["..#.#."],
    ],
    ["erasing at a pattern's set bits", [row, b.mode(2), stripes, row], [".#.#"]],
    ["selecting, which swaps the two colours", [fillRect(0, 0, 1, 0), b.mode(9), row], ["..##"]],
    ["a region that follows the origin", [op(0x201, le32(0, 0, 1, 0, 0, 0, 1, 0)), b.origin(2, 0), row], ["..##"]],
    [
      "a cleared clip, under an outer one",
      [b.clipToRect(1, 1, 0, 1, 0), b.push, b.clipToRect(0, 0, 0, 0, 0), op(0x205), row],
      ["#.##"],
    ],
    ["a picture clip", [b.clipToPicture(0), row], [".#"]],
    ["an inverse picture clip", [b.clipToPicture(0, 1), row], ["#.##"]],
    [
      "a second picture clip, which on BeOS replaces the first",
      [b.beosMark, b.clipToPicture(0), b.clipToPicture(0, 1), row],
      ["#.##"],
    ],
    ["an unscaled bitmap", [b.origin(1, 0), b.pixelRow(1, 3, 0b1010_0000)], [".#.#"]],
  ])("for %s", async (_, records, art) => {
    expect((await Pixels.of(flattened(records, dot))).art).toEqual(art);
  });

  test("for constant alpha, which the high colour sets for the low one too", async () => {
    const constant = [b.mode(10), op(0x30a, le16(1, 0)), high(0, 0, 0, 51), b.low(255, 0, 0), stripes, row];
    const image = await Pixels.of(flattened(constant));
    expect([image.at(0, 0), image.at(1, 0)]).toEqual([
      [204, 204, 204],
      [255, 204, 204],
    ]);
  });
});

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
    (await Pixels.of(file)).expectBlock(RED, 2, 1, 5, 4);
  });

  test("each picture has an id that picks it, also inside other containers", async () => {
    const file = new Uint8Array(gzipSync(resources));
    expect((await open(file)).pictures.map(({ id }) => id)).toEqual(["5/_e_on", "5/_e_off", "6"]);
    (await Pixels.of(file, { pick: "5/_e_off" })).expectBlock(BLUE, 0, 0, 99, 1);
  });

  test("pictures are extracted as they are stored", async () => {
    expect(await (await open(resources)).embedded()).toEqual([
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
    const image = await Pixels.of(job, { pick: "1" });
    expect([image.width, image.height]).toEqual([60, 80]);
    image.expectBlock(RED, 12, 13, 15, 16);
    image.expect(BLUE, [10, 30, 49, 31]);
    image.expect(WHITE, [9, 30, 51, 30]);
  });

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

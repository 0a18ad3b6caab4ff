import { concatBytes, toLatin1 } from "@paleopix/bytes";
import { SceneBuilder } from "@paleopix/scene";
import { createRgbaImage } from "@paleopix/scene/image";
import { lacksProgram, runProgram } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { convertScene, open, ORIGIN_BYTES, originOf, type OutputFormat, thumbnailOf } from "../src/index.js";

const SCENE = new SceneBuilder(8, 8).rect(0, 0, 4, 4).build();
const NAME = 'Café <"&> (100%) 地図.pict';
const written = async (to: OutputFormat, sourceName = NAME) =>
  (await convertScene(SCENE, { to, sourceName })).outputs[0].bytes;
const origin = (bytes: Uint8Array) => originOf(bytes.subarray(0, ORIGIN_BYTES), bytes.subarray(-ORIGIN_BYTES));
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

describe.each(["png", "svg", "pdf"] as const)("a %s file", (to) => {
  test("names its source, and is the same each time", async () => {
    const bytes = await written(to);
    expect(origin(bytes)).toBe(`${NAME}, picture 1`);
    expect(await written(to)).toEqual(bytes);
  });

  test("keeps a source that is very long or holds control characters readable", async () => {
    expect(origin(await written(to, `a\0\n${"地".repeat(5000)}`))).toBe(`a  ${"地".repeat(997)}`);
  });
});

test("a PDF with an update appended is the user's", async () => {
  const update = toLatin1("xref\n0 0\ntrailer\n<< /Size 9 /Prev 500 >>\nstartxref\n900\n%%EOF\n");
  expect(origin(concatBytes([await written("pdf"), update]))).toBeUndefined();
});

test.skipIf(lacksProgram("convert"))("ImageMagick reads a PNG's source, and its copy is the user's", async () => {
  const png = await written("png");
  const facts = runProgram("convert", ["png:-", "-format", "%[Software]", "info:"], png);
  expect(textOf(facts)).toBe("paleopix");
  expect(origin(runProgram("convert", ["png:-", "-negate", "png:-"], png))).toBeUndefined();
});

test.skipIf(lacksProgram("pdfinfo"))("Poppler reads a PDF's source", async () => {
  expect(textOf(runProgram("pdfinfo", ["-"], await written("pdf")))).toContain(`${NAME}, picture 1`);
});

test("the thumbnail of a photograph fits 96 pixels and has a palette", async () => {
  const image = createRgbaImage(400, 200);
  image.data.forEach((_, at) => (image.data[at] = [(at / 4) % 400, at / 1600, at / 900, 255][at % 4]));
  const { outputs } = await convertScene(new SceneBuilder(400, 200).image(image, 0, 0).build(), { to: "pict" });
  const png = (await thumbnailOf((await open(outputs[0].bytes)).pictures[0]))!;
  const header = new DataView(png.buffer, png.byteOffset + 16);
  const INDEXED = 3;
  expect([header.getUint32(0), header.getUint32(4), header.getUint8(9)]).toEqual([96, 48, INDEXED]);
});

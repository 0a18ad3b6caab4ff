import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toLatin1 } from "@paleopix/bytes";
import { BLACK, type Color, type Image, rgb, SceneBuilder, TRANSPARENT, WHITE } from "@paleopix/scene";
import { toRgba } from "@paleopix/scene/image";
import { corpusManifest, lacksCorpus, lacksProgram, readCorpus, runProgram, temporaryFolder } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { convert, convertScene, type ExportOptions } from "../src/index.js";

const RED = rgb(255, 0, 0);
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
const sceneOf = (image: Image) => new SceneBuilder(image.width, image.height, 300).image(image, 0, 0).build();
const written = async (...args: Parameters<typeof convertScene>) => (await convertScene(...args)).outputs[0];
const facts = (bytes: Uint8Array, format: string) => textOf(runProgram("identify", ["-format", format, "-"], bytes));
const pixelsOf = (bytes: Uint8Array) => runProgram("convert", ["-", "-depth", "8", "rgba:-"], bytes);

const noise = (length: number) => new Uint8Array(length).map((_, at) => (at * at * 31 + at) >> 3);
const indexed = (depth: 1 | 2 | 4 | 8, palette: Color[]): Image => ({
  format: "indexed",
  depth,
  palette,
  width: 13,
  height: 5,
  stride: 13,
  data: noise(65),
});
const reds = (count: number) => Array.from({ length: count }, (_, index) => rgb(255 - index, index, 9));
// Large enough for several strips.
const PHOTO: Image = { format: "rgb", width: 301, height: 200, stride: 903, data: noise(903 * 200) };

describe.skipIf(lacksProgram("convert", "identify"))("ImageMagick reads", () => {
  test.each([
    ["black and white", indexed(1, [WHITE, BLACK]), "min-is-white"],
    ["white and black", indexed(1, [BLACK, WHITE]), "min-is-black"],
    ["two colours", indexed(1, reds(2)), "palette"],
    ["four colours", indexed(2, reds(4)), "palette"],
    ["16 colours", indexed(4, reds(16)), "palette"],
    ["256 colours", indexed(8, reds(256)), "palette"],
    ["a palette with a hole", indexed(1, [TRANSPARENT, RED]), "RGB"],
    ["a photograph", PHOTO, "RGB"],
  ])("a TIFF of %s pixel for pixel, with its resolution", async (_, image, photometric) => {
    const { bytes } = await written(sceneOf(image), { to: "tiff", background: TRANSPARENT });
    expect(Buffer.compare(pixelsOf(bytes), toRgba(image).data)).toBe(0);
    expect(facts(bytes, "%m %x %[tiff:photometric] %C")).toBe(`TIFF 300 ${photometric} RLE`);
  });

  test.each(["tiff", "jpeg"] as const)("the profile of a %s", async (to) => {
    // Longer than one JPEG segment.
    const iccProfile = noise(70_000).fill(0, 0, 132);
    new DataView(iccProfile.buffer).setUint32(0, iccProfile.length);
    iccProfile.set(toLatin1("mntrRGB XYZ "), 12);
    const { bytes } = await written({ ...sceneOf(PHOTO), iccProfile }, { to });
    expect(Buffer.compare(runProgram("convert", ["-", "icc:-"], bytes), iccProfile)).toBe(0);
  });

  test.each([
    ["jpeg", [255, 255, 255, 255]],
    ["webp", [expect.any(Number), expect.any(Number), expect.any(Number), 0]],
  ] as const)("a %s with its colours, and what it makes of a clear background", async (to, clear) => {
    const scene = new SceneBuilder(64, 16).rect(0, 0, 32, 16, { fill: "#c83214" }).build();
    const pixels = pixelsOf((await written(scene, { to, background: TRANSPARENT })).bytes);
    [200, 50, 20, 255].forEach((value, channel) => expect(Math.abs(pixels[channel] - value)).toBeLessThan(4));
    expect([...pixels.subarray(-4)]).toEqual(clear);
  });

  test("the quality and resolution of a JPEG", async () => {
    expect(facts((await written(sceneOf(PHOTO), { to: "jpeg", quality: 40 })).bytes, "%m %Q %x")).toBe("JPEG 40 300");
  });

  test("a trimmed picture as just its ink", async () => {
    const scene = new SceneBuilder(50, 50).rect(0, 0, 50, 50, { fill: WHITE }).rect(7, 9, 2, 1, { fill: RED }).build();
    expect([...pixelsOf((await written(scene, { trim: true })).bytes)]).toEqual([255, 0, 0, 255, 255, 0, 0, 255]);
  });
});

test("a picture too wide for WebP fails with the reason", async () => {
  const { status, diagnostics } = await convertScene(new SceneBuilder(20_000, 1).build(), { to: "webp" });
  expect([status, diagnostics[0].message]).toEqual(["failed", expect.stringContaining("16383")]);
});

test("a quality outside 1 to 100 is refused", async () => {
  await expect(convertScene(sceneOf(PHOTO), { to: "jpeg", quality: 0.8 })).rejects.toThrow(/quality.*1 to 100/);
});

describe("sizes", () => {
  const drawing = new SceneBuilder(40, 20).ellipse(20, 10, 10, 5).build();
  test.each<[string, typeof drawing, ExportOptions, number[]]>([
    ["fit reduces a bitmap", sceneOf(PHOTO), { fit: { width: 100, height: 20 } }, [30, 20]],
    ["fit never enlarges a bitmap", sceneOf(PHOTO), { fit: { width: 999, height: 999 } }, [301, 200]],
    ["fit enlarges a drawing", drawing, { fit: { width: 100, height: 100 } }, [100, 50]],
    ["a size applies to what trim leaves", drawing, { trim: true, scale: 2, to: "svg" }, [40, 20]],
    ["trim keeps a blank page", new SceneBuilder(5, 6).build(), { trim: true }, [5, 6]],
  ])("%s", async (_, scene, options, size) => {
    const { width, height } = await written(scene, options);
    expect([width, height]).toEqual(size);
  });
});

describe.skipIf(lacksProgram("verapdf", "pdfinfo"))("PDF/A", () => {
  /** Whether veraPDF passes each file as PDF/A-2b. */
  function verdicts(files: Record<string, Uint8Array>): Record<string, boolean> {
    const folder = temporaryFolder();
    const names = Object.keys(files);
    names.forEach((name, index) => writeFileSync(join(folder, `${index}.pdf`), files[name]));
    const { stdout } = spawnSync("verapdf", ["--flavour", "2b", "--format", "text", folder], { encoding: "utf8" });
    return Object.fromEntries(
      names.map((name, index) => [name, stdout.includes(`PASS ${join(folder, `${index}.pdf`)}`)]),
    );
  }

  test("veraPDF passes text, a smooth image and a tiny page, and fails an ordinary PDF", async () => {
    const scene = new SceneBuilder(99, 40)
      .add({ kind: "image", image: PHOTO, transform: [1, 0, 0, 1, 0, 0], smooth: true })
      .text("Café 地図", 2, 20)
      .build();
    const options = { to: "pdf", pdfa: true, sourceName: "<Café> & 地図.pict" } as const;
    const archival = (await written(scene, options)).bytes;
    const tiny = (await written(new SceneBuilder(1, 1).build(), options)).bytes;
    const ordinary = (await written(scene, { to: "pdf" })).bytes;
    expect(verdicts({ archival, tiny, ordinary })).toEqual({ archival: true, tiny: true, ordinary: false });
    expect(textOf(runProgram("pdfinfo", ["-"], archival))).toMatch(/^Title: +<Café> & 地図.pict$/m);
  });

  test.skipIf(lacksCorpus())("veraPDF passes every drawing of the corpus", async () => {
    const files: Record<string, Uint8Array> = {};
    for (const folder of ["pict", "gx", "bpicture", "os2-metafile"]) {
      for (const { file, kind } of corpusManifest(folder)) {
        if (folder === "pict" && !["vector", "mixed"].includes(kind)) continue;
        const { outputs } = await convert(readCorpus(folder, file), { to: "pdf", pdfa: true });
        if (outputs.length > 0) files[`${folder}/${file}`] = outputs[0].bytes;
      }
    }
    expect(Object.keys(files).length).toBeGreaterThan(100);
    expect(Object.entries(verdicts(files)).filter(([, passes]) => !passes)).toEqual([]);
  });
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePng } from "@paleopix/png";
import { createRgbaImage, type RgbaImage } from "@paleopix/scene/image";
import { lacksCorpus, lacksProgram, runLibreOffice, runProgram, temporaryFolder } from "@paleopix/testing";
import { describe, expect, it } from "vitest";
import { convert, type ConvertOptions, type Picture, rasterise } from "../src/index.js";
import { SCENES } from "./vector-scenes.js";
import {
  distance,
  DRAWING_FILES,
  drawingsOf,
  exported,
  pictureOf,
  pictureOfScene,
  pixelsOf,
  viewingSize,
  viewSvg,
} from "./viewers.js";

describe("from a modern image", () => {
  const image = createRgbaImage(40, 30);
  for (let at = 0; at < 40 * 30; at++) image.data.set([6 * (at % 40), 8 * Math.floor(at / 40), 77, 255], 4 * at);
  const png = encodePng(image, { resolution: { x: 254, y: 254 } });

  async function toPict(file: Uint8Array, options?: ConvertOptions): Promise<Uint8Array> {
    const { status, outputs } = await convert(file, { to: "pict", ...options });
    expect(status).toBe("ok");
    return outputs[0].bytes;
  }

  it("keeps a PNG's pixels and resolution", async () => {
    const pict = await toPict(png);
    expect((await pixelsOf(pict)).data).toEqual(image.data);
    expect((await (await pictureOf(pict)).draw()).scene.resolution.x).toBeCloseTo(254, 1);
  });

  it.skipIf(lacksProgram("convert"))("keeps a JPEG's picture", async () => {
    const jpeg = runProgram("convert", ["png:-", "-quality", "98", "jpeg:-"], png);
    expect(distance(image, await pixelsOf(await toPict(jpeg)), 2).worst).toBeLessThan(6);
  });

  it("resamples to the size asked for", async () => {
    expect(await pixelsOf(await toPict(png, { width: 20 }))).toMatchObject({ width: 20, height: 15 });
  });

  it("has only black and white in version 1", async () => {
    expect(new Set((await pixelsOf(await toPict(png, { pictVersion: 1 }))).data)).toEqual(new Set([0, 255]));
  });
});

/** LibreOffice lays a picture in the middle of a sheet of paper. */
function withoutPage(svg: string): Uint8Array {
  const [, ...box] = /"BoundingBox"[^>]* x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)"/.exec(svg)!;
  const view = `viewBox="${box.join(" ")}" preserveAspectRatio="none"`;
  return new TextEncoder().encode(svg.replace(/viewBox="[^"]*" preserveAspectRatio="[^"]*"/, view));
}

describe("from a drawing", () => {
  /** `limit` is for the worst block of 32 by 32 pixels. Whole coordinates move an edge by up to half a pixel. */
  async function expectCloseWhenReadBack(picture: Picture, limit: number): Promise<void> {
    const drawing = await picture.draw();
    const size = viewingSize(drawing.scene);
    const { image } = await rasterise(drawing, size);
    const { worst, lost } = distance(image, await pixelsOf(await exported(picture, { to: "pict" }), size));
    expect(worst).toBeLessThan(limit);
    // A sparse drawing is within the limit even of a blank page. A hairline gains ink, so only its loss is judged.
    expect(lost).toBeLessThan(0.15);
  }

  it.each(SCENES)("looks the same when read back: %s", (_, scene) =>
    expectCloseWhenReadBack(pictureOfScene(scene), 24),
  );

  it.skipIf(lacksCorpus()).each(DRAWING_FILES)("so does %s/%s", async (folder, file) => {
    for (const picture of await drawingsOf(folder, file)) await expectCloseWhenReadBack(picture, 24);
  });

  it("has a finer grid at the dpi asked for", async () => {
    const pict = await exported(pictureOfScene(new Map(SCENES).get("strokes")!), { to: "pict", dpi: 288 });
    expect((await (await pictureOf(pict)).draw()).scene).toMatchObject({ width: 800, resolution: { x: 288 } });
  });

  it.skipIf(lacksProgram("soffice", "rsvg-convert"))("is recognisable in LibreOffice", async () => {
    // It ignores regions, opacity, most transfer modes and clips that are not rectangles. A blank page scores 1.
    const names = [
      "painted text",
      "curves and hairlines",
      "gradients",
      "fill rules",
      "turned images",
      "a shared group",
    ];
    const folder = temporaryFolder();
    const expected: RgbaImage[] = [];
    for (const name of names) {
      const picture = pictureOfScene(new Map(SCENES).get(name)!);
      writeFileSync(join(folder, `${name}.pict`), await exported(picture, { to: "pict" }));
      expected.push((await rasterise(await picture.draw())).image);
    }
    runLibreOffice(
      folder,
      "svg",
      names.map((name) => join(folder, `${name}.pict`)),
    );
    for (const [index, name] of names.entries()) {
      const seen = await viewSvg(withoutPage(readFileSync(join(folder, `${name}.svg`), "utf8")), expected[index]);
      expect.soft(distance(expected[index], seen, 20).share, name).toBeLessThan(0.25);
    }
  });
});

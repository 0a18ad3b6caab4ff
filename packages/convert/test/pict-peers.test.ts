import { firstDifference, lacksProgram, runProgram } from "@paleopix/testing";
import { parse, toScene } from "@paleopix/pict";
import { renderPixels } from "@paleopix/render-pixels";
import { describe, expect, test } from "vitest";
import { loadQuickTimeDecoder } from "../src/readers/quicktime.js";

const magick = (options: string, output: string) =>
  runProgram("convert", ["rose:", ...options.split(" "), "-depth", "8", output]);

async function pixelsOf(file: Uint8Array): Promise<Uint8Array> {
  const document = parse(file);
  const images = document.records.flatMap((record) => ("image" in record ? [record.image] : []));
  const { scene, diagnostics } = toScene(document, { decodeQuickTime: await loadQuickTimeDecoder(images) });
  expect([...document.diagnostics, ...diagnostics].filter(({ severity }) => severity === "loss")).toEqual([]);
  return renderPixels(scene).image.data;
}

describe.skipIf(lacksProgram("convert"))("PICTs written by ImageMagick", () => {
  test.each([
    ...[1, 2, 55, 70].map((width) => `-sample ${width}x9!`),
    ...[1, 2, 3, 5, 7, 8, 220, 251].map((width) => `-sample ${width}x9! -colors 16 -type Palette`),
  ])("with %s have its pixels", async (options) => {
    expect(firstDifference(await pixelsOf(magick(options, "pict:-")), magick(options, "rgba:-"))).toBe(-1);
  });

  test("as JPEG show the photograph, not the black bitmap that follows it", async () => {
    const ours = await pixelsOf(magick("-compress JPEG", "pict:-"));
    const original = magick("-strip", "rgba:-");
    const error = ours.reduce((sum, value, at) => sum + Math.abs(value - original[at]), 0);
    expect(error / ours.length).toBeLessThan(6);
  });
});

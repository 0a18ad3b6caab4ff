import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { convert, open, rasterise } from "@paleopix/convert";
import { expect, test } from "vitest";
import { ROOT } from "../src/workspace.js";

const FOLDER = join(ROOT, "tooling/release/released");
const DRAWN_WIDTH = 200;
/** The files that hold only pixels. The others have text and curves, whose edges may be drawn better than they were. */
const BITMAPS = /\.(bmp|ico|ptr)$|^(direct|indexed|dithered-v1|alpha)\.pict$/;

const read = (...parts: string[]): Uint8Array => new Uint8Array(readFileSync(join(FOLDER, ...parts)));

async function pixelsOf(png: Uint8Array) {
  const { pictures } = await open(png, { modernImages: true });
  return (await rasterise(await pictures[0].draw())).image;
}

/** The share of pixels in which some channel differs by more than `tolerance`. */
function shareDiffering(a: ArrayLike<number>, b: ArrayLike<number>, tolerance: number): number {
  let count = 0;
  for (let at = 0; at < a.length; at += 4) {
    if ([0, 1, 2, 3].some((channel) => Math.abs(a[at + channel] - b[at + channel]) > tolerance)) count++;
  }
  return count / (a.length / 4);
}

test.each(readdirSync(join(FOLDER, "files")))(
  "%s, written by the release, opens whole and draws as it did",
  async (name) => {
    const drawings = readdirSync(join(FOLDER, "drawn")).filter((drawing) => drawing.startsWith(`${name}-`));
    const expected = await Promise.all(drawings.sort().map((drawing) => pixelsOf(read("drawn", drawing))));
    const width = expected[0].width === DRAWN_WIDTH ? DRAWN_WIDTH : undefined;

    const { status, outputs } = await convert(read("files", name), { all: true, width });

    expect(status).toBe("ok");
    expect(outputs.map((output) => [output.width, output.height])).toEqual(
      expected.map((one) => [one.width, one.height]),
    );
    for (const [index, { bytes }] of outputs.entries()) {
      const { data } = await pixelsOf(bytes);
      if (BITMAPS.test(name)) expect(shareDiffering(data, expected[index].data, 0)).toBe(0);
      else expect(shareDiffering(data, expected[index].data, 64)).toBeLessThan(0.01);
    }
  },
);

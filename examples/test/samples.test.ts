import { readFileSync } from "node:fs";
import { convert } from "@paleopix/convert";
import { describe, expect, test } from "vitest";
import { DRAWINGS, SAMPLES, write } from "../src/samples.js";

const VIEW = { to: "ppm", look: "smooth", width: 480 } as const;
const TARGETS = Object.keys(DRAWINGS);

const stored = (extension) => new Uint8Array(readFileSync(new URL(`../sample.${extension}`, import.meta.url)));

async function viewOf(file, width = VIEW.width) {
  const { status, outputs } = await convert(file, { ...VIEW, width });
  expect(status).toBe("ok");
  return outputs[0].bytes;
}

/** Compares 8-pixel squares, so that edges may move a little but a missing label or petal shows. */
function expectClose(actual, expected, width = VIEW.width) {
  expect(actual.length).toBe(expected.length);
  const SQUARE = 8;
  const start = expected.indexOf(0x0a, expected.indexOf(0x0a, 3) + 1) + 1;
  const squares = new Float64Array(expected.length);
  let total = 0;
  for (let at = 0; start + at < expected.length; at++) {
    const x = Math.floor(at / 3) % width;
    const y = Math.floor(at / 3 / width);
    const difference = actual[start + at] - expected[start + at];
    squares[(Math.floor(y / SQUARE) * width + Math.floor(x / SQUARE)) * 3 + (at % 3)] += difference / SQUARE ** 2;
    total += Math.abs(difference);
  }
  expect(total / expected.length).toBeLessThan(3);
  expect(squares.reduce((worst, mean) => Math.max(worst, Math.abs(mean)))).toBeLessThan(24);
}

describe.each(Object.entries(DRAWINGS))("the %s drawing", (_, draw) => {
  test.each(TARGETS)("written as %s and read back, is close to the scene", async (to) => {
    // Of these formats only PICT heeds the resolution, which sets its grid of whole coordinates.
    expectClose(await viewOf(await write(draw(), { to, dpi: 288 })), await write(draw(), VIEW));
  });

  test.each(TARGETS)("written as %s, keeps its text as text", async (to) => {
    const { outputs } = await convert(await write(draw(), { to }), { to: "svg" });
    const texts = new TextDecoder().decode(outputs[0].bytes).replace(/<[^>]*>/g, "");
    expect(texts).toContain(draw().children.find(({ kind }) => kind === "text").text);
  });
});

describe.each(Object.keys(SAMPLES))("sample.%s", (extension) => {
  test("shows what the script makes", async () => {
    expectClose(await viewOf(stored(extension)), await viewOf(await SAMPLES[extension]()));
  });

  test.each(TARGETS)("converted to %s and read back, is close to itself", async (to) => {
    const file = stored(extension);
    const white = { r: 255, g: 255, b: 255, a: 255 };
    const { outputs } = await convert(file, { to, background: white });
    // Pixel art is compared at its own size, since formats differ in how they enlarge it by a fraction.
    const width = Math.min(VIEW.width, (await convert(file, { to: "svg" })).outputs[0].width);
    expectClose(await viewOf(outputs[0].bytes, width), await viewOf(file, width), width);
  });
});

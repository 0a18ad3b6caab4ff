import { DecodeError } from "@paleopix/bytes";
import { rgb } from "@paleopix/scene";
import { expect, test } from "vitest";
import { decode } from "../src/decode.js";
import { describe, fromIcons, fromImage, serialize } from "../src/index.js";

const image = { width: 2, height: 1, data: Uint8ClampedArray.of(255, 0, 0, 255, 0, 0, 255, 255) };

test("an ImageData goes out and comes back, at any depth", () => {
  for (const depth of [1, 4, 8, 24] as const) {
    const document = fromImage(image, { depth });
    expect(describe(document)[0].depth).toBe(depth);
    expect(decode(serialize(document).buffer)).toEqual({ ...image, diagnostics: [] });
  }
});

test("indices are those of the file's palette, and true colour has none", () => {
  const file = serialize(fromImage(image, { palette: ["white", "blue", "red"] }));
  const { data, palette } = decode(file, { indexed: true });
  expect([...data]).toEqual([2, 1]);
  expect(palette[1]).toEqual(rgb(0, 0, 255));
  expect(() => decode(serialize(fromImage(image, { depth: 24 })), { indexed: true })).toThrow(DecodeError);
});

test("an icon keeps its own transparency, and a key adds to it", () => {
  const icon = serialize(fromIcons([{ ...image, data: Uint8ClampedArray.of(0, 0, 0, 0, 0, 0, 255, 255) }]));
  expect([3, 7].map((at) => decode(icon).data[at])).toEqual([0, 255]);
  expect(decode(icon, { colorKey: "rgb(0 0 255)" }).data[7]).toBe(0);
});

import { DecodeError } from "@paleopix/bytes";
import { rgb } from "@paleopix/scene";
import { describe, expect, test } from "vitest";
import { decode } from "../src/decode.js";
import { describe as describePict, detect, fromImage, parse, serialize, toScene } from "../src/index.js";
import { bits, foreground, paintRect, picture, text } from "./pictures.js";

const RED = [255, 0, 0, 255];
const WHITE = [255, 255, 255, 255];
const halfRed = picture(2, 1, foreground(0xff0000), paintRect(0, 0, 1, 1));
const rgba = (...pixels: number[][]) => ({
  width: pixels.length,
  height: 1,
  data: new Uint8ClampedArray(pixels.flat()),
});

describe("decode", () => {
  test("gives what ImageData takes", () => {
    expect(decode(halfRed)).toEqual({ ...rgba(RED, WHITE), diagnostics: [] });
  });

  test("takes an ArrayBuffer or any view, and refuses a path", () => {
    const padded = Uint8Array.of(1, 2, 3, ...halfRed, 4);
    for (const input of [halfRed.slice().buffer, new DataView(padded.buffer, 3, halfRed.length)]) {
      expect(detect(input)).toBe(true);
      expect([...decode(input).data]).toEqual([...RED, ...WHITE]);
    }
    expect(() => decode("map.pict" as never)).toThrow(/ArrayBuffer/);
  });

  test("lists the problems of reading and of playing together", () => {
    const file = picture(9, 9, text(0, 8, "a"), paintRect(0, 0, 1, 1));
    const codes = decode(file.subarray(0, -4)).diagnostics.map(({ code }) => code);
    expect(codes).toEqual(expect.arrayContaining(["truncated", "unsupported"]));
  });

  test("holds the output to maxPixels", () => {
    expect(() => decode(picture(9, 9), { limits: { maxPixels: 80 } })).toThrow(DecodeError);
  });

  test("a colour key, a mask or a background makes pixels transparent", () => {
    const alphas = (options: Parameters<typeof decode>[1]) => [3, 7].map((at) => decode(halfRed, options).data[at]);
    expect(alphas({ colorKey: "red" })).toEqual([0, 255]);
    expect(alphas({ background: "transparent" })).toEqual([255, 0]);
    expect(alphas({ mask: picture(2, 1, bits([".#"])) })).toEqual([0, 255]);
    expect(alphas({ mask: rgba([51, 51, 51, 255], WHITE) })).toEqual([204, 0]);
    expect(() => alphas({ mask: picture(1, 2) })).toThrow(/mask must be 2 x 1/);
  });
});

describe("fromImage", () => {
  test("takes an ImageData, which has no format or stride", () => {
    const image = { ...rgba(RED, WHITE), width: 1, height: 2 };
    expect(decode(serialize(fromImage(image))).data).toEqual(image.data);
  });

  test("keeps indices into a palette that has a colour twice", () => {
    const palette = [rgb(1, 2, 3), rgb(9, 9, 9), rgb(1, 2, 3)];
    const document = fromImage({ width: 3, height: 1, data: Uint8Array.of(2, 0, 1), palette }, { depth: 8 });
    const decoded = decode(serialize(document), { indexed: true, colorKey: "#090909" });
    expect(describePict(document).depth).toBe(8);
    expect([...decoded.data]).toEqual([2, 0, 1]);
    expect(decoded.palette.slice(0, 3)).toEqual([palette[0], rgb(9, 9, 9, 0), palette[2]]);
  });

  test("takes an empty palette, whose missing colours are black", () => {
    const image = { width: 1, height: 1, data: Uint8Array.of(0), palette: [] };
    expect([...decode(serialize(fromImage(image))).data]).toEqual([0, 0, 0, 255]);
  });

  test("maps pixels onto a given palette, and reports those that it lacks", () => {
    const palette = ["black", "white", "red"];
    const document = fromImage(rgba(RED, WHITE, [9, 0, 0, 255]), { palette });
    expect([...decode(serialize(document), { indexed: true }).data]).toEqual([2, 1, 0]);
    expect(document.diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
    expect(fromImage(rgba(RED), { palette }).diagnostics).toEqual([]);
  });

  test.each([1, 2, 4, 8, 16, 32] as const)("writes depth %i when asked", (depth) => {
    const document = fromImage(rgba(RED, WHITE), { depth });
    expect(describePict(document).depth).toBe(depth);
    expect(decode(serialize(document))).toEqual({ ...rgba(RED, WHITE), diagnostics: [] });
    expect(document.diagnostics).toEqual([]);
  });

  test.each([
    [{ ...rgba(RED), width: 2 }, {}, /needs 8 bytes/],
    [{ ...rgba(RED), stride: 3 }, {}, /stride/],
    [{ ...rgba(RED), data: RED }, {}, /Uint8Array/],
    [rgba(RED), { version: 3 }, /version must be one of 1, 2/],
    [rgba(RED), { depth: 3 }, /depth must be one of 1, 2, 4, 8, 16, 32/],
    [rgba(RED, WHITE, [0, 0, 0, 255]), { depth: 1 }, /depth 1 is too small/],
    [rgba(RED), { background: "reddish" }, /background must be/],
  ])("refuses wrong input %#", (image, options, message) => {
    expect(() => fromImage(image as never, options as never)).toThrow(message);
  });
});

test("a misspelled look is refused", () => {
  expect(() => toScene(parse(halfRed), { look: "smoth" as never })).toThrow(/look must be one of exact, smooth/);
});

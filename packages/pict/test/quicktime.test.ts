import { type Image, rgb, SceneBuilder } from "@paleopix/scene";
import { be16, be32, type BytePart, bytes, fixed, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { attachments, parse, type QuickTimeDecoder, serialize } from "../src/index.js";
import {
  artOf,
  bitmap,
  bits,
  type Box,
  colorsOf,
  colorTable,
  diagnosticsOf,
  direct,
  frameRect,
  op,
  paintRect,
  penSize,
  picture,
  rect,
  region,
} from "./pictures.js";

const pair = (format: "rgb" | "rgba", ...data: number[]): Image => ({
  format,
  width: 2,
  height: 1,
  stride: data.length,
  data: bytes(data),
});
const GRAYS = [rgb(255, 255, 255), rgb(0, 0, 0)];

/** The codecs are another package's. Here a payload is just the name of an image. */
const IMAGES: Record<string, Image | undefined> = {
  "#.": pair("rgb", 0, 0, 0, 255, 255, 255),
  "##": pair("rgb", 0, 0, 0, 0, 0, 0),
  clear: pair("rgba", 0, 0, 0, 255, 0, 0, 0, 0),
  unused: pair("rgba", 0, 0, 0, 0, 255, 255, 255, 0),
  premultiplied: pair("rgba", 51, 0, 0, 51, 0, 0, 0, 255),
  matte: { format: "indexed", depth: 8, palette: GRAYS, width: 2, height: 1, stride: 2, data: bytes(0, 1) },
};
const decodeQuickTime: QuickTimeDecoder = (payload) => {
  const name = String.fromCharCode(...payload);
  if (name === "drawing") return { scene: new SceneBuilder(2, 1).rect(1, 0, 5, 1).build(), diagnostics: [] };
  const problem = { severity: "loss", code: "unsupported", offset: 4, message: `no codec for ${name}` } as const;
  return { image: IMAGES[name], diagnostics: IMAGES[name] ? [] : [problem] };
};
const options = { decodeQuickTime };

const matrixOf = ([a, b, c, d, x, y] = [1, 0, 0, 1, 0, 0]) => [fixed(a, b, 0, c, d, 0, x, y), be32(0x40000000)];
const sized = (opcode: number, ...parts: BytePart[]) => op(opcode, be32(bytes(parts).length), parts);

interface Placing {
  matrix?: number[];
  from?: Box;
  mode?: number;
  matte?: string;
  mask?: Uint8Array;
}

function compressed(
  image: string,
  { matrix, from = [0, 0, 2, 1], mode = 0, matte = "", mask = zeros(0) }: Placing = {},
) {
  const fields = [be32(matte.length), rect(...from), be16(mode), rect(...from), be32(0, mask.length)];
  return sized(0x8200, be16(0), matrixOf(matrix), fields, matte, mask, image);
}

const uncompressed = (...inside: BytePart[]) =>
  sized(0x8201, be16(0), matrixOf(), be32(5), rect(0, 0, 2, 1), "matte", 0, inside);

describe("a compressed image", () => {
  test.each<[string, string, Placing, string[]]>([
    ["is moved by its matrix", "#.", { matrix: [1, 0, 0, 1, 2, 1] }, ["....", "..#."]],
    ["is scaled by it", "#.", { matrix: [2, 0, 0, 2, 0, 0] }, ["##..", "##.."]],
    ["is flipped by it", "#.", { matrix: [-1, 0, 0, 1, 2, 0] }, [".#..", "...."]],
    ["is turned by it", "##", { matrix: [0, 1, -1, 0, 1, 0] }, ["#...", "#..."]],
    ["is cut to its source rectangle", "##", { from: [1, 0, 2, 1] }, [".#..", "...."]],
    ["is cut to its mask", "##", { mask: region([0, 0, 1, 1]) }, ["#...", "...."]],
    ["shows where its matte is black", "##", { matte: "matte" }, [".#..", "...."]],
    ["obeys its mode", "#.", { mode: 4 }, [".#..", "...."]],
    ["keeps the transparency that its file declares", "clear", {}, ["#...", "...."]],
    ["ignores an alpha plane that is all zero", "unused", {}, ["#...", "...."]],
    ["may be a drawing", "drawing", {}, [".#..", "...."]],
  ])("%s", (_, image, placing, expected) => {
    const file = picture(4, 2, compressed(image, placing));
    expect(artOf(file, options)).toEqual(expected);
    expect(diagnosticsOf(file, options)).toEqual([]);
    expect(serialize(parse(file))).toEqual(file);
  });

  test("may be premultiplied", () => {
    expect(colorsOf(picture(1, 1, compressed("premultiplied", { mode: 258 })), options)).toEqual([[0xffcccc]]);
  });

  test("is an attachment", () => {
    expect(attachments(parse(picture(2, 1, compressed("#."))))).toEqual([
      { kind: "quicktime", offset: 40, bytes: bytes("#.") },
    ]);
  });

  test("is a loss without a decoder, or with the decoder's reason and its place in the file", () => {
    const file = picture(2, 1, compressed("h263"));
    expect(diagnosticsOf(file)).toMatchObject([{ severity: "loss", offset: 40 }]);
    expect(diagnosticsOf(file, options)).toMatchObject([{ message: "no codec for h263", offset: 40 + 74 + 4 }]);
  });
});

describe("the notice that a decompressor is needed", () => {
  const marked = [penSize(10, 0xae), paintRect(0, 0, 3, 1)];
  const photoshop = bitmap({ width: 69, rowBytes: 10, rows: Array(44).fill([2, -9, 0xff]), to: [0, 0, 3, 1] });

  test.each([
    ["after a marker", marked],
    ["as Photoshop's bitmap", photoshop],
  ])("%s is drawn only if the image is not, and later drawing always is", (_, notice) => {
    const draw = (image: string) => artOf(picture(3, 4, compressed(image), notice, frameRect(0, 1, 3, 4)), options);
    expect(draw("#.")).toEqual(["#..", "###", "#.#", "###"]);
    expect(draw("h263")).toEqual(["###", "###", "#.#", "###"]);
  });
});

test("a bitmap that would hide the whole image only stands in for it", () => {
  const draw = (image: Uint8Array) => artOf(picture(2, 1, compressed("#."), image), options);
  expect(draw(direct([[0, 0]], { mode: 64 }))).toEqual(["#."]);
  expect(draw(bits([".#"], { mode: 1 }))).toEqual(["##"]);
  expect(draw(bits(["#"], { corner: [1, 0] }))).toEqual(["##"]);
});

describe.each([
  ["a BitMap", bits(["##"])],
  ["indexed pixels", bitmap({ width: 2, rowBytes: 2, depth: 8, table: colorTable([0xff0000, 0]), rows: [[1, 1]] })],
  ["direct pixels", direct([[0, 0]])],
])("an uncompressed image's matte cuts out %s", (_, image) => {
  test("that follow it", () => {
    expect(artOf(picture(2, 2, uncompressed(), image, bits(["##"], { corner: [0, 1] })), options)).toEqual([
      ".#",
      "##",
    ]);
  });

  test("within its length", () => expect(artOf(picture(2, 1, uncompressed(image)), options)).toEqual([".#"]));
});

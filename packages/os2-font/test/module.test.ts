import { fromLatin1 } from "@paleopix/bytes";
import { type BytePart, bytes, firstDifference, le16, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { isModule, parse, readModule, serialize } from "../src/index.js";
import { fontOf, LETTERS, lxModule, metricsOf, neModule, PAGE_SIZE } from "./build.js";

const FONT = fontOf(LETTERS);
const BOLD = { ...LETTERS, face: "Test Bold" };

describe("NE", () => {
  test("gives each font with its id, and each picture", () => {
    const module = neModule([
      { type: 2, id: 5, data: bytes("BM") },
      { type: 7, id: 10, data: FONT },
      { type: 7, id: 11, data: fontOf(BOLD) },
    ]);
    expect(readModule(module).resources.map(({ type, id }) => `${type} ${id}`)).toEqual([
      "bitmap 5",
      "font 10",
      "font 11",
    ]);
    expect(serialize(parse(module), { font: 1 })).toEqual(fontOf(BOLD));
  });

  test("joins the segments of a resource of over 64 KB", () => {
    const font = fontOf({ cell: [300, 0], glyphs: [[[2000], zeros(75_000).fill(0x55)]] });
    const halves = [font.subarray(0, 0x10000), font.subarray(0x10000)];
    expect(firstDifference(serialize(parse(neModule(halves.map((data) => ({ type: 7, id: 1, data }))))), font)).toBe(
      -1,
    );
  });

  test("unpacks an iterated segment", () => {
    const module = neModule([{ type: 7, id: 1, flags: 8, data: bytes(le16(1, FONT.length), FONT) }]);
    expect(serialize(parse(module))).toEqual(FONT);
  });

  test("a Windows font file is named as one", () => {
    expect(() => parse(neModule([{ type: 7, id: 1, data: FONT }], 2))).toThrow(/Windows/);
  });

  test("a module with no font says so", () => {
    expect(() => parse(neModule([{ type: 2, id: 1, data: bytes("BM") }]))).toThrow(/holds no font/);
  });

  test.each([
    [168, 0],
    [182, 12],
  ])("a font directory that states the size %i is read", (size, spare) => {
    const entries = [LETTERS, BOLD].map((spec, index) => [le16(10 + index), metricsOf(spec), zeros(spare)]);
    const { directory } = readModule(neModule([{ type: 6, id: 1, data: bytes(le16(6, 2, size), entries) }]));
    expect(directory).toMatchObject([
      { id: 10, face: "Test" },
      { id: 11, face: "Test Bold" },
    ]);
  });
});

describe("LX", () => {
  const unpacked = (length: number, ...pages: [number, BytePart][]): string => {
    const { resources, diagnostics } = readModule(lxModule(length, pages));
    expect(diagnostics).toEqual([]);
    return fromLatin1(resources[0].data);
  };

  test("may start with its own header", () => {
    const module = lxModule(FONT.length, [[0, FONT]], zeros(0));
    expect(isModule(module)).toBe(true);
    expect(serialize(parse(module))).toEqual(FONT);
  });

  test("pads short pages, and fills invalid and empty ones, with zeros", () => {
    const expected = "ab".padEnd(3 * PAGE_SIZE, "\0") + "cd";
    expect(unpacked(expected.length, [0, "ab"], [2, []], [3, []], [0, "cd"])).toBe(expected);
  });

  test("unpacks EXEPACK pages, up to a count of 0", () => {
    expect(unpacked(8, [1, [le16(3, 2), "AB", le16(1, 1), "c", le16(0, 1), "x"]])).toBe("ABABABc\0");
  });

  const literals = [3 << 2, "abc"];
  const long = 3 | (2 << 2) | (9 << 6) | (5 << 12);
  test.each<[string, BytePart, string]>([
    ["literals", literals, "abc"],
    ["a fill, and the empty fill", [0, 4, "x", 0, 0], "xxxx"],
    ["literals with a short match", [literals, le16(1 | (1 << 2) | (2 << 4) | (2 << 7)), "d"], "abcdcdcdc"],
    ["a match alone", [literals, le16(2 | (1 << 2) | (3 << 4))], "abcabca"],
    ["literals with a long match", [literals, le16(long & 0xffff), long >> 16, "de"], "abcdeabcdeabcd"],
  ])("unpacks %s in an EXEPACK2 page", (_, tokens, expected) => {
    expect(unpacked(expected.length, [5, tokens])).toBe(expected);
  });

  test.each<[string, number, BytePart]>([
    ["a match from before the page", 5, le16(2 | (9 << 4))],
    ["more than a page of output", 1, [le16(0xffff, 2), "AB"]],
    ["an unknown packing", 4, "AB"],
  ])("%s is a loss", (_, kind, data) => {
    expect(readModule(lxModule(8, [[kind, data]])).diagnostics).toMatchObject([{ severity: "loss" }]);
  });

  test("a resource that claims 4 GB is refused before it is unpacked", () => {
    expect(readModule(lxModule(0xffffffff, [[3, []]])).diagnostics).toMatchObject([{ code: "limit-exceeded" }]);
  });
});

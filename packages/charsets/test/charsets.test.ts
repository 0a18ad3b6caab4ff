import { bytes, hex, lacksProgram, runProgram } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as charsets from "../src/index.js";

const { isoCharset, macCharset, macFontCharset, os2Charset, uglCodePoint } = charsets;
const EVERY_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const CONSTANTS = Object.entries(charsets).filter(([, value]) => typeof value === "object") as [
  string,
  charsets.Charset,
][];

test.each([
  ["macRoman", charsets.macRoman, "63 61 66 8E D0 F0", "café–\uf8ff"],
  ["macCentralEuropean", charsets.macCentralEuropean, "FC 97 64 90", "Łódź"],
  ["macGreek", charsets.macGreek, "B0 E2 E7", "Αβγ"],
  ["macHebrew", charsets.macHebrew, "E0 FA", "\u05d0\u05ea"],
  ["macThai", charsets.macThai, "A1 D2", "กา"],
  ["macJapanese", charsets.macJapanese, "93 FA 96 7B 41 B1 5C FD", "日本Aｱ¥©"],
  ["macChineseTraditional", charsets.macChineseTraditional, "A4 A4 A4 E5", "中文"],
  ["macChineseSimplified", charsets.macChineseSimplified, "D6 D0 CE C4", "中文"],
  ["macKorean", charsets.macKorean, "C7 D1 B1 DB", "한글"],
  ["symbol", charsets.symbol, "61 A3 E5 E6 F2 FE", "α≤∑⎛∫⎭"],
  ["zapfDingbats", charsets.zapfDingbats, "21 34 48 80 AC FE", "✁✔★❨①➾"],
  ["mtExtra", charsets.mtExtra, "61 20 4C 6C", "↦ ⋯ℓ"],
  ["wingdings", charsets.wingdings, "4A A7 FC", "☺▪✓"],
  ["cp1004", charsets.cp1004, "93 E9 94", "“é”"],
  ["cp037", charsets.cp037, "C9 C2 D4 40 F1", "IBM 1"],
])("%s decodes a known phrase, and encodes it back", (_, charset, digits, text) => {
  expect(charset.decode(hex(digits))).toBe(text);
  expect(charset.decode(charset.encode(text))).toBe(text);
});

test.each(CONSTANTS)("%s encodes whatever it decodes", (_, charset) => {
  const property = fc.property(fc.uint8Array({ maxLength: 40 }), (data) => {
    const text = charset.decode(data).replaceAll("\ufffd", "");
    expect(charset.decode(charset.encode(text))).toBe(text);
  });
  fc.assert(property);
});

test("a missing character becomes the encoding's own question mark", () => {
  expect(charsets.macRoman.encode("a😀ж")).toEqual(bytes("a??"));
  expect(charsets.cp500.encode("ж")).toEqual(bytes(0x6f));
  expect([0xe9, 0x436, 0xfffd, 0x100e9].map(charsets.macRoman.canEncode)).toEqual([true, false, false, false]);
});

test("a broken pair is one replacement character, and spares the text after it", () => {
  expect(charsets.macJapanese.decode(bytes(0x93, " a", 0xeb, 0x41, "b", 0x93))).toBe("\ufffd a\ufffdb\ufffd");
});

test("a Mac font's name outranks its number", () => {
  expect(macFontCharset("Symbol", 16384)).toBe(charsets.symbol);
  expect(macFontCharset("Geneva CE", 3)).toBe(charsets.macCentralEuropean);
  expect(macFontCharset("Osaka", 16384)).toBe(charsets.macJapanese);
  expect(macFontCharset("Latinskij", 19459)).toBe(charsets.macCyrillic);
  expect(macFontCharset("Any", -2)).toBe(charsets.macRoman);
});

test("unknown numbers have no charset", () => {
  expect([macCharset(9), os2Charset(65400), isoCharset(0), isoCharset(11)]).toEqual(Array(4).fill(undefined));
});

test("the Universal Glyph List holds code page 850 between the PC pictures and its additions", () => {
  const upper = Array.from({ length: 128 }, (_, index) => uglCodePoint(128 + index)!);
  expect(String.fromCharCode(...upper)).toBe(charsets.cp850.decode(EVERY_BYTE.subarray(128)));
  expect([0, 1, 511, 1036, 1037].map(uglCodePoint)).toEqual([undefined, 0x263a, 0x2202, 0x0e59, undefined]);
});

describe.skipIf(lacksProgram("iconv"))("beside iconv", () => {
  const peers = [
    ...[437, 850, 852, 860, 861, 863, 865, 866, 37, 277, 280, 284, 297, 500].map(
      (page) => [`IBM${String(page).padStart(3, "0")}`, os2Charset(page)!] as const,
    ),
    ...[1, 2, 4, 5, 9, 10].map((part) => [`ISO-8859-${part}`, isoCharset(part)!] as const),
  ];
  test.each(peers)("%s has the same letters and digits", (name, charset) => {
    const letters = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, ".");
    const theirs = new TextDecoder().decode(runProgram("iconv", ["-f", name, "-t", "UTF-8"], EVERY_BYTE));
    expect(letters(charset.decode(EVERY_BYTE))).toBe(letters(theirs));
  });
});

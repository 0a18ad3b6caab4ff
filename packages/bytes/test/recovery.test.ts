import { describe, expect, test } from "vitest";
import { ByteReader, endsInWipedRows, fromLatin1, parseDespiteLineEnds, toLatin1, zeroRunAt } from "../src/index.js";

test("a run of zeros is found from inside it, or from its end", () => {
  const bytes = Uint8Array.of(1, 0, 0, 0, 1);
  expect([2, 4].map((position) => zeroRunAt(bytes, position))).toEqual([
    { start: 1, end: 4 },
    { start: 1, end: 4 },
  ]);
});

describe("zeros that end rows of pixels", () => {
  const isWiped = (...rows: string[]): boolean =>
    endsInWipedRows(
      Uint8Array.from([...rows, "", ""].map((row) => row.padEnd(12)).join(""), (mark) => Number(mark === "#")),
      12,
    );

  test("are damage if they break off a full row", () => {
    expect(isWiped("############", "#####")).toBe(true);
  });

  test.each([
    ["a band", ["############", "############"]],
    ["a margin", ["  ########", "  ########"]],
    ["the tip of a figure", ["   ######", "     ##"]],
  ])("are the picture's own if they are %s", (_, rows) => {
    expect(isWiped(...rows)).toBe(false);
  });
});

describe("a file of a length and that many bytes", () => {
  const read = (file: string) =>
    parseDespiteLineEnds(toLatin1(file), {
      parse(bytes) {
        const reader = new ByteReader(bytes);
        return { text: fromLatin1(reader.bytes(reader.u8())), left: reader.remaining, diagnostics: [] };
      },
      addsUp: ({ left }) => left === 0,
    });

  test("is left alone if it adds up", () => {
    expect(read("\x03a\r\n")).toMatchObject({ text: "a\r\n", diagnostics: [] });
  });

  test("has a change of line ends undone if that makes it add up, with a loss", () => {
    expect(read("\x03a\r\nb")).toMatchObject({
      text: "a\nb",
      diagnostics: [{ severity: "loss", message: expect.stringContaining("LF became CR LF") }],
    });
  });

  test("keeps its own error if nothing helps", () => {
    expect(() => read("\x09a\r\n")).toThrow("ends early");
  });
});

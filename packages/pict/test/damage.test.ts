import { fromLatin1, hasLoss, toLatin1 } from "@paleopix/bytes";
import { renderPixels } from "@paleopix/render-pixels";
import { be16, be32, bytes, damaged, fixed, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect, parse, type PictDocument, PictReader, recover, toScene } from "../src/index.js";
import { bitmap, clip, colorTable, comment, op, packed, paintRect, picture, polygon, rect, text } from "./pictures.js";

const WIDTH = 64;
const HEIGHT = 120;
const SHOW_ALL = clip([0, 0, WIDTH, HEIGHT]);

/** Rows that all differ, in 256 numbered colours, none of them white. */
function band(top: number, height: number) {
  const rows = Array.from({ length: height }, (_, y) =>
    Array.from({ length: WIDTH }, (_, x) => ((top + y) * 7 + x * 3) & 0xff),
  );
  const table = colorTable(Array.from({ length: 256 }, (_, index) => index * 0x010100 + 9));
  const stored = rows.map((row) => packed(row));
  return bitmap({ width: WIDTH, depth: 8, table, rowBytes: WIDTH, rows: stored, to: [0, top, WIDTH, top + height] });
}

const IMAGE = picture(WIDTH, HEIGHT, SHOW_ALL, band(0, HEIGHT));
const BANDS = picture(WIDTH, HEIGHT, SHOW_ALL, band(0, 40), band(40, 40), band(80, 40));
/** Each row is drawn by a record of ten bytes. */
const DRAWING = picture(
  WIDTH,
  HEIGHT,
  SHOW_ALL,
  Array.from({ length: HEIGHT }, (_, y) => paintRect(0, y, 1 + (y % 60), y + 1)),
);

const zeroed = (file, start, length = 512) => file.slice().fill(0, start, start + length);
const replaced = (file, from, to) => toLatin1(fromLatin1(file).replaceAll(from, to));
const lossesOf = ({ diagnostics }: PictDocument) => diagnostics.filter(({ severity }) => severity === "loss");
const named = (cause) => [{ severity: "loss", message: expect.stringContaining(cause) }];

function rowsOf(document: PictDocument): string[] {
  const { data, stride } = renderPixels(toScene(document).scene, {
    background: { r: 255, g: 255, b: 255, a: 255 },
  }).image;
  return Array.from({ length: HEIGHT }, (_, y) => data.subarray(y * stride, (y + 1) * stride).join());
}

function wrongRows(sound, mended: PictDocument): number {
  const expected = rowsOf(parse(sound));
  return rowsOf(mended).filter((row, y) => row !== expected[y]).length;
}

describe("parsing notices", () => {
  test.each([IMAGE, BANDS, DRAWING])("zeros from any byte to the end (%#)", (file) => {
    for (let start = 60; start < file.length - 4; start += 37) {
      expect(hasLoss(parse(zeroed(file, start, Infinity)).diagnostics), `from ${start}`).toBe(true);
    }
  });

  test.each([IMAGE, BANDS, DRAWING])("a sector of zeros anywhere, whole or in chunks (%#)", (file) => {
    // Zeros that end with a colour table are just what unused entries look like.
    const tableEnds = parse(file).records.flatMap((record) => ("dstRect" in record ? record.data.byteOffset - 18 : []));
    for (let start = 60; start < file.length - 512; start += 101) {
      if (tableEnds.some((end) => Math.abs(start + 512 - end) < 8)) continue;
      const reader = new PictReader();
      const copy = zeroed(file, start);
      for (let at = 0; at < copy.length; at += 999) reader.push(copy.subarray(at, at + 999));
      reader.end();
      expect(
        [parse(copy), reader].map(({ diagnostics }) => hasLoss(diagnostics)),
        `at ${start}`,
      ).toEqual([true, true]);
    }
  });

  test.each([
    ["a region of an odd size", op(0x81, be16(13), rect(0, 0, 1, 1), 1, 2, 3)],
    ["a region with no end mark", op(0x81, be16(14), rect(0, 0, 1, 1), be16(0, 0))],
    ["a polygon with half a point", op(0x71, be16(16), rect(0, 0, 1, 1), be16(0, 0, 1))],
    ["a polygon with a sector of zeros", op(0x71, polygon([1, 1], ...Array(130).fill([0, 0]), [2, 2]))],
    ["a long run of NOPs", zeros(200)],
    ["an end opcode with more of the picture after it", [op(0xff), paintRect(0, 0, 1, 1)]],
  ])("%s", (_, opcodes) => {
    expect(lossesOf(parse(picture(9, 9, opcodes)))).toMatchObject([{ code: "malformed" }]);
  });

  test("a text size that became a fill pattern", () => {
    const file = picture(9, 9, op(0x0d, be16(12)), op(0x2e, be16(4, 0, 0)), text(1, 8, "a"));
    expect(lossesOf(parse(replaced(file, "\r", "\n")))).toMatchObject(named("CR became LF"));
    expect(recover(replaced(file, "\r", "\n")).records).toEqual(parse(file).records);
  });

  test("changed line ends that spoil only pixels", () => {
    expect(lossesOf(parse(replaced(IMAGE, "\r", "\n")))).toMatchObject(named("CR became LF"));
  });
});

test.each([
  ["an empty picture of 14 bytes", bytes(be16(14), rect(0, 0, 9, 9), 0x11, 0x01, 0x00, 0xff)],
  ["a few NOPs", picture(9, 9, zeros(20), paintRect(0, 0, 1, 1))],
  ["a comment full of zeros, and a NOP", picture(9, 9, comment(100, zeros(2000)), op(0), paintRect(0, 0, 1, 1))],
  [
    "a blank bitmap that is not packed",
    picture(32, 200, bitmap({ width: 32, rowBytes: 4, rows: Array(200).fill(zeros(4)) })),
  ],
  ["zeros in place of its end opcode", bytes(DRAWING.subarray(0, -2), zeros(600))],
  ["another picture after it, and no size", bytes(be16(0), DRAWING.subarray(2), DRAWING)],
  [
    "a pattern that looks like a text size, and is used",
    picture(9, 9, op(0x0a, 0, 12, 0, 46, 0, 4, 0, 0), op(0x34, rect(0, 0, 9, 9))),
  ],
])("%s is sound", (_, file) => {
  expect(lossesOf(parse(file))).toEqual([]);
  expect(recover(file)).toEqual(parse(file));
});

describe("recovery", () => {
  const ROW_BYTES = 66;
  const FIRST_ROW = IMAGE.length - 2 - HEIGHT * ROW_BYTES;
  const ROWS_IN_A_SECTOR = Math.ceil(512 / ROW_BYTES) + 1;

  test("a sector among a bitmap's rows costs only those rows", () => {
    for (let start = FIRST_ROW; start < IMAGE.length - 514; start += 211) {
      const mended = recover(zeroed(IMAGE, start));
      expect(mended.diagnostics).toMatchObject(named("bad disk sector"));
      expect(wrongRows(IMAGE, mended), `at ${start}`).toBeLessThanOrEqual(ROWS_IN_A_SECTOR);
    }
  });

  test("the rows between two sectors are placed too", () => {
    const mended = recover(zeroed(zeroed(IMAGE, 3072), 7168));
    expect(wrongRows(IMAGE, mended)).toBeLessThanOrEqual(2 * ROWS_IN_A_SECTOR);
  });

  test("a wrong count costs one row", () => {
    const file = IMAGE.slice();
    file[FIRST_ROW + 50 * ROW_BYTES] = 200;
    expect(wrongRows(IMAGE, recover(file))).toBe(1);
  });

  test("a sector anywhere in a banded image costs at most a band and the rows beside it", () => {
    for (let start = 60; start < BANDS.length - 514; start += 173) {
      const mended = recover(zeroed(BANDS, start));
      expect(lossesOf(mended), `at ${start}`).toHaveLength(1);
      expect(wrongRows(BANDS, mended), `at ${start}`).toBeLessThanOrEqual(40 + ROWS_IN_A_SECTOR);
    }
  });

  test("a sector among records costs those, and the two after them", () => {
    for (let start = 100; start < 120; start++) {
      const mended = recover(zeroed(DRAWING, start));
      expect(mended.diagnostics).toMatchObject(named("bad disk sector"));
      expect(wrongRows(DRAWING, mended), `at ${start}`).toBeLessThanOrEqual(Math.ceil(512 / 10) + 3);
    }
  });

  test("a zeroed tail is one loss, and is left blank", () => {
    const mended = recover(zeroed(IMAGE, FIRST_ROW + 70 * ROW_BYTES, Infinity));
    expect(mended.diagnostics).toMatchObject(named("failed copy"));
    expect(mended.records.at(-1)).toMatchObject({ bounds: { top: 0, bottom: 70 } });
  });

  test.each([
    ["LF became CR LF", "\n"],
    ["CR became CR LF", "\r"],
  ])("%s is undone", (change, from) => {
    for (const file of [IMAGE, DRAWING]) {
      const mended = recover(replaced(file, from, "\r\n"));
      expect(mended.diagnostics).toMatchObject(named(change));
      expect(mended.records).toEqual(parse(file).records);
    }
  });

  test("a file that was only cut is left as it parses", () => {
    for (const file of [IMAGE, DRAWING]) {
      const cut = file.subarray(0, file.length - 305);
      expect(recover(cut)).toEqual(parse(cut));
    }
  });

  test.each([
    ["cut", (file) => file.subarray(0, -200)],
    ["zeroed", (file) => zeroed(file, file.length - 200)],
  ])("a QuickTime image whose end is %s is one loss", (_, damage) => {
    const placement = [be16(0), fixed(1, 0, 0, 0, 1, 0, 0, 0), be32(0x40000000), zeros(30)];
    const file = damage(picture(9, 9, op(0x8200, be32(468), placement, Array(400).fill(1))));
    const cutShort = { severity: "loss", code: "truncated", offset: 0, message: "the image ends early" } as const;
    const document = recover(file);
    expect(document.diagnostics).toMatchObject([{ severity: "loss" }]);
    expect(toScene(document, { decodeQuickTime: () => ({ diagnostics: [cutShort] }) }).diagnostics).toEqual([]);
  });

  test("it never makes a damaged file look sound, and what it gives can be played", () => {
    const limits = { maxPixels: 2 ** 20, maxWork: 100_000 };
    const files = fc.oneof(damaged(BANDS), damaged(DRAWING), damaged(zeroed(BANDS, 4608)));
    const property = fc.property(files, (file) => {
      fc.pre(detect(file));
      const mended = recover(file, { limits });
      expect(hasLoss(mended.diagnostics)).toBe(hasLoss(parse(file, { limits }).diagnostics));
      toScene(mended, { limits });
    });
    fc.assert(property, { numRuns: 200 });
  });
});

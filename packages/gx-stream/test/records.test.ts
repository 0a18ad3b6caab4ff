// The bytes here are laid out from the specification, for the records that no real file has.
import { be16, be32, bytes, firstDifference, fixed, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { createShape, detect, flatten, type GxRecord, listRecords, parse, serialize, unflatten } from "../src/index.js";
import {
  BYTE,
  HEADER,
  INK,
  lastRecord,
  LONG,
  newObject,
  OMIT,
  setData,
  stream,
  streamOf,
  STYLE,
  TRANSFORM,
  WORD,
} from "./support.js";

/** The last record, which must be read without a problem and written back as it was. */
function read(...records: Uint8Array[]): GxRecord {
  const file = stream(records);
  expect(parse(file).diagnostics).toEqual([]);
  expect(firstDifference(serialize(parse(file)), file)).toBe(-1);
  return lastRecord(file);
}

describe("framing", () => {
  test.each([
    ["in the operation byte", bytes(3)],
    ["a byte", bytes(0, 3)],
    ["a word", bytes(0, 0, be16(3))],
    ["a long", bytes(0, 0, be16(0), be32(3))],
  ])("the size may be %s", (_, head) => {
    expect(read(bytes(head, BYTE | 2, 5, 6))).toMatchObject({ kind: "point", points: [{ x: 5, y: 6 }] });
  });

  test.each([
    [LONG, fixed(1.5, -2), { x: 1.5, y: -2 }],
    [WORD, be16(300, -300), { x: 300, y: -300 }],
    [BYTE, bytes(0x64, 0xaa), { x: 100, y: -86 }],
    [OMIT, bytes(), { x: 0, y: 0 }],
  ])("compression %i gives its Fixed numbers", (compression, data, point) => {
    expect(read(newObject(compression | 2, data))).toMatchObject({ points: [point] });
  });

  test("a record whose fields do not fill its size is kept and reported, and the next is read", () => {
    const file = stream(newObject(BYTE | 2, 1, 2, 3), newObject(BYTE | 2, 4, 5));
    const { records, diagnostics } = streamOf(file);
    expect(records.map(({ kind }) => kind)).toEqual(["header", "unknown", "point", "trailer"]);
    expect(diagnostics).toMatchObject([
      { severity: "loss", offset: 4, message: expect.stringContaining("2 of its 3 bytes") },
    ]);
    expect(serialize(parse(file))).toEqual(file);
  });

  test("a count with no data behind it allocates nothing", () => {
    expect(streamOf(stream(newObject(LONG | 6, be32(0x7fffffff)))).diagnostics).toMatchObject([{ code: "malformed" }]);
  });

  test("detection needs a header and an object after it", () => {
    expect([stream(STYLE), HEADER, bytes(HEADER, "text"), zeros(20)].map(detect)).toEqual([true, false, false, false]);
  });
});

describe("shapes", () => {
  test.each([
    ["absolute under an omit byte of 0", bytes(0x00, fixed(10, 20, 1, 2)), { x: 1, y: 2 }],
    ["subtracted from the point before otherwise", bytes(0b10_10_00_00, 10, 20, fixed(1, 2)), { x: 9, y: 18 }],
    ["the same where a difference is left out", bytes(0b10_10_11_10, 10, 20, -5), { x: 10, y: 25 }],
  ])("a contour's points are %s", (_, data, second) => {
    expect(read(newObject(BYTE | 6, 1, 2, data))).toMatchObject({ contours: [{ points: [{ x: 10, y: 20 }, second] }] });
  });

  test("packed text is 16-bit characters", () => {
    expect(read(newObject(9, 0b10_11_11_10, 4, 2, "Hi"))).toMatchObject({
      text: bytes(0, "H", 0, "i"),
      characterCount: 2,
    });
  });

  test("a glyph shape", () => {
    const head = bytes(0b10_10_10_0_0, 2, 2, 1, "ab");
    const lists = 0b10_0_10_1_10;
    expect(
      read(newObject(10, head, lists, [1, 2, 3, 4], 0x80, [1, 0, 0, 1], /* run */ 2, /* style */ 7)),
    ).toMatchObject({
      positions: [
        { x: 1, y: 2 },
        { x: 3, y: 4 },
      ],
      absolute: [true, false],
      tangents: [
        { x: 1, y: 0 },
        { x: 0, y: 1 },
      ],
      runs: [{ length: 2, style: 7 }],
    });
  });

  test("a layout", () => {
    const line = bytes(0b10_10_11_00, 2, 9, "ab");
    const options = bytes(0b01_10_11_10, be16(200), 0x20, 1);
    const runs = bytes(0b10_10_0_0_10, 1, 1, be16(2), 3);
    const levels = bytes(0b1_0_000000, 2, be16(1));
    expect(read(newObject(11, line, options, runs, levels))).toMatchObject({
      position: { x: 9, y: 0 },
      width: 200,
      flush: 0.5,
      justification: 0,
      flags: 1,
      runs: [{ length: 2, style: 3 }],
      levels: [{ length: 2, level: 1 }],
    });
  });

  test("a picture has an array for each kind of override that it uses", () => {
    expect(read(newObject(BYTE | 13, 0b10_11_01_11, 2, [1, 2], be16(0, 300)))).toMatchObject({
      items: [
        { shape: 1, style: 0, ink: 0 },
        { shape: 2, ink: 300, transform: 0 },
      ],
    });
  });

  test("a bit image has four row operations", () => {
    const codes = bytes([0x02, 1, 2], [0x42, 9], /* second row */ 0x83, [0x01, 7], /* twice more */ 0xc2);
    const bitmap = newObject(8, [0b10_10_10_10, 1, 4, 4, 4], [0b10_11_11_11, 8], 0xf0);
    const { shape } = unflatten(streamOf(stream(newObject(0x2e, 0b10_10_1_000, 4, 4, codes), bitmap)));
    expect(shape?.geometry).toMatchObject({
      image: { data: bytes([1, 2, 9, 9], [1, 2, 9, 7], [1, 2, 9, 7], [1, 2, 9, 7]) },
    });
  });
});

describe("properties", () => {
  const COPY_RGB = bytes(0b10_11_11_00, 1, 0xff);

  test.each([
    ["join", STYLE, setData(4, 0b10_11_00_00, 1, fixed(2.5)), { attributes: 1, shape: 0, miter: 2.5 }],
    ["dash", STYLE, setData(5, 0b11_10_10_10, 3, 12, 0x10, 0x80, 2), { shape: 3, advance: 12, phase: 0.25, scale: 2 }],
    ["caps", STYLE, setData(6, 0b10_10_11_00, 2, 1), { attributes: 2, start: 1, end: 0 }],
    ["pattern", STYLE, setData(7, 0b11_10_10_11, 1, 8, 0b11_10_0000, 6), { shape: 1, ux: 8, uy: 0, vx: 0, vy: 6 }],
    [
      "textFace",
      STYLE,
      setData(11, 0b10_10_0000, 1, /* elements */ 2, 3, 0, 0b10_11_11_10, 4, 1, 0b00_11_0000, fixed(0.5)),
      { advanceMapping: { h: 3, a: 1 }, layers: [{ fill: 4, transform: 1, boldX: 0.5, boldY: 0 }] },
    ],
    ["runPriorityOverride", STYLE, setData(15, fixed(1, 2, 3, 4), be16(5, 6)), [{ shrinkAfter: 4, shrinkFlags: 6 }]],
    ["color", INK, setData(2, 0b10_11_10_10, 11, 3, 1), { space: 11, components: [3], colorSet: 1 }],
    [
      "color",
      INK,
      setData(2, 0b11_11_1010, 0x12, be16(0x3456), 0x78),
      { space: 1, components: [0x1212, 0x3456, 0x7878] },
    ],
    [
      "transferMode",
      INK,
      setData(3, COPY_RGB, 0b0_1_11_10_11, /* blend */ 3, 0xcc, 0b11_11_11_01, be16(0x8000)),
      { space: 1, components: [{ mode: 3, sourceMaximum: 0xcccc, clampMaximum: 0xffff, operand: 0x8000 }] },
    ],
    [
      "mapping",
      TRANSFORM,
      setData(BYTE | 3, 1, 2, 3, 4, 5, 6, 0x10, 0, 0x40),
      { h: 1, k: 2, a: 3, d: 4, b: 5, c: 6, u: 0.25, w: 1 },
    ],
    ["tags", TRANSFORM, setData(WORD | 1, be16(1, 300)), [1, 300]],
  ])("%s", (property, object, record, value) => {
    expect(read(object, record)).toMatchObject({ property, value });
  });
});

describe("writing", () => {
  test.each([
    [100, bytes(3, BYTE | 2, 100, 0)],
    [135, bytes(5, WORD | 2, be16(135, 0))],
    [0.5, bytes(9, LONG | 2, fixed(0.5, 0))],
  ])("flatten gives %f the narrowest form that holds it", (x, record) => {
    const file = serialize(flatten(createShape({ kind: "point", points: [{ x, y: 0 }] })));
    expect(file).toEqual(stream(STYLE, INK, TRANSFORM, record));
  });

  test("an edited record grows to hold its new value, and one that cannot is refused", () => {
    const document = streamOf(stream(newObject(BYTE | 2, 1, 2)));
    const edit = (x: number) => ({
      ...document,
      records: document.records.with(1, { ...document.records[1], kind: "point", points: [{ x, y: 2 }] }),
    });
    expect(serialize(edit(300))).toEqual(stream(newObject(WORD | 2, be16(300, 2))));
    expect(() => serialize(edit(40_000))).toThrow(RangeError);
  });

  test("the listing gives each record's place, bytes and meaning", () => {
    expect(listRecords(parse(stream(newObject(BYTE | 2, 1, 2), setData(BYTE | 2, 4)))).slice(1, 3)).toMatchObject([
      { offset: 4, length: 4, name: "newObject pointType", fields: { bytes: "03 82 01 02", creates: "shape 1" } },
      { offset: 8, length: 3, name: "setData shapeFill", depth: 1, fields: { fill: "winding" } },
    ]);
  });
});

import {
  be16,
  be32,
  beFloat,
  bytes,
  corpusManifest,
  lacksCorpus,
  le32,
  leDouble,
  leFloat,
  readCorpus,
  zeros,
} from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect, listRecords, parse, parseArchive, serialize } from "../src/index.js";
import { drawString, fillRect, flattened, high, op, pixelRow, SAMPLE, sized } from "./builders.js";

describe("the flattened form", () => {
  test("nests font blocks in state blocks, and gives each record its offset", () => {
    expect(parse(flattened(op(0x200, high(1, 2, 3), op(0x309, op(0x385, leFloat(9)))))).records).toEqual([
      {
        kind: "enterStateChange",
        offset: 16,
        records: [
          { kind: "setForeColor", offset: 22, color: { r: 1, g: 2, b: 3, a: 255 } },
          { kind: "enterFontState", offset: 32, records: [{ kind: "setFontSize", offset: 38, size: 9 }] },
        ],
      },
    ]);
  });

  test("swaps numbers and shape words in a big-endian picture, but not colours", () => {
    const records = bytes(
      [be16(0x306), be32(4), 1, 2, 3, 4],
      [be16(0x10e), be32(28), be32(1, 2, 0x90000001), beFloat(1, 2, 3, 4)],
    );
    const file = bytes(be32(2, 1, 0, records.length), records);
    expect(detect(file)).toBe(true);
    expect(parse(file)).toMatchObject({
      bigEndian: true,
      records: [
        { color: { r: 1, g: 2, b: 3, a: 4 } },
        { shape: { words: [0x90000001], points: [{ x: 1 }, { y: 4 }] } },
      ],
    });
    expect(serialize(parse(file))).toEqual(file);
  });

  test("keeps an unknown opcode, reports it, and goes on after it", () => {
    const file = flattened([op(0x777, "abc"), fillRect(0, 0, 1, 1)]);
    expect(parse(file)).toMatchObject({
      records: [{ kind: "unknown", code: 0x777 }, { kind: "fillRect" }],
      diagnostics: [{ severity: "loss", code: "unsupported", offset: 16 }],
    });
    expect(serialize(parse(file))).toEqual(file);
  });

  test("keeps surplus data and trailing padding", () => {
    const file = bytes(flattened(op(0x304, leFloat(2), "more")), zeros(3));
    expect(parse(file)).toMatchObject({ records: [{ size: 2 }], diagnostics: [{ severity: "remark" }] });
    expect(serialize(parse(file))).toEqual(file);
  });

  test("writes an edited record from its fields, with new sizes", () => {
    const document = parse(flattened(drawString("a")));
    const records = document.records.map((record) => ({ ...record, text: bytes("longer") }));
    expect(serialize({ ...document, records })).toEqual(flattened(drawString("longer")));
  });

  test("names the R3 format, flattened or archived", () => {
    const file = bytes(le32(1, 0, 0), sized("old data"));
    const archive = { version: 0, bigEndian: false, data: bytes("old data"), offset: 0, subpictures: [] };
    expect(detect(file)).toBe(true);
    expect(() => parse(file)).toThrow("BeOS R3");
    expect(() => parseArchive(archive)).toThrow("BeOS R3");
  });

  test("is not seen in other data that starts with a 2", () => {
    expect(detect(bytes(le32(2, 0, 0, 900), "Some text that is no record"))).toBe(false);
    expect(detect(bytes(le32(2), zeros(60)))).toBe(false);
  });

  test("is what an archive serializes to", () => {
    const archive = { version: 1, bigEndian: false, data: fillRect(0, 0, 1, 1), offset: 0, subpictures: [] };
    const written = serialize(parseArchive({ ...archive, subpictures: [archive] }));
    expect(written).toEqual(flattened(archive.data, flattened(archive.data)));
  });

  test("is listed in the order of the file", () => {
    const listed = listRecords(parse(flattened(op(0x200, high(0, 0, 0)), flattened(drawString("Hi")))));
    expect(listed).toMatchObject([
      { name: "Picture", offset: 0, depth: 0 },
      { name: "Picture", offset: 12, depth: 1 },
      { name: "DrawString", offset: 28, length: 20, fields: { text: "Hi" } },
      { name: "EnterStateChange", offset: 52, depth: 0 },
      { name: "SetForeColor", offset: 58, depth: 1 },
    ]);
  });
});

describe("the older Haiku dialect", () => {
  const matrix = [1, 0, 0, 1, 5, 6];
  const cases: [string, Uint8Array, object][] = [
    ["a string", op(0x10f, leFloat(10, 2), "a b\0"), { text: bytes("a b"), spaceExtra: 10, nonSpaceExtra: 2 }],
    ["a string that fits both layouts", op(0x10f, leFloat(0, 0), "abc\0"), { text: bytes("abc") }],
    ["placed characters", op(0x117, le32(1), leFloat(3, 4), "x\0"), { text: bytes("x"), points: [{ x: 3, y: 4 }] }],
    ["a font name", op(0x380, "Noto Sans\0"), { name: bytes("Noto Sans\0") }],
    ["a clip", op(0x201, le32(1), leFloat(1, 2, 3, 4)), { rects: [{ left: 1, top: 2, right: 3, bottom: 4 }] }],
    ["a bitmap", pixelRow(2, 4, [1, 2, 3, 4], { legacy: true }), { pixels: bytes(1, 2, 3, 4) }],
    ["a 64-bit transform", op(0x390, "pointer!", leDouble(...matrix)), { matrix }],
    ["a 32-bit transform", op(0x390, "ptr!", leDouble(...matrix)), { matrix }],
  ];

  test.each(cases)("has its own layout for %s, even among current records", (_, record, fields) => {
    const file = flattened([record, drawString("")]);
    expect(parse(file)).toMatchObject({ records: [fields, { text: bytes() }], diagnostics: [] });
    expect(serialize(parse(file))).toEqual(file);
  });
});

test("a picture with every kind of content comes back byte for byte", () => {
  expect(parse(SAMPLE).diagnostics).toEqual([]);
  expect(serialize(parse(SAMPLE))).toEqual(SAMPLE);
});

test("any opcode with any data comes back byte for byte", () => {
  const ranges = [0x100, 0x114, 0x201, 0x300, 0x380].map((min) => fc.integer({ min, max: min + 20 }));
  // Blocks and bitmaps state lengths, which are written afresh and so come back only if they were true.
  const code = fc.oneof(...ranges).filter((each) => each !== 0x309 && each !== 0x110);
  // Bytes of 0 and 1 make counts that fit, flags that are true or false, and no NaN.
  const data = fc.array(fc.constantFrom(0, 0, 0, 0, 1), { maxLength: 80, size: "max" });
  const record = fc.tuple(code, data).map((parts) => op(...parts));
  const property = fc.property(fc.array(record), (records) => {
    const file = flattened(records);
    expect(serialize(parse(file))).toEqual(file);
  });
  fc.assert(property, { numRuns: 300 });
});

describe.skipIf(lacksCorpus())("the corpus", () => {
  test.each(corpusManifest("bpicture").filter(({ file }) => file.endsWith(".bpic")))(
    "$file is read whole, and comes back byte for byte",
    ({ file }) => {
      const original = readCorpus("bpicture", file);
      expect(parse(original).diagnostics).toEqual([]);
      expect(serialize(parse(original))).toEqual(original);
    },
  );
});

import { bytes, damaged, hex, le16, le32, zeros } from "@paleopix/testing";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { identify } from "../src/index.js";
import { zip } from "./builders.js";
import * as build from "./os2-builders.js";
import { contentsOf, loss, open } from "./support.js";

const { bitmap, blockList, book, bookBitmap, iconValue, resource, textValue } = build;
const first = bitmap(bytes(1, 2, 3, 4));
const second = bitmap(bytes(5, 6, 7, 8));

describe("compiled resources", () => {
  test("give their pictures by type and id, and the default icon only if it is no copy", () => {
    const text = resource(5, 1, bytes("text"));
    const file = bytes(text, resource(1, 7, first), resource(22, 1, first), resource(22, 2, second), 0x1a);
    expect(open(file)).toMatchObject({
      members: [
        { id: "pointer-7", bytes: first },
        { id: "default-icon-2", bytes: second },
      ],
      diagnostics: [],
    });
  });

  test("give the icons of an association table, whose lists have no code page", () => {
    const association = (icon) => [le16(0xffdf, 2), textValue("Text"), iconValue(icon)];
    const table = bytes(le16(0xffdf, 2), association(first), association(second));
    expect(contentsOf(open(resource(23, 1, table)))).toEqual([first, second]);
  });

  test("are read on after a damaged header, and up to a cut", () => {
    const file = bytes(resource(2, 1, first), zeros(20), resource(2, 3, second), resource(5, 1, zeros(9))).slice(0, -1);
    expect(open(file)).toMatchObject({
      members: [{ id: "bitmap-1" }, { id: "bitmap-3" }],
      diagnostics: [loss("malformed", "header"), loss("truncated", "cut off")],
    });
  });

  test("of 16-bit Windows, whose bitmaps lack a file header, are not taken for OS/2's", () => {
    expect(identify(resource(2, 1, bytes(le32(40, 32, 1), le16(1, 1), zeros(36))))).toBeUndefined();
  });
});

describe("books", () => {
  const stored = (...row: number[]) => bookBitmap(1, blockList(4, bytes(0, row)));

  test("unpack LZW", () => {
    const packed = bytes(2, hex("44409010 24420100 000041E1 30B85422 1D0C82C1 207010"));
    const rows = hex(`${"88888880".repeat(2)}${"80000080".repeat(5)}${"88888880".repeat(2)}`);
    expect(open(book(bookBitmap(9, blockList(36, packed))))).toMatchObject({
      members: [{ id: "1", bytes: bitmap(rows) }],
      diagnostics: [],
    });
  });

  test("join blocks of runs and stored ones", () => {
    const runs = bytes(1, [1, 7], [0x81, 8, 9], [0x80, 5, le16(3)]);
    const container = open(book(bookBitmap(3, blockList(8, runs, bytes(0, 1, 2, 3, 4)))));
    expect(contentsOf(container)).toEqual([bitmap(bytes(7, 7, 8, 9, 5, 5, 5, 5, 1, 2, 3, 4))]);
  });

  test("give a metafile as it was, and an array as one file with its offsets mended", () => {
    const metafile = bytes("mF", le16(18), le32(3), zeros(10), blockList(99, bytes(0, "MET")));
    const entry = (next: number, record: Uint8Array) => ["BA", le32(40, next, 0), record];
    const [unpacked, array] = contentsOf(
      open(book(metafile, entry(77, stored(1, 2, 3, 4)), entry(0, stored(5, 6, 7, 8)))),
    );
    const header = (next: number, pixels: number) =>
      entry(next, bytes("BM", le32(26, 0, pixels), first.subarray(14, 32)));
    expect(unpacked).toEqual(bytes("MET"));
    expect(array).toEqual(bytes(header(46, 92), header(0, 96), 1, 2, 3, 4, 5, 6, 7, 8));
  });

  test("blame a block of zeros on its own picture", () => {
    const { members } = open(book(bookBitmap(1, blockList(4, bytes(2, zeros(20)))), stored(5, 6, 7, 8)));
    expect(members).toMatchObject([{ diagnostics: [loss("malformed", "block")] }, { bytes: second, diagnostics: [] }]);
  });

  test.each([
    ["first", [zeros(43), stored(5, 6, 7, 8)]],
    ["last", [stored(5, 6, 7, 8), zeros(43)]],
  ])("notice that the %s picture is zeros", (_, records) => {
    expect(open(book(records))).toMatchObject({
      members: [{ bytes: second }],
      diagnostics: [loss("malformed", "left out")],
    });
  });

  test("without pictures are sound, and Windows help is none", () => {
    expect(open(book())).toEqual({ members: [], diagnostics: [] });
    expect(identify(bytes("?_\x03\0", zeros(200)))).toBeUndefined();
  });
});

describe("extended attributes", () => {
  const attributes = {
    ".ICONPOS": bytes(le16(0xfffe, 2, 0)),
    OWN: bytes(le16(0xea60), "?"),
    ".ICON": iconValue(first),
    ".ASSOCTABLE": bytes(le16(0xffdf, 850, 1), le16(0xffde, 850, 1, 0xfff9, second.length), second),
  };
  const under = (owner: string) => [
    { id: `${owner}.ICON`, bytes: first },
    { id: `${owner}.ASSOCTABLE`, bytes: second },
  ];

  test("give their icons from a dump", () => {
    expect(open(build.attributeDump(attributes))).toMatchObject({ members: under(""), diagnostics: [] });
  });

  test.each([true, false])("give their icons from a zip, also a folder's (packed: %s)", (packed) => {
    const archive = zip({ "tools/": bytes() }, { extras: build.attributeField(attributes, packed) });
    expect(open(archive)).toMatchObject({ members: under("tools/"), diagnostics: [] });
  });

  test("give their icons from a volume's file, but not those of a deleted owner", () => {
    const volume = build.attributeVolume({ "OLD.EXE": attributes, "NEW.EXE": attributes }, [1]);
    expect(open(volume)).toMatchObject({ members: under("NEW.EXE/"), diagnostics: [] });
  });

  test("are a loss when their CRC fails, or their dump is cut off", () => {
    const extras = build.attributeField({ ".ICON": iconValue(first) }, false);
    extras[10] ^= 1;
    expect(open(zip({ "tools/": bytes() }, { extras })).diagnostics).toMatchObject([loss("malformed", "CRC")]);
    expect(open(build.attributeDump(attributes).subarray(0, -60)).diagnostics).toMatchObject([
      loss("malformed", "cut off"),
    ]);
  });

  test("need more than a length that fits", () => {
    expect(identify(bytes(le32(16), "some content"))).toBeUndefined();
  });
});

test("damage never throws", () => {
  const inputs = fc.oneof(...build.os2Containers().map(damaged)).filter((input) => identify(input) !== undefined);
  fc.assert(
    fc.property(inputs, (input) => void expect(open(input)).toHaveProperty("members")),
    { numRuns: 1000 },
  );
});

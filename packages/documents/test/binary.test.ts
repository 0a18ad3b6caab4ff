import { bytes, firstDifference, hex, le16, le32, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { blip, compoundFile, earlyWord, picture, worksheet } from "../../containers/test/builders.js";
import { md4 } from "../src/binary/md4.js";
import { group, JPEG_BLIP, presentation, record, shape, slideAnchor, wordDocument, workbook } from "./builders.js";
import { open, png, refusalOf, replaceAll, streamsOf } from "./support.js";

const PICTS = [picture(1), picture(2), picture(3)];
const pngBlip = (image: Uint8Array): Uint8Array => record(0x6e00, 0xf01e, md4(image), 0xff, image);
const buffer = (data: Uint8Array): Buffer => Buffer.from(data);

/** The length and the offset that each entry of a stream gives for its blip. */
function entriesIn(stream: Uint8Array): { word: number; length: number; offset: number }[] {
  const data = buffer(stream);
  const isEntry = (at: number): boolean => data[at + 2] === 0x07 && data[at + 3] === 0xf0;
  return [...data.keys()].filter(isEntry).map((index) => ({
    word: data.readUint16LE(index),
    length: data.readUint32LE(index + 28),
    offset: data.readUint32LE(index + 36),
  }));
}

test.each([
  ["", "31d6cfe0d16ae931b73c59d7e0c089c0"],
  ["abc", "a448017aaf21d8525fc10ae87aa6729d"],
  ["1234567890".repeat(8), "e33b4ddc9c38f2199c3e7b164fcc0536"],
])("a blip's id is MD4, as in the examples of RFC 1320 (%#)", (message, digest) => {
  expect(md4(bytes(message))).toEqual(hex(digest));
});

describe("PowerPoint", () => {
  const blips = [blip(PICTS[0]), JPEG_BLIP, blip(PICTS[1], { ids: 2 }), blip(PICTS[2])];
  const slides = [
    [group(3, slideAnchor(1600, 800)), shape(2, slideAnchor(80, 80))],
    [shape(1, slideAnchor(576, 576), { crop: 0.5 }), shape(3, slideAnchor(80, 80))],
  ];
  const streams = { ...presentation(blips, slides), Other: bytes("as it was") };

  test("gives each picture's first slide and largest size, through groups and crops", () => {
    expect(open(compoundFile(streams)).pictures).toEqual([
      expect.objectContaining({ bytes: PICTS[0], place: { slide: 2, order: 2 }, shown: { width: 144, height: 72 } }),
      expect.objectContaining({ bytes: PICTS[1], place: { slide: 1, order: 1 }, shown: { width: 100, height: 50 } }),
      expect.objectContaining({ bytes: PICTS[2], place: {} }),
    ]);
  });

  test("points the entries of every save at the blips where they now are", () => {
    const copy = streamsOf(replaceAll(compoundFile(streams)));

    const expected = [pngBlip(png(1)), JPEG_BLIP, pngBlip(png(2)), pngBlip(png(3))];
    const entries = entriesIn(copy["PowerPoint Document"]);
    const stored = entries.map(({ offset, length }) => copy.Pictures.subarray(offset, offset + length));
    expect(stored).toEqual([...expected.toReversed(), ...expected]);
    expect(entries.slice(4).map(({ word }) => word)).toEqual([0x62, 0x32, 0x62, 0x62]);
    expect(copy["PowerPoint Document"].length).toBe(streams["PowerPoint Document"].length);
    expect(copy.Other).toEqual(streams.Other);
  });

  test("keeps a picture that is not replaced", () => {
    const document = open(compoundFile(streams));
    const copy = document.rewrite(new Map([[document.pictures[0], { png: png(1, 500) }]]));
    expect(open(copy).pictures.map((one) => one.bytes)).toEqual(PICTS.slice(1));
  });

  test("warns that a recoloured picture may lose its colours", () => {
    const recoloured = shape(1, record(15, 0xf011, record(0, 4071, le16(1))));
    const [{ diagnostics }] = open(compoundFile(presentation([blips[0]], [recoloured]))).pictures;
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "approximated" }]);
  });

  test("reports a picture bullet, which it cannot replace", () => {
    const bullet = record(0, 2041, zeros(2), blips[0]);
    const { pictures, diagnostics } = open(compoundFile(presentation([], [bullet])));
    expect(pictures).toEqual([]);
    expect(diagnostics).toMatchObject([{ severity: "loss", code: "unsupported", picture: "1" }]);
  });

  test("writes a file too large for its header to list the sector table", () => {
    const size = 17_000_000;
    const document = open(compoundFile(streams));
    const large = new Uint8Array(size).fill(7);
    const copy = document.rewrite(new Map([[document.pictures[0], { png: large }]]));

    // 33,204 sectors of pictures need 262 of table: 109 in the header, and the rest in two index sectors.
    expect([44, 72].map((at) => buffer(copy).readUint32LE(at))).toEqual([262, 2]);
    expect(firstDifference(streamsOf(copy).Pictures.subarray(25, 25 + size), large)).toBe(-1);
  });
});

describe("Excel", () => {
  const file = compoundFile(workbook([blip(PICTS[0]), JPEG_BLIP]));

  test("gives the sheet, and the size of the cells that a picture covers", () => {
    expect(open(file).pictures).toMatchObject([{ place: { sheet: "Plots" }, shown: { width: 210, height: 60 } }]);
  });

  test("splits a long drawing group, and moves the positions of sheets, rows and strings with it", () => {
    const stream = buffer(streamsOf(replaceAll(file, 20_000)).Workbook);
    const records: { type: number; body: Buffer }[] = [];
    for (let at = 0; at < stream.length; at += 4 + stream.readUint16LE(at + 2)) {
      records.push({
        type: stream.readUint16LE(at),
        body: stream.subarray(at + 4, at + 4 + stream.readUint16LE(at + 2)),
      });
    }
    const pointedAt = (type: number, field: number, length: number): string[] =>
      records
        .filter((one) => one.type === type)
        .map(({ body }) => stream.toString("latin1", body.readUint32LE(field), body.readUint32LE(field) + length));

    expect(pointedAt(0x0085, 0, 2)).toEqual(["\x09\x08", "\x09\x08"]);
    expect(pointedAt(0x020b, 16, 4)).toEqual(["ROWS"]);
    expect(pointedAt(0x00ff, 2, 6)).toEqual(["STRING"]);
    const pieces = records.filter(({ type }) => type === 0x00eb || type === 0x003c);
    expect(pieces.map(({ type, body }) => [type, body.length <= 8224])).toEqual(
      [0xeb, 0x3c, 0x3c].map((type) => [type, true]),
    );
    const joined = Buffer.concat(pieces.map(({ body }) => body));
    expect(joined.readUint32LE(4)).toBe(joined.length - 8);
    expect([pngBlip(png(1, 20_000)), JPEG_BLIP].map((stored) => joined.includes(buffer(stored)))).toEqual([true, true]);
  });
});

describe("Word", () => {
  const pictures = { inline: PICTS.slice(0, 2), floating: PICTS[2] };

  test.each([false, true])("orders pictures as the text does (fast-saved: %s)", (fastSaved) => {
    const found = open(compoundFile(wordDocument({ ...pictures, fastSaved }))).pictures;
    expect(found.toSorted((a, b) => a.place.order! - b.place.order!)).toMatchObject([
      { bytes: PICTS[0], shown: { width: 72, height: 36 } },
      { bytes: PICTS[1], shown: { width: 72, height: 36 } },
      { bytes: PICTS[2], shown: { width: 144, height: 144 } },
    ]);
  });

  test.each([false, true])("adds an inline picture at the end, and moves nothing (fast-saved: %s)", (fastSaved) => {
    const streams = wordDocument({ inline: [PICTS[0]], fastSaved });
    const copy = streamsOf(replaceAll(compoundFile(streams)));

    const holder = buffer(fastSaved ? copy["1Table"] : copy.WordDocument);
    const start = holder.readUint32LE(holder.indexOf(le16(0x6a03)) + 2);
    expect(start).toBe(streams.Data.length);
    expect(buffer(copy.Data).readUint32LE(start)).toBe(copy.Data.length - start);
    expect(copy.Data.subarray(-pngBlip(png(1)).length)).toEqual(pngBlip(png(1)));
    const old = streams.Data.slice().fill(0, "a field's data".length + 68, -"a table's data".length);
    expect(copy.Data.subarray(0, start)).toEqual(old);
  });

  test("adds a floating picture at the end of the main stream, and counts it as in use", () => {
    const copy = streamsOf(replaceAll(compoundFile(wordDocument({ floating: PICTS[0] }))));

    const [{ offset, length }] = entriesIn(copy["1Table"]);
    expect(copy.WordDocument.subarray(offset, offset + length)).toEqual(pngBlip(png(1)));
    expect(buffer(copy.WordDocument).readUint32LE(0x40)).toBe(offset + length);
  });

  test("refuses blocks that overlap", () => {
    const streams = wordDocument({ inline: PICTS.slice(0, 2) });
    const first = "a field's data".length;
    streams.Data.set(le32(streams.Data.length - first), first);
    expect(refusalOf(compoundFile(streams))?.message).toContain("overlap");
  });

  test("leaves thumbnails and caches alone, without complaint", () => {
    const hidden = { "\x05SummaryInformation": PICTS[1], "\x02OlePres000": PICTS[2] };
    const file = compoundFile({ ...wordDocument({ inline: [PICTS[0]] }), ...hidden });
    expect(open(file)).toMatchObject({ pictures: [{ bytes: PICTS[0] }], diagnostics: [] });
    expect(streamsOf(replaceAll(file))).toMatchObject(hidden);
  });

  test("knows a signed document", () => {
    expect(open(compoundFile({ ...wordDocument(pictures), _signatures: zeros(8) })).isSigned).toBe(true);
    expect(open(compoundFile(wordDocument(pictures))).isSigned).toBe(false);
  });
});

describe("refusing", () => {
  const word = wordDocument({ inline: [PICTS[0]] });
  const deck = presentation([blip(PICTS[0])], []);

  test.each([
    ["Word 5", earlyWord(PICTS[0]), "cannot hold a PNG"],
    ["Word 6", compoundFile(wordDocument({ version: 104 })), "cannot hold a PNG"],
    ["Excel 4", worksheet(0x007f, zeros(8)), "cannot hold a PNG"],
    ["Excel 5", compoundFile(workbook([], 0x0500)), "cannot hold a PNG"],
    ["PowerPoint 4", compoundFile({ PP40: zeros(8) }), "cannot hold a PNG"],
    ["PowerPoint 95", compoundFile({ "PowerPoint Document": zeros(8) }), "cannot hold a PNG"],
    ["encrypted Word", compoundFile(wordDocument({ flags: 0x0100 })), "encrypted"],
    ["encrypted Excel", compoundFile({ Workbook: worksheet(0x002f, zeros(6)) }), "encrypted"],
    ["an encrypted docx", compoundFile({ EncryptedPackage: zeros(8) }), "encrypted"],
    ["a file that is cut off", compoundFile(word).subarray(0, 2000), "cut off"],
    ["Word without its tables", compoundFile({ ...word, "1Table": zeros(4) }), "rewritten safely"],
    [
      "a deck whose last save is lost",
      compoundFile({ ...deck, "Current User": record(0, 4086, le32(0, 0, 8)) }),
      "safely",
    ],
    ["a deck whose pictures are cut off", compoundFile({ ...deck, Pictures: deck.Pictures.subarray(0, 70) }), "safely"],
  ])("refuses %s, and points to convert", (_, file, reason) => {
    expect(refusalOf(file)).toMatchObject({ message: expect.stringContaining(reason), remedy: "convert" });
  });

  test("tells another program's compound file from a document", () => {
    expect(refusalOf(compoundFile({ Catalog: zeros(8) }))).toMatchObject({ code: "unrecognised" });
  });
});

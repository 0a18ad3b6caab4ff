import { be16, bytes, le16, le32, zeros } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import { type Measure, scan } from "../src/index.js";
import { blip, compoundFile, earlyWord, imageSheet, picture, rtf, worksheet } from "./builders.js";
import { contentsOf, loss, measure, open } from "./support.js";

const large = picture(1, 9000);
const small = picture(2);
const both = { members: [large, small].map((bytes, index) => ({ id: String(index + 1), bytes })), diagnostics: [] };

describe("RTF", () => {
  test.each([false, true])("numbers its pictures (binary: %s)", (binary) => {
    expect(open(rtf([large, small], binary))).toMatchObject(both);
  });

  test("passes over other kinds of picture, even when their bytes look like markup", () => {
    const document = bytes("{\\rtf1{\\pict\\pngblip\\bin4 }}{\\}{\\pict\\wmetafile8 0100}", rtf([small]), "}\0");
    expect(open(document)).toMatchObject({ members: [{ id: "1", bytes: small }], diagnostics: [] });
  });

  test("reports digits that are not hexadecimal", () => {
    expect(open(bytes("{\\rtf1{\\pict\\macpict 00z1}}")).diagnostics).toMatchObject([
      { ...loss("malformed", "digits"), entry: "1" },
    ]);
  });
});

describe("binary Office", () => {
  test("follows scattered streams, large and small, to packed and plain records", () => {
    const streams = { Pictures: bytes("abc", blip(large, { packed: false })), Data: blip(small, { ids: 2 }) };
    expect(open(compoundFile(streams))).toMatchObject(both);
  });

  test("finds the bare pictures of Word 6, which follow a stand-in metafile", () => {
    const text = bytes(zeros(700), "Use Word 6.0c or later to", large, zeros(58), small);
    expect(open(compoundFile({ WordDocument: text }))).toMatchObject(both);
  });

  test("finds the pictures of Word 5", () => {
    expect(open(earlyWord(small))).toMatchObject({ members: [{ id: "1", bytes: small }], diagnostics: [] });
  });

  test("joins Excel's CONTINUE records", () => {
    expect(open(compoundFile({ Workbook: worksheet(0x00eb, bytes(blip(large), blip(small))) }))).toMatchObject(both);
    expect(open(compoundFile({ Book: bytes(imageSheet(large), imageSheet(small), zeros(9)) }))).toMatchObject(both);
    expect(contentsOf(open(imageSheet(large)))).toEqual([large]);
  });

  test("keeps what inflates from a cut-off record, and the pictures after it", () => {
    const cut = blip(large).slice(0, 1000);
    cut.set(le32(cut.length - 8), 4);
    cut.set(le32(cut.length - 58), 52);
    const container = open(compoundFile({ Pictures: bytes(cut, blip(small)) }));
    const [kept, next] = contentsOf(container);
    expect(kept.length).toBeGreaterThan(700);
    expect([kept, next]).toEqual([large.subarray(0, kept.length), small]);
    expect(container.diagnostics).toMatchObject([loss("truncated", 'stream "Pictures"')]);
  });

  test("reports a record with a wrong checksum", () => {
    const damaged = blip(small);
    damaged[damaged.length - 1] ^= 1;
    expect(open(compoundFile({ Data: damaged })).diagnostics).toMatchObject([loss("malformed", "checksum")]);
  });

  test("marks the summary's thumbnail as a preview", () => {
    const document = compoundFile({ "\x05SummaryInformation": bytes(zeros(80), "PICT", small) });
    expect(open(document).members).toMatchObject([{ id: "thumbnail", bytes: small, isPreview: true }]);
  });

  test.each([
    { WordDocument: bytes(zeros(10), le16(0x0100)) },
    { Workbook: worksheet(0x002f, zeros(6)) },
    { EncryptedPackage: zeros(9) },
  ])("says that a document is encrypted (%#)", (streams) => {
    expect(open(compoundFile(streams)).diagnostics).toMatchObject([loss("unsupported", "password")]);
  });

  test("ends a chain of sectors that loops", () => {
    const document = compoundFile({ Data: large });
    document.set(le32(9), document.length - 512 + 4 * 5);
    expect(open(document).diagnostics).toContainEqual(expect.objectContaining(loss("truncated", 'stream "Data"')));
  });
});

describe("scan", () => {
  const version1 = bytes(be16(35, 0, 0, 9, 9), 0x11, 1, 0x01, be16(10, 0, 0, 9, 9), 0x31, be16(0, 0, 4, 4), 0, 0, 0xff);

  test("finds both versions at any alignment, but not a picture within a picture", () => {
    const outer = picture(1, 1200);
    outer.set(bytes(Array(8).fill(small)), 80);
    expect(contentsOf(scan(bytes("x", outer, "\x11\x01y", version1), { measure }))).toEqual([outer, version1]);
  });

  test("leaves out a picture that does not end, and says so", () => {
    expect(scan(bytes(small, large.subarray(0, 500)), { measure })).toMatchObject({
      members: [{ bytes: small }],
      diagnostics: [{ severity: "loss", offset: small.length }],
    });
  });

  test("walks a bounded number of bytes when every signature leads to the end of the file", () => {
    const decoys = bytes(Array(5000).fill(small.subarray(0, 14)));
    let walked = 0;
    const endless: Measure = ({ length }, start) => {
      walked += length - start;
      return undefined;
    };
    expect(scan(decoys, { measure: endless }).members).toEqual([]);
    expect(walked).toBeLessThan(10 * decoys.length);
  });
});

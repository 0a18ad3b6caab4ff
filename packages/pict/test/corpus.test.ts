import { concatBytes, hasLoss } from "@paleopix/bytes";
import { corpusManifest, firstDifference, lacksCorpus, readCorpus } from "@paleopix/testing";
import { describe, expect, test } from "vitest";
import * as pict from "../src/index.js";

describe.skipIf(lacksCorpus())("real pictures", () => {
  const rows = corpusManifest("pict");

  test.each(rows)("$file parses to its end and comes back byte for byte", ({ file, width, height }) => {
    const bytes = readCorpus("pict", file);
    const document = pict.parse(bytes);
    expect(hasLoss(document.diagnostics)).toBe(false);
    expect(pict.describe(document)).toMatchObject({ width: Number(width), height: Number(height) });
    expect(firstDifference(pict.serialize(document), bytes)).toBe(-1);
  });

  test.each(rows)("$file comes back when spooled in 7-byte chunks", ({ file }) => {
    const bytes = readCorpus("pict", file);
    const reader = new pict.PictReader();
    const writer = new pict.PictWriter();
    const chunks: Uint8Array[] = [];
    const write = (record: pict.PictRecord) => chunks.push(writer.write(record));
    for (let at = 0; at < bytes.length; at += 7) reader.push(bytes.subarray(at, at + 7)).forEach(write);
    reader.end().forEach(write);
    expect(reader.diagnostics).toEqual(pict.parse(bytes).diagnostics);
    expect(firstDifference(concatBytes([writer.head(reader.head!), ...chunks, reader.trailer]), bytes)).toBe(-1);
  });
});

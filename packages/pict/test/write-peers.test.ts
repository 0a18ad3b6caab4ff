import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BLACK, type Image, WHITE } from "@paleopix/scene";
import { toRgba } from "@paleopix/scene/image";
import { lacksProgram, runLibreOffice, runProgram, temporaryFolder } from "@paleopix/testing";
import { describe, expect, it } from "vitest";
import { fromImage, parse, serialize } from "../src/index.js";
import { bitsOf, DEPTHS, imageOfDepth, imageWithoutRuns } from "./write-support.js";

interface Sample {
  readonly name: string;
  readonly image: Image;
  readonly file: Uint8Array;
  /** The bits of each channel to compare. Both peers widen five bits with zeros, so that their white is 248. */
  readonly mask: number;
}

function sample(name: string, image: Image, version?: 1): Sample {
  const document = fromImage(image, { version });
  return { name, image, file: serialize(document), mask: bitsOf(document)[0].pixMap?.pixelSize === 16 ? 0xf8 : 0xff };
}

const blackAndWhite = (width: number): Image => {
  const { data } = imageOfDepth(32, width, 9);
  return { format: "indexed", depth: 1, palette: [WHITE, BLACK], width, height: 9, stride: width, data };
};

const rowsOf = (...lengths: number[]): Sample[] =>
  DEPTHS.flatMap((depth) =>
    lengths.map((rowBytes) => {
      const width = Math.floor((8 * rowBytes) / depth) - (depth < 8 ? 1 : 0);
      return sample(`${depth}-bit rows of ${rowBytes} bytes`, imageOfDepth(depth, width, Math.ceil(1200 / width)));
    }),
  );

// Rows below 8 bytes are not packed, and those above 250 have word counts.
const SHORT = rowsOf(6);
const NEAR_THE_LIMIT = rowsOf(204, 250);
const PLAIN = [...rowsOf(12, 200, 252, 330, 400), sample("black and white", blackAndWhite(301))];
const isDirect = ({ name }: Sample): boolean => name.startsWith("32");

function isSame(pixels: Uint8Array, { image, mask }: Sample): boolean {
  const { data } = toRgba(image);
  return pixels.length === data.length && data.every((value, at) => ((value ^ pixels[at]) & mask) === 0);
}

const magick = (format: string, file: Uint8Array): Uint8Array =>
  runProgram("convert", [`${format}:-`, "-depth", "8", "rgba:-"], file);

/** The same file, but for a zero before each row's count. */
function withWordCounts(file: Uint8Array): Uint8Array {
  const document = parse(file);
  const [bits] = bitsOf(document);
  const rows: number[] = [];
  for (let at = 0; at < bits.data.length; at += 1 + bits.data[at])
    rows.push(0, ...bits.data.subarray(at, at + 1 + bits.data[at]));
  const changed = { ...bits, storage: "wordCounts", data: Uint8Array.from(rows) } as const;
  return serialize({ ...document, records: document.records.map((record) => (record === bits ? changed : record)) });
}

describe.skipIf(lacksProgram("convert"))("ImageMagick", () => {
  // It takes no notice of packType, and shows every BitMap as black. LibreOffice reads those files too.
  const readable = [...PLAIN, ...SHORT.filter((item) => !isDirect(item)), ...NEAR_THE_LIMIT.filter(isDirect)];
  it.each(readable)("reads $name pixel for pixel", (item) => {
    expect(isSame(magick("pict", item.file), item)).toBe(true);
  });

  // Until December 2024 it expected word counts above 200 bytes, where Apple says 250.
  it.each(NEAR_THE_LIMIT.filter((item) => !isDirect(item)))(
    "reads $name, at least with the counts it expects",
    (item) => {
      const reads = (file: Uint8Array): boolean => {
        try {
          return isSame(magick("pict", file), item);
        } catch {
          return false;
        }
      };
      expect(reads(item.file) || reads(withWordCounts(item.file))).toBe(true);
    },
  );

  it("reads strips as one image", () => {
    const item = sample("strips", imageOfDepth(32, 5000, 2));
    expect(isSame(magick("pict", item.file), item)).toBe(true);
  });
});

it.skipIf(lacksProgram("soffice", "convert"))("LibreOffice reads every depth and row length pixel for pixel", () => {
  const folder = temporaryFolder();
  const samples = [
    ...PLAIN,
    ...SHORT,
    ...NEAR_THE_LIMIT,
    sample("packType 1", imageWithoutRuns()),
    sample("version 1", blackAndWhite(301), 1),
  ];
  const path = (index: number, extension: string): string => join(folder, `${index}.${extension}`);
  samples.forEach(({ file }, index) => writeFileSync(path(index, "pict"), file));
  // Its PNG export would resample them, but its SVG holds the pixels as they were read.
  runLibreOffice(
    folder,
    "svg",
    samples.map((_, index) => path(index, "pict")),
  );
  const misread = samples.filter((item, index) => {
    const [, png] = /base64,([^"]*)"/.exec(readFileSync(path(index, "svg"), "latin1"))!;
    return !isSame(magick("png", Buffer.from(png, "base64")), item);
  });
  expect(misread.map(({ name }) => name)).toEqual([]);
});

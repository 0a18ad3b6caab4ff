import { inflateSync } from "node:zlib";
import { ByteReader, DiagnosticLog, fromLatin1 } from "@paleopix/bytes";
import type { Diagnostic, OutputFormat } from "@paleopix/convert";
import { type BitmapDocument, toScene } from "@paleopix/os2-bitmap";
import { CODECS } from "../inputs/codecs.js";
import { Flaw, type Format } from "../trial.js";
import { checkJpeg, checkTiff, checkWebp } from "./modern.js";
import { checkPdf } from "./pdf.js";
import { checkSvg } from "./svg.js";

const PNG_CHANNELS = [1, 0, 3, 1, 2, 0, 4];

function checkPng(bytes: Uint8Array): void {
  const reader = new ByteReader(bytes).skip(16);
  const width = reader.u32();
  const height = reader.u32();
  const depth = reader.u8();
  const colorType = reader.u8();
  const parts: Uint8Array[] = [];
  reader.seek(8);
  while (reader.remaining > 0) {
    const length = reader.u32();
    const type = reader.fourCC();
    const data = reader.bytes(length);
    if (type === "IDAT") parts.push(data);
    reader.skip(4);
  }
  const expected = height * (1 + Math.ceil((width * depth * PNG_CHANNELS[colorType]) / 8));
  if (inflateSync(Buffer.concat(parts)).length !== expected)
    throw new Flaw("output", "PNG has the wrong amount of data");
}

function checkPpm(bytes: Uint8Array): void {
  const [header, width, height] = /^P6\n(\d+) (\d+)\n255\n/.exec(fromLatin1(bytes.subarray(0, 32))) ?? [""];
  if (bytes.length !== header.length + 3 * Number(width) * Number(height)) {
    throw new Flaw("output", "PPM has the wrong amount of data");
  }
}

const BDF_LINE = /^(?:[\dA-F]*|[A-Z_\d]+(?: -?\d+)*|[A-Z_\d]+ "(?:[^"]|"")*"|(?:STARTFONT|FONT|STARTCHAR|COMMENT) .+)$/;

/** Throws unless each line is a statement, and the file ends once. */
export function checkBdf(bytes: Uint8Array): void {
  const lines = fromLatin1(bytes).trimEnd().split("\n");
  const broken = lines.find((line) => !BDF_LINE.test(line) || /[^ -~\xa0-\xff]/.test(line));
  if (broken !== undefined) throw new Flaw("output", "BDF has a broken line", JSON.stringify(broken));
  if (lines.indexOf("ENDFONT") !== lines.length - 1) throw new Flaw("output", "BDF ends in the wrong place");
}

/** What we write, we must read without loss. */
const readsBack =
  (format: Format) =>
  (bytes: Uint8Array): void => {
    const log = new DiagnosticLog();
    log.attempt(() => {
      const document = CODECS.get(format)!.parse(bytes);
      log.addAll((document as { diagnostics: Diagnostic[] }).diagnostics);
      // A bitmap's pixels are not looked at until they are drawn.
      if (format === "os2-bitmap") log.addAll(toScene(document as BitmapDocument).diagnostics);
    });
    const loss = log.diagnostics.find(({ severity }) => severity === "loss");
    if (loss) throw new Flaw("output", `written ${format} reads back as ${loss.code}`, loss.message);
  };

/** Each throws if a file of its format is malformed. */
export const OUTPUT_CHECKS: Readonly<Record<OutputFormat, (bytes: Uint8Array) => void>> = {
  png: checkPng,
  jpeg: checkJpeg,
  webp: checkWebp,
  tiff: checkTiff,
  ppm: checkPpm,
  svg: checkSvg,
  pdf: checkPdf,
  bdf: checkBdf,
  pict: readsBack("pict"),
  gx: readsBack("gx"),
  bpicture: readsBack("bpicture"),
  met: readsBack("os2-metafile"),
  bmp: readsBack("os2-bitmap"),
  ico: readsBack("os2-bitmap"),
};

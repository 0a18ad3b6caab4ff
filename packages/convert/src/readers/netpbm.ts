// PPM, with its grey and black-and-white relatives PGM and PBM, as bytes or as text.
import {
  Budget,
  ByteReader,
  DecodeError,
  describeLineEndChange,
  DiagnosticLog,
  evidentLineEndChange,
  hasSignature,
  type LimitOptions,
} from "@paleopix/bytes";
import type { DecodedFile } from "@paleopix/quicktime-image";
import type { RgbImage } from "@paleopix/scene/image";

const ZERO = 0x30;
const COMMENT = 0x23;
const SPACE = 0x20;
const LINE_ENDS = [0x0a, 0x0d];
/** By the digit after the P. The first three are text, and the next three the same in bytes. */
const KINDS = ["bits", "gray", "color"] as const;
const LARGEST_LEVEL = 0xffff;

/** Decodes the first image of a file. Throws a `DecodeError` if its header is damaged. */
export function decodeNetpbm(bytes: Uint8Array, options?: LimitOptions): DecodedFile {
  const reader = new ByteReader(bytes).skip(1);
  const digit = reader.u8() - ZERO;
  const kind = KINDS[(digit - 1) % KINDS.length];
  const width = readNumber(reader);
  const height = readNumber(reader);
  const most = kind === "bits" ? 1 : readNumber(reader);
  if (width * height === 0 || most < 1 || most > LARGEST_LEVEL) {
    throw new DecodeError(
      "malformed",
      0,
      `a PPM image cannot have ${width} x ${height} pixels with levels up to ${most}`,
    );
  }
  const budget = Budget.from(options);
  budget.checkPixels(width, height, 0);
  budget.spendBytes(width * height * 3, 0);
  const data = new Uint8Array(width * height * 3).fill(0xff);
  const image: RgbImage = { format: "rgb", width, height, stride: width * 3, data };
  const isText = digit <= KINDS.length;
  const next = isText ? textSamples(reader, kind === "bits") : kind === "bits" ? packedBits(reader, width) : undefined;
  const hasCrLf = !isText && hasSignature(bytes, "\r\n", reader.position - 1);
  if (hasCrLf) reader.skip(1);
  const log = new DiagnosticLog();
  log.attempt(() => {
    for (let at = 0; at < data.length; at++) {
      if (kind !== "color" && at % 3 > 0) {
        data[at] = data[at - 1];
        continue;
      }
      const level = Math.min(most, next ? next() : most > 0xff ? reader.u16() : reader.u8());
      data[at] = kind === "bits" ? (1 - level) * 0xff : Math.round((level * 0xff) / most);
    }
  });
  // If the header's line ends were lengthened in a transfer, and not written so, bytes are left over.
  const change = hasCrLf && reader.remaining > 0 ? "LF became CR LF" : evidentLineEndChange(bytes);
  if (change) log.loss("malformed", 0, `the image is damaged: ${describeLineEndChange(change)}`);
  return { image, diagnostics: log.diagnostics };
}

const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

function skipComment(reader: ByteReader): void {
  let byte = COMMENT;
  while (!LINE_ENDS.includes(byte)) byte = reader.u8();
}

/** Passes white space and comments. */
function readDigit(reader: ByteReader): number {
  for (;;) {
    const byte = reader.u8();
    if (isDigit(byte)) return byte - ZERO;
    if (byte === COMMENT) skipComment(reader);
    else if (byte > SPACE) throw new DecodeError("malformed", reader.offset - 1, "a PPM image lacks a number");
  }
}

/** Reads a number, and the one space or comment that ends it. */
function readNumber(reader: ByteReader): number {
  let value = readDigit(reader);
  while (reader.remaining > 0) {
    const byte = reader.u8();
    if (byte === COMMENT) skipComment(reader);
    if (!isDigit(byte)) break;
    value = Math.min(2 ** 32, value * 10 + byte - ZERO);
  }
  return value;
}

/** Bits need no spaces between them. */
function textSamples(reader: ByteReader, areBits: boolean): () => number {
  return () => (areBits ? readDigit(reader) : readNumber(reader));
}

function packedBits(reader: ByteReader, width: number): () => number {
  let x = 0;
  let byte = 0;
  return () => {
    if (x % 8 === 0) byte = reader.u8();
    const bit = (byte >> (7 - (x % 8))) & 1;
    x = (x + 1) % width;
    return bit;
  };
}

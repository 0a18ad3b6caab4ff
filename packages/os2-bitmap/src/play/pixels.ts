import {
  type BmpRows,
  type Budget,
  ByteReader,
  ByteWriter,
  DecodeError,
  type DiagnosticLog,
  fromLatin1,
} from "@paleopix/bytes";
import { type Color, type Image, rgb } from "@paleopix/scene";
import { colorBytes, COMPRESSION_AT_DEPTH, isCompressed, strideOf } from "../layout.js";
import type { Bitmap } from "../records.js";
import { applyColorMasks } from "./color-masks.js";
import { type PackedDepth, unpackRows } from "./unpack-rows.js";

const WINDOWS_WRAPPED: Readonly<Record<number, string | undefined>> = { 4: "JPEG", 5: "PNG" };

/** The pixels of one bitmap, upright. Rows that the file lacks are left as zeros, with a loss. */
export function decodeBitmap(bitmap: Bitmap, budget: Budget, log: DiagnosticLog): Image {
  const { info, offset = 0, dataOffset = 0 } = bitmap;
  const { width, depth, compression = 0 } = info;
  const height = Math.abs(info.height);
  if (isCompressed(info) && compression !== COMPRESSION_AT_DEPTH[depth]) {
    const wrapped = WINDOWS_WRAPPED[compression];
    const what = wrapped
      ? `this is a Windows BMP that wraps a ${wrapped} image, which`
      : `compression ${compressionName(compression)} at ${depth} bits a pixel`;
    throw new DecodeError("unsupported", offset, `${what} is not supported`);
  }
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || width <= 0 || height === 0) {
    throw new DecodeError("malformed", offset, `a bitmap cannot be ${width} x ${height} pixels of ${depth} bits`);
  }
  budget.checkPixels(width, height, offset);
  if (bitmap.data.length === 0) {
    throw new DecodeError(
      "truncated",
      dataOffset,
      `the file ends before the pixels of its ${width} x ${height} bitmap`,
    );
  }
  const stride = strideOf(width, depth);
  const hasMasks = depth === 16 || depth === 32;
  budget.spendBytes((stride + (hasMasks ? 4 * width : 0)) * height, offset);

  const rows = { width, height, stride, data: new Uint8Array(stride * height) };
  const reader = new ByteReader(bitmap.data, { origin: dataOffset });
  if (isCompressed(info)) unpackRows(reader, depth as PackedDepth, rows, log);
  else log.attempt(() => copyRows(reader, rows, Math.ceil((width * depth) / 8), info.height < 0));
  if (hasMasks) return applyColorMasks(rows, bitmap);
  if (depth === 24) return { ...swapRedAndBlue(rows), format: "rgb" };
  return { ...rows, format: "indexed", depth: depth as 1 | 2 | 4 | 8, palette: readPalette(bitmap) };
}

/** Video codecs are named by four letters. */
function compressionName(compression: number): string {
  const letters = fromLatin1(new ByteWriter({ littleEndian: true }).u32(compression).toBytes());
  return /^[ -~]{4}$/.test(letters) ? `"${letters}"` : String(compression);
}

function copyRows(reader: ByteReader, { height, stride, data }: BmpRows, neededBytes: number, topDown: boolean): void {
  for (let row = 0; row < height; row++) {
    const source = reader.bytes(Math.min(stride, reader.remaining));
    data.set(source, (topDown ? row : height - 1 - row) * stride);
    if (source.length < neededBytes)
      throw new DecodeError("truncated", reader.offset, `pixel data ends after ${row} of ${height} rows`);
  }
}

function swapRedAndBlue(rows: BmpRows): BmpRows {
  const { width, height, stride, data } = rows;
  for (let y = 0; y < height; y++) {
    for (let at = y * stride, end = at + width * 3; at < end; at += 3) {
      const first = data[at];
      data[at] = data[at + 2];
      data[at + 2] = first;
    }
  }
  return rows;
}

function readPalette({ info, colorTable }: Bitmap): Color[] {
  const size = colorBytes(info);
  const length = Math.min(2 ** info.depth, Math.floor(colorTable.length / size));
  return Array.from({ length }, (_, index) =>
    rgb(colorTable[index * size + 2], colorTable[index * size + 1], colorTable[index * size]),
  );
}

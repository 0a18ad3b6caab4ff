import type { ByteReader } from "@paleopix/bytes";
import type { Frame } from "../frame.js";
import { clamping, putYuv } from "./pixels.js";

/** `yuv2`: two full-range lumas and a signed u and v for each pair of pixels. */
export function decodeComponent(reader: ByteReader, frame: Frame): void {
  const { width, height, stride, data } = frame.allocate({ depth: 24, block: 2 });
  const target = clamping(data);
  const pairs = Math.ceil(width / 2);
  const padding = Math.max(0, Math.floor(frame.description.dataSize / height / 4) - pairs) * 4;
  for (let y = 0; y < height; y++) {
    const row = reader.bytes(pairs * 4);
    for (let from = 0, to = y * stride; from < row.length; from += 4, to += 6) {
      const u = (row[from + 1] << 24) >> 24;
      const v = (row[from + 3] << 24) >> 24;
      putYuv(target, to, row[from], u, v);
      putYuv(target, to + 3, row[from + 2], u, v);
    }
    reader.skip(Math.min(padding, reader.remaining));
  }
}

/** `YVU9`: a plane of lumas, then planes of v and u with one sample for each 4 x 4 pixels. */
export function decodeYvu9(reader: ByteReader, frame: Frame): void {
  const { width, height } = frame.description;
  const across = Math.ceil(width / 4);
  const chromaBytes = across * Math.ceil(height / 4);
  const lumas = reader.bytes(width * height);
  const vs = reader.bytes(chromaBytes);
  const us = reader.bytes(chromaBytes);
  const target = clamping(frame.allocate({ depth: 24 }).data);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const sample = (y >> 2) * across + (x >> 2);
      putYuv(target, (y * width + x) * 3, lumas[y * width + x], us[sample] - 128, vs[sample] - 128);
    }
  }
}

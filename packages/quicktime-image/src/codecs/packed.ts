// The two codecs that use PackBits.
import { type ByteReader, DecodeError } from "@paleopix/bytes";
import { unpackInto } from "@paleopix/packbits";
import { BLACK, WHITE } from "@paleopix/scene";
import type { Frame } from "../frame.js";
import { rowBytes } from "./pixels.js";

/** `8BPS`: the packed length of every row of every plane, then the rows. A fourth plane is alpha. */
export function decodePlanar(reader: ByteReader, frame: Frame): void {
  const { width, height, depth } = frame.description;
  if (depth === 16) throw frame.unsupported("16 bits a pixel");
  const { data, stride, format } = frame.allocate();
  const storedPlanes = Math.ceil(depth / 8);
  const planes = format === "rgb" ? 3 : storedPlanes;
  frame.checkForZeros(reader);
  const lengths = reader.take(storedPlanes * height * 2);
  const row = new Uint8Array(rowBytes(width, Math.min(8, depth)));
  for (let plane = 0; plane < planes; plane++) {
    for (let y = 0; y < height; y++) {
      const { offset } = reader;
      const { written } = unpackInto(reader.bytes(lengths.u16()), row);
      if (written < row.length)
        frame.log.loss("malformed", offset, "rows of a QuickTime Planar RGB image are too short");
      for (let x = 0, to = y * stride + plane; x < written; x++, to += planes) data[to] = row[x];
    }
  }
}

const MACPAINT_PAGE = { width: 576, height: 720 };

/** `PNTG`: a MacPaint page without the file's header. */
export function decodeMacPaint(reader: ByteReader, frame: Frame): void {
  const { data, stride } = frame.allocate({ ...MACPAINT_PAGE, depth: 1, palette: [WHITE, BLACK] });
  frame.checkForZeros(reader);
  const rows = Math.floor(unpackInto(reader.rest(), data).written / stride);
  if (rows < Math.min(frame.description.height, MACPAINT_PAGE.height)) {
    throw new DecodeError("truncated", reader.offset, `a MacPaint image ends after ${rows} rows`);
  }
}

// The two codecs that use PackBits.
import { type ByteReader, DecodeError } from "@paleopix/bytes";
import { unpackInto } from "@paleopix/packbits";
import { BLACK, WHITE } from "@paleopix/scene";
import type { Frame } from "../frame.js";
import { rowBytes } from "./pixels.js";

/** `8BPS`: the packed length of every row of every plane, then the rows. A fourth plane is alpha, which is ignored. */
export function decodePlanar(reader: ByteReader, frame: Frame): void {
  const { width, height, depth } = frame.description;
  if (depth === 16) throw frame.unsupported("16 bits a pixel");
  const { data, stride } = frame.allocate();
  const storedPlanes = Math.ceil(depth / 8);
  const planes = Math.min(3, storedPlanes);
  const lengths = reader.take(storedPlanes * height * 2);
  const row = new Uint8Array(rowBytes(width, Math.min(8, depth)));
  for (let plane = 0; plane < planes; plane++) {
    for (let y = 0; y < height; y++) {
      if (unpackInto(reader.bytes(lengths.u16()), row).written < row.length) {
        throw new DecodeError("malformed", reader.offset, `row ${y} of a QuickTime Planar RGB image is too short`);
      }
      for (let x = 0, to = y * stride + plane; x < row.length; x++, to += planes) data[to] = row[x];
    }
  }
}

const MACPAINT_PAGE = { width: 576, height: 720 };

/** `PNTG`: a MacPaint page without the file's header. */
export function decodeMacPaint(reader: ByteReader, frame: Frame): void {
  const { data, stride } = frame.allocate({ ...MACPAINT_PAGE, depth: 1, palette: [WHITE, BLACK] });
  const rows = Math.floor(unpackInto(reader.rest(), data).written / stride);
  if (rows < Math.min(frame.description.height, MACPAINT_PAGE.height)) {
    throw new DecodeError("truncated", reader.offset, `a MacPaint image ends after ${rows} rows`);
  }
}

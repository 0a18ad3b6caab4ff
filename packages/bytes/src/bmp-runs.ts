import type { ByteReader } from "./reader.js";

const END_OF_ROW = 0;
const END_OF_PICTURE = 1;
const MOVE = 2;

/** Rows from the top, at 4, 8 or 24 bits a pixel. */
export interface BmpRows {
  readonly width: number;
  readonly height: number;
  readonly stride: number;
  readonly data: Uint8Array;
}

/**
 * Unpacks the run-length coding of BMP files, which QuickTime uses too. Pixels beyond the right edge are dropped, and
 * 24-bit ones keep their byte order. If the data ends early it throws, leaving what was read in `target`.
 */
export function unpackBmpRuns(reader: ByteReader, depth: 4 | 8 | 24, target: BmpRows): void {
  const { width, height, stride, data } = target;
  const pixelBytes = Math.ceil(depth / 8);
  let x = 0;
  let y = height - 1;
  // Copies `count` pixels, going round `source`, which for a run is one pixel or one pair of nibbles.
  const put = (source: Uint8Array, count: number): void => {
    const kept = Math.min(count, width - x);
    if (depth === 4) {
      for (let step = 0; step < kept; step++) {
        const nibble = (source[(step >> 1) % source.length] >> (step & 1 ? 0 : 4)) & 0x0f;
        data[y * stride + ((x + step) >> 1)] |= (x + step) & 1 ? nibble : nibble << 4;
      }
    } else {
      for (let step = 0; step < kept * pixelBytes; step++)
        data[y * stride + x * pixelBytes + step] = source[step % source.length];
    }
    x += count;
  };
  // Some writers leave out the closing codes after a full last row.
  while (y >= 0 && !(y === 0 && x >= width)) {
    const count = reader.u8();
    if (count > 0) {
      put(reader.bytes(pixelBytes), count);
      continue;
    }
    const code = reader.u8();
    if (code === END_OF_PICTURE) return;
    if (code === END_OF_ROW) {
      x = 0;
      y--;
    } else if (code === MOVE) {
      x += reader.u8();
      y -= reader.u8();
    } else {
      const length = Math.ceil((code * depth) / 8);
      put(reader.bytes(length), code);
      reader.skip(Math.min(length & 1, reader.remaining));
    }
  }
}

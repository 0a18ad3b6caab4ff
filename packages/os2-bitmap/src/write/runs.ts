import { type BmpRows, ByteWriter } from "@paleopix/bytes";

const LONGEST = 255;
/** Shorter literals have no code, and shorter runs are not worth breaking a literal for. */
const SHORTEST = 3;

/** RLE4, RLE8 or RLE24 of rows that run from the top. */
export function packRuns({ width, height, stride, data }: BmpRows, depth: number): Uint8Array {
  const writer = new ByteWriter({ littleEndian: true });
  const row = new Uint32Array(width);
  const runAt = (x: number, most: number): number => {
    let length = 1;
    while (length < most && x + length < width && row[x + length] === row[x]) length++;
    return length;
  };
  const putValue = (value: number): ByteWriter => (depth === 24 ? writer.u24(value) : writer.u8(value));

  for (let y = height - 1; y >= 0; y--) {
    for (let x = 0, at = y * stride; x < width; x++) {
      if (depth === 4) row[x] = (data[at + (x >> 1)] >> (x & 1 ? 0 : 4)) & 0x0f;
      else
        row[x] =
          depth === 8 ? data[at + x] : data[at + x * 3] | (data[at + x * 3 + 1] << 8) | (data[at + x * 3 + 2] << 16);
    }
    for (let x = 0; x < width;) {
      let literal = 0;
      // An even count, because some readers of RLE4 mishandle an odd one.
      while (x + literal < width && literal < LONGEST - 1 && runAt(x + literal, SHORTEST) < SHORTEST) literal++;
      if (depth === 4) literal &= ~1;
      if (literal >= SHORTEST) {
        writer.u8(0).u8(literal);
        for (const end = x + literal; x < end; x++) putValue(depth === 4 ? (row[x] << 4) | row[++x] : row[x]);
        writer.align(2);
      } else {
        const run = runAt(x, LONGEST);
        writer.u8(run);
        putValue(depth === 4 ? row[x] * 0x11 : row[x]);
        x += run;
      }
    }
    writer.u8(0).u8(y === 0 ? 1 : 0);
  }
  return writer.toBytes();
}

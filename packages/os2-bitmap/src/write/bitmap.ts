import { type BmpRows, checkChoice, DecodeError } from "@paleopix/bytes";
import type { Image, Scene } from "@paleopix/scene";
import { INCHES_PER_METRE } from "@paleopix/scene/geometry";
import { type DepthOptions, indexAt, rowReader } from "@paleopix/scene/image";
import { packHuffman } from "../huffman.js";
import { colorBytes, COMPRESSION, COMPRESSION_AT_DEPTH, INFO_1_BYTES, INFO_2_BYTES, strideOf } from "../layout.js";
import type { Bitmap, InfoHeader } from "../records.js";
import { packRuns } from "./runs.js";

const MAX_1X_SIDE = 0xffff;

/** How `fromImage` writes. */
export interface BitmapOptions extends DepthOptions<1 | 4 | 8 | 24> {
  /** OS/2 1.x or 2.x headers. Default: 2. */
  readonly version?: 1 | 2;
  /** Huffman 1D or RLE, by depth. Needs version 2. */
  readonly compress?: boolean;
  /** Dots an inch. Only version 2 records it. */
  readonly resolution?: Scene["resolution"];
}

/** A plain bitmap of an opaque image, in the image's own depth or the next that OS/2 has. */
export function buildBitmap(image: Image, { version = 2, compress = false, resolution }: BitmapOptions): Bitmap {
  checkChoice("version", version, [1, 2]);
  if (compress && version === 1) throw new TypeError("compression needs version 2 headers");
  const { width, height } = image;
  if (version === 1 && Math.max(width, height) > MAX_1X_SIDE) {
    throw new DecodeError(
      "unsupported",
      0,
      `an OS/2 1.x bitmap cannot be ${width} x ${height} pixels; use 2.x headers`,
    );
  }
  const depth = image.format !== "indexed" ? 24 : image.depth === 2 ? 4 : image.depth;
  const rows = storedRows(image, depth);
  const basics = { width, height, planes: 1, depth };
  const info: InfoHeader =
    version === 1
      ? { length: INFO_1_BYTES, ...basics }
      : {
          length: INFO_2_BYTES,
          ...basics,
          compression: compress ? COMPRESSION_AT_DEPTH[depth] : COMPRESSION.none,
          xPixelsPerMetre: Math.round((resolution?.x ?? 0) * INCHES_PER_METRE),
          yPixelsPerMetre: Math.round((resolution?.y ?? 0) * INCHES_PER_METRE),
        };
  // A full table, since 1.x has no count and some readers ignore that of 2.x.
  const colorTable = new Uint8Array(depth === 24 ? 0 : 2 ** depth * colorBytes(info));
  if (image.format === "indexed")
    image.palette
      .slice(0, 2 ** depth)
      .forEach(({ r, g, b }, index) => colorTable.set([b, g, r], index * colorBytes(info)));
  const data = !compress ? upsideDown(rows) : depth === 1 ? packHuffman(rows) : packRuns(rows, depth);
  return { type: "BM", hotspotX: 0, hotspotY: 0, info, colorTable, data };
}

function storedRows(image: Image, depth: number): BmpRows {
  const { width, height } = image;
  const stride = strideOf(width, depth);
  const data = new Uint8Array(stride * height);
  const readRow = rowReader(image);
  const colors = new Uint32Array(width);
  for (let y = 0; y < height; y++) {
    if (image.format === "indexed") {
      for (let x = 0; x < width; x++)
        data[y * stride + ((x * depth) >> 3)] |= indexAt(image, x, y) << (8 - depth - ((x * depth) & 7));
      continue;
    }
    readRow(y, 0, width, colors, 0);
    for (let x = 0, at = y * stride; x < width; x++) {
      data[at++] = colors[x] >> 16;
      data[at++] = colors[x] >> 8;
      data[at++] = colors[x];
    }
  }
  return { width, height, stride, data };
}

function upsideDown({ height, stride, data }: BmpRows): Uint8Array {
  const turned = new Uint8Array(data.length);
  for (let y = 0; y < height; y++) turned.set(data.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
  return turned;
}

// Images as BitMaps and PixMaps that every QuickDraw reads.
import { ByteWriter } from "@paleopix/bytes";
import { maxPackedLength, packInto } from "@paleopix/packbits";
import { BLACK, type Color, type Image, sameColor, type Scene, WHITE } from "@paleopix/scene";
import { rectOfSize } from "@paleopix/scene/geometry";
import { bitsPerPixel } from "@paleopix/scene/image";
import { isCounted, PackType, type RowFormat, storagesOf } from "../layout/rows.js";
import type { ColorTable, Pixels, PixMap, RgbColor } from "../records.js";

export type Resolution = Scene["resolution"];

/** Any image without alpha. */
export type OpaqueImage = Exclude<Image, { format: "rgba" }>;

const MAX_ROW_BYTES = 0x3ffe;
const MAX_SIDE = 0x7ff8;
/** A Mac hangs on 32-bit rows of 3,000 pixels. */
const MAX_DIRECT_WIDTH = 2048;
const BYTE_COUNT_LIMIT = 250;
const OPAQUE = 0xff;
const RGB_DIRECT = 16;

export const rgbColorOf = ({ r, g, b }: Color): RgbColor => ({ red: r * 0x101, green: g * 0x101, blue: b * 0x101 });

const pixelSizeOf = (image: Image): number => (image.format === "rgb" ? 32 : bitsPerPixel(image));

/** The widest part of an image that one opcode can hold, ending on a whole byte. */
export function maxStripWidth(image: Image): number {
  if (image.format !== "indexed") return MAX_DIRECT_WIDTH;
  return Math.min(MAX_SIDE, Math.floor(MAX_ROW_BYTES / pixelSizeOf(image)) * 8);
}

/** Whether the bits mean what a BitMap's do: 0 for white and 1 for black. */
export function isPlainBitMap(image: Image): boolean {
  if (image.format !== "indexed" || image.depth !== 1) return false;
  return sameColor(image.palette[0], WHITE) && sameColor(image.palette[1] ?? BLACK, BLACK);
}

/** With no `resolution`, a BitMap of a 1-bit image; otherwise a PixMap. */
export function encodePixels(image: OpaqueImage, resolution?: Resolution): Pixels {
  const format: RowFormat = {
    rowBytes: 2 * Math.ceil((image.width * pixelSizeOf(image)) / 16),
    bounds: rectOfSize(image.width, image.height),
    ...(resolution && { pixMap: pixMapOf(image, resolution) }),
    ...(resolution && image.format === "indexed" && { colorTable: colorTableOf(image.palette) }),
  };
  const [storage] = storagesOf(format);
  const packed = isCounted(storage) && packRows(image, format.rowBytes, storage === "wordCounts");
  if (packed) return { ...format, storage, data: packed };
  const pixMap = image.format === "indexed" ? format.pixMap : { ...format.pixMap!, packType: PackType.none };
  return { ...format, pixMap, storage: "raw", data: rawRows(image, format.rowBytes) };
}

/** Some readers choose the size of counts by the planes, not by rowBytes. An opaque fourth plane makes them agree. */
function planesOf({ width }: Image): number {
  return 3 * width <= BYTE_COUNT_LIMIT && 4 * width > BYTE_COUNT_LIMIT ? 4 : 3;
}

function pixMapOf(image: OpaqueImage, { x: hRes, y: vRes }: Resolution): PixMap {
  const pixelSize = pixelSizeOf(image);
  const layout = {
    indexed: { packType: PackType.default, pixelType: 0, cmpCount: 1, cmpSize: pixelSize },
    rgb555: { packType: PackType.words, pixelType: RGB_DIRECT, cmpCount: 3, cmpSize: 5 },
    rgb: { packType: PackType.planes, pixelType: RGB_DIRECT, cmpCount: planesOf(image), cmpSize: 8 },
  }[image.format];
  return { version: 0, packSize: 0, hRes, vRes, pixelSize, planeBytes: 0, pmTable: 0, pmReserved: 0, ...layout };
}

function colorTableOf(palette: readonly Color[]): ColorTable {
  return { seed: 0, flags: 0, entries: palette.map((color, value) => ({ value, ...rgbColorOf(color) })) };
}

/** `undefined` if Mac OS 9 would misread a row: it has too little room for planes that packing makes longer. */
function packRows(image: OpaqueImage, rowBytes: number, wordCounts: boolean): Uint8Array | undefined {
  const isPlanar = image.format === "rgb";
  const row = isPlanar ? new Uint8Array(planesOf(image) * image.width).fill(OPAQUE) : new Uint8Array(rowBytes);
  const options = { unit: image.format === "rgb555" ? 2 : 1 } as const;
  const packed = new Uint8Array(maxPackedLength(row.length, options));
  const room = isPlanar ? 4 * Math.floor((row.length + Math.floor(row.length / 128) + 3) / 4) : Infinity;
  const writer = new ByteWriter();
  for (let y = 0; y < image.height; y++) {
    if (isPlanar) spreadRow(image, y, row, row.length - 3 * image.width, 1, image.width);
    else copyRow(image, y, row, 0);
    const length = packInto(row, packed, options);
    if (length > room) return undefined;
    (wordCounts ? writer.u16(length) : writer.u8(length)).bytes(packed.subarray(0, length));
  }
  return writer.toBytes();
}

function rawRows(image: OpaqueImage, rowBytes: number): Uint8Array {
  const data = new Uint8Array(rowBytes * image.height);
  for (let y = 0; y < image.height; y++) {
    // A 32-bit pixel starts with an unused byte.
    if (image.format === "rgb") spreadRow(image, y, data, y * rowBytes + 1, 4, 1);
    else copyRow(image, y, data, y * rowBytes);
  }
  return data;
}

function copyRow(image: OpaqueImage, y: number, target: Uint8Array, start: number): void {
  const from = y * image.stride;
  target.set(image.data.subarray(from, from + Math.ceil((image.width * bitsPerPixel(image)) / 8)), start);
}

/** Copies a row of RGB bytes, with the given steps from pixel to pixel and from channel to channel. */
function spreadRow(image: Image, y: number, target: Uint8Array, start: number, pixel: number, channel: number): void {
  const { data, width } = image;
  for (let x = 0, from = y * image.stride, to = start; x < width; x++, to += pixel) {
    target[to] = data[from++];
    target[to + channel] = data[from++];
    target[to + 2 * channel] = data[from++];
  }
}

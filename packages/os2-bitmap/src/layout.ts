import { ByteReader, type Field, fromLatin1, toLatin1 } from "@paleopix/bytes";
import * as field from "@paleopix/bytes/field";
import type { Bitmap, BitmapType, InfoHeader } from "./records.js";

export const ARRAY_TYPE = "BA";
export const BITMAP_TYPES: readonly string[] = ["BM", "IC", "PT", "CI", "CP"] satisfies BitmapType[];
/** Of an array header, and of a file header without its info header. */
export const HEADER_BYTES = 14;
/** The earliest icons have the fields of 1.x without the length before them. */
export const EARLY_INFO_BYTES = 8;
export const INFO_1_BYTES = 12;
export const INFO_2_BYTES = 64;
export const MIN_INFO_2_BYTES = 16;
export const MAX_INFO_BYTES = 124;
export const WINDOWS_INFO_BYTES = 40;

export const COMPRESSION = { none: 0, rle8: 1, rle4: 2, huffman: 3, rle24: 4 } as const;
/** The one compression that OS/2 allows at each depth. */
export const COMPRESSION_AT_DEPTH: Readonly<Record<number, number | undefined>> = {
  1: COMPRESSION.huffman,
  4: COMPRESSION.rle4,
  8: COMPRESSION.rle8,
  24: COMPRESSION.rle24,
};

const twoLetters = field.mapped(field.bytes(2), fromLatin1, toLatin1);

export const ARRAY_HEADER = field.struct<{
  type: string;
  size: number;
  next: number;
  displayWidth: number;
  displayHeight: number;
}>({
  type: twoLetters,
  size: field.u32,
  next: field.u32,
  displayWidth: field.u16,
  displayHeight: field.u16,
});

export const FILE_HEADER = field.struct<{
  type: string;
  size: number;
  hotspotX: number;
  hotspotY: number;
  dataOffset: number;
}>({
  type: twoLetters,
  size: field.u32,
  hotspotX: field.i16,
  hotspotY: field.i16,
  dataOffset: field.u32,
});

type InfoFields = Omit<InfoHeader, "length">;

const INFO_1 = field.struct<Pick<InfoHeader, "width" | "height" | "planes" | "depth">>({
  width: field.u16,
  height: field.u16,
  planes: field.u16,
  depth: field.u16,
});

const INFO_2 = field.struct<InfoFields>({
  width: field.i32,
  height: field.i32,
  planes: field.u16,
  depth: field.u16,
  compression: field.optional(field.u32),
  imageSize: field.optional(field.u32),
  xPixelsPerMetre: field.optional(field.u32),
  yPixelsPerMetre: field.optional(field.u32),
  colorsUsed: field.optional(field.u32),
  colorsImportant: field.optional(field.u32),
  tail: field.optional(field.rest),
});

/** The fields that follow an info header's length. */
export function infoLayout(length: number): Field<InfoFields> {
  return length <= INFO_1_BYTES ? INFO_1 : INFO_2;
}

export function isInfoLength(length: number): boolean {
  return length === INFO_1_BYTES || (length >= MIN_INFO_2_BYTES && length <= MAX_INFO_BYTES);
}

/** Whether a file header is followed by the early form. It is known by its pixels starting just after a full palette. */
export function isEarlyHeader(header: Uint8Array): boolean {
  if (header.length < HEADER_BYTES + EARLY_INFO_BYTES) return false;
  const reader = new ByteReader(header, { littleEndian: true });
  const { dataOffset } = FILE_HEADER.read(reader);
  const { width, height, planes, depth } = INFO_1.read(reader);
  return width > 0 && height > 0 && planes === 1 && depth <= 8 && dataOffset === reader.position + 3 * 2 ** depth;
}

export function colorBytes({ length }: InfoHeader): number {
  return length <= INFO_1_BYTES ? 3 : 4;
}

/** Rows are padded to whole 32-bit words. */
export function strideOf(width: number, depth: number): number {
  return Math.ceil((width * depth) / 32) * 4;
}

/** Windows uses code 3 (and 6) at 16 and 32 bits for plain rows with colour masks. */
export function hasColorMasks({ compression, depth }: InfoHeader): boolean {
  return (compression === 3 || compression === 6) && (depth === 16 || depth === 32);
}

export function isCompressed(info: InfoHeader): boolean {
  return Boolean(info.compression) && !hasColorMasks(info);
}

/** Whether the file ends before the pixel data does, as far as the headers tell. */
export function isCut({ info, data }: Bitmap): boolean {
  if (isCompressed(info)) return data.length < Math.max(1, info.imageSize ?? 0);
  // The last row may lack its padding.
  return (
    data.length <
    strideOf(info.width, info.depth) * (Math.abs(info.height) - 1) + Math.ceil((info.width * info.depth) / 8)
  );
}

export function headerLength({ info, colorTable }: Bitmap): number {
  return HEADER_BYTES + info.length + colorTable.length;
}

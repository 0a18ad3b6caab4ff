// Be's colour spaces, decoded as the drawing mode sees them.
import { BLACK, type Color, type Image, rgb, TRANSPARENT, WHITE } from "@paleopix/scene";
import { createRgbaImage, packColor } from "@paleopix/scene/image";
import { ColorSpace } from "../constants.js";
import { OTHER_SPACES, toRgbBitmap } from "./other-spaces.js";
import { systemPalette } from "./system-palette.js";

/** Whole rows of stored pixels. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly bytesPerRow: number;
  readonly colorSpace: number;
  readonly pixels: Uint8Array;
}

export interface Treatment {
  /**
   * Which pixels let the page through. `none`: no pixel. `magic`: those with the space's transparent value. `clear`:
   * those, and any with an alpha of 0. `alpha`: each by its alpha, which RGB32 then has too.
   */
  readonly transparency: "none" | "magic" | "clear" | "alpha";
  /** Multiplies each pixel's alpha; from 0 to 255. */
  readonly opacity: number;
  /** Replaces each pixel's colour. */
  readonly tint?: Color;
}

interface DirectSpace {
  readonly bytes: number;
  readonly hasAlpha?: boolean;
  /** The transparent value, as `read` returns it. */
  readonly magic?: number;
  /** A pixel as a `packColor` word. Its least significant byte is at `at`, and the others follow `step` apart. */
  read(data: Uint8Array, at: number, step: number): number;
}

const BIG_ENDIAN_BIT = 0x1000;
const OPAQUE = 0xff << 24;
const COLOR_BITS = 0xffffff;
const TRANSPARENT_INDEX = 255;
const MAGIC_32 = 0x00777477;
const MAGIC_15 = 0x39ce;

const widen5 = (bits: number): number => ((bits & 0x1f) << 3) | ((bits & 0x1f) >> 2);
const widen6 = (bits: number): number => ((bits & 0x3f) << 2) | ((bits & 0x3f) >> 4);
const from1555 = (word: number): number =>
  widen5(word >> 10) | (widen5(word >> 5) << 8) | (widen5(word) << 16) | (word & 0x8000 ? OPAQUE : 0);
const from565 = (word: number): number => widen5(word >> 11) | (widen6(word >> 5) << 8) | (widen5(word) << 16);

type Read = DirectSpace["read"];
const readWord: Read = (data, at, step) => data[at] | (data[at + step] << 8);
const read1555: Read = (data, at, step) => from1555(readWord(data, at, step));
const readBgr: Read = (data, at, step) => data[at + 2 * step] | (data[at + step] << 8) | (data[at] << 16);
const readBgra: Read = (data, at, step) => readBgr(data, at, step) | (data[at + 3 * step] << 24);
const read30: Read = (data, at, step) => {
  const word = readWord(data, at, step) | (readWord(data, at + 2 * step, step) << 16);
  return ((word >> 22) & 0xff) | (((word >> 12) & 0xff) << 8) | (((word >> 2) & 0xff) << 16);
};

const DIRECT_SPACES: Readonly<Record<number, DirectSpace | undefined>> = {
  [ColorSpace.rgb32]: { bytes: 4, magic: MAGIC_32, read: readBgra },
  [ColorSpace.rgba32]: { bytes: 4, magic: MAGIC_32, hasAlpha: true, read: readBgra },
  [ColorSpace.rgb24]: { bytes: 3, read: readBgr },
  [ColorSpace.rgb16]: { bytes: 2, read: (data, at, step) => from565(readWord(data, at, step)) },
  [ColorSpace.rgb15]: { bytes: 2, magic: from1555(MAGIC_15), read: read1555 },
  [ColorSpace.rgba15]: { bytes: 2, magic: from1555(MAGIC_15), hasAlpha: true, read: read1555 },
  [ColorSpace.rgb30]: { bytes: 4, read: read30 },
  // Of 16-bit channels, only the high bytes are read.
  [ColorSpace.rgb48]: { bytes: 6, read: (data, at, step) => readBgr(data, at + step, 2 * step) },
  [ColorSpace.rgba64]: { bytes: 8, hasAlpha: true, read: (data, at, step) => readBgra(data, at + step, 2 * step) },
};

/** The bytes that a row needs; `undefined` for a colour space that we cannot read. */
export function rowBytesOf(colorSpace: number, width: number): number | undefined {
  if (colorSpace === ColorSpace.gray1) return Math.ceil(width / 8);
  if (isIndexed(colorSpace)) return width;
  const other = OTHER_SPACES.get(colorSpace);
  if (other) return Math.ceil(width / other.pixels.length) * other.groupBytes;
  const direct = DIRECT_SPACES[colorSpace & ~BIG_ENDIAN_BIT];
  return direct && width * direct.bytes;
}

export function isIndexed(colorSpace: number): boolean {
  return colorSpace === ColorSpace.gray1 || colorSpace === ColorSpace.gray8 || colorSpace === ColorSpace.cmap8;
}

export function hasAlpha(colorSpace: number): boolean {
  return (OTHER_SPACES.get(colorSpace) ?? DIRECT_SPACES[colorSpace & ~BIG_ENDIAN_BIT])?.hasAlpha ?? false;
}

/** Indexed pixels are shared with the file, not copied. */
export function decodeBitmap(bitmap: Bitmap, treatment: Treatment): Image {
  const { width, height, bytesPerRow: stride, colorSpace, pixels: data } = bitmap;
  const other = OTHER_SPACES.get(colorSpace);
  if (other) return decodeBitmap(toRgbBitmap(bitmap, other), treatment);
  const direct = DIRECT_SPACES[colorSpace & ~BIG_ENDIAN_BIT];
  if (direct) return decodeDirect(bitmap, direct, treatment);
  const palette = paletteOf(colorSpace).map((color) => ({ ...(treatment.tint ?? color), a: treatment.opacity }));
  if (colorSpace === ColorSpace.cmap8 && treatment.transparency !== "none") palette[TRANSPARENT_INDEX] = TRANSPARENT;
  return { format: "indexed", depth: colorSpace === ColorSpace.gray1 ? 1 : 8, width, height, stride, data, palette };
}

function paletteOf(colorSpace: number): Color[] {
  if (colorSpace === ColorSpace.cmap8) return systemPalette();
  if (colorSpace === ColorSpace.gray1) return [WHITE, BLACK];
  return Array.from({ length: 256 }, (_, level) => rgb(level, level, level));
}

function decodeDirect(bitmap: Bitmap, space: DirectSpace, { transparency, opacity, tint }: Treatment): Image {
  const { width, height, bytesPerRow, colorSpace, pixels } = bitmap;
  const isBigEndian = (colorSpace & BIG_ENDIAN_BIT) !== 0;
  const [first, step] = isBigEndian ? [space.bytes - 1, -1] : [0, 1];
  const keepsAlpha = transparency === "alpha" && (space.hasAlpha === true || space.magic === MAGIC_32);
  const skipsClear = transparency === "clear" && space.hasAlpha === true;
  const magic = transparency === "none" ? undefined : space.magic;
  const tintBits = tint && packColor(tint) & COLOR_BITS;
  const image = createRgbaImage(width, height);
  const words = new Int32Array(image.data.buffer);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * bytesPerRow + first; x < width; x++, to++, from += space.bytes) {
      const pixel = space.read(pixels, from, step);
      if (pixel === magic || (skipsClear && pixel >>> 24 === 0)) continue;
      const alpha = keepsAlpha ? Math.round(((pixel >>> 24) * opacity) / 255) : opacity;
      words[to] = (tintBits ?? pixel & COLOR_BITS) | (alpha << 24);
    }
  }
  return image;
}

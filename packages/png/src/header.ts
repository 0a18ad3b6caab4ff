import { deflate } from "#deflate";
import { concatBytes, toLatin1 } from "@paleopix/bytes";
import type { Image } from "@paleopix/scene";
import { type IndexedImage, isRgbProfile } from "@paleopix/scene/image";
import type { Chunk } from "./chunk.js";

/** What a PNG records beside its pixels. */
export interface PngOptions {
  /** Pixels per inch. */
  readonly resolution?: { readonly x: number; readonly y: number };
  /** Left out unless it is an RGB profile, the only kind that a colour PNG may hold. */
  readonly iccProfile?: Uint8Array;
  /** What the picture was made from. With it, the file also names paleopix as its software. */
  readonly source?: string;
}

export const SIGNATURE = "\x89PNG\r\n\x1a\n";
const COLOR_TYPES = { rgb: 2, rgb555: 2, indexed: 3, rgba: 6 };
const INCHES_PER_METER = 1 / 0.0254;
const UNIT_METER = 1;
const MAX_INTEGER = 2 ** 31 - 1;

const bigEndian = (value: number): number[] => [value >>> 24, value >>> 16, value >>> 8, value];

/** The chunks before the pixels of an image that is `height` high and begins with `band`. */
export function header(band: Image, height: number, { resolution, iccProfile, source }: PngOptions): Chunk[] {
  const depth = band.format === "indexed" ? band.depth : 8;
  return [
    ["IHDR", [...bigEndian(band.width), ...bigEndian(height), depth, COLOR_TYPES[band.format], 0, 0, 0]],
    ...(source === undefined ? [] : sourceChunks(source)),
    ...(isRgbProfile(iccProfile) ? profileChunks(iccProfile) : []),
    ...(band.format === "indexed" ? paletteChunks(band) : []),
    ...(resolution ? resolutionChunks(resolution.x, resolution.y) : []),
  ];
}

function sourceChunks(source: string): Chunk[] {
  // The keyword is followed by no compression, no method, no language and no translation.
  const text = new TextEncoder().encode(`Source\0\0\0\0\0${source.replaceAll("\0", " ")}`);
  return [
    ["tEXt", toLatin1("Software\0paleopix")],
    ["iTXt", text],
  ];
}

function profileChunks(profile: Uint8Array): Chunk[] {
  const nameAndMethod = toLatin1("ICC profile\0\0");
  return [["iCCP", concatBytes([nameAndMethod, deflate({ data: profile, texture: "repeats", last: true })])]];
}

function paletteChunks({ palette, depth }: IndexedImage): Chunk[] {
  // PNG forbids an index beyond the palette, so the black that it stands for is spelt out.
  const channels = new Uint8Array(3 << depth);
  const alphas = new Uint8Array(1 << depth).fill(255);
  let alphaCount = 0;
  for (let index = 0; index < Math.min(palette.length, alphas.length); index++) {
    const { r, g, b, a } = palette[index];
    channels[3 * index] = r;
    channels[3 * index + 1] = g;
    channels[3 * index + 2] = b;
    alphas[index] = a;
    if (a < 255) alphaCount = index + 1;
  }
  const colors: Chunk = ["PLTE", channels];
  return alphaCount > 0 ? [colors, ["tRNS", alphas.subarray(0, alphaCount)]] : [colors];
}

function resolutionChunks(perInchX: number, perInchY: number): Chunk[] {
  const x = Math.round(perInchX * INCHES_PER_METER);
  const y = Math.round(perInchY * INCHES_PER_METER);
  if (!(Math.min(x, y) > 0 && Math.max(x, y) <= MAX_INTEGER)) return [];
  return [["pHYs", [...bigEndian(x), ...bigEndian(y), UNIT_METER]]];
}

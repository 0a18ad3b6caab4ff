// From a TIFF's samples to RGBA pixels.
import { throughInks } from "../common.js";
import { sampleAt } from "../samples.js";

export const Photometric = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5 } as const;
export const Alpha = { none: 0, premultiplied: 1, straight: 2 } as const;

/** How many samples make a pixel's colour. */
export const COLOR_SAMPLES: ReadonlyMap<number, number> = new Map([
  [Photometric.whiteIsZero, 1],
  [Photometric.blackIsZero, 1],
  [Photometric.rgb, 3],
  [Photometric.palette, 1],
  [Photometric.cmyk, 4],
]);

export interface SampleFormat {
  readonly photometric: number;
  readonly bits: number;
  /** In one pixel. */
  readonly samples: number;
  readonly littleEndian: boolean;
  /** What the first sample after the colours is. */
  readonly alpha: number;
  /** All the reds, then the greens, then the blues. */
  readonly colorMap: readonly number[];
}

/** Adds to each sample the one `distance` samples before it, in place. */
export function undoPredictor(row: Uint8Array, distance: number, { bits, littleEndian }: SampleFormat): void {
  if (bits === 8) {
    for (let at = distance; at < row.length; at++) row[at] += row[at - distance];
    return;
  }
  const view = new DataView(row.buffer, row.byteOffset, row.length);
  for (let at = distance * 2; at < row.length; at += 2) {
    view.setUint16(
      at,
      view.getUint16(at, littleEndian) + view.getUint16(at - distance * 2, littleEndian),
      littleEndian,
    );
  }
}

/** Writes `count` samples as bytes that lie `step` apart. Indices into a palette keep their values. */
export function widenSamples(
  row: Uint8Array,
  count: number,
  format: SampleFormat,
  target: Uint8Array,
  step: number,
): void {
  const { bits, littleEndian, photometric } = format;
  const highByte = littleEndian ? 1 : 0;
  const scale = photometric === Photometric.palette ? 1 : 255 / (2 ** bits - 1);
  for (let index = 0; index < count; index++) {
    target[index * step] = bits === 16 ? row[index * 2 + highByte] : sampleAt(row, index, bits) * scale;
  }
}

/** `source` has one byte for each sample. */
export function toRgba(source: Uint8Array, format: SampleFormat, target: Uint8Array): void {
  const { photometric, samples, colorMap } = format;
  const colorSamples = COLOR_SAMPLES.get(photometric)!;
  const palette = Uint8Array.from(colorMap, (level) => level >> 8);
  const paletteLength = palette.length / 3;
  const flip = photometric === Photometric.whiteIsZero ? 0xff : 0;
  // An alpha sample that is zero throughout is filler, whatever the file calls it.
  let hasAlpha = false;
  for (let at = colorSamples; format.alpha !== Alpha.none && !hasAlpha && at < source.length; at += samples) {
    hasAlpha = source[at] > 0;
  }
  const isPremultiplied = hasAlpha && format.alpha === Alpha.premultiplied;
  for (let from = 0, to = 0; from < source.length; from += samples, to += 4) {
    const alpha = hasAlpha ? source[from + colorSamples] : 0xff;
    for (let channel = 0; channel < 3; channel++) {
      let level = source[colorSamples === 1 ? from : from + channel];
      if (photometric === Photometric.palette) level = palette[channel * paletteLength + level];
      else if (photometric === Photometric.cmyk) level = throughInks(0xff - level, 0xff - source[from + 3]);
      if (isPremultiplied && alpha > 0) level = Math.min(0xff, Math.round((level * 0xff) / alpha));
      target[to + channel] = level ^ flip;
    }
    target[to + 3] = alpha;
  }
}

import { isOutlineFont } from "./layout.js";
import { readName } from "./play/typeface.js";
import { findRecord, type FontDocument } from "./records.js";

/** What one font's metrics say. */
export interface FontDescription {
  /** Its place in the document, for the `index` option. */
  readonly index: number;
  /** In a module. */
  readonly id?: number;
  /** Untrusted text from the file, like `face`. */
  readonly family: string;
  readonly face: string;
  readonly outline: boolean;
  /** The size of an image font, and the resolution that it was made for. */
  readonly points?: number;
  readonly deviceDpi?: number;
  readonly codePage: number;
  readonly glyphs: number;
  readonly kerningPairs: number;
}

/** What each font is, without decoding any glyphs. A font that lacks its metrics is not listed. */
export function describe({ fonts }: Pick<FontDocument, "fonts">): FontDescription[] {
  return fonts.flatMap((font, index) => {
    const metrics = findRecord(font, "metrics")?.metrics;
    if (!metrics) return [];
    const outline = isOutlineFont(metrics);
    return {
      index,
      id: font.id,
      family: readName(metrics.familyName),
      face: readName(metrics.faceName),
      outline,
      points: outline ? undefined : metrics.nominalPointSize / 10,
      deviceDpi: outline ? undefined : metrics.yDeviceResolution,
      codePage: metrics.codePage,
      glyphs: metrics.lastChar + 1,
      kerningPairs: findRecord(font, "kerning")?.pairs.length ?? 0,
    };
  });
}

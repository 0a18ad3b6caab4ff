import type { Diagnostic } from "@paleopix/bytes";
import type { BitmapFont, Font, Glyph } from "@paleopix/scene";

/** One style of an outline font, measured on an em of 1. */
export interface OutlineFont extends Pick<Font, "ascent" | "descent" | "typeface"> {
  readonly family: string;
  /** Other names that a picture may know it by, such as its PostScript name. */
  readonly aliases?: readonly string[];
  readonly bold: boolean;
  readonly italic: boolean;
  /** An outline must be the same object each time. A glyph with no `transform` is drawn as it is. */
  glyph(codePoint: number): OutlineGlyph | undefined;
}

/** A glyph on an em of 1. */
export type OutlineGlyph = Omit<Glyph, "transform"> & Partial<Pick<Glyph, "transform">>;

/** A bitmap font, with its classic Mac font number if it has one. */
export interface Strike extends BitmapFont {
  readonly fontNumber?: number;
}

/** Fonts that a user supplies. */
export interface FontSet {
  readonly outlines?: readonly OutlineFont[];
  readonly strikes?: readonly Strike[];
}

/** What could be read from a font file, and what could not. */
export interface FontReading extends Required<FontSet> {
  readonly diagnostics: readonly Diagnostic[];
}

import type { Path } from "../geometry/path.js";

/**
 * A TrueType or OpenType font's own tables, for formats that number its glyphs or ask for its typography. Measures are
 * on an em of 1, with y running down.
 */
export interface Typeface {
  /** The range of each variation axis, by its tag. */
  readonly axes: ReadonlyMap<string, { readonly min: number; readonly max: number }>;
  /** Whether the font has the table with this tag. */
  has(table: string): boolean;
  /** `undefined` for a glyph that the font lacks, or that is damaged. */
  glyph(id: number): { readonly advance: number; readonly outline: Path } | undefined;
  glyphIdOf(codePoint: number): number | undefined;
  /** A character that the glyph stands for, if it has one. */
  codePointOf(id: number): number | undefined;
  /** The font at these values of its axes; `undefined` if it cannot vary. */
  vary(values: Readonly<Record<string, number>>): Typeface | undefined;
  /** Applies ligatures, contextual forms and kerning to glyphs that are in reading order. */
  shape(glyphs: readonly { readonly id: number; readonly text: string }[], options: ShapingOptions): ShapedText;
  /** What each glyph's advance gains on a track, at a size in points. Track 0 is normal, and −1 is tight. */
  tracking(track: number, size: number): number;
}

/** The options of `Typeface.shape`. */
export interface ShapingOptions {
  /** By Apple's numbers. They change the font's defaults. */
  readonly features: readonly { readonly type: number; readonly selector: number }[];
  readonly rightToLeft: boolean;
  /** Is told of work, in steps of `maxWork`, and may throw to stop it. */
  readonly spend: (steps: number) => void;
}

/** What `Typeface.shape` returns. */
export interface ShapedText {
  /** From left to right. Each is drawn `x` and `y` from the pen, and its advance gains `kerning`. */
  readonly glyphs: readonly { readonly id: number; readonly kerning: number; readonly x: number; readonly y: number }[];
  /** What could not be applied, because the font's tables lack it, are damaged or are of a kind that is not read. */
  readonly unapplied: readonly ("features" | "kerning")[];
}

import type { Matrix } from "../geometry/matrix.js";
import type { Path } from "../geometry/path.js";
import type { Region } from "../geometry/region.js";
import type { Typeface } from "../text/typeface.js";

/** The font that a file asks for. */
export interface FontRequest {
  /** The file's own name for it, such as "Geneva", "Tms Rmn" or "Swis721 BT". Untrusted text. */
  readonly family: string;
  /** The em, in text space. */
  readonly size: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Keeps a substitute's own proportions at a size where it would be fitted to the cells of a bitmap font. */
  readonly prefersOutline?: boolean;
}

/** Finds fonts for players, which measure text, and for renderers, which draw it. */
export interface FontProvider {
  /** The requested outline font, or the best substitute for it. */
  resolve(request: FontRequest): Font;
  /** The user's bitmap fonts of a family, named or by classic Mac font number. The player picks by its system's rules. */
  strikes(family: string | number): readonly BitmapFont[];
  /** The bitmap fonts of a classic Mac family whose measures are known. Their glyphs have no ink. */
  strikeMeasures?(family: string): readonly BitmapFont[];
  /** Takes a line's characters in reading order, and gives them as they are seen: reordered, mirrored and joined. */
  visualText?(characters: readonly string[]): string;
}

/** An outline font at the requested size: all measures are in text space, with y running down. */
export interface Font {
  /** Families that a viewer could use for it, best first, ending in a generic CSS family. */
  readonly families: readonly string[];
  /** Whether it only stands in for the requested font. */
  readonly substituted: boolean;
  /** Set for a substitute whose advances are known to be the requested font's. */
  readonly hasOriginalWidths?: boolean;
  /** The style it is drawn in, which its name may imply, as with "Times Bold". Default: the request's. */
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Above and below the baseline; both positive. */
  readonly ascent: number;
  readonly descent: number;
  /** The tables of the very font that was asked for. A substitute has none, and nor has an imitated style. */
  readonly typeface?: Typeface;
  /** From this font or a fallback; `undefined` if none has the character. */
  glyph(codePoint: number): Glyph | undefined;
}

/** One character of an outline font, at the size that was asked for. */
export interface Glyph {
  readonly advance: number;
  /** The outline on an em of 1, with y running down. The same object at every size, so renderers may cache by it. */
  readonly outline: Path;
  /** From `outline` to text space: the size, and any narrowing or slant that makes the substitute fit. */
  readonly transform: Matrix;
  /** Where the outline came from, for embedding. Absent if it came from no TrueType or OpenType file. */
  readonly source?: { readonly file: FontFile; readonly glyphId: number };
}

/** A TrueType or OpenType file with a single face. One object for each file, so renderers may cache by it. */
export interface FontFile {
  readonly family: string;
  readonly bytes: Uint8Array;
}

/** One size and style of a bitmap font. Measures are in pixels. */
export interface BitmapFont {
  readonly family: string;
  /** The em. */
  readonly size: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly leading: number;
  /** By the font's own character code or glyph number. */
  readonly glyphs: ReadonlyMap<number, BitmapGlyph>;
  /** Drawn for a code that the font lacks. */
  readonly missing?: BitmapGlyph;
  readonly spacing?: FamilySpacing;
}

/** How a classic Mac family spaces its styles. Measures are in ems, and a face is a set of QuickDraw's style bits. */
export interface FamilySpacing {
  /** The printer's advances, by face and then by code. They outrank a glyph's `fractionalAdvance`. */
  readonly widths: ReadonlyMap<number, readonly (number | undefined)[]>;
  /** What is added to each advance: always, and then for each style bit. Absent where QuickDraw's own figures apply. */
  readonly extras?: readonly number[];
  /** Whether `extras` also apply to whole-pixel advances. */
  readonly extrasAtWholeWidths: boolean;
}

/** One character of a bitmap font, in whole pixels. */
export interface BitmapGlyph {
  /** Absent in fonts with no Unicode meaning. */
  readonly codePoint?: number;
  readonly advance: number;
  /** The printer's advance, where the font states one. */
  readonly fractionalAdvance?: number;
  /** Measured from the pen on the baseline, so rows above it have negative y. */
  readonly ink: Region;
}

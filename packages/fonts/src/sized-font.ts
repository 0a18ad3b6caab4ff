import type { Font, Glyph } from "@paleopix/scene";
import { type Path, scaling } from "@paleopix/scene/geometry";
import type { SliceEntry } from "./bundled/catalog.js";
import { bundledGlyph } from "./bundled/faces.js";
import type { OutlineGlyph } from "./font-set.js";
import { placeGlyph } from "./substitution/fit.js";
import type { Selection } from "./substitution/select.js";

const NO_OUTLINE: Path = { kind: "path", segments: [], fillRule: "nonzero" };
const INVISIBLE = /[\p{Cc}\p{Cf}]/u;
const ASCII_COUNT = 0x80;
const TAB = 0x09;
const SPACE = 0x20;
const SOFT_HYPHEN = 0xad;
const HYPHEN = 0x2d;
/** Old systems have no tab stops, and show the soft hyphen. */
const DRAWN_AS: Partial<Record<number, number>> = { [TAB]: SPACE, [SOFT_HYPHEN]: HYPHEN };

type Wait = (font: SizedFont, codePoint: number, slice: SliceEntry) => void;

function isBlankLetter(glyph: OutlineGlyph | SliceEntry, codePoint: number): boolean {
  return (
    "outline" in glyph && glyph.outline.segments.length === 0 && /[\p{L}\p{N}]/u.test(String.fromCodePoint(codePoint))
  );
}

/** The faces chosen for a request, and the glyphs that have been found in them so far. */
export interface SizedFaces {
  readonly selection: Selection;
  readonly glyphs: Map<number, Glyph | undefined>;
}

/** The faces chosen for a request, at its size. */
export class SizedFont implements Font {
  readonly families: readonly string[];
  readonly substituted: boolean;
  readonly hasOriginalWidths?: boolean;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly typeface: Font["typeface"];
  /** Characters for which one of the user's fonts has a glyph with no ink, and was passed over. */
  readonly blanks = new Set<number>();
  readonly selection: Selection;
  readonly #glyphs: SizedFaces["glyphs"];
  /** Each character is asked for many times, and an array is quicker than a map. */
  readonly #ascii = new Array<Glyph | undefined>(ASCII_COUNT);

  /** `wait` hears of each character whose slice has yet to be loaded. */
  constructor(
    { selection, glyphs }: SizedFaces,
    private readonly size: number,
    private readonly wait: Wait,
  ) {
    this.selection = selection;
    this.#glyphs = glyphs;
    this.families = selection.families;
    this.substituted = selection.substitute !== undefined;
    this.hasOriginalWidths = selection.hasOriginalWidths;
    this.bold = selection.bold;
    this.italic = selection.italic;
    this.ascent = selection.ascent * size;
    this.descent = selection.descent * size;
    this.typeface = selection.typeface;
  }

  glyph(codePoint: number): Glyph | undefined {
    return (codePoint < ASCII_COUNT ? this.#ascii[codePoint] : undefined) ?? this.#lookUp(codePoint);
  }

  #lookUp(codePoint: number): Glyph | undefined {
    if (!this.#glyphs.has(codePoint)) {
      const found = this.#find(DRAWN_AS[codePoint] ?? codePoint);
      if (found && "load" in found) this.wait(this, codePoint, found);
      else this.#glyphs.set(codePoint, found);
    }
    const glyph = this.#glyphs.get(codePoint);
    if (codePoint < ASCII_COUNT) this.#ascii[codePoint] = glyph;
    return glyph;
  }

  /** Stops at the first unloaded slice, so that the answer never depends on what happens to be loaded. */
  #find(codePoint: number): Glyph | SliceEntry | undefined {
    if (INVISIBLE.test(String.fromCodePoint(codePoint))) {
      return { advance: 0, outline: NO_OUTLINE, transform: scaling(this.size) };
    }
    for (const { face, fit, missing } of this.selection.candidates) {
      const found = "slices" in face ? bundledGlyph(face, codePoint) : face.glyph(codePoint);
      if (found && !("slices" in face) && isBlankLetter(found, codePoint)) this.blanks.add(codePoint);
      else if (found)
        return "load" in found ? found : placeGlyph(found, fit(codePoint, found.advance), this.size, missing);
    }
    return undefined;
  }
}

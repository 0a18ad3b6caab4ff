import { toLatin1 } from "@paleopix/bytes";
import { macRoman } from "@paleopix/charsets";
import type { BitmapFont, FontRequest, Glyph } from "@paleopix/scene";
import { compose, type Matrix, type Path, transformPath, translation } from "@paleopix/scene/geometry";
import type { OutlineFont, OutlineGlyph } from "../font-set.js";
import { measuredStrikes } from "../mac/measures.js";
import type { Substitute } from "./substitutes.js";

export type Style = Pick<OutlineFont, "bold" | "italic">;

/** Where a glyph goes, on an em of 1. */
export interface Placing {
  readonly advance: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

export type Fit = (codePoint: number, naturalAdvance: number) => Placing;

/** Leaves a glyph as it was designed. */
export const NO_FIT: Fit = (_, advance) => ({ advance, scaleX: 1, scaleY: 1 });

const FIRST_LISTED = 0x20;
/** How far one glyph's width may stray from the rest of its font before its stems look out of place. */
const MAX_STRAY = 1.12;
/** A glyph may be this much wider than its cell: that only uses up its side bearings. */
const MAX_OVERHANG = 1.08;
const SMALLEST_STRIKE = 9;
const BOLD_WIDENING = 1.06;
const SLANT = 0.21;
/** In ems. No more than a thin stem, so that a glyph and its shifted copy merge. */
const SMEAR = 0.035;

/** Has the letters in about the shares that English has them. */
const SAMPLE = "The little harbour town is seen here on a clear day in spring, with its church and fishing boats.";
/** The measured fonts whose printer widths the bundled families have. */
const TWIN_KEYS: Partial<Record<string, string>> = { sans: "helvetica", serif: "times" };
const MONO_ADVANCE = 0.6;
/** The screen fonts were designed at this size, and their outline versions keep its length. */
const DESIGN_SIZE = 12;

/** Gives the substitute's glyphs the advances of the font that they stand in for. */
export function fitTo(substitute: Substitute, style: Style, { size, prefersOutline }: FontRequest): Fit {
  const { width = 1, height = 1, screenFont } = substitute;
  const strikes = screenFont ? measuredStrikes(screenFont) : [];
  const strike = strikes.find((candidate) => candidate.size === size);
  const model = strike ?? strikes.find((candidate) => candidate.size === DESIGN_SIZE) ?? strikes.at(0);
  const cells = substitute.scalesStrike ? model : strike;
  const knownAdvance = cells && !prefersOutline ? strikeAdvances(cells) : printerAdvances(substitute, style);
  const smear = substitute.smearsBold && style.bold ? 1 / Math.max(size, SMALLEST_STRIKE) : 0;
  // A true bold is already wider than the plain face, which must not be counted on top of the smear.
  const guessedWidth = smear > 0 && !substitute.bold ? width / BOLD_WIDENING : width;
  const plainWidth = model ? widthOver(model, substitute, style) : guessedWidth;
  return (codePoint, natural) => {
    if (natural === 0) return { advance: 0, scaleX: width, scaleY: height };
    // An accented letter is as wide as the plain one.
    const character = String.fromCodePoint(codePoint);
    const known = knownAdvance(character) ?? knownAdvance(character.normalize("NFD")[0]);
    const advance = (known ?? natural * plainWidth) + smear;
    const stretch = advance / natural;
    const even = Math.min(Math.max(stretch, width / MAX_STRAY), width * MAX_STRAY);
    return { advance, scaleX: Math.min(even, stretch * MAX_OVERHANG), scaleY: height };
  };
}

/** A character's advance in ems, where it is known. */
type Advances = (character: string) => number | undefined;

function strikeAdvances({ glyphs, size }: BitmapFont): Advances {
  return (character) => {
    const glyph = macRoman.canEncode(character.codePointAt(0)!) ? glyphs.get(macRoman.encode(character)[0]) : undefined;
    return glyph?.advance ? glyph.advance / size : undefined;
  };
}

function printerAdvances({ printerWidths }: Substitute, style: Style): Advances {
  const upright = Number(style.bold);
  const list = printerWidths?.[upright + 2 * Number(style.italic)] ?? printerWidths?.[upright] ?? printerWidths?.[0];
  const advances = list?.split(/\s+/).map((width) => Number(width) / 1000);
  return (character) => advances?.[character.charCodeAt(0) - FIRST_LISTED];
}

/** How much longer a line is in a strike than in the bundled face that stands in for it. */
function widthOver(strike: BitmapFont, substitute: Substitute, style: Style): number {
  const face = Number(style.bold || substitute.bold === true) + 2 * Number(style.italic || substitute.italic === true);
  const twin = measuredStrikes(TWIN_KEYS[substitute.family] ?? "")
    .at(0)
    ?.spacing?.widths.get(face);
  let measured = 0;
  let natural = 0;
  for (const code of toLatin1(SAMPLE)) {
    measured += (strike.glyphs.get(code)?.advance ?? 0) / strike.size;
    natural += twin?.[code] ?? MONO_ADVANCE;
  }
  return measured / natural;
}

/** Sizes a glyph and centres it in its advance. `missing` names the styles that its face lacks, which are imitated. */
export function placeGlyph(glyph: OutlineGlyph, placing: Placing, size: number, missing: Style): Glyph {
  const { advance, scaleX, scaleY } = placing;
  const slant = missing.italic ? -SLANT * scaleY * size : 0;
  const left = (advance - glyph.advance * scaleX) / 2;
  const placed: Matrix = [scaleX * size, 0, slant, scaleY * size, left * size, 0];
  const transform = glyph.transform ? compose(placed, glyph.transform) : placed;
  const shape = missing.bold
    ? { outline: emboldened(glyph.outline) }
    : { outline: glyph.outline, source: glyph.source };
  return { advance: advance * size, transform, ...shape };
}

const smeared = new WeakMap<Path, Path>();

function emboldened(outline: Path): Path {
  if (!smeared.has(outline)) {
    const copies = [-SMEAR / 2, SMEAR / 2].flatMap((shift) => transformPath(translation(shift, 0), outline).segments);
    smeared.set(outline, { kind: "path", segments: copies, fillRule: "nonzero" });
  }
  return smeared.get(outline)!;
}

import type { Glyph } from "@paleopix/scene";
import { compose, type Matrix, type Path, transformPath, translation } from "@paleopix/scene/geometry";
import type { OutlineFont, OutlineGlyph } from "../font-set.js";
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

/** Gives the substitute's glyphs the advances of the font that they stand in for. */
export function fitTo(substitute: Substitute, style: Style, size: number): Fit {
  const { width = 1, height = 1, screenPitch } = substitute;
  const listed = listedAdvances(substitute, style, size);
  const pitch = screenPitch?.[size];
  const smear = substitute.smearsBold && style.bold ? 1 / Math.max(size, SMALLEST_STRIKE) : 0;
  // A true bold is already wider than the plain face, which must not be counted on top of the smear.
  const plainWidth = smear > 0 && !substitute.bold && !screenPitch ? width / BOLD_WIDENING : width;
  return (codePoint, natural) => {
    if (natural === 0) return { advance: 0, scaleX: width, scaleY: height };
    // An accented letter is as wide as the plain one.
    const known = listed?.[String.fromCodePoint(codePoint).normalize("NFD").charCodeAt(0) - FIRST_LISTED];
    const advance = (pitch ? pitch / size : (known ?? natural * plainWidth)) + smear;
    const stretch = advance / natural;
    const even = Math.min(Math.max(stretch, width / MAX_STRAY), width * MAX_STRAY);
    return { advance, scaleX: Math.min(even, stretch * MAX_OVERHANG), scaleY: height };
  };
}

function listedAdvances({ screenWidths, printerWidths }: Substitute, style: Style, size: number): number[] | undefined {
  const parse = (list: string | undefined, em: number): number[] | undefined =>
    list?.split(/\s+/).map((width) => Number(width) / em);
  const upright = Number(style.bold);
  const printer = printerWidths?.[upright + 2 * Number(style.italic)] ?? printerWidths?.[upright] ?? printerWidths?.[0];
  return parse(screenWidths?.[size], size) ?? parse(printer, 1000);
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

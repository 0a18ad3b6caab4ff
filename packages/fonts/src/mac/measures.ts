import type { BitmapFont, BitmapGlyph } from "@paleopix/scene";
import { EMPTY_REGION } from "@paleopix/scene/geometry";
import { memoize } from "../memoize.js";
import { parseFontName } from "../substitution/names.js";
import { spacingOf } from "./family.js";
import { DIGITS, MEASURED_FAMILIES, type MeasuredFamily } from "./measured-families.js";

const BY_KEY = new Map(MEASURED_FAMILIES.map((family) => [parseFontName(family.name).key, family]));

const blankGlyph = (advance: number): BitmapGlyph => ({ advance, ink: EMPTY_REGION });

const strikesOf = memoize(({ name, flags, extras, tables, strikes }: MeasuredFamily): BitmapFont[] => {
  const byFace = tables.flatMap(({ faces, widths }) => {
    const table = widths.trim().split(/\s+/).map(Number);
    return faces.map((face) => [face, table] as const);
  });
  const spacing = spacingOf(flags, extras, new Map(byFace));
  return strikes.map(({ advances, missing, ...measures }) => {
    const glyphs = new Map<number, BitmapGlyph>();
    for (const [code, digit] of [...advances.replace(/\s/g, "")].entries()) {
      if (digit !== ".") glyphs.set(code, blankGlyph(DIGITS.indexOf(digit)));
    }
    return { family: name, bold: false, italic: false, ...measures, glyphs, missing: blankGlyph(missing), spacing };
  });
});

/** The strikes that System 6 has of a family, by the `key` of its name and from the smallest up, with no ink. */
export function measuredStrikes(key: string): readonly BitmapFont[] {
  const family = BY_KEY.get(key);
  return family ? strikesOf(family) : [];
}

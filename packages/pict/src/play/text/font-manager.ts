// How the Mac's Font Manager chooses a bitmap font, and how far it moves the pen for each character.
import type { BitmapFont, FontProvider } from "@paleopix/scene";
import { resolveFont } from "@paleopix/scene/text";
import { FALLBACK_FAMILY } from "../../font-families.js";
import { Face, faceExtra, fontOf, type TextRun } from "./run.js";

export const SPACE = 0x20;
export const CARRIAGE_RETURN = 0x0d;

export const faceOf = ({ bold, italic }: BitmapFont): number => (bold ? Face.bold : 0) | (italic ? Face.italic : 0);

const wantedSize = ({ size, ratio }: TextRun): number => Math.round(size * ratio.x);

/** The size, else double, half or the nearest, of which the larger wins a tie; then the most of the run's styles. */
function bestOf(strikes: readonly BitmapFont[], run: TextRun): BitmapFont | undefined {
  if (strikes.length === 0) return undefined;
  const wanted = wantedSize(run);
  const rank = ({ size }: BitmapFont): number => {
    if (run.scalingDisabled) return size <= wanted ? wanted - size : wanted + size;
    const preferred = [wanted, 2 * wanted, wanted / 2];
    return preferred.includes(size) ? preferred.indexOf(size) : preferred.length + Math.abs(size - wanted);
  };
  return strikes
    .filter((strike) => strike.size > 0 && (faceOf(strike) & ~run.face) === 0)
    .sort((one, other) => rank(one) - rank(other) || other.size - one.size || faceOf(other) - faceOf(one))
    .at(0);
}

/** The user's strike for a run. Their outline font comes before one of another size, or before any if it is preferred. */
export function chooseStrike(run: TextRun, fonts?: FontProvider): BitmapFont | undefined {
  const named = run.family === undefined ? [] : (fonts?.strikes(run.family) ?? []);
  const best = bestOf(named.length > 0 || run.fontNames.has(run.font) ? named : (fonts?.strikes(run.font) ?? []), run);
  const comesFirst = best?.size === wantedSize(run) && !run.prefersOutline;
  return best && (comesFirst || resolveFont(fontOf(run), fonts).substituted) ? best : undefined;
}

/** The strike that the run was laid out by, if its widths are known: the user's, or else one with only measures. */
export function layoutStrike(run: TextRun, fonts?: FontProvider): BitmapFont | undefined {
  if (run.prefersOutline || !run.characters) return undefined;
  const size = wantedSize(run);
  const own = chooseStrike(run, fonts);
  if (own?.size === size) return own;
  // One of the very size is always the best.
  const measured = fonts?.strikeMeasures?.(run.family ?? FALLBACK_FAMILY).filter((strike) => strike.size === size);
  return bestOf(measured ?? [], run);
}

/** The advance of each code, in the strike's pixels. */
export function strikeAdvances(run: TextRun, strike: BitmapFont): number[] {
  let table: readonly [face: number, widths: readonly (number | undefined)[]] | undefined;
  for (const entry of (run.fractionalWidths && strike.spacing?.widths) || []) {
    if ((entry[0] & ~run.face) === 0 && entry[0] > (table?.[0] ?? -1)) table = entry;
  }
  const styleExtra = styleExtraOf(run.face & ~(table?.[0] ?? faceOf(strike)), strike, run.fractionalWidths);
  const advances: number[] = [];
  for (const code of run.codes) {
    const glyph = code === CARRIAGE_RETURN ? undefined : (strike.glyphs.get(code) ?? strike.missing);
    const ems = table?.[1][code];
    const fractional = ems === undefined ? glyph?.fractionalAdvance : ems * strike.size;
    const advance = glyph ? (run.fractionalWidths ? (fractional ?? glyph.advance) : glyph.advance) : 0;
    const extra = ((code === SPACE ? run.spaceExtra : run.characterExtra) * strike.size) / run.size;
    advances.push(advance > 0 ? advance + styleExtra + extra : 0);
  }
  return advances;
}

/** What the styles that the widths do not allow for add to each character. */
function styleExtraOf(face: number, { spacing, size }: BitmapFont, isFractional: boolean): number {
  if (!spacing?.extras || !(isFractional || spacing.extrasAtWholeWidths)) {
    return faceExtra(face) + (face & Face.bold ? 1 : 0);
  }
  const [plain, ...styles] = spacing.extras;
  const extra = styles.reduce((sum, ems, bit) => sum + (face & (1 << bit) ? ems : 0), plain) * size;
  return isFractional ? extra : Math.round(extra);
}

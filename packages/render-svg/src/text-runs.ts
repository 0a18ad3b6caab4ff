import type { FontProvider, TextNode } from "@paleopix/scene";
import { type Matrix, scaling } from "@paleopix/scene/geometry";
import { layoutText, type PlacedCharacter, resolveFont } from "@paleopix/scene/text";

/** Neighbouring characters that one element can show. */
export interface TextRun {
  readonly characters: readonly PlacedCharacter[];
  /** From an em of 1 to text space, for a typical character. */
  readonly transform: Matrix;
  /** No font of the viewer will do for these glyphs, so they must be drawn as shapes. */
  readonly needsOutlines: boolean;
}

/** Characters that a viewer may set by its font's own advances. `x` is in text space. */
export interface Word {
  readonly x: number;
  text: string;
}

// How far, in ems, a character may stray from its place before it is placed anew.
const MAX_DRIFT = 0.05;
// Glyphs that are narrowed or widened by less than this are left as they are.
const MIN_STRETCH = 0.02;
// A viewer would reorder these, but the text is in visual order already.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefe]/;
// Private characters, and the pieces of tall brackets and integrals, which join up only in the font they were set in.
const FONT_SPECIFIC = /[\p{Co}\u2320\u2321\u239b-\u23b7\u23d0]/u;
const CONTROL = /[\p{Cc}\p{Cf}]/u;
const SOFT_HYPHEN = "\u00ad";

export function textRuns(node: TextNode, fonts?: FontProvider): TextRun[] {
  const transformOf = ({ glyph }: PlacedCharacter): Matrix => glyph?.transform ?? scaling(node.font.size);
  const { bold = node.font.bold } = resolveFont(node.font, fonts);
  // Glyphs without a font file need outlines, except synthetic bold, which a viewer can make itself.
  const needsOutlines = ({ glyph, character }: PlacedCharacter): boolean =>
    !!glyph && glyph.outline.segments.length > 0 && (FONT_SPECIFIC.test(character) || (!glyph.source && !bold));
  const kindOf = (placed: PlacedCharacter): string => {
    const [, rise, slant, height, , shift] = transformOf(placed);
    return [rise, slant, height, shift, needsOutlines(placed)].join();
  };
  const stretches: PlacedCharacter[][] = [];
  for (const placed of layoutText(node, fonts).flatMap(asShown)) {
    const open = stretches.at(-1);
    if (open && (placed.character === " " || kindOf(open[0]) === kindOf(placed))) open.push(placed);
    else stretches.push([placed]);
  }
  return stretches.map((characters) => {
    const [, rise, slant, height, , shift] = transformOf(characters[0]);
    // A fitted substitute has a width for each glyph, but an element has only one.
    const inked = characters.filter(({ character }, index) => index === 0 || character !== " ");
    const mean = inked.reduce((sum, placed) => sum + transformOf(placed)[0], 0) / inked.length;
    const width =
      Math.abs(mean / height - 1) < MIN_STRETCH ? height : (Math.round((100 * mean) / height) * height) / 100;
    return {
      characters,
      transform: [width, rise, slant, height, 0, shift],
      needsOutlines: needsOutlines(characters[0]),
    };
  });
}

/** A viewer would hide or obey a control character, whatever the scene's font draws for it. */
function asShown(placed: PlacedCharacter): PlacedCharacter | [] {
  if (!CONTROL.test(placed.character)) return placed;
  return placed.advance === 0 ? [] : { ...placed, character: placed.character === SOFT_HYPHEN ? "-" : " " };
}

/** Each word gets a place of its own, and so does a character that would stray: not every viewer reads lists of x. */
export function wordsOf({ characters, transform: [em] }: TextRun, hasAdvances: boolean): Word[] {
  const words: Word[] = [];
  let pen = 0;
  let previous: PlacedCharacter | undefined;
  for (const placed of characters) {
    const { character, glyph } = placed;
    // A fitted glyph is centred in its advance, so its natural width is the advance less both margins.
    const width = glyph ? (em * (glyph.advance - 2 * glyph.transform[4])) / glyph.transform[0] : placed.advance;
    const x = placed.x + (glyph ? (glyph.advance - width) / 2 : 0);
    // With no glyph and no advances given, the places are only estimates, and the viewer knows better.
    const isPlaced = (glyph !== undefined || hasAdvances) && character !== " ";
    if (!previous || (isPlaced && Math.abs(pen - x) > MAX_DRIFT * em) || startsNewWord(previous, placed, isPlaced)) {
      words.push({ x, text: "" });
      pen = x;
    }
    words[words.length - 1].text += character;
    pen += width;
    previous = placed;
  }
  return words;
}

function startsNewWord(previous: PlacedCharacter, next: PlacedCharacter, isPlaced: boolean): boolean {
  if (RIGHT_TO_LEFT.test(previous.character + next.character)) return true;
  const changesFont = previous.glyph?.source?.file.family !== next.glyph?.source?.file.family;
  return isPlaced && (previous.character === " " || changesFont || !previous.glyph);
}

import type { FontFile, FontProvider } from "./font.js";
import { type Matrix, scaling } from "./geometry/matrix.js";
import type { TextNode } from "./model.js";
import { layoutText, type PlacedCharacter } from "./text.js";

/** Neighbouring characters that one font file draws at one size and slant. */
export interface TextRun {
  /** Absent if the characters have no glyphs, or their glyphs come from no file. */
  readonly file?: FontFile;
  /** From an em of 1 to text space, for a character at x = 0. */
  readonly transform: Matrix;
  readonly characters: readonly PlacedCharacter[];
}

/** Cuts a text node wherever a target that names fonts must change font. */
export function textRuns(node: Pick<TextNode, "text" | "font" | "advances">, fonts?: FontProvider): TextRun[] {
  const runs: (TextRun & { characters: PlacedCharacter[] })[] = [];
  for (const placed of layoutText(node, fonts)) {
    const file = placed.glyph?.source?.file;
    const transform = placed.glyph?.transform ?? scaling(node.font.size);
    const run = runs.at(-1);
    const continues = run && run.file === file && run.transform.every((value, index) => value === transform[index]);
    if (continues) run.characters.push(placed);
    else runs.push({ file, transform, characters: [placed] });
  }
  return runs;
}

// Files hold Hebrew and Arabic in reading order, and a line is drawn from left to right.
import createBidi, { type Bidi } from "bidi-js";
import { joinArabic } from "./joining.js";

/** One character, or one cluster of them, as it is seen. */
export interface VisualCharacter {
  /** Its place in reading order. */
  readonly index: number;
  /** Mirrored or joined where need be. Empty for an alef that has gone into a ligature with its lam. */
  readonly text: string;
}

/** The options of `toVisualOrder`. */
export interface VisualOrderOptions {
  /** The line's main direction. Default: that of its first letter. */
  readonly direction?: "ltr" | "rtl";
  /** Whether Arabic letters become their joined presentation forms. Default: true. */
  readonly join?: boolean;
}

/** Right-to-left scripts with their presentation forms, and the controls that turn text round. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f\u202b\u202e\u2067]/;
/** Stands for a cluster that has no text. */
const OBJECT = "\ufffc";

let bidi: Bidi | undefined;

/**
 * Puts a line's characters in the order in which they are seen, by the Unicode bidirectional algorithm. A cluster of
 * several code points stays whole, and goes by its first. Embedding and override controls are obeyed, and kept.
 */
export function toVisualOrder(characters: readonly string[], options: VisualOrderOptions = {}): VisualCharacter[] {
  const { direction, join = true } = options;
  if (direction !== "rtl" && !characters.some((text) => RIGHT_TO_LEFT.test(text))) {
    return characters.map((text, index) => ({ index, text }));
  }
  const algorithm = (bidi ??= createBidi());
  const line = characters.map((text) => text[0] ?? OBJECT).join("");
  const embedding = algorithm.getEmbeddingLevels(line, direction);
  const shaped = join ? joinArabic(characters) : characters;
  return algorithm.getReorderedIndices(line, embedding).map((index) => {
    const mirrored = embedding.levels[index] % 2 === 1 && algorithm.getMirroredCharacter(line[index]);
    return { index, text: mirrored ? mirrored + shaped[index].slice(1) : shaped[index] };
  });
}

import type { Font, FontProvider, FontRequest, Glyph } from "../model/font.js";
import { compose, translation } from "../geometry/matrix.js";
import { type Path, transformPath } from "../geometry/path.js";
import { PathBuilder } from "../geometry/path-builder.js";
import { combineRegions, EMPTY_REGION, type Region, translateRegion } from "../geometry/region.js";
import type { GlyphsNode, TextNode } from "../model/scene.js";

/** A character of a text node, in text space. */
export interface PlacedCharacter {
  readonly character: string;
  readonly x: number;
  readonly advance: number;
  /** Absent when no font has the character. */
  readonly glyph?: Glyph;
}

/** The provider's font, or without one a font of typical proportions that has no glyphs. */
export function resolveFont(request: FontRequest, fonts?: FontProvider): Font {
  const { size } = request;
  return (
    fonts?.resolve(request) ?? {
      families: ["sans-serif"],
      substituted: true,
      ascent: 0.9 * size,
      descent: 0.25 * size,
      glyph: () => undefined,
    }
  );
}

const FIRST_FULL_WIDTH = 0x2e80;

export const estimatedAdvance = (codePoint: number, { size }: FontRequest): number =>
  size * (codePoint < FIRST_FULL_WIDTH ? 0.5 : 1);

/** Places each code point of a text node. */
export function layoutText(
  node: Pick<TextNode, "text" | "font" | "advances">,
  fonts?: FontProvider,
): PlacedCharacter[] {
  const font = resolveFont(node.font, fonts);
  let x = 0;
  return [...node.text].map((character, index) => {
    const codePoint = character.codePointAt(0)!;
    const glyph = font.glyph(codePoint);
    const advance = node.advances?.[index] ?? glyph?.advance ?? estimatedAdvance(codePoint, node.font);
    const placed = { character, x, advance, glyph };
    x += advance;
    return placed;
  });
}

/** The natural advance of each code point; estimated where there is no glyph. */
export function measureText(text: string, font: FontRequest, fonts?: FontProvider): number[] {
  const resolved = resolveFont(font, fonts);
  const advances = [];
  for (const character of text) {
    const codePoint = character.codePointAt(0)!;
    advances.push(resolved.glyph(codePoint)?.advance ?? estimatedAdvance(codePoint, font));
  }
  return advances;
}

/** The outlines of a text node's glyphs, in text space. */
export function textToPath(node: Pick<TextNode, "text" | "font" | "advances">, fonts?: FontProvider): Path {
  const builder = new PathBuilder();
  for (const { x, glyph } of layoutText(node, fonts)) {
    if (glyph) builder.append(transformPath(compose(translation(x, 0), glyph.transform), glyph.outline));
  }
  return builder.build();
}

/** All the pixels that a run of bitmap glyphs inks. */
export function glyphsToRegion({ glyphs }: Pick<GlyphsNode, "glyphs">): Region {
  // Joining halves keeps a long run from being copied once for each glyph.
  const join = (start: number, end: number): Region => {
    if (end - start === 1) return translateRegion(glyphs[start].ink, glyphs[start].x, glyphs[start].y);
    const middle = (start + end) >> 1;
    return combineRegions(join(start, middle), "union", join(middle, end));
  };
  return glyphs.length === 0 ? EMPTY_REGION : join(0, glyphs.length);
}

import type { Budget } from "@paleopix/bytes";
import type { BitmapFont, BitmapGlyph } from "@paleopix/scene";
import { type Matrix, pathToRegion, scaling, transformPath } from "@paleopix/scene/geometry";
import type { Typeface } from "./typeface.js";

/** The em, in pixels, at which an outline font is shown or turned into a bitmap font. */
export const OUTLINE_EM = 32;
const DEFAULT_DESIGN_UNITS = 1000;

/** From an outline font's design units to an em of `size`. */
export function emTransform({ metrics }: Typeface, size: number): Matrix {
  const units = (resolution: number): number => (resolution > 0 ? resolution : DEFAULT_DESIGN_UNITS);
  return scaling(size / units(metrics.xDeviceResolution), size / units(metrics.yDeviceResolution));
}

/** The font's own pixels; or for an outline font, pixels made at `OUTLINE_EM`. */
export function toStrike(typeface: Typeface, budget: Budget): BitmapFont {
  const { face, bold, italic, outline, metrics } = typeface;
  const transform = outline ? emTransform(typeface, OUTLINE_EM) : scaling(1);
  const glyphs = new Map<number, BitmapGlyph>();
  for (const { number, codePoint, advance, shape, offset } of typeface.glyphs) {
    const ink = shape.kind === "region" ? shape : pathToRegion(transformPath(transform, shape), budget, offset);
    glyphs.set(number, { codePoint, advance: Math.round(advance * transform[0]), ink });
  }
  const [ascent, descent, leading] = [typeface.ascent, typeface.descent, metrics.externalLeading].map((length) =>
    Math.round(length * transform[3]),
  );
  const size = outline ? OUTLINE_EM : metrics.emHeight > 0 ? metrics.emHeight : ascent + descent;
  return {
    family: face,
    size,
    bold,
    italic,
    ascent,
    descent,
    leading,
    glyphs,
    missing: glyphs.get(metrics.firstChar + metrics.defaultChar),
  };
}

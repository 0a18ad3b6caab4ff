import { Budget, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { type BitmapFont, type Font, scaling, transformPath } from "@paleopix/scene";
import { parse } from "./parse.js";
import { emTransform, toStrike } from "./play/sizes.js";
import { decodeTypeface, type Typeface } from "./play/typeface.js";
import type { FontChoice, FontDocument } from "./records.js";
import { chooseFont } from "./serialize.js";

/** Decodes one font's names and glyphs. */
export function readTypeface(
  document: Pick<FontDocument, "fonts">,
  options: FontChoice & LimitOptions = {},
): { typeface: Typeface; diagnostics: readonly Diagnostic[] } {
  const log = new DiagnosticLog();
  return {
    typeface: decodeTypeface(chooseFont(document, options), Budget.from(options), log),
    diagnostics: log.diagnostics,
  };
}

interface UsableFonts {
  /** The image fonts, each under its face name. */
  readonly strikes: readonly BitmapFont[];
  readonly outlines: readonly {
    readonly family: string;
    readonly bold: boolean;
    readonly italic: boolean;
    atSize(size: number): Font;
  }[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Every font of an FNT file or a module, in the forms that a `FontProvider` serves. Bad input never throws. */
export function readFonts(bytes: Uint8Array, options: LimitOptions = {}): UsableFonts {
  const budget = Budget.from(options);
  const log = new DiagnosticLog();
  const document = log.attempt(() => parse(bytes, { limits: budget }));
  log.addAll(document?.diagnostics ?? []);
  const typefaces = (document?.fonts ?? []).flatMap(
    (font) => log.attempt(() => decodeTypeface(font, budget, log)) ?? [],
  );
  return {
    strikes: typefaces.filter(({ outline }) => !outline).map((typeface) => toStrike(typeface, budget)),
    outlines: typefaces.filter(({ outline }) => outline).map(toScalable),
    diagnostics: log.diagnostics,
  };
}

function toScalable(typeface: Typeface): UsableFonts["outlines"][number] {
  const { face, bold, italic } = typeface;
  const toEm = emTransform(typeface, 1);
  const blank = { kind: "path", segments: [], fillRule: "nonzero" } as const;
  const glyphs = new Map(
    typeface.glyphs.map(({ number, codePoint = number, advance, shape }) => [
      codePoint,
      { advance: advance * toEm[0], outline: shape.kind === "path" ? transformPath(toEm, shape) : blank },
    ]),
  );
  const atSize = (size: number): Font => ({
    families: [face, "sans-serif"],
    substituted: false,
    ascent: typeface.ascent * toEm[3] * size,
    descent: typeface.descent * toEm[3] * size,
    glyph(codePoint) {
      const glyph = glyphs.get(codePoint);
      return glyph && { advance: glyph.advance * size, outline: glyph.outline, transform: scaling(size) };
    },
  });
  return { family: face, bold, italic, atSize };
}

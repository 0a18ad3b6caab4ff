import { asBytes, Budget, type BytesLike, type Diagnostic, DiagnosticLog, type LimitOptions } from "@paleopix/bytes";
import { uglCodePoint } from "@paleopix/charsets";
import { type BitmapFont, type Glyph, PathBuilder } from "@paleopix/scene";
import { transformPath } from "@paleopix/scene/geometry";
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

/** An outline font, measured on an em of 1. */
export interface ScalableFont {
  /** Its face name. */
  readonly family: string;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly ascent: number;
  readonly descent: number;
  glyph(codePoint: number): Pick<Glyph, "advance" | "outline"> | undefined;
}

/** The fonts of one file, as the `FontLibrary` of `@paleopix/fonts` takes them. */
export interface UsableFonts {
  /** The image fonts, each under its face name. */
  readonly strikes: readonly BitmapFont[];
  readonly outlines: readonly ScalableFont[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Every font of an FNT file or a module, ready for drawing text. Bad input never throws. */
export function readFonts(input: BytesLike, options: LimitOptions = {}): UsableFonts {
  const bytes = asBytes(input);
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

function toScalable(typeface: Typeface): ScalableFont {
  const { face, bold, italic } = typeface;
  const toEm = emTransform(typeface, 1);
  const isSymbolic = typeface.glyphs.every(({ codePoint }) => codePoint === undefined);
  // Of two glyphs for one character the first wins. A symbol font's text is read as code page 850, so it is filed so.
  const glyphs = new Map(
    typeface.glyphs.toReversed().map(({ number, codePoint, advance, shape }) => {
      const outline = shape.kind === "path" ? transformPath(toEm, shape) : new PathBuilder().build();
      return [isSymbolic ? uglCodePoint(number) : codePoint, { advance: advance * toEm[0], outline }];
    }),
  );
  const ascent = typeface.ascent * toEm[3];
  const descent = typeface.descent * toEm[3];
  return { family: face, bold, italic, ascent, descent, glyph: (codePoint) => glyphs.get(codePoint) };
}

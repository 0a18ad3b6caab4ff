import { toHex } from "@paleopix/bytes";
import type { FontFile } from "@paleopix/scene";
import type { EmbeddedFont, PdfKitDocument, Reference } from "./pdfkit.js";

/** A character as a PDF font holds it. */
export interface FontCode {
  readonly font: Reference;
  /** In hexadecimal. */
  readonly code: string;
  /** How far it moves the pen, in thousandths of an em. */
  readonly width: number;
}

/** Embeds the glyphs in use from each font file. */
export class EmbeddedFonts {
  readonly #fonts = new Map<FontFile, EmbeddedFont | undefined>();

  constructor(private readonly document: PdfKitDocument) {}

  /** `undefined` if the glyph cannot be embedded. */
  encode(file: FontFile, glyphId: number, character: string): FontCode | undefined {
    if (!this.#fonts.has(file)) this.#fonts.set(file, this.#open(file));
    const embedded = this.#fonts.get(file);
    if (!embedded) return undefined;
    const index = embedded.subset.includeGlyph(glyphId);
    embedded.widths[index] ??= embedded.font.getGlyph(glyphId).advanceWidth * embedded.scale;
    embedded.unicode[index] ??= [character.codePointAt(0)!];
    return { font: embedded.ref(), code: toHex(index, 4), width: embedded.widths[index] };
  }

  #open(file: FontFile): EmbeddedFont | undefined {
    try {
      this.document.font(file.bytes);
      const { font } = this.document._font;
      // A subset is made only as the file ends, which is too late to learn that it cannot be.
      font.createSubset().encode();
      // pdfkit writes the name as it finds it, so it could be read as PDF syntax.
      const safeName = (font.postscriptName ?? file.family).replace(/[^\w-]/g, "") || "Font";
      Object.defineProperty(font, "postscriptName", { value: safeName, configurable: true });
      return font.post ? this.document._font : undefined;
    } catch {
      return undefined;
    }
  }
}

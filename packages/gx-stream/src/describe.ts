import { decodeFontName } from "./play/text/characters.js";
import { pageOf } from "./print/file.js";
import { pascalText } from "./print/format.js";
import { sheetOf } from "./print/sheet.js";
import type { GxDocument, GxStream } from "./records.js";

/** What is known of a page without drawing it. Names are untrusted text from the file. */
export interface GxPageSummary {
  readonly stream: GxStream;
  /** The fonts that the stream names, whether or not it has text in them. */
  readonly fonts: readonly string[];
  /** In points. A bare stream has none. */
  readonly paper?: { readonly name: string; readonly width: number; readonly height: number };
}

/** What `describe` tells of a document. */
export interface GxDescription {
  /** In order: `toScene` takes an `index` into this list. A bare stream is one page. */
  readonly pages: readonly GxPageSummary[];
  /** The fonts that any page names. */
  readonly fonts: readonly string[];
}

/** Sums a document up without drawing it. */
export function describe(document: GxDocument): GxDescription {
  const pages = describePages(document);
  return { pages, fonts: [...new Set(pages.flatMap(({ fonts }) => fonts))] };
}

/** The pages of a print file, in order. A bare stream is one page. */
export function describePages(document: GxDocument): GxPageSummary[] {
  if (document.kind === "stream") return [{ stream: document, fonts: fontsOf(document) }];
  const fonts = new Map(document.blocks.flatMap((block) => (block.kind === "stream" ? [[block, fontsOf(block)]] : [])));
  return document.pages.map((_, index) => {
    const { stream, format } = pageOf(document, index);
    const sheet = format && sheetOf(format);
    const paper = sheet && { name: pascalText(format.paperName), width: sheet.width, height: sheet.height };
    return { stream, fonts: fonts.get(stream) ?? [], paper };
  });
}

function fontsOf({ records }: GxStream): string[] {
  const names = records.flatMap((record) => (record.kind === "fontName" ? [decodeFontName(record)] : []));
  return [...new Set(names)].filter((name) => name !== "");
}

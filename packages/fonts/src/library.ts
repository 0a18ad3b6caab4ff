import type { Diagnostic } from "@paleopix/bytes";
import { toVisualOrder } from "@paleopix/charsets";
import type { BitmapFont, Font, FontProvider, FontRequest, Glyph, Scene } from "@paleopix/scene";
import { textNodesOf } from "@paleopix/scene/text";
import type { SliceEntry } from "./bundled/catalog.js";
import { loadSlice } from "./bundled/faces.js";
import type { FontSet, OutlineFont, Strike } from "./font-set.js";
import { measuredStrikes } from "./mac/measures.js";
import { memoize } from "./memoize.js";
import { reviewText } from "./review.js";
import { type SizedFaces, SizedFont } from "./sized-font.js";
import { parseFontName } from "./substitution/names.js";
import { selectFaces } from "./substitution/select.js";

/** A picture can ask for a new size with every word, so only this many are remembered. */
const MAX_SIZED_FONTS = 256;
const MAX_RECENT_FONTS = 12;

/** No character before Hebrew runs from right to left, or turns others round. */
const BEYOND_EUROPEAN = /[\u0590-\uffff]/;

// Like the slices they are made from, these are the same for every library that has none of the user's outline fonts.
const bundledSizes = new Map<string, SizedFaces>();

const styleOf = ({ bold, italic, prefersOutline }: FontRequest): number =>
  (bold ? 1 : 0) | (italic ? 2 : 0) | (prefersOutline ? 4 : 0);

interface RecentFont {
  readonly family: string;
  readonly size: number;
  readonly style: number;
  readonly font: SizedFont;
}

/**
 * Finds a font for any name: the user's own, or else a bundled substitute. Bundled glyphs are loaded on demand, and
 * playing is synchronous, so play a picture again for as long as `load` returns true.
 */
export class FontLibrary implements FontProvider {
  readonly #outlines: readonly OutlineFont[];
  readonly #strikes: readonly Strike[];
  readonly #sized = new Map<string, SizedFont>();
  readonly #recent: RecentFont[] = [];
  /** Characters that could not be looked up yet, by the font that was asked. */
  readonly #waiting = new Map<SizedFont, Map<number, SliceEntry>>();

  /** Where several of the user's fonts fit equally well, the first is used. */
  constructor(userFonts: readonly FontSet[] = []) {
    this.#outlines = userFonts.flatMap(({ outlines }) => outlines ?? []);
    this.#strikes = userFonts.flatMap(({ strikes }) => strikes ?? []);
  }

  resolve(request: FontRequest): Font {
    return this.#sizedFont(request);
  }

  #sizedFont(request: FontRequest): SizedFont {
    // A few fonts are asked for again and again, and making a key takes longer than comparing.
    const { family, size } = request;
    const style = styleOf(request);
    const recent = this.#recent;
    for (let at = 0; at < recent.length; at++) {
      const known = recent[at];
      if (known.size === size && known.style === style && known.family === family) return known.font;
    }
    const font = this.#lookUp(request, `${size} ${style} ${family}`);
    if (recent.unshift({ family, size, style, font }) > MAX_RECENT_FONTS) recent.pop();
    return font;
  }

  #lookUp(request: FontRequest, key: string): SizedFont {
    let font = this.#sized.get(key);
    if (!font) {
      if (this.#sized.size >= MAX_SIZED_FONTS) this.#sized.clear();
      font = new SizedFont(this.#facesFor(request, key), request.size, this.#wait);
      this.#sized.set(key, font);
    }
    return font;
  }

  #facesFor(request: FontRequest, key: string): SizedFaces {
    const isShared = this.#outlines.length === 0;
    const known = isShared ? bundledSizes.get(key) : undefined;
    if (known) return known;
    const faces = { selection: selectFaces(request, this.#outlines), glyphs: new Map<number, Glyph | undefined>() };
    if (bundledSizes.size >= MAX_SIZED_FONTS) bundledSizes.clear();
    if (isShared) bundledSizes.set(key, faces);
    return faces;
  }

  readonly strikes: (family: string | number) => readonly BitmapFont[] = memoize((family) => {
    if (typeof family === "number") return this.#strikes.filter(({ fontNumber }) => fontNumber === (family & 0xffff));
    const { key } = parseFontName(family);
    return key === "" ? [] : this.#strikes.filter((strike) => parseFontName(strike.family).key === key);
  });

  strikeMeasures(family: string): readonly BitmapFont[] {
    return this.#measures(family);
  }

  readonly #measures = memoize((family: string): readonly BitmapFont[] => {
    const { key, bold, italic } = parseFontName(family);
    // A name such as "B Times Bold" is a family of its own, with other widths.
    return bold || italic ? [] : measuredStrikes(key);
  });

  visualText(characters: readonly string[]): string {
    const asStored = characters.join("");
    if (!BEYOND_EUROPEAN.test(asStored)) return asStored;
    return toVisualOrder(characters)
      .map(({ text }) => text)
      .join("");
  }

  /**
   * Loads every glyph that has been asked for in vain, and those of `scene`. Returns whether there were any: text
   * that was measured before then was only estimated.
   */
  async load(scene?: Scene): Promise<boolean> {
    for (const node of scene ? textNodesOf(scene) : []) {
      const font = this.resolve(node.font);
      for (const character of node.text) font.glyph(character.codePointAt(0)!);
    }
    const wasWaiting = this.#waiting.size > 0;
    while (this.#waiting.size > 0) {
      const waiting = [...this.#waiting];
      const slices = new Set(waiting.flatMap(([, characters]) => [...characters.values()]));
      await Promise.all([...slices].map(loadSlice));
      for (const [font] of waiting) this.#waiting.delete(font);
      // A slice may turn out to lack the character, which then waits for the next fallback.
      for (const [font, characters] of waiting) for (const codePoint of characters.keys()) font.glyph(codePoint);
    }
    return wasWaiting;
  }

  /** Says which of a loaded scene's fonts are substituted, and which of its characters cannot be drawn. */
  review(scene: Scene): readonly Diagnostic[] {
    return reviewText(scene, (request) => this.#sizedFont(request));
  }

  readonly #wait = (font: SizedFont, codePoint: number, slice: SliceEntry): void => {
    const characters = this.#waiting.get(font) ?? new Map<number, SliceEntry>();
    this.#waiting.set(font, characters.set(codePoint, slice));
  };
}

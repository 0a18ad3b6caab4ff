import { toHex, toLatin1 } from "@paleopix/bytes";
import type { FontCode } from "./fonts.js";
import type { Objects } from "./objects.js";
import type { Reference } from "./pdfkit.js";

const CODES_PER_FONT = 100; // As many as one block of a CMap may list.
const EM = 1000;
const MAX_WIDTH = 100 * EM;

interface HiddenFont {
  readonly reference: Reference;
  readonly characters: { readonly character: string; readonly width: number }[];
}

/** Type 3 fonts whose glyphs draw nothing. They make text searchable where shapes draw it. */
export class HiddenFonts {
  readonly #fonts: HiddenFont[] = [];
  readonly #codes = new Map<string, FontCode>();

  constructor(private readonly objects: Objects) {}

  /** `advance` is in ems. */
  encode(character: string, advance: number): FontCode {
    const width = Math.max(0, Math.min(MAX_WIDTH, Math.round(advance * 20) * (EM / 20) || 0));
    const key = `${width} ${character}`;
    if (!this.#codes.has(key)) {
      let font = this.#fonts.at(-1);
      if (!font || font.characters.length === CODES_PER_FONT) {
        font = { reference: this.objects.document.ref({}), characters: [] };
        this.#fonts.push(font);
      }
      this.#codes.set(key, { font: font.reference, code: toHex(font.characters.length), width });
      font.characters.push({ character, width });
    }
    return this.#codes.get(key)!;
  }

  /** Writes the fonts, once every character is known. */
  finish(): void {
    for (const { reference, characters } of this.#fonts) {
      const names = characters.map((_, code) => `g${code}`);
      const procedures = characters.map(({ width }, code) => [names[code], this.objects.share({}, `${width} 0 d0`)]);
      Object.assign(reference.data, {
        Type: "Font",
        Subtype: "Type3",
        FontBBox: [0, -EM / 4, EM, EM],
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        FirstChar: 0,
        LastChar: characters.length - 1,
        Widths: characters.map(({ width }) => width),
        Encoding: { Differences: [0, ...names] },
        CharProcs: Object.fromEntries(procedures) as Record<string, Reference>,
        Resources: {},
        ToUnicode: this.objects.add({}, toLatin1(unicodeMap(characters.map(({ character }) => character)))),
      });
      reference.end();
    }
  }
}

function unicodeMap(characters: readonly string[]): string {
  const utf16 = (text: string): string => text.replace(/[^]/g, (unit) => toHex(unit.charCodeAt(0), 4));
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <00> <FF> endcodespacerange",
    `${characters.length} beginbfchar`,
    ...characters.map((character, code) => `<${toHex(code)}> <${utf16(character)}>`),
    "endbfchar endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}

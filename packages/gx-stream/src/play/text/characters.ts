// From a shape's bytes to Unicode, and from a font's name to a request for it.
import { fromLatin1, printable } from "@paleopix/bytes";
import { type Charset, macCharset, macFontCharset, macRoman } from "@paleopix/charsets";
import type { FontRequest } from "@paleopix/scene";
import { FONT_NAME_KIND, PLATFORM } from "../../constants.js";
import type { GxStyle } from "../../graph/objects.js";
import type { GxFontName } from "../../values.js";
import type { GxContext } from "../context.js";

const DEFAULT_FAMILY = "Helvetica";
/** Longer than any font's name. */
const MAX_NAME_BYTES = 255;

export function decodeFontName({ platform, script, name }: GxFontName): string {
  const bytes = name.subarray(0, MAX_NAME_BYTES);
  if (platform === PLATFORM.unicode || platform === PLATFORM.microsoft)
    return new TextDecoder("utf-16be").decode(bytes);
  return (macCharset(Math.max(0, script - 1)) ?? macRoman).decode(bytes);
}

const MAKER = /^(Apple Computer|Adobe Systems|Bitstream|Linotype|Monotype)(,? Inc\.?)?[ :]+(?=.)/;
const STYLE_WORDS = /([ -](Regular|Plain|(?<!New )Roman|Bold|(Bold)?(Italic|Oblique)))+$/;

/** Streams mostly use unique names, such as "Apple Computer Times Bold Italic". */
export function fontRequestOf({ font, textSize }: GxStyle): FontRequest {
  const size = Math.abs(textSize);
  const name = font ? decodeFontName(font) : "";
  if (name === "" || font?.nameKind === FONT_NAME_KIND.family) return { family: name || DEFAULT_FAMILY, size };
  const fullName = font?.nameKind === FONT_NAME_KIND.unique ? name.replace(MAKER, "") : name;
  const styleWords = STYLE_WORDS.exec(fullName)?.[0] ?? "";
  return {
    family: fullName.slice(0, fullName.length - styleWords.length) || DEFAULT_FAMILY,
    size,
    ...(styleWords.includes("Bold") && { bold: true }),
    ...(/Italic|Oblique/.test(styleWords) && { italic: true }),
  };
}

/** How text in one style is cut into characters, and what they mean. */
export interface TextDecoding {
  /** The length of the character that starts with this byte. */
  lengthOf(lead: number): number;
  decode(bytes: Uint8Array): string;
}

// Macintosh scripts are numbered one above their Script Manager codes.
const JAPANESE = 2;
const TWO_BYTE_SCRIPTS = [JAPANESE, 3, 4, 26];
const CUSTOM_16_BIT = 3;
const MICROSOFT_SYMBOL = 1;

export function decodingOf(style: GxStyle, family: string, context: GxContext): TextDecoding {
  const platform = (style.encoding >> 16) & 0xff;
  const script = (style.encoding >> 8) & 0xff;
  const ownCharset = macFontCharset(family) ?? macRoman;
  if (platform === PLATFORM.microsoft && script === MICROSOFT_SYMBOL)
    return wide((code) => ownCharset.decode(Uint8Array.of(code)));
  if (platform === PLATFORM.unicode || platform === PLATFORM.microsoft)
    return wide((code) => String.fromCharCode(code));
  const isMacintosh = platform === PLATFORM.none || platform === PLATFORM.macintosh;
  const charset: Charset | undefined = !isMacintosh ? undefined : script <= 1 ? ownCharset : macCharset(script - 1);
  if (!charset) {
    context.loss("unsupported", `text in platform ${platform} and script ${script} cannot be decoded beyond ASCII`);
    const decode = (bytes: Uint8Array): string =>
      bytes.length === 1 && bytes[0] < 0x80 ? fromLatin1(bytes) : "\ufffd";
    return { lengthOf: () => (platform === PLATFORM.custom && script === CUSTOM_16_BIT ? 2 : 1), decode };
  }
  const lengthOf = (lead: number): number => (TWO_BYTE_SCRIPTS.includes(script) && isLeadByte(lead, script) ? 2 : 1);
  return { lengthOf, decode: (bytes) => charset.decode(bytes) };
}

function isLeadByte(byte: number, script: number): boolean {
  if (script === JAPANESE) return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
  return byte >= 0xa1 && byte <= 0xfe;
}

function wide(decode: (code: number) => string): TextDecoding {
  return { lengthOf: () => 2, decode: (bytes) => (bytes.length === 2 ? decode((bytes[0] << 8) | bytes[1]) : "\ufffd") };
}

// In the standard order, three unprinted glyphs come before Mac Roman's space, and delete has none.
const SPACE_GLYPH = 3;
const TILDE_GLYPH = 97;
const LAST_ROMAN_GLYPH = 225;

export function hasGlyphCodes({ encoding }: GxStyle): boolean {
  return ((encoding >> 16) & 0xff) === PLATFORM.glyphs;
}

/** Glyph numbers as most Macintosh fonts have them. */
export const GLYPH_CODES: TextDecoding = /* @__PURE__ */ wide(standardGlyph);

/** The text fonts that came with the system, for which the standard order was made. */
const STANDARD_FAMILIES = ["Helvetica", "Times", "Courier", "Geneva", "New York", "Monaco", "Chicago"];

export function reportStandardOrder(family: string, context: GxContext): void {
  const reading = `text is stored as glyph numbers of the font "${printable(family)}", which are read in the standard Macintosh order`;
  if (STANDARD_FAMILIES.includes(family)) context.remark("font-substituted", reading);
  else context.log.loss("unsupported", context.offset, `${reading} and may be wrong`, { remedy: "fonts" });
}

function standardGlyph(glyph: number): string {
  if (glyph === 0 || glyph > LAST_ROMAN_GLYPH) return "\ufffd";
  if (glyph < SPACE_GLYPH) return "";
  return macRoman.decode(Uint8Array.of(glyph - SPACE_GLYPH + 0x20 + Number(glyph > TILDE_GLYPH)));
}

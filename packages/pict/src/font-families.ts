import { type Charset, macCharset, macFontCharset, macRoman } from "@paleopix/charsets";

/** Apple's fixed font numbers. 0 and 1 are the system and application fonts. */
const STANDARD_FAMILIES: Readonly<Record<number, string | undefined>> = {
  0: "Chicago",
  1: "Geneva",
  2: "New York",
  3: "Geneva",
  4: "Monaco",
  5: "Venice",
  6: "London",
  7: "Athens",
  8: "San Francisco",
  9: "Toronto",
  11: "Cairo",
  12: "Los Angeles",
  13: "Zapf Dingbats",
  14: "Bookman",
  15: "Helvetica Narrow",
  16: "Palatino",
  18: "Zapf Chancery",
  20: "Times",
  21: "Helvetica",
  22: "Courier",
  23: "Symbol",
  24: "Mobile",
  33: "Avant Garde",
  34: "New Century Schoolbook",
};

/** The system font of each script that needs fonts of its own, by script code. It has the first number of its range. */
export const SCRIPT_FAMILIES: ReadonlyMap<number, string> = new Map([
  [1, "Osaka"],
  [25, "Beijing"],
  [2, "Taipei"],
  [3, "Seoul"],
  [4, "Geeza"],
  [5, "Eilat"],
  [21, "Thonburi"],
]);

const FIRST_SCRIPT_FONT = 16384;
const FONTS_PER_SCRIPT = 512;

export const firstFontOf = (script: number): number => FIRST_SCRIPT_FONT + FONTS_PER_SCRIPT * (script - 1);

/** What QuickDraw uses for a font that it cannot find. */
export const FALLBACK_FAMILY = "Geneva";

export interface MacFont {
  /** Absent if the picture gives only a number that means nothing to us. */
  readonly family?: string;
  /** Absent for a script that has no table. */
  readonly charset?: Charset;
}

/** A name from the picture outranks the number, which differs between machines. */
export function familyOf(font: number, name?: Uint8Array): string | undefined {
  if (name?.length) return (macFontCharset("", font) ?? macRoman).decode(name);
  return STANDARD_FAMILIES[font] ?? SCRIPT_FAMILIES.get(1 + (font - FIRST_SCRIPT_FONT) / FONTS_PER_SCRIPT);
}

/** `script` is that of the Mac on which the picture was made, and decides what the system's two fonts are. */
export function macFontOf(font: number, name?: Uint8Array, script?: number): MacFont {
  const family = familyOf(font, name);
  if (script === undefined || font > 1 || font < 0) return { family, charset: macFontCharset(family ?? "", font) };
  return { family: SCRIPT_FAMILIES.get(script) ?? family, charset: macCharset(script) };
}

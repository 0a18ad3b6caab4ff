import { macFontCharset, macRoman } from "@paleopix/charsets";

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
  16384: "Osaka",
};

/** What QuickDraw uses for a font that it cannot find. */
export const FALLBACK_FAMILY = "Geneva";

/** A name from the picture outranks the number, which differs between machines. */
export function familyOf(font: number, name?: Uint8Array): string | undefined {
  return name?.length ? (macFontCharset("", font) ?? macRoman).decode(name) : STANDARD_FAMILIES[font];
}

export type { FontReading, FontSet, OutlineFont, OutlineGlyph, Strike } from "./font-set.js";
export { FontLibrary } from "./library.js";
export { readMacFonts } from "./mac/read-mac-fonts.js";
export type { MacResource } from "./mac/read-mac-fonts.js";
export { readFontFile } from "./sfnt/read-font-file.js";
export { isFontFile } from "./sfnt/tables.js";

export type { Charset } from "./charset.js";
export { toVisualOrder } from "./direction.js";
export type { VisualCharacter, VisualOrderOptions } from "./direction.js";
export { cp037, cp273, cp277, cp278, cp280, cp284, cp285, cp297, cp500, cp870, cp871, cp1026 } from "./ebcdic.js";
export { isoCharset } from "./iso.js";
export {
  macArabic,
  macCentralEuropean,
  macCyrillic,
  macGreek,
  macHebrew,
  macRoman,
  macThai,
  macTurkish,
} from "./mac.js";
export { macChineseSimplified, macChineseTraditional, macJapanese, macKorean } from "./mac-cjk.js";
export { macCharset, macFontCharset } from "./mac-scripts.js";
export { os2Charset } from "./os2.js";
export { cp437, cp850, cp852, cp857, cp860, cp861, cp863, cp865, cp866, cp1004 } from "./pc.js";
export { mtExtra, symbol, wingdings, zapfDingbats } from "./symbols.js";
export { uglCodePoint } from "./ugl.js";

import type { Charset } from "./charset.js";
import { macArabic, macCentralEuropean, macCyrillic, macGreek, macHebrew, macRoman, macThai } from "./mac.js";
import { macChineseSimplified, macChineseTraditional, macJapanese, macKorean } from "./mac-cjk.js";
import { mtExtra, symbol, wingdings, zapfDingbats } from "./symbols.js";

/** The encoding of a Script Manager script code, such as 0 for Roman and 1 for Japanese. */
export function macCharset(script: number): Charset | undefined {
  const scripts: Partial<Record<number, Charset>> = {
    0: macRoman,
    1: macJapanese,
    2: macChineseTraditional,
    3: macKorean,
    4: macArabic,
    5: macHebrew,
    6: macGreek,
    7: macCyrillic,
    21: macThai,
    25: macChineseSimplified,
    29: macCentralEuropean,
  };
  return scripts[script];
}

const FIRST_SCRIPT_FONT = 16384;
const LAST_SCRIPT_FONT = 49151;
const FONTS_PER_SCRIPT = 512;

/**
 * The encoding of a classic Mac font, from its name where that tells, and else from the range its number lies in.
 * `undefined` for a script that has no table here.
 */
export function macFontCharset(name: string, fontNumber = 0): Charset | undefined {
  if (/^symbol$/i.test(name)) return symbol;
  if (/zapf ?dingbats|^monotype sorts$/i.test(name)) return zapfDingbats;
  if (/^mt[ -]?extra$/i.test(name)) return mtExtra;
  if (/^wingdings$/i.test(name)) return wingdings;
  if (name.endsWith(" CE")) return macCentralEuropean;
  if (name.endsWith(" CY")) return macCyrillic;
  const unsigned = fontNumber & 0xffff;
  if (unsigned < FIRST_SCRIPT_FONT || unsigned > LAST_SCRIPT_FONT) return macRoman;
  return macCharset(1 + Math.floor((unsigned - FIRST_SCRIPT_FONT) / FONTS_PER_SCRIPT));
}

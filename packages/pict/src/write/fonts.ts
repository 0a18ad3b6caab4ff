import { type Charset, macFontCharset, macRoman } from "@paleopix/charsets";
import type { PictRecorder } from "./recorder.js";

/** A Mac font. Its name and number decide what its bytes mean. */
export interface MacFont {
  readonly name: string;
  readonly charset: Charset;
}

const FIXED_NUMBERS = new Map([
  ["Chicago", 0],
  ["New York", 2],
  ["Geneva", 3],
  ["Monaco", 4],
  ["Zapf Dingbats", 13],
  ["Palatino", 16],
  ["Times", 20],
  ["Helvetica", 21],
  ["Courier", 22],
  ["Symbol", 23],
  // The first font of a script: Japanese, Traditional Chinese, Korean, Arabic, Hebrew, Thai and Simplified Chinese.
  ["Osaka", 16384],
  ["Taipei", 16896],
  ["Seoul", 17408],
  ["Geeza", 17920],
  ["Eilat", 18432],
  ["Thonburi", 26624],
  ["Beijing", 28672],
]);
const SCRIPT_FONTS = ["Osaka", "Beijing", "Taipei", "Seoul", "Geeza", "Eilat", "Thonburi"];
/** Other fonts are found by name, under any free number in the range of the Roman script. */
const FREE_NUMBERS = { first: 1024, count: 15_000 };
const MAX_NAME_LENGTH = 60;

/** The family, or else the nearest font, whose encoding has a character. */
export function fontWith(character: string, family: string): MacFont | undefined {
  const own = macRoman.decode(macRoman.encode(family.slice(0, MAX_NAME_LENGTH))) || "Helvetica";
  const base = own.replace(/ C[EY]$/, "");
  for (const name of [own, "Helvetica", "Symbol", `${base} CE`, `${base} CY`, "Zapf Dingbats", ...SCRIPT_FONTS]) {
    const charset = macFontCharset(name, FIXED_NUMBERS.get(name));
    if (charset?.canEncode(character.codePointAt(0)!)) return { name, charset };
  }
  return undefined;
}

export function selectFont({ name }: MacFont, recorder: PictRecorder): void {
  const { fontNumbers } = recorder;
  if (!fontNumbers.has(name)) {
    fontNumbers.set(name, FIXED_NUMBERS.get(name) ?? FREE_NUMBERS.first + (fontNumbers.size % FREE_NUMBERS.count));
  }
  const font = fontNumbers.get(name)!;
  // Some readers hold only the latest name, so it is given at every change.
  recorder.set({ kind: "fontName", font, name: macRoman.encode(name) });
  recorder.set({ kind: "txFont", font });
}

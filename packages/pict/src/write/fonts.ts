import { type Charset, macFontCharset, macRoman } from "@paleopix/charsets";
import { firstFontOf, SCRIPT_FAMILIES } from "../font-families.js";
import type { PictRecorder } from "./recorder.js";

/** A Mac font. Its name and number decide what its bytes mean. */
export interface NamedFont {
  readonly name: string;
  readonly charset: Charset;
}

const FIXED_NUMBERS = /* @__PURE__ */ new Map<string, number>([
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
]);
/** Other fonts are found by name, under any free number in the range of the Roman script. */
const FREE_NUMBERS = { first: 1024, count: 15_000 };
const MAX_NAME_LENGTH = 60;

function fixedNumberOf(name: string): number | undefined {
  for (const [script, family] of SCRIPT_FAMILIES) if (family === name) return firstFontOf(script);
  return FIXED_NUMBERS.get(name);
}

/** The family, or else the nearest font, whose encoding has a character. */
export function fontWith(character: string, family: string): NamedFont | undefined {
  const own = macRoman.decode(macRoman.encode(family.slice(0, MAX_NAME_LENGTH))) || "Helvetica";
  const base = own.replace(/ C[EY]$/, "");
  for (const name of [
    own,
    "Helvetica",
    "Symbol",
    `${base} CE`,
    `${base} CY`,
    "Zapf Dingbats",
    ...SCRIPT_FAMILIES.values(),
  ]) {
    const charset = macFontCharset(name, fixedNumberOf(name));
    if (charset?.canEncode(character.codePointAt(0)!)) return { name, charset };
  }
  return undefined;
}

export function selectFont({ name }: NamedFont, recorder: PictRecorder): void {
  const { fontNumbers } = recorder;
  if (!fontNumbers.has(name)) {
    fontNumbers.set(name, fixedNumberOf(name) ?? FREE_NUMBERS.first + (fontNumbers.size % FREE_NUMBERS.count));
  }
  const font = fontNumbers.get(name)!;
  // Some readers hold only the latest name, so it is given at every change.
  recorder.set({ kind: "fontName", font, name: macRoman.encode(name) });
  recorder.set({ kind: "txFont", font });
}

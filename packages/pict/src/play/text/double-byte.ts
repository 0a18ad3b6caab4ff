// A Japanese, Chinese or Korean Mac records its own script under the numbers of Chicago and Geneva, with no other sign.
import { fromLatin1 } from "@paleopix/bytes";
import { macChineseSimplified, macChineseTraditional, macJapanese, macKorean, macRoman } from "@paleopix/charsets";

/** Finds two or more pairs in a row, unless they touch a Latin letter as accents do. */
const runsOf = (pair: RegExp): RegExp => new RegExp(`(?<![A-Za-z])(${pair.source}){2,}(?![A-Za-z])`, "g");

/** Each with the pairs of its common characters. */
const SCRIPTS = [
  { name: "Japanese", charset: macJapanese, pairs: /* @__PURE__ */ runsOf(/[\x81-\x98][\x40-\xfc]/) },
  { name: "Korean", charset: macKorean, pairs: /* @__PURE__ */ runsOf(/[\xb0-\xc8][\xa1-\xfe]/) },
  {
    name: "Simplified Chinese",
    charset: macChineseSimplified,
    pairs: /* @__PURE__ */ runsOf(/[\xa1-\xd7][\xa1-\xfe]/),
  },
  {
    name: "Traditional Chinese",
    charset: macChineseTraditional,
    pairs: /* @__PURE__ */ runsOf(/[\xa1-\xc6][\x40-\xfe]/),
  },
];
/** Words such as "élé" and "ÉTÉS" are pairs too, as are rules of dashes or bullets and formulas such as "∂x∂y". */
const ROMAN_TEXT = /^[“‘«¿¡]?(\p{Lu}?\p{Ll}+|\p{Lu}{4})[”’»…]?$|^(.)\2+$|^([∂∆•±≤≥][a-zA-Z])+$/u;

/** The names of the scripts in which some codes make more sense than in Mac Roman. */
export function likelyDoubleByteScripts(codes: Uint8Array): string[] {
  if (codes.every((code) => code < 0x80)) return [];
  const bytes = fromLatin1(codes);
  const isForeign = ({ index, 0: { length } }: RegExpExecArray): boolean => {
    const found = codes.subarray(index, index + length);
    const isChartOfCodes = found.every((code, at) => code === found[0] + at);
    return !isChartOfCodes && !ROMAN_TEXT.test(macRoman.decode(found));
  };
  return SCRIPTS.filter(
    ({ charset, pairs }) => [...bytes.matchAll(pairs)].some(isForeign) && !charset.decode(codes).includes("\ufffd"),
  ).map(({ name }) => name);
}

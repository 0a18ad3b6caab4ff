import type { BundledFamily } from "../bundled/faces.js";
import * as widths from "./widths.js";

/** How a bundled family is made to stand in for a font. */
export interface Substitute {
  readonly family: BundledFamily;
  /** Set where the font is bold or italic by nature. */
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** Its glyphs' usual size against the bundled family's. Default: 1. */
  readonly width?: number;
  readonly height?: number;
  readonly printerWidths?: widths.PrinterWidths;
  /** The `key` of the Mac's screen font whose measured widths it takes. */
  readonly screenFont?: string;
  /** Its other sizes keep the widths of its strike, as the Mac stretched that or had outlines made to match. */
  readonly scalesStrike?: boolean;
  /** It has no bold face, so QuickDraw smears the plain one and widens each character by a pixel. */
  readonly smearsBold?: boolean;
  /** In ems. Default: the bundled family's. */
  readonly ascent?: number;
  readonly descent?: number;
  /** It holds pictures or symbols that no table turns into characters, so any substitute shows the wrong thing. */
  readonly pictorial?: boolean;
  /** The characters that it shares with Japanese are drawn in their Chinese forms. */
  readonly isChinese?: boolean;
}

const SANS: Substitute = { family: "sans" };
const SERIF: Substitute = { family: "serif" };
const MONO: Substitute = { family: "mono" };
const SCRIPT: Substitute = { family: "serif", italic: true };
const CITY = { smearsBold: true, ascent: 1, descent: 0.25 };
const NARROWING = 0.82;

/** Tried in order against a name's key. Named fonts come first, then words that hint at a kind. */
const SUBSTITUTES: readonly (readonly [RegExp, Substitute])[] = [
  [/^symbol(set|prop.*)?$/, { family: "symbol" }],
  [/zapfdingbats|^monotypesorts$|^wingdings$/, { family: "dingbats" }],
  [/^mtextra$/, { family: "symbol" }],
  [
    /^(cairo|mobile|taliesin|sonata|petrucci|maestro|carta|marlett|fences|cmex\d+|cmsy\d+)$|dings|dingbat|ornament|symbol|mathematicalpi/,
    { ...SANS, pictorial: true },
  ],

  // Apple's screen fonts.
  [/^geneva/, { ...SANS, ...CITY, width: 1.06, height: 1.08, screenFont: "geneva" }],
  [/^chicago/, { ...SANS, ...CITY, bold: true, width: 1.1, height: 1.08, screenFont: "chicago", scalesStrike: true }],
  [/^charcoal/, { ...SANS, ...CITY, bold: true, width: 1.04, height: 1.08 }],
  [/^newyork/, { ...SERIF, ...CITY, width: 1.22, height: 1.14, screenFont: "newyork" }],
  [/^monaco/, { ...MONO, ...CITY, height: 1.12, screenFont: "monaco" }],
  [/^venice/, { ...SCRIPT, ...CITY, width: 1.2, height: 1.1, screenFont: "venice", scalesStrike: true }],
  [/^losangeles/, { ...SCRIPT, ...CITY, width: 1.25, height: 1.1, screenFont: "losangeles", scalesStrike: true }],
  [/^athens/, { ...SERIF, ...CITY, bold: true, screenFont: "athens", scalesStrike: true }],
  [/^london/, { ...SERIF, ...CITY, bold: true, width: 1.1, screenFont: "london", scalesStrike: true }],
  [/^sanfrancisco/, { ...SANS, ...CITY, bold: true, width: 1.1, screenFont: "sanfrancisco", scalesStrike: true }],
  [/^toronto/, { ...SERIF, width: 1.2, height: 1.1 }],

  // The PostScript faces, and their twins from other makers.
  [
    /^(palatino|bookantiqua|zapfcalligraphic|palladio)/,
    { ...SERIF, width: 1.1, height: 1.04, printerWidths: widths.PALATINO },
  ],
  [/bookman/, { ...SERIF, width: 1.22, height: 1.05, printerWidths: widths.BOOKMAN }],
  [/schoolbook|schlbk/, { ...SERIF, width: 1.15, height: 1.06, printerWidths: widths.SCHOOLBOOK }],
  [/avantgarde|^centurygothic/, { ...SANS, width: 1.06, height: 1.04, printerWidths: widths.AVANT_GARDE }],
  [/zapfchancery|corsiva/, { ...SCRIPT, width: 0.92, height: 0.95, printerWidths: widths.CHANCERY }],
  [
    /^(courier|cour$|system(mono|vio)|lettergothic|prestige|consol|lucidaconsole|menlo|fixed|terminal|profont|vt100)/,
    MONO,
  ],
  [/^(times|tms|dutch|cgtimes|roman$)/, SERIF],
  [/^arial(black|rounded)/, { ...SANS, bold: true, width: 1.08 }],
  [/^(helv|arial|swis|swiss|univers)/, SANS],

  // Microsoft's, Be's and OS/2's.
  [/^(verdana|dejavusans|bitstreamverasans)(?!mono)/, { ...SANS, width: 1.14, height: 1.05 }],
  [/^(lucida(grande|sans))(?!type)/, { ...SANS, width: 1.09, height: 1.04 }],
  [/^(notosans|opensans|comicsans)(?!mono)/, { ...SANS, width: 1.05, height: 1.03 }],
  [/^(calibri|gillsans|myriad|candara|corbel)/, { ...SANS, width: 0.91, height: 0.94 }],
  [/^(impact|haettenschweiler)/, { ...SANS, bold: true, width: 0.88, height: 1.12 }],
  [/^(georgia|notoserif)/, { ...SERIF, width: 1.11, height: 1.05 }],
  [/^(cambria|century|charter|utopia)/, { ...SERIF, width: 1.08, height: 1.02 }],
  [/^applegaramond/, { ...SERIF, width: 0.88 }],
  [/^system(proportional)?$/, { ...SANS, bold: true }],

  [
    /^(beijing|taipei|hei$|kai$|song$|fangsong|biaukai|appleli|li(hei|song)|st(hei|song|kai|fang)|n?sim(sun|hei)|p?mingliu)|[宋楷黑]体|[體北]/,
    { ...SANS, isChinese: true },
  ],
  [/mono(?!type)|typewriter(?<!americantypewriter)|courier|等幅/, MONO],
  [/sans|gothic|grotes/, SANS],
  [/script|chancery|hand|brush|callig|cursive|zapfino/, SCRIPT],
  [
    /serif|times|antiqua|garamond|baskerv|bodoni|caslon|didot|goudy|hoefler|minion|bembo|sabon|cheltenham|clarendon|rockwell|souvenir|stone|typewriter|euclid|^cm(r|mi|bx|ti)\d|mincho|明朝|song|ming/,
    SERIF,
  ],
];

/** The bundled families were drawn to the widths of these. */
const TWINS = /^(helvetica|arial|times|timesnew|courier|couriernew|symbol|(itc)?zapfdingbats)$/;

/** Whether the substitute's advances are those of the outline font with this key. */
export const hasOriginalWidths = (key: string, { printerWidths }: Substitute): boolean =>
  printerWidths !== undefined || TWINS.test(key);

/** The best stand-in for a font, by the `key` of its name. An unknown font gets the sans serif. */
export function chooseSubstitute(key: string): Substitute {
  const substitute = SUBSTITUTES.find(([pattern]) => pattern.test(key))?.[1] ?? SANS;
  if (!/narrow|condensed|compressed|cond$|cn$/.test(key)) return substitute;
  return { ...substitute, width: (substitute.width ?? 1) * NARROWING, printerWidths: undefined, screenFont: undefined };
}

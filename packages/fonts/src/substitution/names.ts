/** What a font's name says. */
export interface FontName {
  /** The family alone, in lower case with no spaces, for comparing names. */
  readonly key: string;
  readonly bold: boolean;
  readonly italic: boolean;
}

const MAX_NAME_LENGTH = 128;
/** The maker in a GX unique name, or the style letters that start the names of old PostScript screen fonts. */
const PREFIX = /^(Apple Computer|[BILN]|BI|LI|SB|SBI) (?=\S)/;
const BOLD = /^(bold|bd|bolditalic|semibold|demibold|extrabold|demi|heavy|black|ultra)$/;
const ITALIC = /^(italic|ital|it|bolditalic|oblique|obl|slanted)$/;
/** Words that tell the styles of one family apart, or mark its maker. "Black" and "Light" name other families. */
const NOT_FAMILY = /^(bold|bd|bolditalic|italic|ital|it|oblique|obl|regular|roman|plain|normal|mt|ps|psmt|bt)$/;

/** Splits a name such as "Times-BoldItalic" or "Apple Computer Times Roman" into family and style. */
export function parseFontName(name: string): FontName {
  const words = name
    .slice(0, MAX_NAME_LENGTH)
    .replace(PREFIX, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  const [first, ...rest] = words;
  return {
    key: [first, ...rest.filter((word) => !NOT_FAMILY.test(word))].join(""),
    bold: rest.some((word) => BOLD.test(word)),
    italic: rest.some((word) => ITALIC.test(word)),
  };
}

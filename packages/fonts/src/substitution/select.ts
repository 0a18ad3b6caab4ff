import type { FontRequest } from "@paleopix/scene";
import { APPLE_FACE } from "../bundled/apple.js";
import type { FaceEntry } from "../bundled/catalog.js";
import { bundledFace, type BundledFamily } from "../bundled/faces.js";
import type { OutlineFont } from "../font-set.js";
import { type Fit, fitTo, NO_FIT, type Style } from "./fit.js";
import { parseFontName } from "./names.js";
import { chooseSubstitute, hasOriginalWidths, type Substitute } from "./substitutes.js";

/** A face to look for a character in. */
export interface Candidate {
  readonly face: OutlineFont | FaceEntry;
  readonly fit: Fit;
  /** The styles asked for that the face lacks. */
  readonly missing: Style;
}

/** How a request is met. Measures are in ems. */
export interface Selection extends Style {
  /** Best first. */
  readonly candidates: readonly Candidate[];
  readonly families: readonly string[];
  readonly ascent: number;
  readonly descent: number;
  /** Absent when the font asked for is at hand. */
  readonly substitute?: Substitute;
  readonly typeface?: OutlineFont["typeface"];
  readonly hasOriginalWidths?: boolean;
}

/** What a viewer may have that is as wide as each bundled family, ending in the generic family. */
const SANS_TWINS = ["Helvetica", "Arial", "Liberation Sans", "Arimo", "sans-serif"];
const SERIF_TWINS = ["Times New Roman", "Times", "Liberation Serif", "Tinos", "serif"];
const MONO_TWINS = ["Courier New", "Courier", "Liberation Mono", "Cousine", "monospace"];
const TWINS: Partial<Record<BundledFamily, string[]>> = { serif: SERIF_TWINS, symbol: SERIF_TWINS, mono: MONO_TWINS };
const GENERIC_FAMILIES = ["sans-serif", "serif", "monospace"];
const WIDE_FALLBACKS: readonly BundledFamily[] = ["thai", "fallback", "maths", "japanese", "chinese", "korean"];

export function selectFaces(request: FontRequest, userFonts: readonly OutlineFont[]): Selection {
  const name = parseFontName(request.family);
  const style = { bold: request.bold === true || name.bold, italic: request.italic === true || name.italic };
  const substitute = chooseSubstitute(name.key);
  const candidate = (face: Candidate["face"], fit = NO_FIT): Candidate => ({
    face,
    fit,
    missing: { bold: style.bold && !face.bold, italic: style.italic && !face.italic },
  });
  const bundled = (family: BundledFamily): FaceEntry =>
    bundledFace(family, style.bold || substitute.bold === true, style.italic || substitute.italic === true);

  const standIn = bundled(substitute.family);
  const nearby: BundledFamily[] = substitute.family === "symbol" ? ["serif", "dingbats"] : ["symbol", "dingbats"];
  const candidates = [
    candidate(standIn, fitTo(substitute, style, request)),
    ...nearby.map((family) => candidate(bundled(family))),
    // A user's font comes before the wide ones, so that Chinese is not drawn partly in a Japanese face.
    ...byStyle(userFonts, style).map((face) => candidate(face)),
    candidate(APPLE_FACE),
    ...(substitute.isChinese ? [candidate(bundled("chinese"))] : []),
    ...WIDE_FALLBACKS.map((family) => candidate(bundled(family))),
  ];
  const twins = TWINS[substitute.family] ?? SANS_TWINS;

  const [own] = byStyle(
    userFonts.filter((font) => keysOf(font).has(name.key)),
    style,
  );
  if (own) {
    // "Arial Black" is as bold as its name says, whatever its flags are.
    const missing = { bold: request.bold === true && !own.bold, italic: style.italic && !own.italic };
    const first = {
      face: own,
      fit: NO_FIT,
      missing: parseFontName(own.family).bold ? missing : candidate(own).missing,
    };
    // Another style of the family has other glyph numbers and tables.
    const isOtherWeight = first.missing.bold || (own.bold && !style.bold);
    return {
      typeface: isOtherWeight || own.italic !== style.italic ? undefined : own.typeface,
      candidates: [first, ...candidates],
      bold: style.bold || own.bold,
      italic: style.italic || own.italic,
      families: [own.family, ...twins],
      ascent: own.ascent,
      descent: own.descent,
    };
  }
  return {
    candidates,
    bold: style.bold || standIn.bold,
    italic: style.italic || standIn.italic,
    families: twins,
    hasOriginalWidths: hasOriginalWidths(name.key, substitute),
    ascent: substitute.ascent ?? standIn.ascent,
    descent: substitute.descent ?? standIn.descent,
    substitute: GENERIC_FAMILIES.includes(request.family) ? undefined : substitute,
  };
}

/** Nearest first. A lacking style can be imitated but an unwanted one cannot be undone, so that counts for more. */
function byStyle(fonts: readonly OutlineFont[], style: Style): OutlineFont[] {
  const gap = (has: boolean, wanted: boolean): number => (has === wanted ? 0 : has ? 3 : 1);
  const distance = (font: OutlineFont): number => gap(font.bold, style.bold) + gap(font.italic, style.italic);
  return [...fonts].sort((a, b) => distance(a) - distance(b));
}

const keys = new WeakMap<OutlineFont, Set<string>>();

function keysOf(font: OutlineFont): Set<string> {
  if (!keys.has(font)) {
    const names = [font.family, ...(font.aliases ?? [])];
    keys.set(font, new Set(names.map((name) => parseFontName(name).key).filter(Boolean)));
  }
  return keys.get(font)!;
}

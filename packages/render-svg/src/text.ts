import {
  compose,
  decimalsUnder,
  formatNumber,
  IDENTITY,
  invert,
  isIdentity,
  type Matrix,
  meanScale,
  type PlacedCharacter,
  resolveFont,
  type TextNode,
  type TextRun,
  textRuns,
  textToPath,
  transformPath,
  translation,
} from "@paleopix/scene";
import type { Context } from "./context.js";
import { geometryElement } from "./geometry.js";
import { paintAttributes, strokeAttributes } from "./paint.js";
import { type Attributes, element, escapeXml, transformValue } from "./xml.js";

/** Set on the root: a scene's text keeps its spaces, and is neither kerned nor ligated. */
export const TEXT_DEFAULTS: Attributes = {
  "xml:space": "preserve",
  style: "font-kerning:none;font-variant-ligatures:none",
};

// How far, in ems, a character may stray from its place before it is placed anew.
const MAX_DRIFT = 0.03;
// A viewer would reorder these, but the text is in visual order already.
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufdff\ufe70-\ufefe]/;
const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy)$/;

export function textElements(node: TextNode, context: Context): string {
  return textRuns(node, context.fonts)
    .map((run) => (isDrawnFromNoFile(run) ? outlineElement(node, run, context) : runElement(node, run, context)))
    .join("");
}

/** No viewer can have a font for such glyphs. */
function isDrawnFromNoFile({ file, characters }: TextRun): boolean {
  return !file && characters.some(({ glyph }) => glyph && glyph.outline.segments.length > 0);
}

function outlineElement(node: TextNode, { characters }: TextRun, context: Context): string {
  const text = characters.map(({ character }) => character).join("");
  const path = textToPath({ text, font: node.font, advances: characters.map(({ advance }) => advance) }, context.fonts);
  const placed = transformPath(translation(characters[0].x, 0), path);
  const [name, outline] = geometryElement(placed, decimalsUnder(compose(context.toPixels, node.transform)));
  const look = inkAttributes(node, node.transform, 1, context);
  return element(name, { ...outline, transform: transformValue(node.transform), ...look, "aria-label": text });
}

function runElement(node: TextNode, run: TextRun, context: Context): string {
  const [across, rise, slant, down, shiftX, shiftY] = run.transform;
  const size = Math.abs(down);
  // What is left of the glyphs' transform once `font-size` has had its share: narrowing and slant.
  const fit: Matrix = [across / size, rise / size, slant / size, down / size, shiftX, shiftY];
  const transform = compose(node.transform, fit);
  const words = wordsOf(run, size, node.advances !== undefined);
  if (!invert(transform)) return "";

  const [a, b, c, d, x, y] = transform;
  const isOnlyMoved = isIdentity([a, b, c, d, 0, 0]);
  const decimals = decimalsUnder(compose(context.toPixels, transform)) - 1;
  const xOf = (word: Word): string => formatNumber((isOnlyMoved ? x : 0) + word.x / fit[0], decimals);
  const spans = words.map((word, index) =>
    index === 0 ? escapeXml(word.text) : element("tspan", { x: xOf(word) }, escapeXml(word.text)),
  );
  const place = isOnlyMoved ? { y: formatNumber(y, decimals) } : { transform: transformValue(transform) };
  const attributes = {
    x: xOf(words[0]),
    ...place,
    "font-family": familyList(node, run, context),
    "font-size": size,
    "font-weight": node.font.bold ? "bold" : undefined,
    "font-style": node.font.italic && slant === 0 ? "italic" : undefined,
    ...inkAttributes(node, isOnlyMoved ? IDENTITY : transform, 1 / meanScale(fit), context),
  };
  return element("text", attributes, spans.join(""));
}

function inkAttributes(node: TextNode, transform: Matrix, strokeScale: number, context: Context): Attributes {
  const { paint, stroke } = node;
  if (!stroke) return paintAttributes("fill", paint, context, invert(transform));
  const width = stroke.width || 1 / meanScale(compose(context.toPixels, node.transform));
  return {
    fill: "none",
    ...paintAttributes("stroke", paint, context, invert(transform)),
    ...strokeAttributes({ ...stroke, width }, strokeScale),
  };
}

/** Characters that a viewer may set by the font's own advances. */
interface Word {
  readonly x: number;
  text: string;
}

/** Each word gets a place of its own, and so does a character that would stray: not every viewer reads lists of x. */
function wordsOf({ characters }: TextRun, size: number, hasAdvances: boolean): Word[] {
  const words: Word[] = [];
  let pen = 0;
  let previous: PlacedCharacter | undefined;
  for (const placed of characters) {
    const { character, x, glyph } = placed;
    // With no glyph and no advances given, the places are only estimates, and the viewer knows better.
    const isPlaced = glyph !== undefined || hasAdvances;
    const strays = previous?.character === " " || Math.abs(pen - x) > MAX_DRIFT * size;
    if (!previous || (isPlaced && strays && character !== " ") || RIGHT_TO_LEFT.test(previous.character + character)) {
      words.push({ x, text: "" });
      pen = x;
    }
    words[words.length - 1].text += character;
    pen += glyph?.advance ?? placed.advance;
    previous = placed;
  }
  return words;
}

/** Only letters, digits and a little punctuation get through, so a font's name can never be read as CSS. */
function familyList(node: TextNode, { file }: TextRun, { fonts }: Context): string {
  const { families } = resolveFont(node.font, fonts);
  const first = file?.family ?? (fonts ? "" : node.font.family);
  const names = [first, ...families].map((name) => name.replace(/[^\p{L}\p{N} ._+-]/gu, "").trim());
  const quote = (name: string): string => (GENERIC_FAMILY.test(name) ? name : `'${name}'`);
  return [...new Set(names)].filter(Boolean).map(quote).join(",");
}

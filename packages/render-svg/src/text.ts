import type { FontProvider, Scene, TextNode } from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  invert,
  isIdentity,
  type Matrix,
  meanScale,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { decimalsUnder, formatNumber } from "@paleopix/scene/target";
import { resolveFont, textNodesOf, textToPath } from "@paleopix/scene/text";
import type { Context } from "./context.js";
import { geometryElement } from "./geometry.js";
import { paintAttributes, strokeAttributes } from "./paint.js";
import { type TextRun, textRuns, type Word, wordsOf } from "./text-runs.js";
import { type Attributes, element, escapeXml, transformValue } from "./xml.js";

/** Set on the root: a scene's text keeps its spaces, and is neither kerned nor ligated. */
export const TEXT_DEFAULTS: Attributes = {
  "xml:space": "preserve",
  style: "font-kerning:none;font-variant-ligatures:none",
};

// A bare Linux system has only DejaVu, whose usual faces are so wide that words would run into each other.
const NARROW_DEFAULTS = { "sans-serif": "DejaVu Sans Condensed", serif: "DejaVu Serif Condensed" };
const GENERIC_FAMILY = /^(serif|sans-serif|monospace|cursive|fantasy)$/;

/** The `font-family` that most of a scene's text has, for the root to state once. */
export function commonestFamily(scene: Scene, fonts?: FontProvider): string | undefined {
  const counts = new Map<string, number>();
  for (const node of textNodesOf(scene)) {
    const family = familyList(node, fonts);
    counts.set(family, (counts.get(family) ?? 0) + 1);
  }
  return [...counts].sort(([, one], [, other]) => other - one).at(0)?.[0];
}

export function textElements(node: TextNode, context: Context): string {
  return textRuns(node, context.fonts)
    .map((run) => (run.needsOutlines ? outlineElement(node, run, context) : runElement(node, run, context)))
    .join("");
}

function outlineElement(node: TextNode, { characters }: TextRun, context: Context): string {
  const text = characters.map(({ character }) => character).join("");
  const path = textToPath({ text, font: node.font, advances: characters.map(({ advance }) => advance) }, context.fonts);
  const placed = transformPath(translation(characters[0].x, 0), path);
  const [name, outline] = geometryElement(placed, decimalsUnder(compose(context.toPixels, node.transform)));
  const look = inkAttributes(node, node.transform, 1, context);
  return element(name, {
    ...outline,
    transform: transformValue(node.transform),
    ...look,
    role: "img",
    "aria-label": text,
  });
}

function runElement(node: TextNode, run: TextRun, context: Context): string {
  const [across, rise, slant, down, shiftX, shiftY] = run.transform;
  const size = Math.abs(down);
  // What is left of the glyphs' transform once `font-size` has had its share: narrowing and slant.
  const fit: Matrix = [across / size, rise / size, slant / size, down / size, shiftX, shiftY];
  const transform = compose(node.transform, fit);
  const words = wordsOf(run, node.advances !== undefined);
  if (!invert(transform)) return "";

  const [a, b, c, d, x, y] = transform;
  const isOnlyMoved = isIdentity([a, b, c, d, 0, 0]);
  const decimals = decimalsUnder(compose(context.toPixels, transform)) - 1;
  const xOf = (word: Word): string => formatNumber((isOnlyMoved ? x : 0) + word.x / fit[0], decimals);
  const spans = words.map((word, index) =>
    index === 0 ? escapeXml(word.text) : element("tspan", { x: xOf(word) }, escapeXml(word.text)),
  );
  const place = isOnlyMoved ? { y: formatNumber(y, decimals) } : { transform: transformValue(transform) };
  const { bold = node.font.bold, italic = node.font.italic } = resolveFont(node.font, context.fonts);
  const family = familyList(node, context.fonts);
  const attributes = {
    x: xOf(words[0]),
    ...place,
    "font-family": family === context.family ? undefined : family,
    "font-size": size,
    "font-weight": bold ? "bold" : undefined,
    "font-style": italic && slant === 0 ? "italic" : undefined,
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

/** Only letters, digits and a little punctuation get through, so a font's name can never be read as CSS. */
function familyList(node: TextNode, fonts?: FontProvider): string {
  const { families } = resolveFont(node.font, fonts);
  const wanted = [...(fonts ? [] : [node.font.family]), ...families].flatMap((name) =>
    name === "serif" || name === "sans-serif" ? [NARROW_DEFAULTS[name], name] : name,
  );
  const names = wanted.map((name) => name.replace(/[^\p{L}\p{N} ._+-]/gu, "").trim());
  const quote = (name: string): string => (GENERIC_FAMILY.test(name) ? name : `'${name}'`);
  return [...new Set(names)].filter(Boolean).map(quote).join(",");
}

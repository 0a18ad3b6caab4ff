import { printable, toHex } from "@paleopix/bytes";
import {
  compose,
  decimalsUnder,
  formatMatrix,
  formatNumber,
  type GlyphsNode,
  IDENTITY,
  invert,
  type Matrix,
  type PlacedCharacter,
  type Rect,
  type TextNode,
  type TextRun,
  textRuns,
  transformPath,
  translation,
} from "@paleopix/scene";
import type { Context } from "./context.js";
import type { FontCode } from "./fonts.js";
import { pathOperators } from "./geometry.js";
import { setPaint } from "./paint.js";

const RENDER_MODE = { fill: 0, stroke: 1, hidden: 3 };
const LATIN_1 = /^[ -~\u00a0-\u00ff]$/;
const BLANK = /^[\s\p{C}]$/u;

/** Codes, each with its place along the baseline in ems. */
type Line = readonly (FontCode & { readonly x: number })[];

export function drawText(node: TextNode, context: Context): void {
  if (!invert(node.transform)) return;
  setPaint(node, context);
  const drawRuns = (transform: Matrix): void => {
    for (const run of textRuns(node, context.fonts)) drawRun(node, run, transform, context);
  };
  if (!node.stroke) return drawRuns(node.transform);
  // A stroke is measured in the current space, so that must be text space.
  context.content.saving(() => {
    context.content.transform(node.transform);
    drawRuns(IDENTITY);
  });
}

/** Lays text that draws nothing over bitmap glyphs whose ink covers `ink`, so that they can be searched. */
export function drawHiddenText({ text, glyphs }: GlyphsNode, ink: Rect, context: Context): void {
  const characters = Array.from(text);
  const size = ink.bottom - ink.top;
  if (characters.length === 0 || size <= 0) return;
  const edge = (index: number): number =>
    characters.length === glyphs.length
      ? (glyphs.at(index)?.x ?? ink.right)
      : ink.left + ((ink.right - ink.left) * index) / characters.length;
  const line = characters.map((character, index) => ({
    ...context.hiddenFonts.encode(character, (edge(index + 1) - edge(index)) / size),
    x: edge(index) / size,
  }));
  show(line, [size, 0, 0, size, 0, glyphs[0].y], RENDER_MODE.hidden, context);
}

function drawRun(node: TextNode, run: TextRun, toCurrent: Matrix, context: Context): void {
  const fromEm = compose(toCurrent, run.transform);
  const em = run.transform[0];
  if (em === 0 || !invert(fromEm)) return;
  const isInvisible = node.paint.kind === "solid" && node.paint.color.a === 0;
  const mode = isInvisible ? RENDER_MODE.hidden : node.stroke ? RENDER_MODE.stroke : RENDER_MODE.fill;
  const line = embeddedLine(run, context) ?? standardLine(node, run, context);
  if (line) return show(line, fromEm, mode, context);
  for (const placed of run.characters) drawOutline(node, placed, toCurrent, context);
  const hidden = run.characters.map(({ character, x, advance }) => ({
    ...context.hiddenFonts.encode(character, advance / em),
    x: x / em,
  }));
  show(hidden, fromEm, RENDER_MODE.hidden, context);
}

function embeddedLine({ file, characters, transform }: TextRun, { embeddedFonts }: Context): Line | undefined {
  const line = [];
  for (const { character, glyph, x } of characters) {
    const code = file && glyph?.source && embeddedFonts.encode(file, glyph.source.glyphId, character);
    if (!code) return undefined;
    line.push({ ...code, x: x / transform[0] });
  }
  return line;
}

/** With no fonts at all, Latin text is left to the viewer's Helvetica, which also spaces it. */
function standardLine(node: TextNode, { characters }: TextRun, { fonts, objects, log }: Context): Line | undefined {
  if (fonts || !characters.every(({ character }) => LATIN_1.test(character))) return undefined;
  log.remark("font-substituted", node.offset ?? 0, "no fonts were given, so text is set in the viewer's Helvetica");
  const style = `${node.font.bold ? "Bold" : ""}${node.font.italic ? "Oblique" : ""}`;
  const BaseFont = style ? `Helvetica-${style}` : "Helvetica";
  const font = objects.share({ Type: "Font", Subtype: "Type1", BaseFont, Encoding: "WinAnsiEncoding" });
  return [{ font, code: characters.map(({ character }) => toHex(character.charCodeAt(0))).join(""), width: 0, x: 0 }];
}

function drawOutline(
  node: TextNode,
  { character, glyph, x }: PlacedCharacter,
  toCurrent: Matrix,
  context: Context,
): void {
  if (glyph) {
    const outline = transformPath(compose(toCurrent, translation(x, 0), glyph.transform), glyph.outline);
    const path = pathOperators(outline, decimalsUnder(context.toPixels) + 1);
    if (path) context.content.add(`${path} ${node.stroke ? "S" : "f"}`);
  } else if (!BLANK.test(character)) {
    const message = `no font has all the characters of "${printable(node.text)}"; supply one that does`;
    context.log.loss("unsupported", node.offset ?? 0, message);
  }
}

/** `fromEm` leads from an em of 1, with y running down, to the current space. */
function show(line: Line, fromEm: Matrix, mode: number, { content }: Context): void {
  // Editors show the size given to Tf, so it carries the scale and the matrix only the rest.
  const size = Number(formatNumber(Math.hypot(fromEm[2], fromEm[3]), 3)) || 1;
  let pen = line[0].x;
  let font: FontCode["font"] | undefined;
  let operators = `BT ${mode} Tr ${formatMatrix(compose(fromEm, [1 / size, 0, 0, -1 / size, pen, 0]))} Tm`;
  for (const glyph of line) {
    if (glyph.font !== font) operators += `${font ? ">] TJ" : ""} ${content.name("Font", glyph.font)} ${size} Tf [<`;
    const setBack = Math.round((pen - glyph.x) * 1000);
    operators += setBack ? `>${formatNumber(setBack, 0)}<${glyph.code}` : glyph.code;
    pen += (glyph.width - setBack) / 1000;
    font = glyph.font;
  }
  content.add(`${operators}>] TJ ET`);
}

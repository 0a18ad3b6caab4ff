import { printable, toHex } from "@paleopix/bytes";
import { type GlyphsNode, PathBuilder, type TextNode } from "@paleopix/scene";
import {
  compose,
  IDENTITY,
  insetRect,
  invert,
  type Matrix,
  type Path,
  type Rect,
  scaling,
  transformPath,
  translation,
} from "@paleopix/scene/geometry";
import { decimalsUnder } from "@paleopix/scene/target";
import { layoutText, type PlacedCharacter } from "@paleopix/scene/text";
import type { Context } from "./context.js";
import { pathOperators, ruleSuffix } from "./geometry.js";
import { setPaint } from "./paint.js";
import { type PlacedCode, RenderMode, showText } from "./show-text.js";

const LATIN_1 = /^[ -~\u00a0-\u00ff]+$/;
const BLANK = /^[\s\p{C}]$/u;

export function drawText(node: TextNode, context: Context): void {
  if (!invert(node.transform)) return;
  setPaint(node, context);
  if (!node.stroke) return drawCharacters(node, node.transform, context);
  // A stroke is measured in the current space, so that must be text space.
  context.content.saving(() => {
    context.content.transform(node.transform);
    drawCharacters(node, IDENTITY, context);
  });
}

/** Lays text that draws nothing over bitmap glyphs whose ink covers `ink`, so that they can be searched. */
export function drawHiddenText({ text, glyphs }: GlyphsNode, ink: Rect, { hiddenFonts, content }: Context): void {
  const characters = Array.from(text);
  const size = ink.bottom - ink.top;
  if (size <= 0) return;
  const edge = (index: number): number =>
    characters.length === glyphs.length
      ? (glyphs.at(index)?.x ?? ink.right)
      : ink.left + ((ink.right - ink.left) * index) / characters.length;
  const codes = characters.map((character, index): PlacedCode => ({
    ...hiddenFonts.encode(character, (edge(index + 1) - edge(index)) / size),
    fromEm: [size, 0, 0, size, edge(index), glyphs[0].y],
  }));
  showText(codes, RenderMode.hidden, content);
}

function drawCharacters(node: TextNode, toCurrent: Matrix, context: Context): void {
  const { embeddedFonts, hiddenFonts, fonts, content } = context;
  const isInvisible = node.paint.kind === "solid" && node.paint.color.a === 0;
  const mode = isInvisible ? RenderMode.hidden : node.stroke ? RenderMode.stroke : RenderMode.fill;
  const usesViewersFont = !fonts && !context.isArchival && LATIN_1.test(node.text);
  if (usesViewersFont) return showText([inHelvetica(node, toCurrent, context)], mode, content);

  const codes = layoutText(node, fonts).map((placed): PlacedCode => {
    const { character, glyph, x, advance } = placed;
    const { size } = node.font;
    const atPen = compose(toCurrent, translation(x, 0));
    const embedded = glyph?.source && embeddedFonts.encode(glyph.source.file, glyph.source.glyphId, character);
    if (embedded) return { ...embedded, fromEm: compose(atPen, glyph.transform) };
    drawOutline(node, placed, atPen, context);
    return { ...hiddenFonts.encode(character, advance / size), fromEm: compose(atPen, scaling(size)) };
  });
  showText(codes, mode, content);
}

/** With no fonts at all, Latin text is left to the viewer's Helvetica, which also spaces it. */
function inHelvetica({ text, font, offset }: TextNode, toCurrent: Matrix, { objects, log }: Context): PlacedCode {
  log.remark("font-substituted", offset ?? 0, "no fonts were given, so text is set in the viewer's Helvetica");
  const style = `${font.bold ? "Bold" : ""}${font.italic ? "Oblique" : ""}`;
  const BaseFont = style ? `Helvetica-${style}` : "Helvetica";
  return {
    font: objects.share({ Type: "Font", Subtype: "Type1", BaseFont, Encoding: "WinAnsiEncoding" }),
    code: Array.from(text, (character) => toHex(character.charCodeAt(0))).join(""),
    width: 0,
    fromEm: compose(toCurrent, scaling(font.size)),
  };
}

function drawOutline(node: TextNode, placed: PlacedCharacter, atPen: Matrix, context: Context): void {
  const { character, glyph, advance } = placed;
  if (!glyph && BLANK.test(character)) return;
  if (!glyph) {
    const message = `the PDF shows a box for "${printable(character)}", which no font has; supply a font that does`;
    context.log.loss("unsupported", node.offset ?? 0, message);
  }
  const outline = glyph ? transformPath(glyph.transform, glyph.outline) : missingBox(advance, node.font.size);
  const path = pathOperators(transformPath(atPen, outline), decimalsUnder(context.toPixels) + 1);
  if (path) context.content.add(`${path} ${node.stroke ? "S" : `f${ruleSuffix(outline)}`}`);
}

function missingBox(advance: number, size: number): Path {
  const box = { left: 0.1 * advance, top: -0.7 * size, right: 0.9 * advance, bottom: 0 };
  return new PathBuilder()
    .rect(box)
    .rect(insetRect(box, size / 20))
    .build("evenodd");
}

// The characters of a shape, each with its style and width.
import { printable } from "@paleopix/bytes";
import { type FontRequest, PathBuilder } from "@paleopix/scene";
import { type Path, type Point, transformPath } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { cached } from "@paleopix/scene/target";
import { measureText } from "@paleopix/scene/text";
import { TEXT_FLAG } from "../../constants.js";
import type { GxStyle, Objects } from "../../graph/objects.js";
import type { StyleRun } from "../../values.js";
import type { GxContext } from "../context.js";
import { decodingOf, fontRequestOf, GLYPH_CODES, hasGlyphCodes, reportStandardOrder } from "./characters.js";
import { type OwnFont, ownFontOf } from "./own-font.js";

/** A character, or in a layout a glyph. */
export interface Cell {
  /** Empty for a code that shows nothing of its own. */
  readonly text: string;
  /** Where its code starts among the shape's bytes. */
  readonly at: number;
  readonly style: GxStyle;
  readonly font: FontRequest;
  readonly own: OwnFont | undefined;
  readonly advance: number;
  /** Its glyphs in `own`, if that has them all. */
  readonly glyphs?: readonly number[];
  /** In text space. Drawn instead of `text`, where that would not give the right glyph. */
  readonly outline?: Path;
  /** From the pen to its origin. */
  readonly shift?: Point;
}

export interface TextRuns {
  readonly text: Uint8Array;
  readonly runs: readonly StyleRun<Objects>[];
  /** What the lengths of the runs count. */
  readonly unit: "characters" | "bytes";
  /** Whether the bytes are glyph numbers, whatever the styles say. */
  readonly ignoresPlatform: boolean;
}

/** Whatever no run covers is in the shape's own style. */
export function cellsOf(
  { text, runs, unit, ignoresPlatform }: TextRuns,
  ownStyle: GxStyle,
  context: GxContext,
): Cell[] {
  context.spend(text.length * WORK.typesetCharacter + runs.length * WORK.part);
  const cells: Cell[] = [];
  let at = 0;
  let end = 0;
  for (const { length, style = ownStyle } of [...runs, { length: Infinity, style: ownStyle }]) {
    if (at >= text.length) break;
    const font = fontRequestOf(style);
    const own = cached(context.ownFonts, style, () => ownFontOf(style, font, context));
    const isNumbered = ignoresPlatform || hasGlyphCodes(style);
    const decoding = isNumbered ? GLYPH_CODES : decodingOf(style, font.family, context);
    if (isNumbered && !own) reportStandardOrder(font.family, context);
    reportUnsupported(style, context);
    end += length;
    while (at < text.length && (unit === "bytes" ? at : cells.length) < end) {
      const size = decoding.lengthOf(text[at]);
      const code = text.subarray(at, at + size);
      const glyphs = isNumbered && own && code.length === 2 ? [(code[0] << 8) | code[1]] : undefined;
      cells.push({ text: glyphs ? "" : decoding.decode(code), at, style, font, own, glyphs, advance: 0 });
      at += size;
    }
  }
  return joinSurrogates(cells).map((cell) =>
    cell.glyphs ? withGlyphs(cell, cell.glyphs, context) : withText(cell, cell.text, context),
  );
}

/** GX counts each half of a surrogate pair as a character. The first takes the whole, and the second shows nothing. */
function joinSurrogates(cells: Cell[]): Cell[] {
  for (let index = 1; index < cells.length; index++) {
    const pair = cells[index - 1].text + cells[index].text;
    if (pair.length !== 2 || pair.codePointAt(0)! <= 0xffff) continue;
    cells[index - 1] = { ...cells[index - 1], text: pair };
    cells[index] = { ...cells[index], text: "" };
  }
  return cells;
}

/** The cell, showing these characters. */
export function withText(cell: Cell, characters: string, context: GxContext): Cell {
  const text = characters.replace(/\p{Cs}/gu, "\ufffd").replace(/\p{Cc}/gu, "");
  if (text.includes("\ufffd")) context.loss("unsupported", "some characters have no meaning in their text's encoding");
  const plain = { ...cell, text, glyphs: undefined, outline: undefined, advance: 0 };
  if (text === "") return plain;
  const glyphs = Array.from(text, (character) => cell.own?.typeface.glyphIdOf(character.codePointAt(0)!));
  if (glyphs.every((id) => id !== undefined)) return withGlyphs(plain, glyphs, context);
  return {
    ...plain,
    advance: advanceOf(
      cell,
      measureText(text, cell.font, context.fonts).reduce((sum, width) => sum + width, 0),
    ),
  };
}

/** Stands in the text for a glyph that is no character. */
const OBJECT = "\ufffc";
/** The number of a glyph that has gone into a ligature. */
const DELETED_GLYPH = 0xffff;

/** The cell, showing these glyphs of its own font. It stays text wherever a character gives the same glyph. */
export function withGlyphs(cell: Cell, glyphs: readonly number[], context: GxContext): Cell {
  const { typeface, isVaried } = cell.own!;
  const { size, family } = cell.font;
  const spells = (text: string): boolean =>
    Array.from(text, (character) => typeface.glyphIdOf(character.codePointAt(0)!)).join() === glyphs.join();
  const text = spells(cell.text)
    ? cell.text
    : glyphs.map((id) => String.fromCodePoint(typeface.codePointOf(id) ?? OBJECT.charCodeAt(0))).join("");
  const isText = !isVaried && spells(text);
  const builder = new PathBuilder();
  let width = 0;
  for (const id of glyphs) {
    const glyph = typeface.glyph(id);
    if (!glyph) {
      if (id !== DELETED_GLYPH) context.loss("malformed", `text has glyphs that the font "${printable(family)}" lacks`);
      return { ...cell, text: "", glyphs: undefined, outline: undefined, advance: 0 };
    }
    if (!isText) {
      context.spend(glyph.outline.segments.length * WORK.point);
      builder.append(transformPath([size, 0, 0, size, width, 0], glyph.outline));
    }
    width += glyph.advance * size;
  }
  return { ...cell, text, glyphs, outline: isText ? undefined : builder.build(), advance: advanceOf(cell, width) };
}

function advanceOf({ style, font }: Cell, width: number): number {
  const { a, h } = style.textFace.advanceMapping;
  return (isVertical(style) ? font.size : width) * a + h * font.size;
}

export function isVertical({ textAttributes }: GxStyle): boolean {
  return (textAttributes & TEXT_FLAG.vertical) !== 0;
}

function reportUnsupported(style: GxStyle, context: GxContext): void {
  if (isVertical(style))
    context.loss("approximated", "vertical text is set an em apart, without its font's vertical metrics");
  const { b, k, u, w } = style.textFace.advanceMapping;
  if (b !== 0 || k !== 0 || u !== 0 || w !== 1) {
    context.loss(
      "unsupported",
      "a text face that moves characters off the baseline, or into perspective, is drawn level",
    );
  }
}

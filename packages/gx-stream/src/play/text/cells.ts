// The characters of a shape, each with its style and width.
import { printable } from "@paleopix/bytes";
import type { FontRequest } from "@paleopix/scene";
import { WORK } from "@paleopix/scene/play";
import { measureText } from "@paleopix/scene/text";
import { TEXT_FLAG } from "../../constants.js";
import type { GxStyle, Objects } from "../../graph/objects.js";
import type { StyleRun } from "../../values.js";
import type { GxContext } from "../context.js";
import { decodingOf, fontRequestOf } from "./characters.js";

export interface Cell {
  /** Empty for a code that shows nothing of its own. */
  readonly text: string;
  /** Where its code starts among the shape's bytes. */
  readonly at: number;
  readonly style: GxStyle;
  readonly font: FontRequest;
  readonly advance: number;
}

export interface TextRuns {
  readonly text: Uint8Array;
  readonly runs: readonly StyleRun<Objects>[];
  /** What the lengths of the runs count. */
  readonly unit: "characters" | "bytes";
}

/** Whatever no run covers is in the shape's own style. */
export function cellsOf({ text, runs, unit }: TextRuns, ownStyle: GxStyle, context: GxContext): Cell[] {
  context.spend(text.length * WORK.typesetCharacter + runs.length * WORK.node);
  const cells: Cell[] = [];
  let at = 0;
  let end = 0;
  for (const { length, style = ownStyle } of [...runs, { length: Infinity, style: ownStyle }]) {
    if (at >= text.length) break;
    const font = fontRequestOf(style);
    const decoding = decodingOf(style, font.family, context);
    reportFontNeeds(style, font, context);
    end += length;
    while (at < text.length && (unit === "bytes" ? at : cells.length) < end) {
      const size = decoding.lengthOf(text[at]);
      cells.push({ text: decoding.decode(text.subarray(at, at + size)), at, style, font, advance: 0 });
      at += size;
    }
  }
  return joinSurrogates(cells).map((cell) => measure(cell, context));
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

function measure(cell: Cell, context: GxContext): Cell {
  const { style, font } = cell;
  const text = cell.text.replace(/\p{Cs}/gu, "\ufffd").replace(/\p{Cc}/gu, "");
  if (text.includes("\ufffd")) context.loss("unsupported", "some characters have no meaning in their text's encoding");
  if (text === "") return { ...cell, text };
  const natural = measureText(text, font, context.fonts).reduce((sum, width) => sum + width, 0);
  const { a, h } = style.textFace.advanceMapping;
  return { ...cell, text, advance: (isVertical(style) ? font.size : natural) * a + h * font.size };
}

export function isVertical({ textAttributes }: GxStyle): boolean {
  return (textAttributes & TEXT_FLAG.vertical) !== 0;
}

export function reportNeedsFont(what: string, { family }: FontRequest, context: GxContext): void {
  context.loss(
    "unsupported",
    `text in "${printable(family)}" is drawn without its ${what}, for want of the original font's tables`,
  );
}

function reportFontNeeds(style: GxStyle, font: FontRequest, context: GxContext): void {
  if (style.fontVariations.length > 0) reportNeedsFont("font variations", font, context);
  if (isVertical(style)) reportNeedsFont("vertical metrics", font, context);
  const { b, k } = style.textFace.advanceMapping;
  if (b !== 0 || k !== 0)
    context.loss("unsupported", "a text face that moves characters off the baseline is drawn level");
}

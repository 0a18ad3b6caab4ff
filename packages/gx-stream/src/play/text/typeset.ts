// Where each character of a text, glyph or layout shape goes.
import type { Point } from "@paleopix/scene/geometry";
import type { GxStyle, Objects } from "../../graph/objects.js";
import type { Glyphs, Layout, Text } from "../../values.js";
import { ACROSS, step } from "../band.js";
import type { GxContext } from "../context.js";
import { type Cell, cellsOf, reportNeedsFont } from "./cells.js";
import { visualOrder } from "./direction.js";

export interface PlacedCell extends Cell {
  readonly origin: Point;
  /** Turns and scales the character. */
  readonly tangent: Point;
}

const ORIGIN: Point = { x: 0, y: 0 };

export function typeset(
  geometry: Text | Glyphs<Objects> | Layout<Objects>,
  style: GxStyle,
  context: GxContext,
): PlacedCell[] {
  if (geometry.kind === "layout") return setLayout(geometry, style, context);
  const glyphs =
    geometry.kind === "glyph"
      ? geometry
      : { ...geometry, positions: [geometry.position], absolute: [], tangents: [], runs: [] };
  const { positions, absolute, tangents } = glyphs;
  const cells = cellsOf({ ...glyphs, unit: "characters" }, style, context);
  if (cells.length !== geometry.characterCount) {
    const counts = `${geometry.characterCount} characters, but its bytes make ${cells.length}`;
    context.loss("malformed", `a ${geometry.kind} shape claims ${counts}, so its encoding may be misread`);
  }
  // A style's justification aligns only text that flows from one position.
  const lead = positions.length <= 1 ? Math.max(0, style.justification) * widthOf(cells) : 0;
  let pen = step(ORIGIN, tangents.at(0) ?? ACROSS, -lead, 0);
  return cells.map((cell, index) => {
    const { x, y } = positions.at(index) ?? ORIGIN;
    const tangent = tangents.at(index) ?? ACROSS;
    const isAbsolute = positions.length > 1 && absolute[index];
    const origin = isAbsolute ? { x, y } : { x: pen.x + x, y: pen.y + y };
    pen = step(origin, tangent, cell.advance, 0);
    return { ...cell, origin, tangent };
  });
}

function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((width, { advance }) => width + advance, 0);
}

const IMPOSE_WIDTH = 1 << 29;
/** The track that means no tracking at all. */
const NO_TRACKING = -0x8000;

function setLayout(layout: Layout<Objects>, style: GxStyle, context: GxContext): PlacedCell[] {
  const logical = cellsOf({ ...layout, unit: "bytes" }, style, context);
  reportLayoutNeeds(logical, context);
  const cells = visualOrder(logical, layout.levels).map(withRunControls);
  const spare = layout.width - widthOf(cells);
  const justified = layout.width > 0 ? justify(cells, spare * Math.max(0, layout.justification)) : cells;
  let x = layout.position.x + layout.flush * (layout.width - widthOf(justified));
  return justified.map((cell) => {
    const { shiftBefore = 0, crossStreamShift = 0 } = cell.style.runControls ?? {};
    const origin = { x: x + shiftBefore, y: layout.position.y - crossStreamShift };
    x += cell.advance;
    return { ...cell, origin, tangent: ACROSS };
  });
}

function withRunControls(cell: Cell): Cell {
  const controls = cell.style.runControls;
  if (!controls || cell.text === "") return cell;
  const advance = controls.flags & IMPOSE_WIDTH ? controls.imposedWidth : cell.advance;
  return { ...cell, advance: controls.shiftBefore + advance + controls.shiftAfter };
}

/** Shares `extra` among the spaces, or if there are none among all the gaps. */
function justify(cells: readonly Cell[], extra: number): readonly Cell[] {
  const inner = cells.slice(
    0,
    Math.max(
      0,
      cells.findLastIndex(({ text }) => text.trim() !== ""),
    ),
  );
  const spaces = inner.filter(({ text }) => text === " ");
  const gaps = new Set(spaces.length > 0 ? spaces : inner);
  return cells.map((cell) => (gaps.has(cell) ? { ...cell, advance: cell.advance + extra / gaps.size } : cell));
}

/** These settings act only in layouts, and only through the font's own tables and glyph numbers. */
function reportLayoutNeeds(cells: readonly Cell[], context: GxContext): void {
  for (const [style, font] of new Map(cells.map((cell) => [cell.style, cell.font]))) {
    const track = style.runControls?.track ?? 0;
    const needs = {
      "typographic features": style.runFeatures.length > 0,
      "glyph substitutions": style.runGlyphSubstitutions.length > 0,
      "kerning adjustments": style.runKerningAdjustments.length > 0,
      "justification overrides": style.runPriorityOverride.length + style.runGlyphOverrides.length > 0,
      tracking: track !== 0 && track !== NO_TRACKING,
      "baseline alignment": ![0, NO_BASELINE_OVERRIDE].includes(style.runControls?.baseline ?? 0),
    };
    for (const [what, isUsed] of Object.entries(needs)) if (isUsed) reportNeedsFont(what, font, context);
  }
  const joined = cells.find(({ text }) => CONTEXTUAL_SCRIPT.test(text));
  if (joined) reportNeedsFont("contextual letter forms", joined.font, context);
}

const NO_BASELINE_OVERRIDE = 0xff;
/** Arabic, and the scripts of India. */
const CONTEXTUAL_SCRIPT = /[\u0620-\u064a]|[\u0904-\u0dc6]/;

// Where each character of a text, glyph or layout shape goes.
import type { Point } from "@paleopix/scene/geometry";
import { LAYOUT_FLAG, SHAPE_FLAG } from "../../constants.js";
import type { GxShape, Objects } from "../../graph/objects.js";
import type { Glyphs, Layout, Text } from "../../values.js";
import { ACROSS, step } from "../band.js";
import type { GxContext } from "../context.js";
import { type Cell, cellsOf } from "./cells.js";
import { visualOrder } from "./direction.js";
import { shapeStretch } from "./shaping.js";

export interface PlacedCell extends Cell {
  readonly origin: Point;
  /** Turns and scales the character. */
  readonly tangent: Point;
}

const ORIGIN: Point = { x: 0, y: 0 };

export function typeset(
  geometry: Text | Glyphs<Objects> | Layout<Objects>,
  { style, attributes }: Pick<GxShape, "style" | "attributes">,
  context: GxContext,
): PlacedCell[] {
  const ignoresPlatform = (attributes & SHAPE_FLAG.ignorePlatform) !== 0;
  if (geometry.kind === "layout") {
    return setLayout(geometry, cellsOf({ ...geometry, unit: "bytes", ignoresPlatform }, style, context), context);
  }
  const glyphs =
    geometry.kind === "glyph"
      ? geometry
      : { ...geometry, positions: [geometry.position], absolute: [], tangents: [], runs: [] };
  const { positions, absolute, tangents } = glyphs;
  const cells = cellsOf({ ...glyphs, unit: "characters", ignoresPlatform }, style, context);
  if (cells.length !== geometry.characterCount) {
    const counts = `${geometry.characterCount} characters, but its bytes make ${cells.length}`;
    context.loss("malformed", `a ${geometry.kind} shape claims ${counts}, so its encoding may be misread`);
  }
  if (style.justification < 0 && positions.length > 1) {
    context.loss("unsupported", "text that should be spread to fill its width is drawn at its stored positions");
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

function setLayout(layout: Layout<Objects>, logical: readonly Cell[], context: GxContext): PlacedCell[] {
  const stretches = visualOrder(logical, layout.levels, context);
  const cells = stretches.flatMap((stretch) => shapeStretch(stretch, context)).map(withRunControls);
  reportUnsupported(
    layout,
    cells,
    stretches.some(({ rightToLeft }) => rightToLeft),
    context,
  );
  const spare = layout.width - widthOf(cells);
  const justified = layout.width > 0 ? justify(cells, spare * Math.max(0, layout.justification)) : cells;
  let x = layout.position.x + layout.flush * (layout.width - widthOf(justified));
  return justified.map((cell) => {
    const { shiftBefore = 0, crossStreamShift = 0 } = cell.style.runControls ?? {};
    const { shift = ORIGIN } = cell;
    const origin = { x: x + shiftBefore + shift.x, y: layout.position.y - crossStreamShift + shift.y };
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

const FORCE_HANGING = 1 << 26;
const NO_BASELINE_OVERRIDE = 0xff;
const NOT_AT_MARGINS = LAYOUT_FLAG.leftEdgeNotAtMargin | LAYOUT_FLAG.rightEdgeNotAtMargin;
const KNOWN_FLAGS = 0x1f;

/** Reports the settings that are not applied, wherever they could change this line. */
function reportUnsupported(
  layout: Layout<Objects>,
  cells: readonly Cell[],
  isReordered: boolean,
  context: GxContext,
): void {
  const { flags, levels, baselines } = layout;
  const isJustified = layout.width > 0 && layout.justification > 0;
  const endsInSpace = [cells.at(0), cells.at(-1)].some((cell) => cell?.text.trim() === "");
  const hasTable = (tag: string): boolean => cells.some(({ own }) => own?.typeface.has(tag));
  const omissions = {
    "option for spaces at the margin": flags & LAYOUT_FLAG.keepSpacesInMargin && endsInSpace,
    "limit of two direction levels":
      flags & LAYOUT_FLAG.twoLevelReordering && (isReordered || levels.some(({ level }) => level > 0)),
    "options of unknown meaning": flags & ~KNOWN_FLAGS,
    "forced hanging": cells.some(({ style }) => (style.runControls?.flags ?? 0) & FORCE_HANGING),
    "baseline distances": baselines.some((distance) => distance !== 0),
    "baseline alignment": cells.some(
      ({ style }) => ![0, NO_BASELINE_OVERRIDE].includes(style.runControls?.baseline ?? 0),
    ),
    "justification overrides":
      isJustified && cells.some(({ style }) => style.runPriorityOverride.length + style.runGlyphOverrides.length > 0),
    "fonts' rules for justifying": isJustified && hasTable("just"),
  };
  for (const [what, isOmitted] of Object.entries(omissions)) {
    if (isOmitted) context.loss("unsupported", `a line of text is set without its ${what}`);
  }
  if ((flags & NOT_AT_MARGINS) !== NOT_AT_MARGINS && (hasTable("opbd") || hasTable("prop"))) {
    context.remark("approximated", "the ends of a line of text are not aligned optically, and no punctuation hangs");
  }
}

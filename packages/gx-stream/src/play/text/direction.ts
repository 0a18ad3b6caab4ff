// Layouts hold text in reading order, and a Scene holds it as it is seen.
import { toVisualOrder } from "@paleopix/charsets";
import { WORK } from "@paleopix/scene/play";
import type { Layout, Links } from "../../values.js";
import type { GxContext } from "../context.js";
import { type Cell, withText } from "./cells.js";

const DIRECTION_BITS = 3;
const FORCED_LEFT_TO_RIGHT = 1;
/** As deep as Unicode let directions nest in GX's day. */
const MAX_LEVEL = 61;
/** Unicode's controls, for an even level and an odd one. */
const EMBED = ["\u202a", "\u202b"];
const OVERRIDE = ["\u202d", "\u202e"];
const POP = "\u202c";
const ARABIC = /\p{Script=Arabic}/u;

/** Cells that are seen next to each other, in one style and one direction. */
export interface Stretch {
  /** From left to right. */
  readonly cells: Cell[];
  rightToLeft: boolean;
}

/** The level of each cell. An odd level runs right to left. */
function levelsOf(cells: readonly Cell[], runs: Layout<Links>["levels"]): number[] {
  let run = 0;
  let start = 0;
  return cells.map(({ at }) => {
    while (run < runs.length && at >= start + runs[run].length) {
      start += runs[run].length;
      run++;
    }
    return Math.min(MAX_LEVEL, runs.at(run)?.level ?? 0);
  });
}

/** The places of the cells, among the controls that say their levels and forced directions to Unicode. */
function withControls(
  cells: readonly Cell[],
  levels: readonly number[],
  base: number,
  context: GxContext,
): (number | string)[] {
  const line: (number | string)[] = [];
  let level = base;
  let forced = 0;
  cells.forEach(({ style }, index) => {
    const wanted = (style.runControls?.flags ?? 0) & DIRECTION_BITS;
    if (levels[index] !== level || wanted !== forced) {
      context.spend(Math.abs(levels[index] - level) * WORK.character);
      if (forced) line.push(POP);
      for (; level > levels[index]; level--) line.push(POP);
      for (; level < levels[index]; level++) line.push(EMBED[(level + 1) % 2]);
      forced = wanted;
      if (forced) line.push(OVERRIDE[Number(forced !== FORCED_LEFT_TO_RIGHT)]);
    }
    line.push(index);
  });
  return line;
}

/** Whether the cell's own font will choose its joined form. */
function isJoinedByFont({ text, own, glyphs }: Cell): boolean {
  return ARABIC.test(text) && glyphs !== undefined && ["mort", "morx", "GSUB"].some((tag) => own?.typeface.has(tag));
}

/** A line's stretches from left to right, with brackets mirrored and Arabic letters joined. */
export function visualOrder(all: readonly Cell[], runs: Layout<Links>["levels"], context: GxContext): Stretch[] {
  const cells = all.filter(({ text }) => text !== "");
  const levels = levelsOf(cells, runs);
  const base = levels.reduce((least, level) => Math.min(least, level), MAX_LEVEL);
  const line = withControls(cells, levels, base, context);
  const characters = line.map((item) => (typeof item === "string" ? item : cells[item].text));
  const stretches: Stretch[] = [];
  let last = NaN;
  for (const { index, text } of toVisualOrder(characters, { direction: base % 2 === 1 ? "rtl" : "ltr" })) {
    const place = line[index];
    if (typeof place === "string") continue;
    const logical = cells[place];
    const cell = text === logical.text || isJoinedByFont(logical) ? logical : withText(logical, text, context);
    const stretch = stretches.at(-1);
    const rightToLeft = place < last;
    const follows = Math.abs(place - last) === 1 && stretch?.cells[0].style === cell.style;
    // Characters that the font lacks are drawn from another, and take no part in its layout.
    if (follows && !stretch.cells[0].glyphs === !cell.glyphs) {
      stretch.cells.push(cell);
      stretch.rightToLeft = rightToLeft;
    } else {
      stretches.push({ cells: [cell], rightToLeft: ARABIC.test(cell.text) });
    }
    last = place;
  }
  return stretches;
}

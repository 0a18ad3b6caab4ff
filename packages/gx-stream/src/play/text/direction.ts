// Layouts hold text in reading order, and a Scene holds it as it is seen.
import type { Layout, Links } from "../../values.js";
import type { Cell } from "./cells.js";

/** Hebrew and Arabic letters, with their presentation forms. */
const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\ufb1d-\ufdff\ufe70-\ufefc]/;
const LEFT_TO_RIGHT = /[\p{L}\p{N}]/u;
const DIRECTION_BITS = 3;
const FORCED_LEFT_TO_RIGHT = 1;
/** As deep as Unicode lets directions nest. */
const MAX_LEVEL = 61;

/** `undefined` for a space or a mark of punctuation, which follows its neighbours. */
function isRightToLeft({ text, style }: Cell): boolean | undefined {
  const forced = (style.runControls?.flags ?? 0) & DIRECTION_BITS;
  if (forced) return forced !== FORCED_LEFT_TO_RIGHT;
  return RIGHT_TO_LEFT.test(text) ? true : LEFT_TO_RIGHT.test(text) ? false : undefined;
}

/** For each place, the nearest direction at or before it. */
function carriedOn(directions: readonly (boolean | undefined)[]): (boolean | undefined)[] {
  let last: boolean | undefined;
  return directions.map((direction) => (last = direction ?? last));
}

/** An odd level runs right to left. A character that runs against its level lies one level deeper. */
function levelsOf(cells: readonly Cell[], runs: Layout<Links>["levels"]): number[] {
  const directions = cells.map(isRightToLeft);
  const before = carriedOn(directions);
  const after = carriedOn(directions.toReversed()).reverse();
  let run = -1;
  let end = 0;
  return cells.map(({ at }, index) => {
    while (at >= end && run < runs.length) end += runs[++run]?.length ?? 0;
    const level = Math.min(MAX_LEVEL, runs[run]?.level ?? 0);
    const direction = before[index] === after[index] ? before[index] : undefined;
    return direction === undefined || direction === (level % 2 === 1) ? level : level + 1;
  });
}

/** From the deepest level to level 1, each stretch at that level or deeper is reversed. */
export function visualOrder(cells: readonly Cell[], runs: Layout<Links>["levels"]): Cell[] {
  const levels = levelsOf(cells, runs);
  const order = Uint32Array.from(cells.keys());
  for (let level = levels.reduce((deepest, own) => Math.max(deepest, own), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < cells.length; start = ++end) {
      while (levels[end] >= level) end++;
      if (end > start) order.subarray(start, end).reverse();
    }
  }
  return Array.from(order, (index) => cells[index]);
}

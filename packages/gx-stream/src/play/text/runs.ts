// Gathers placed characters into as few text nodes as will hold them.
import { BLACK, solid, type TextNode } from "@paleopix/scene";
import { compose, IDENTITY, type Matrix } from "@paleopix/scene/geometry";
import { measureText } from "@paleopix/scene/text";
import type { GxContext } from "../context.js";
import { isVertical } from "./cells.js";
import type { PlacedCell } from "./typeset.js";

/** How far, in ems, a character may lie off the baseline of its run. Stored positions are rounded. */
const STRAY = 1e-3;
/** How far the middle of an ideograph lies above its baseline, in ems. */
const IDEOGRAPH_MIDDLE = 0.38;

/** A cell's origin in the text space of `first`. */
export function offsetFrom({ origin, tangent }: PlacedCell, cell: PlacedCell): { along: number; aside: number } {
  const x = cell.origin.x - origin.x;
  const y = cell.origin.y - origin.y;
  const squared = tangent.x ** 2 + tangent.y ** 2;
  return { along: (x * tangent.x + y * tangent.y) / squared, aside: (y * tangent.x - x * tangent.y) / squared };
}

/** Stretches of characters that share a style and a baseline. */
export function runsOf(cells: readonly PlacedCell[]): PlacedCell[][] {
  const runs: PlacedCell[][] = [];
  for (const cell of cells) {
    const { style, font, tangent } = cell;
    if (cell.text === "" || font.size === 0 || (tangent.x === 0 && tangent.y === 0)) continue;
    const run = runs.at(-1);
    const isAlike = run?.[0].style === style && run[0].tangent.x === tangent.x && run[0].tangent.y === tangent.y;
    if (isAlike && !isVertical(style) && Math.abs(offsetFrom(run[0], cell).aside) < STRAY * font.size) run.push(cell);
    else runs.push([cell]);
  }
  return runs;
}

/** From the text space of a cell to its shape's. */
export function spaceOf({ origin, tangent }: PlacedCell): Matrix {
  return [tangent.x, tangent.y, -tangent.y, tangent.x, origin.x, origin.y];
}

/** The nodes of a run whose every glyph is changed by `distortion`, about its own origin. */
export function runNodes(run: readonly PlacedCell[], context: GxContext, distortion: Matrix = IDENTITY): TextNode[] {
  const [stretch, shear] = distortion;
  if (run.length > 1 && (stretch <= 0 || shear !== 0))
    return run.flatMap((cell) => runNodes([cell], context, distortion));
  const [first] = run;
  const { font } = first;
  const places = run.map((cell) => offsetFrom(first, cell).along);
  const advances = run.flatMap((cell, index) => {
    // One code may stand for several code points, such as a letter and its accent. The last takes up the slack.
    const natural = measureText(cell.text, font, context.fonts);
    if (index === run.length - 1) return natural;
    const before = natural.slice(0, -1);
    return [...before, before.reduce((room, advance) => room - advance, (places[index + 1] - places[index]) / stretch)];
  });
  // Vertical text is set along a line that its transform then turns, so each glyph is turned the other way.
  const upright: Matrix = isVertical(first.style)
    ? [0, -1, 1, 0, (0.5 + IDEOGRAPH_MIDDLE) * font.size, advances[0] / 2]
    : IDENTITY;
  const transform = compose(spaceOf(first), upright, distortion);
  return [{ kind: "text", text: run.map(({ text }) => text).join(""), font, transform, advances, paint: solid(BLACK) }];
}

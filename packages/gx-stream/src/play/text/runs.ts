// Gathers placed characters into as few text nodes as will hold them.
import { BLACK, type SceneNode, solid, type Stroke, type TextNode } from "@paleopix/scene";
import { compose, IDENTITY, type Matrix, type Path } from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { layoutText, measureText, textToPath } from "@paleopix/scene/text";
import type { GxContext } from "../context.js";
import { markOf, placed } from "../outline.js";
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

/** Some glyphs in text space: as text, or as an outline where no character gives the glyph. */
export type Lettering = TextNode | { readonly kind: "outline"; readonly path: Path; readonly transform: Matrix };

/** The lettering of a run whose every glyph is changed by `distortion`, about its own origin. */
export function letteringOf(
  run: readonly PlacedCell[],
  context: GxContext,
  distortion: Matrix = IDENTITY,
): Lettering[] {
  const [stretch, shear] = distortion;
  const goesTogether = stretch > 0 && shear === 0;
  const parts: PlacedCell[][] = [];
  for (const cell of run) {
    const part = parts.at(-1);
    if (part && goesTogether && !part[0].outline && !cell.outline) part.push(cell);
    else parts.push([cell]);
  }
  return parts.map((cells) => {
    const [first] = cells;
    const { font, outline } = first;
    const advances = advancesOf(cells, stretch, context);
    // Vertical text is set along a line that its transform then turns, so each glyph is turned the other way.
    const upright: Matrix = isVertical(first.style)
      ? [0, -1, 1, 0, (0.5 + IDEOGRAPH_MIDDLE) * font.size, advances[0] / 2]
      : IDENTITY;
    const transform = compose(spaceOf(first), upright, distortion);
    if (outline) return { kind: "outline", path: outline, transform };
    return {
      kind: "text",
      text: cells.map(({ text }) => text).join(""),
      font,
      transform,
      advances,
      paint: solid(BLACK),
    };
  });
}

function advancesOf(cells: readonly PlacedCell[], stretch: number, context: GxContext): number[] {
  const places = cells.map((cell) => offsetFrom(cells[0], cell).along);
  return cells.flatMap(({ text, font, own, glyphs, outline }, index) => {
    if (outline) return glyphs!.map((id) => own!.typeface.glyph(id)!.advance * font.size);
    // One code may stand for several code points, such as a letter and its accent. The last takes up the slack.
    const natural = measureText(text, font, context.fonts);
    if (index === cells.length - 1) return natural;
    const before = natural.slice(0, -1);
    return [...before, before.reduce((room, advance) => room - advance, (places[index + 1] - places[index]) / stretch)];
  });
}

/** Filled, or with `stroke` outlined. */
export function letteringMark(lettering: Lettering, stroke?: Stroke): SceneNode {
  if (lettering.kind === "text") return stroke ? { ...lettering, stroke } : lettering;
  return placed(lettering.transform, [markOf(lettering.path, stroke)]);
}

/** In text space. */
export function letteringOutline(lettering: Lettering, context: GxContext): Path {
  const { fonts } = context;
  if (
    lettering.kind === "text" &&
    layoutText(lettering, fonts).some(({ glyph, character }) => !glyph && character.trim() !== "")
  ) {
    context.loss("unsupported", "text that must be drawn as outlines has characters that no font at hand has");
  }
  const path = lettering.kind === "text" ? textToPath(lettering, fonts) : lettering.path;
  context.spend(path.segments.length * WORK.segment);
  return path;
}

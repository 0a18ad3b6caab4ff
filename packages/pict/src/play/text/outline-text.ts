// Text in an outline font, which is nearly always a substitute for the one that the picture names.
import {
  BLACK,
  type Geometry,
  type LeafNode,
  type SceneNode,
  type ShapeNode,
  solid,
  type TextNode,
} from "@paleopix/scene";
import {
  compose,
  type Matrix,
  PathBuilder,
  type Rect,
  rectRegion,
  transformPath,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { measureText, resolveFont } from "@paleopix/scene/text";
import type { PictContext } from "../context.js";
import { Face, haloOf, type TextRun } from "./run.js";
import { type Spacing, spacingOf, sum } from "./spacing.js";
import { DEFAULT_FRACTION } from "./state.js";

/** What each of a run's leaves is given. */
export type Finish = Pick<ShapeNode, "paint" | "blend" | "offset">;

/** A run, laid out and ready to take any colour. */
export interface Lettering {
  /** From the ascent to the descent, across the string's width. */
  box(): Geometry;
  /** How far the pen moves, in the scene. */
  readonly width: number;
  nodes(finish: Finish): SceneNode[];
}

/** What the picture shows of a run's true length: the distances from its start to the next run and to the clip's edge. */
export interface Room {
  readonly toNext?: number;
  readonly toEdge?: number;
}

/** Text that overruns by more than this was cut off or overprinted on the Mac too. */
const MIN_SQUEEZE = 0.85;
/** Shorter runs overlap on purpose, as kerned pairs and the parts of a formula do. */
const MIN_SQUEEZED_RUN = 4;
/** A printer's underlines and outlines thicken with the text, from this size on. */
const SIZE_PER_RULE_PIXEL = 24;
/** In pixels, over a whole run. Below it, the font's own advances will do. */
const NEGLIGIBLE_DRIFT = 0.25;

/** By how much to narrow a substitute whose widths are only a guess, so that it keeps within its room. */
function squeezeOf({ text, advances, scale }: Spacing, room: Room): number {
  const squeezeInto = (characters: number, space = Infinity): number => {
    const needed = space / (sum(advances.slice(0, characters)) * scale.x);
    return needed >= MIN_SQUEEZE && needed < 1 ? needed : 1;
  };
  const inked = [...text.trimEnd()].length;
  if (inked < MIN_SQUEEZED_RUN) return 1;
  return Math.min(squeezeInto(advances.length, room.toNext), squeezeInto(inked, room.toEdge));
}

export function outlineLettering(run: TextRun, room: Room, context: PictContext): Lettering {
  const { fonts, exact } = context;
  const { face, at } = run;
  const spacing = spacingOf(run, context);
  const { text, font, scale, advances } = spacing;
  const natural = measureText(text, font, fonts);
  const drift = advances.reduce((total, advance, index) => total + Math.abs(advance - natural[index]), 0) * scale.x;
  const { ascent, descent, substituted, hasOriginalWidths } = resolveFont(font, fonts);
  const isGuess = fonts && substituted && !hasOriginalWidths && !spacing.isMeasured;
  const squeeze = isGuess ? squeezeOf(spacing, room) : 1;
  const x = exact ? at.x : at.x + run.fraction - DEFAULT_FRACTION;
  const transform: Matrix = [scale.x * squeeze, 0, 0, scale.y, x, at.y];
  const across = (top: number, bottom: number): Geometry =>
    band(transform, { left: 0, right: sum(advances), top, bottom });
  const rule = exact ? 1 : Math.max(1, Math.round(font.size / SIZE_PER_RULE_PIXEL));

  function nodes(finish: Finish): SceneNode[] {
    const { paint, offset, blend } = finish;
    let letters: TextNode =
      drift >= NEGLIGIBLE_DRIFT
        ? { kind: "text", text, font, transform, advances, paint, offset }
        : { kind: "text", text, font, transform, paint, offset };
    if (blend) letters = { ...letters, blend };
    const drawn = text.trim() === "" ? [] : [withHalo(letters, haloOf(face), rule)];
    if (face & Face.underline) drawn.push({ kind: "shape", geometry: across(rule, 2 * rule), ...finish });
    return drawn;
  }
  return { box: () => across(-ascent, descent), width: spacing.width * scale.x, nodes };
}

/** Whole pixels, unless the rectangle is too thin for that. */
function band(transform: Matrix, rect: Rect): Geometry {
  const { left, top, right, bottom } = transformRect(transform, rect);
  if (bottom - top < 1) return transformPath(transform, new PathBuilder().rect(rect).build());
  const y = Math.round(top);
  return rectRegion({ left: Math.round(left), top: y, right: Math.round(right), bottom: y + Math.round(bottom - top) });
}

/** The halo lies outside the letters, so they are stroked twice as thick and their insides are masked off. */
function withHalo(letters: TextNode, halo: number, rule: number): SceneNode {
  if (halo === 0) return letters;
  const stroke = { width: 2 * rule, join: "round" } as const;
  const children = Array.from({ length: halo }, (_, step): LeafNode => {
    return { ...letters, stroke, transform: compose(letters.transform, translation(step * rule, step * rule)) };
  });
  const mask = [{ ...letters, paint: solid(BLACK), blend: undefined }];
  return { kind: "group", offset: letters.offset, clip: { mask, inverse: true }, children };
}

// Text in an outline font, which is nearly always a substitute for the one that the picture names.
import {
  type Color,
  type FontRequest,
  type Geometry,
  type LeafNode,
  PathBuilder,
  solid,
  type TextNode,
} from "@paleopix/scene";
import {
  compose,
  type Matrix,
  type Rect,
  rectRegion,
  scaling,
  transformPath,
  transformRect,
  translation,
} from "@paleopix/scene/geometry";
import { measureText, resolveFont } from "@paleopix/scene/text";
import { FALLBACK_FAMILY } from "../../font-families.js";
import type { PictContext } from "../context.js";
import { DEFAULT_FRACTION, Face, faceExtra, haloOf, type TextRun } from "./run.js";

/** A run, laid out and ready to take any colour. */
export interface Lettering {
  /** From the ascent to the descent, across the string's width. */
  readonly box: Geometry;
  /** `paper` fills outlined letters. */
  nodes(ink: Color, paper: Color): LeafNode[];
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

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function fontOf({ family = FALLBACK_FAMILY, size, face }: TextRun): FontRequest {
  return { family, size, ...(face & Face.bold && { bold: true }), ...(face & Face.italic && { italic: true }) };
}

/** Without fractional widths, the program laid the text out by whole-pixel advances, and its length must be kept. */
function screenAdvances(natural: readonly number[], run: TextRun, context: PictContext): readonly number[] {
  if (run.fractionalWidths || !context.fonts) return natural;
  const whole = natural.map((advance) => Math.round(advance * run.ratio.x) / run.ratio.x);
  const stretch = sum(whole) / sum(natural) || 1;
  return context.exact ? whole : natural.map((advance) => advance * stretch);
}

function advancesOf(run: TextRun, natural: readonly number[], context: PictContext): number[] {
  const characters = [...run.text];
  return screenAdvances(natural, run, context).map((advance, index) => {
    const extra = characters[index] === " " ? run.spaceExtra : run.characterExtra;
    return advance === 0 ? 0 : advance + extra + faceExtra(run.face);
  });
}

/** By how much to narrow a substitute, whose widths are only a guess, so that it keeps within its room. */
function squeezeOf({ text, ratio }: TextRun, advances: readonly number[], room: Room): number {
  const squeezeInto = (characters: number, space = Infinity): number => {
    const needed = space / (sum(advances.slice(0, characters)) * ratio.x);
    return needed >= MIN_SQUEEZE && needed < 1 ? needed : 1;
  };
  const inked = [...text.trimEnd()].length;
  if (inked < MIN_SQUEEZED_RUN) return 1;
  return Math.min(squeezeInto(advances.length, room.toNext), squeezeInto(inked, room.toEdge));
}

export function outlineLettering(run: TextRun, room: Room, context: PictContext): Lettering {
  const { fonts } = context;
  const { text, face, at, ratio } = run;
  const font = fontOf(run);
  const natural = measureText(text, font, fonts);
  const advances = advancesOf(run, natural, context);
  const drifts =
    sum(advances.map((advance, index) => Math.abs(advance - natural[index]))) * ratio.x >= NEGLIGIBLE_DRIFT;
  const x = context.exact ? at.x : at.x + run.fraction - DEFAULT_FRACTION;
  const { ascent, descent, substituted } = resolveFont(font, fonts);
  const squeeze = fonts && substituted ? squeezeOf(run, advances, room) : 1;
  const transform = compose(translation(x, at.y), scaling(ratio.x * squeeze, ratio.y));
  const across = (top: number, bottom: number): Geometry =>
    band(transform, { left: 0, right: sum(advances), top, bottom });
  const rule = context.exact ? 1 : Math.max(1, Math.round(run.size / SIZE_PER_RULE_PIXEL));

  function nodes(ink: Color, paper: Color): LeafNode[] {
    const letters: TextNode = { kind: "text", text, font, transform, ...(drifts && { advances }), paint: solid(ink) };
    const drawn: LeafNode[] = text.trim() === "" ? [] : withHalo(letters, haloOf(face), rule, paper);
    if (face & Face.underline) drawn.push({ kind: "shape", geometry: across(rule, 2 * rule), paint: solid(ink) });
    return drawn;
  }
  return { box: across(-ascent, descent), nodes };
}

/** Whole pixels, unless the rectangle is too thin for that. */
function band(transform: Matrix, rect: Rect): Geometry {
  const { left, top, right, bottom } = transformRect(transform, rect);
  if (bottom - top < 1) return transformPath(transform, new PathBuilder().rect(rect).build());
  const x = Math.round(left);
  const y = Math.round(top);
  return rectRegion({ left: x, top: y, right: Math.round(right), bottom: y + Math.round(bottom - top) });
}

/** The halo lies outside the letters, so they are stroked twice as thick and then filled with the paper. */
function withHalo(letters: TextNode, halo: number, rule: number, paper: Color): TextNode[] {
  if (halo === 0) return [letters];
  const stroke = { width: 2 * rule, join: "round" } as const;
  const strokes = Array.from({ length: halo }, (_, step) => {
    return { ...letters, stroke, transform: compose(letters.transform, translation(step * rule, step * rule)) };
  });
  return [...strokes, { ...letters, paint: solid(paper) }];
}

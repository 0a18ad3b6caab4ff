// Where the characters of a run go when an outline font draws it.
import type { BitmapFont, FontRequest } from "@paleopix/scene";
import type { Point } from "@paleopix/scene/geometry";
import { measureText, resolveFont } from "@paleopix/scene/text";
import type { PictContext } from "../context.js";
import { layoutStrike, strikeAdvances } from "./font-manager.js";
import { faceExtra, fontOf, type TextRun } from "./run.js";

/** Measures are in text space. */
export interface Spacing {
  readonly text: string;
  readonly font: FontRequest;
  /** From text space to the scene. */
  readonly scale: Point;
  readonly advances: readonly number[];
  /** How far the pen moves. */
  readonly width: number;
  /** Whether the advances come from a strike or from the picture itself, and not from the font that draws them. */
  readonly isMeasured: boolean;
}

/** How far, in ems, a piece of a word may start before or after the end of the last. More would be a space. */
const SEQUEL = { early: 0.5, late: 0.15, leastAdvance: 0.1 };
const MIN_CONDENSING = 0.75;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export function spacingOf(run: TextRun, context: PictContext): Spacing {
  if (context.exact) return wantedSpacing(run, context);
  const runs = [run, ...(run.sequels ?? [])];
  const pieces = runs.map((piece) => wantedSpacing(piece, context));
  const [first] = pieces;
  if (pieces.length === 1 && !layoutStrike(run, context.fonts)) return first;
  const wanted = pieces.flatMap(({ advances, width, scale }, index) => {
    const slip = index + 1 < runs.length ? (startOf(runs[index + 1]) - startOf(runs[index])) / scale.x - width : 0;
    return advances.map((advance, at) => (at === advances.length - 1 ? advance + slip : advance));
  });
  const text = pieces.map((piece) => piece.text).join("");
  // The extras of a line in pieces only make up for rounding.
  const own = measureText(text, first.font, context.fonts).map(
    (advance, at) => advance + (pieces.length > 1 ? 0 : (extraOf(text[at], run) * first.font.size) / run.size),
  );
  // A stand-in with other proportions is condensed, where its letters would otherwise run into each other.
  const { substituted, hasOriginalWidths } = resolveFont(first.font, context.fonts);
  const fit = substituted && !hasOriginalWidths ? sum(wanted) / sum(own) : 1;
  const condensing = fit < 1 ? Math.max(MIN_CONDENSING, fit) : 1;
  const widened = wanted.map((advance) => advance / condensing);
  return {
    ...first,
    text,
    scale: { ...first.scale, x: first.scale.x * condensing },
    advances: evenedOut(text, widened, own),
    width: sum(widened),
    isMeasured: first.isMeasured || pieces.length > 1,
  };
}

const startOf = ({ at, fraction }: TextRun): number => at.x + fraction;

/** Word processors draw a line in pieces, to keep it near the printer's. Says whether `next` is the piece after `last`. */
export function isSequel(last: TextRun, next: TextRun, context: PictContext): boolean {
  if (!context.fonts || !last.characters || last.at.y !== next.at.y || last.text === "" || next.text === "")
    return false;
  const { width, scale, font } = wantedSpacing(last, context);
  const advance = (startOf(next) - startOf(last)) / scale.x / font.size;
  const gap = advance - width / font.size;
  return advance > SEQUEL.leastAdvance && gap > -SEQUEL.early && gap < SEQUEL.late;
}

function wantedSpacing(run: TextRun, context: PictContext): Spacing {
  const strike = layoutStrike(run, context.fonts);
  // Only the exact look fits letters to the cells of a bitmap font.
  const prefersOutline = run.prefersOutline || !context.exact;
  const font: FontRequest = prefersOutline ? { ...fontOf(run), prefersOutline } : fontOf(run);
  return strike ? spacingByStrike(run, strike, font, context) : spacingByOutlines(run, font, context);
}

function spacingByStrike(run: TextRun, strike: BitmapFont, font: FontRequest, context: PictContext): Spacing {
  let text = "";
  const advances: number[] = [];
  let pen = run.fraction;
  strikeAdvances(run, strike).forEach((step, index) => {
    const character = run.characters?.[index] ?? "";
    // A control code is not shown, but takes the room of the box that a Mac drew for it.
    if (character === "" && step === 0) return;
    text += character || " ";
    advances.push(context.exact ? Math.floor(pen + step) - Math.floor(pen) : step);
    pen += step;
  });
  const { size } = strike;
  return {
    // As a rule they are the same, and the run's is one flat string.
    text: text === run.text ? run.text : text,
    font: size === font.size ? font : { ...font, size },
    scale: { x: (run.ratio.x * run.size) / size, y: (run.ratio.y * run.size) / size },
    advances,
    width: pen - run.fraction,
    isMeasured: run.family !== undefined,
  };
}

/** Words with single spaces between them. Wider gaps line up columns, and so keep their width. */
const PHRASE = /[^ ]+(?: [^ ]+)*/g;

/** Gives each phrase the length that `wanted` gives it, with its `own` advances and equal gaps between them. */
function evenedOut(text: string, wanted: readonly number[], own: readonly number[]): number[] {
  const advances = [...wanted];
  for (const { index: start, 0: phrase } of text.matchAll(PHRASE)) {
    const end = start + phrase.length;
    const gap = (sum(wanted.slice(start, end)) - sum(own.slice(start, end))) / phrase.length;
    for (let at = start; at < end; at++) advances[at] = own[at] + gap;
  }
  return advances;
}

const extraOf = (character: string, run: TextRun): number => (character === " " ? run.spaceExtra : run.characterExtra);

function spacingByOutlines(run: TextRun, font: FontRequest, context: PictContext): Spacing {
  const { text } = run;
  const characters = [...text];
  const advances = screenAdvances(measureText(text, font, context.fonts), run, context).map((advance, index) =>
    advance === 0 ? 0 : advance + extraOf(characters[index], run) + faceExtra(run.face),
  );
  return { text, font, scale: run.ratio, advances, width: sum(advances), isMeasured: false };
}

/** Without fractional widths, the program laid the text out by whole-pixel advances, and its length must be kept. */
function screenAdvances(natural: readonly number[], run: TextRun, context: PictContext): readonly number[] {
  if (run.fractionalWidths || !context.fonts) return natural;
  const whole = natural.map((advance) => Math.round(advance * run.ratio.x) / run.ratio.x);
  const stretch = sum(whole) / sum(natural) || 1;
  return context.exact ? whole : natural.map((advance) => advance * stretch);
}

import { ByteReader } from "@paleopix/bytes";
import { PathBuilder, type SceneNode } from "@paleopix/scene";
import {
  boundsOfPoints,
  compose,
  invert,
  type Matrix,
  type Path,
  type Point,
  type Rect,
  transformPath,
  transformPoint,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { FontFlag, Mix, TextDirection, TextFlag } from "../constants.js";
import { coordinateSizeOf } from "../layout/descriptor.js";
import { orderTable } from "../layout/orders.js";
import type { Order } from "../orders.js";
import type { OfKind } from "../tagged.js";
import type { Character } from "./characters.js";
import { MetafileContext } from "./context.js";
import type { Figures } from "./figures.js";
import { backgroundInk, foregroundInk, type Ink, solidInk } from "./inks.js";
import type { FontResource } from "./resources.js";
import { type Run, type Typeface, Typefaces } from "./typefaces.js";

export type TextOrder = OfKind<Order, "characterString" | "characterStringMove" | "characterStringExtended">;

const Horizontal = { left: 2, center: 3, right: 4 } as const;
const Vertical = { top: 2, half: 4, baseline: 5, bottom: 6 } as const;

/** In ems, below the baseline. */
const UNDERSCORE_DROP = 0.1;
const STRIKEOUT_DROP = -0.3;
const RULE_THICKNESS = 0.06;

const EXTENDED_STRING_AT = 0xfef0;
const TAB = 0x09;
/** About eight letters. */
const TAB_EMS = 4;

/** Lays out and draws character strings. */
export class Texts {
  readonly #typefaces: Typefaces;

  constructor(
    private readonly context: MetafileContext,
    private readonly figures: Figures,
  ) {
    this.#typefaces = new Typefaces(context);
  }

  /** It starts like an extended string. How the tab stops follow is not documented. */
  playTabbed(data: Uint8Array): void {
    const { context } = this;
    const table = orderTable(coordinateSizeOf(context.resources.descriptor));
    const order = table.decode(EXTENDED_STRING_AT, new ByteReader(data, { littleEndian: true }), context.offset);
    if (order.kind !== "characterStringExtended" || order.text.length === 0) {
      return context.loss("unsupported", "text with tab stops cannot be read, and is left out");
    }
    context.loss("approximated", `the tab stops of a text cannot be read, so it has one every ${TAB_EMS} ems`);
    this.play({ ...order, advances: [] }, true);
  }

  play(order: TextOrder, hasTabs = false): void {
    const { context, figures } = this;
    context.spend(WORK.typesetCharacter * (order.text.length + 1));
    const font = this.#font();
    const face = this.#typefaces.choose(font, figures.startAt(order.from), figures.isCollecting);
    if (!face) return;
    const extended = order.kind === "characterStringExtended" ? order : undefined;
    const { flags = 0, corners = [], advances = [] } = extended ?? {};
    const characters = face.decode(order.text);
    const { runs, end } = hasTabs
      ? layOutTabbed(context, face, characters)
      : layOut(context, face, characters, advances);

    if (figures.isCollecting) for (const run of runs) figures.collect(face.outline!(run));
    else {
      const nodes = runs.flatMap((run) => nodesOf(context, face, run, ruleDrops(flags, font)));
      this.#drawInRectangle(nodes, flags, boundsOfPoints(corners));
    }
    if (order.kind === "characterStringMove" || (extended && !(flags & TextFlag.keepPosition))) {
      const toWorld = invert(context.transform);
      if (toWorld) context.attributes.position = clamped(transformPoint(compose(toWorld, face.transform), end));
    }
  }

  #font(): FontResource {
    const { fonts } = this.context.resources;
    const id = this.context.attributes.font;
    const font = fonts.get(id);
    if (!font && id !== 0xff) this.context.remark("font-substituted", `font ${id} is not defined; the default is used`);
    return font ?? fonts.get(0)!;
  }

  #drawInRectangle(children: readonly SceneNode[], flags: number, rectangle: Rect): void {
    const { context } = this;
    const geometry = rectanglePath(context.transform, rectangle);
    const paper = flags & TextFlag.opaque && solidInk(context, context.attributes.textBackground, Mix.overpaint);
    if (paper) context.draw({ kind: "shape", geometry, ...paper });
    if (flags & TextFlag.clip) context.draw({ kind: "group", clip: { geometry }, children });
    else for (const node of children) context.draw(node);
  }
}

/** Keeps a position within what a coordinate can hold, however many strings move it. */
function clamped({ x, y }: Point): Point {
  const limit = (value: number): number => Math.max(-(2 ** 31), Math.min(2 ** 31, value || 0));
  return { x: limit(x), y: limit(y) };
}

function rectanglePath(transform: Matrix, rectangle: Rect): Path {
  return transformPath(transform, new PathBuilder().rect(rectangle).build());
}

function ruleDrops(flags: number, font: FontResource): number[] {
  const style = font.descriptor?.flags ?? 0;
  return [
    ...(flags & TextFlag.underscore || style & FontFlag.underscore ? [UNDERSCORE_DROP] : []),
    ...(flags & TextFlag.strikeout || style & FontFlag.strikeout ? [STRIKEOUT_DROP] : []),
  ];
}

function sum(lengths: readonly number[]): number {
  return lengths.reduce((total, length) => total + length, 0);
}

function nodesOf(context: MetafileContext, face: Typeface, run: Run, rules: readonly number[]): SceneNode[] {
  const { x, y } = run.at;
  const bar = (top: number, bottom: number, ink: Ink): SceneNode => {
    const area = { left: x, top: y + top, right: x + sum(run.advances), bottom: y + bottom };
    return { kind: "shape", geometry: rectanglePath(face.transform, area), ...ink };
  };
  const ink = foregroundInk(context, "text");
  const background = backgroundInk(context, "text");
  const cells = background ? [bar(-face.ascent, face.descent, background)] : [];
  if (!ink) return cells;
  const lines = rules.map((drop) => bar(drop * face.size, (drop + RULE_THICKNESS) * face.size, ink));
  return [...cells, face.node(run, ink), ...lines];
}

/** Places the characters in text space, and says where the next string would start. */
function layOut(
  context: MetafileContext,
  face: Typeface,
  characters: readonly Character[],
  givenAdvances: readonly number[],
): { runs: Run[]; end: Point } {
  const { characterDirection: direction, characterExtra, breakExtra } = context.attributes;
  if (characters.length === 0) return { runs: [], end: { x: 0, y: 0 } };
  const isColumn = direction === TextDirection.down || direction === TextDirection.up;
  const widths = face.measure(characters);
  const steps = characters.map(({ text }, index) => {
    if (index < givenAdvances.length) return givenAdvances[index] * face.unit;
    const extra = (characterExtra + (text === " " ? breakExtra : 0)) * face.unit;
    return (isColumn ? face.size : (face.pitch ?? widths[index])) + extra;
  });
  const length = sum(steps);

  if (!isColumn) {
    const isLeftward = direction === TextDirection.left;
    const left = isLeftward ? -length : 0;
    const shift = alignmentShift(context, { left, right: left + length, top: -face.ascent, bottom: face.descent });
    const run = {
      at: { x: left + shift.x, y: shift.y },
      characters: isLeftward ? [...characters].reverse() : characters,
      advances: isLeftward ? steps.reverse() : steps,
    };
    return { runs: [run], end: { x: shift.x + (isLeftward ? -length : length), y: 0 } };
  }

  const sign = direction === TextDirection.down ? 1 : -1;
  const reach = sign * (length - steps[steps.length - 1]);
  const widest = widths.reduce((most, width) => Math.max(most, width));
  const top = Math.min(0, reach) - face.ascent;
  const bottom = Math.max(0, reach) + face.descent;
  const shift = alignmentShift(context, { left: 0, right: widest, top, bottom });
  let y = shift.y;
  const runs = characters.map((character, index) => {
    const run = { at: { x: shift.x, y }, characters: [character], advances: [widths[index]] };
    y += sign * steps[index];
    return run;
  });
  return { runs, end: { x: 0, y } };
}

function layOutTabbed(
  context: MetafileContext,
  face: Typeface,
  characters: readonly Character[],
): ReturnType<typeof layOut> {
  const spaced = characters.map((character) => (character.byte === TAB ? { ...character, text: " " } : character));
  const interval = TAB_EMS * face.size;
  let x = 0;
  const advances = face.measure(spaced).map((width, index) => {
    const advance = spaced[index].byte === TAB ? interval - (x % interval) : width;
    x += advance;
    return advance / face.unit;
  });
  return layOut(context, face, spaced, advances);
}

/** Brings the aligned edge or middle of a string's bounds onto its position. */
function alignmentShift(context: MetafileContext, { left, top, right, bottom }: Rect): Point {
  const { horizontal, vertical } = context.attributes.alignment;
  const across = { [Horizontal.left]: left, [Horizontal.center]: (left + right) / 2, [Horizontal.right]: right };
  const down = { [Vertical.top]: top, [Vertical.half]: (top + bottom) / 2, [Vertical.bottom]: bottom };
  const pick = (edges: Partial<Record<number, number>>, code: number): number => 0 - (edges[code] ?? 0);
  return { x: pick(across, horizontal), y: pick(down, vertical) };
}

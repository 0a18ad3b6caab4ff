import { BLACK, type Clip, type Color, PathBuilder, solid, type TextNode } from "@paleopix/scene";
import {
  compose,
  EMPTY_RECT,
  geometryBounds,
  insetRect,
  type Matrix,
  type Point,
  type Rect,
  rectOfSize,
  rotation,
  scaling,
  transformPath,
  transformPoint,
  transformRect,
  translation,
  unionRects,
} from "@paleopix/scene/geometry";
import { WORK } from "@paleopix/scene/play";
import { layoutText, measureText, resolveFont } from "@paleopix/scene/text";
import { Face, Spacing } from "../constants.js";
import type { RecordOf } from "../records.js";
import { PictureContext } from "./context.js";
import { decodeName, decodeText } from "./encoding.js";
import { blendOf, colorInMode } from "./ink.js";
import { clampLength, lengthInPenSpace, nearest, toPenSpace } from "./space.js";
import type { FontState } from "./state.js";
import { typefaceOf } from "./typeface.js";

/** Characters on one baseline, which starts at `start` in pen space. */
interface Run {
  readonly text: string;
  readonly start: Point;
  readonly advances: readonly number[];
}

/** Where the lines through and under text lie, and how thick they are, in ems. */
const RULES = [
  { face: Face.underline, y: 0.1 },
  { face: Face.strikeout, y: -0.3 },
];
const RULE_THICKNESS = 1 / 16;

/** Draws a string at the pen, and returns where the pen ends. */
export function drawString(context: PictureContext, record: RecordOf<"drawString">): Point {
  const { space, font, pen } = context.state;
  const characters = charactersOf(context, record.text);
  const text = characters.join("");
  const advances = spacedAdvances(context, text).map((advance, index) => {
    const extra = /\s/.test(characters[index]) ? record.spaceExtra : record.nonSpaceExtra;
    return advance + clampLength(extra * space.scale);
  });
  const { x, y } = toPenSpace(space, pen);
  drawRun(context, { text, start: { x: nearest(x), y: nearest(y) }, advances });
  const length = space.scale === 0 ? 0 : clampLength(sum(advances) / space.scale);
  return transformPoint(compose(translation(pen.x, pen.y), rotation(-font.rotation)), { x: length, y: 0 });
}

/** Draws each character at its own point, and returns where the pen ends. Those that share a baseline stay one text. */
export function drawStringLocations(context: PictureContext, { text, points }: RecordOf<"drawStringLocations">): Point {
  const { state } = context;
  const characters = charactersOf(context, text);
  if (characters.length > points.length) context.loss("malformed", "a string has more characters than places for them");
  const places = points.slice(0, characters.length).map((point) => toPenSpace(state.space, point));
  const natural = spacedAdvances(context, characters.join(""));
  let first = 0;
  let advances: number[] = [];
  places.forEach((place, index) => {
    const next = places.at(index + 1);
    const continues = next?.y === place.y && next.x >= place.x && state.font.rotation === 0;
    advances.push(continues ? next.x - place.x : natural[index]);
    if (continues) return;
    drawRun(context, { text: characters.slice(first, index + 1).join(""), start: places[first], advances });
    first = index + 1;
    advances = [];
  });
  const last = places.length - 1;
  if (last < 0 || state.space.scale === 0) return state.pen;
  return { x: points[last].x + clampLength(natural[last] / state.space.scale), y: points[last].y };
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function charactersOf(context: PictureContext, bytes: Uint8Array): string[] {
  const { state } = context;
  context.spend(bytes.length * (WORK.typesetCharacter + WORK.character));
  const text = decodeText(bytes, state.font.encoding);
  if (text === undefined)
    context.loss("unsupported", `text in the unknown encoding ${state.font.encoding} was read as UTF-8`);
  else if (text.includes("\ufffd"))
    context.loss("malformed", "a string holds bytes that are not characters in its encoding");
  return Array.from(text ?? decodeName(bytes), (character) => (/\p{Cc}/u.test(character) ? " " : character));
}

function spacedAdvances(context: PictureContext, text: string): number[] {
  const { state, fonts } = context;
  const { font, width } = typefaceOf(context);
  const advances = measureText(text, font, fonts).map((advance) => advance * width);
  if (state.font.spacing === Spacing.bitmap) return advances.map(Math.round);
  if (state.font.spacing !== Spacing.fixed) return advances;
  const cell = Math.round(measureText("M", font, fonts)[0] * width);
  // A full-width character takes two cells, and a combining mark none.
  return advances.map((advance) => (cell === 0 ? 0 : cell * Math.ceil(Math.round(advance) / cell)));
}

function textSpace({ rotation: angle, shear }: FontState, { x, y }: Point): Matrix {
  const slant = clampLength(Math.tan(shear));
  return compose(translation(x, y), rotation(-angle), [1, 0, -slant, 1, 0, 0]);
}

function drawRun(context: PictureContext, { text, start, advances }: Run): void {
  const { state, fonts } = context;
  const { face, falseBoldWidth } = state.font;
  const { font, width, thinning } = typefaceOf(context);
  if (text === "" || font.size === 0) return;
  const place = textSpace(state.font, start);
  const blend = blendOf(state);
  const drawBar = (top: number, height: number, color: Color): void => {
    const geometry = transformPath(place, new PathBuilder().rect(rectOfSize(sum(advances), height, 0, top)).build());
    context.draw({ kind: "shape", geometry, paint: solid(colorInMode(state, color)), blend }, geometryBounds(geometry));
  };
  const isNegative = (face & Face.negative) !== 0;
  const color = isNegative ? state.low : state.high;
  if (isNegative) {
    const { ascent, descent } = resolveFont(font, fonts);
    drawBar(-Math.ceil(ascent), Math.ceil(ascent) + Math.ceil(descent), state.high);
  }

  const node: TextNode = {
    kind: "text",
    text,
    font,
    transform: compose(place, scaling(width, 1)),
    advances: advances.map((advance) => advance / width),
    paint: solid(colorInMode(state, color)),
    blend,
  };
  const bounds = inkBounds(context, node);
  const isOutlined = (face & Face.outlined) !== 0;
  const outline = 2 * lengthInPenSpace(state.space, falseBoldWidth) + Number(isOutlined);
  if (!isOutlined) context.draw(node, bounds, thinning > 0 && outline === 0 ? withoutEdges(node, thinning) : undefined);
  if (outline > 0)
    context.draw({ ...node, stroke: { width: outline, join: "round" } }, insetRect(bounds, -outline / 2));
  for (const rule of RULES.filter((each) => face & each.face)) {
    drawBar(Math.round(rule.y * font.size), Math.max(1, RULE_THICKNESS * font.size), color);
  }
}

/** A clip that thins a text's stems by `width`, and leaves it text. */
function withoutEdges(node: TextNode, width: number): Clip {
  return {
    mask: [{ ...node, paint: solid(BLACK), blend: undefined, stroke: { width, join: "round" } }],
    inverse: true,
  };
}

/** Round the glyphs' outlines; round the cells of those that have none at hand. */
function inkBounds({ fonts }: PictureContext, node: TextNode): Rect {
  const { ascent, descent } = resolveFont(node.font, fonts);
  const boxes = layoutText(node, fonts).map(({ character, x, advance, glyph }) => {
    if (glyph) return transformRect(compose(translation(x, 0), glyph.transform), geometryBounds(glyph.outline));
    const cell = rectOfSize(Math.min(advance, node.font.size), ascent + descent, x, -ascent);
    return character === " " ? EMPTY_RECT : cell;
  });
  return transformRect(node.transform, boxes.reduce(unionRects, EMPTY_RECT));
}

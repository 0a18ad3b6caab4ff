import { type FontRequest, PathBuilder, solid, type TextNode } from "@paleopix/scene";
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
import type { FontState, State } from "./state.js";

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

function requestOf({ space, font: { family, style, size, face } }: State): FontRequest {
  return {
    family,
    size: lengthInPenSpace(space, size),
    bold: (face & (Face.bold | Face.heavy)) !== 0 || /bold|black|heavy|demi/i.test(style),
    italic: (face & Face.italic) !== 0 || /italic|oblique/i.test(style),
  };
}

function spacedAdvances({ state, fonts }: PictureContext, text: string): number[] {
  const request = requestOf(state);
  const advances = measureText(text, request, fonts);
  if (state.font.spacing === Spacing.bitmap) return advances.map(Math.round);
  if (state.font.spacing !== Spacing.fixed) return advances;
  const cell = Math.round(measureText("M", request, fonts)[0]);
  // A full-width character takes two cells, and a combining mark none.
  return advances.map((advance) => (cell === 0 ? 0 : cell * Math.ceil(Math.round(advance) / cell)));
}

function textSpace({ rotation: angle, shear }: FontState, { x, y }: Point): Matrix {
  const slant = clampLength(Math.tan(shear));
  return compose(translation(x, y), rotation(-angle), [1, 0, -slant, 1, 0, 0]);
}

function drawRun(context: PictureContext, { text, start, advances }: Run): void {
  const { state } = context;
  const { face, falseBoldWidth } = state.font;
  const font = requestOf(state);
  if (text === "" || font.size === 0) return;
  if (face & Face.negative) context.loss("unsupported", "text in the negative face is drawn as plain text");
  const ink = { paint: solid(colorInMode(state, state.high)), blend: blendOf(state) };
  const node: TextNode = { kind: "text", text, font, transform: textSpace(state.font, start), advances, ...ink };
  const bounds = inkBounds(context, node);
  const isOutlined = (face & Face.outlined) !== 0;
  if (!isOutlined) context.draw(node, bounds);
  const width = 2 * lengthInPenSpace(state.space, falseBoldWidth) + Number(isOutlined);
  if (width > 0) context.draw({ ...node, stroke: { width, join: "round" } }, insetRect(bounds, -width / 2));
  for (const rule of RULES.filter((each) => face & each.face)) {
    const area = rectOfSize(sum(advances), Math.max(1, RULE_THICKNESS * font.size), 0, Math.round(rule.y * font.size));
    const geometry = transformPath(node.transform, new PathBuilder().rect(area).build());
    context.draw({ kind: "shape", geometry, ...ink }, geometryBounds(geometry));
  }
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

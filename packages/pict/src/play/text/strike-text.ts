// Text in a classic bitmap font, pixel for pixel, with the styles that QuickDraw makes up when a strike lacks them.
import { type BitmapFont, type GlyphsNode, solid } from "@paleopix/scene";
import {
  combineRegions,
  EMPTY_REGION,
  type Point,
  type Rect,
  rectRegion,
  type Region,
  regionBounds,
  RegionBuilder,
  translateRegion,
  unionRects,
} from "@paleopix/scene/geometry";
import { glyphsToRegion, resolveFont } from "@paleopix/scene/text";
import { sizeOf } from "../bitmap.js";
import type { PictContext } from "../context.js";
import { columnSampling, rowSampling } from "../stretch.js";
import { fontOf, type Lettering } from "./outline-text.js";
import { Face, faceExtra, haloOf, type TextRun } from "./run.js";

const SPACE = 0x20;
const CARRIAGE_RETURN = 0x0d;
/** The Font Manager keeps its scale in 8.8 fixed point. */
const SCALE_ONE = 0x100;

const faceOf = ({ bold, italic }: BitmapFont): number => (bold ? Face.bold : 0) | (italic ? Face.italic : 0);

/** The Font Manager's choice: the size, else an outline font, else double, half or the nearest size. */
export function chooseStrike(run: TextRun, context: PictContext): BitmapFont | undefined {
  const { port } = context;
  const { fonts } = context;
  const named = run.family === undefined ? [] : (fonts?.strikes(run.family) ?? []);
  const family = named.length > 0 || port.fontNames.has(run.font) ? named : (fonts?.strikes(run.font) ?? []);
  const strikes = family.filter((strike) => strike.size > 0 && (faceOf(strike) & ~run.face) === 0);
  const wanted = Math.round(run.size * run.ratio.x);
  const rank = ({ size }: BitmapFont): number => {
    if (port.scalingDisabled) return size <= wanted ? wanted - size : wanted + size;
    const preferred = [wanted, 2 * wanted, wanted / 2];
    return preferred.includes(size) ? preferred.indexOf(size) : preferred.length + Math.abs(size - wanted);
  };
  const best = strikes.sort((one, other) => rank(one) - rank(other) || faceOf(other) - faceOf(one)).at(0);
  return best && (best.size === wanted || resolveFont(fontOf(run), fonts).substituted) ? best : undefined;
}

export function strikeLettering(run: TextRun, strike: BitmapFont, context: PictContext): Lettering {
  const { port } = context;
  const scaleBy = (ratio: number): number =>
    port.scalingDisabled ? 1 : Math.round((run.size * ratio * SCALE_ONE) / strike.size) / SCALE_ONE;
  const scale = { x: scaleBy(run.ratio.x), y: scaleBy(run.ratio.y) };
  const face = run.face & ~faceOf(strike);
  const { glyphs, width } = setGlyphs(run, strike, face);
  context.spend(glyphs.length * (strike.ascent + strike.descent));
  const box = { left: 0, top: -strike.ascent, right: width, bottom: strike.descent };
  const isPlain = (face & ~(Face.condense | Face.extend)) === 0 && scale.x === 1 && scale.y === 1;
  const whole = (): Region => stretched(styled(glyphsToRegion({ glyphs }), face, box), box, scale, context);
  const inked = isPlain ? glyphs : [{ x: 0, y: 0, ink: whole() }];
  const placed = inked.map(({ x, y, ink }) => ({ x: x + run.at.x, y: y + run.at.y, ink }));
  return {
    box: translateRegion(rectRegion(scaled(box, scale)), run.at.x, run.at.y),
    nodes: (ink) => [{ kind: "glyphs", text: run.text, glyphs: placed, paint: solid(ink) }],
  };
}

function setGlyphs(run: TextRun, strike: BitmapFont, face: number): { glyphs: GlyphsNode["glyphs"]; width: number } {
  const glyphs: GlyphsNode["glyphs"][number][] = [];
  const styleExtra = faceExtra(face) + (face & Face.bold ? 1 : 0);
  let pen = run.fraction;
  for (const code of run.codes) {
    const glyph = strike.glyphs.get(code) ?? strike.missing;
    if (!glyph || code === CARRIAGE_RETURN) continue;
    if (code !== SPACE) glyphs.push({ x: Math.floor(pen), y: 0, ink: glyph.ink });
    const advance = run.fractionalWidths ? (glyph.fractionalAdvance ?? glyph.advance) : glyph.advance;
    const extra = ((code === SPACE ? run.spaceExtra : run.characterExtra) * strike.size) / run.size;
    if (advance > 0) pen += advance + styleExtra + extra;
  }
  return { glyphs, width: Math.floor(pen) };
}

/** The union of a region moved by every whole step from `first` to `last` along `direction`. */
function smeared(region: Region, direction: Point, first: number, last: number): Region {
  let result = EMPTY_REGION;
  for (let step = first; step <= last; step++) {
    result = combineRegions(result, "union", translateRegion(region, step * direction.x, step * direction.y));
  }
  return result;
}

const RIGHT: Point = { x: 1, y: 0 };
const DOWN: Point = { x: 0, y: 1 };

function styled(plain: Region, face: number, box: Rect): Region {
  let ink = face & Face.bold ? smeared(plain, RIGHT, 0, 1) : plain;
  if (face & Face.italic) ink = slanted(ink, box.bottom - 1);
  if (face & Face.underline && box.bottom >= 2) {
    // The line keeps a pixel clear of descenders.
    const near = smeared(smeared(ink, DOWN, box.bottom > 2 ? -1 : 0, 1), RIGHT, -1, 1);
    ink = combineRegions(ink, "union", combineRegions(rectRegion({ ...box, top: 1, bottom: 2 }), "subtract", near));
  }
  const halo = haloOf(face);
  return halo ? combineRegions(smeared(smeared(ink, RIGHT, -1, halo), DOWN, -1, halo), "subtract", ink) : ink;
}

function slanted(ink: Region, bottomRow: number): Region {
  const builder = new RegionBuilder();
  for (const { top, bottom, edges } of ink.bands) {
    for (let y = top; y < bottom; y++) {
      const moved = edges.map((x) => x + ((bottomRow - y) >> 1));
      builder.add(y, y + 1, moved);
    }
  }
  return builder.build();
}

function scaled({ left, top, right, bottom }: Rect, { x, y }: Point): Rect {
  const round = Math.round;
  return { left: round(left * x), top: round(top * y), right: round(right * x), bottom: round(bottom * y) };
}

/** Stretches the string as CopyBits stretches one-bit data. */
function stretched(ink: Region, box: Rect, scale: Point, context: PictContext): Region {
  if ((scale.x === 1 && scale.y === 1) || ink.bands.length === 0) return ink;
  const from = unionRects(box, regionBounds(ink));
  const to = scaled(from, scale);
  const source = sizeOf(from);
  const target = sizeOf(to);
  if (target.width <= 0 || target.height <= 0) return EMPTY_REGION;
  context.spend(source.width + target.width + target.height * Math.max(...ink.bands.map(({ edges }) => edges.length)));
  const columns = columnSampling(source.width, target.width, true);
  const rows = rowSampling(source.height, target.height);
  // Each source column's first and last target column.
  const firsts = new Int32Array(source.width).fill(target.width);
  const ends = new Int32Array(source.width);
  for (let x = 0; x < target.width; x++) {
    for (let column = columns.starts[x]; column < columns.ends[x]; column++) {
      firsts[column] = Math.min(firsts[column], x);
      ends[column] = x + 1;
    }
  }
  const builder = new RegionBuilder();
  for (let y = 0; y < target.height; y++) {
    const spans = ink.bands
      .filter(({ top, bottom }) => top - from.top < rows.ends[y] && bottom - from.top > rows.starts[y])
      .flatMap(({ edges }) =>
        edges.flatMap((x, index) =>
          index % 2 ? [] : [[firsts[x - from.left], ends[edges[index + 1] - 1 - from.left]]],
        ),
      );
    builder.add(y, y + 1, spans.sort(([one], [other]) => one - other).flat());
  }
  return translateRegion(builder.build(), to.left, to.top);
}

// Text in a classic bitmap font, pixel for pixel, with the styles that QuickDraw makes up when a strike lacks them.
import type { BitmapFont, GlyphsNode } from "@paleopix/scene";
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
import { glyphsToRegion } from "@paleopix/scene/text";
import { sizeOf } from "../bitmap.js";
import type { PictContext } from "../context.js";
import { columnSampling, rowSampling } from "../stretch.js";
import { CARRIAGE_RETURN, faceOf, SPACE, strikeAdvances } from "./font-manager.js";
import type { Lettering } from "./outline-text.js";
import { Face, haloOf, type TextRun } from "./run.js";

/** The Font Manager keeps its scale in 8.8 fixed point. */
const SCALE_ONE = 0x100;

export function strikeLettering(run: TextRun, strike: BitmapFont, context: PictContext): Lettering {
  const scaleBy = (ratio: number): number =>
    run.scalingDisabled ? 1 : Math.round((run.size * ratio * SCALE_ONE) / strike.size) / SCALE_ONE;
  const scale = { x: scaleBy(run.ratio.x), y: scaleBy(run.ratio.y) };
  const face = run.face & ~faceOf(strike);
  const { glyphs, pen } = setGlyphs(run, strike);
  context.spend(glyphs.length * (strike.ascent + strike.descent));
  const box = { left: 0, top: -strike.ascent, right: Math.floor(pen), bottom: strike.descent };
  const isPlain = (face & ~(Face.condense | Face.extend)) === 0 && scale.x === 1 && scale.y === 1;
  const inked = isPlain
    ? glyphs.map(({ x, y, ink }) => ({ x, y, ink: cutAt(ink, inkLimitOf(box, face) - x) }))
    : [{ x: 0, y: 0, ink: stretched(styled(glyphsToRegion({ glyphs }), face, box), box, scale, context) }];
  const placed = inked.map(({ x, y, ink }) => ({ x: x + run.at.x, y: y + run.at.y, ink }));
  return {
    box: () => translateRegion(rectRegion(scaled(styledBox(box, face), scale)), run.at.x, run.at.y),
    width: (pen - run.fraction) * scale.x,
    nodes: (finish) => [{ kind: "glyphs", text: run.text, glyphs: placed, ...finish }],
  };
}

function setGlyphs(run: TextRun, strike: BitmapFont): { glyphs: GlyphsNode["glyphs"]; pen: number } {
  const glyphs: GlyphsNode["glyphs"][number][] = [];
  let pen = run.fraction;
  strikeAdvances(run, strike).forEach((advance, index) => {
    const code = run.codes[index];
    const glyph = strike.glyphs.get(code) ?? strike.missing;
    if (glyph && code !== SPACE && code !== CARRIAGE_RETURN) glyphs.push({ x: Math.floor(pen), y: 0, ink: glyph.ink });
    pen += advance;
  });
  return { glyphs, pen };
}

/** QuickDraw copies the string only as far as the pen has moved. */
function cutAt(ink: Region, right: number): Region {
  const bounds = regionBounds(ink);
  return bounds.right <= right ? ink : combineRegions(ink, "intersect", rectRegion({ ...bounds, right }));
}

/** How far italics may lean past the pen. */
const leanOf = (box: Rect, face: number): number => (face & Face.italic ? (-box.top - 1) >> 1 : 0);

/** A condensed string keeps the pixel that its last letter gave up. */
const inkLimitOf = (box: Rect, face: number): number => box.right + leanOf(box, face) + (face & Face.condense ? 1 : 0);

/** The pixels that modes such as srcCopy act on. */
function styledBox(box: Rect, face: number): Rect {
  if (!haloOf(face)) return box;
  return { left: box.left - 1, top: box.top - 1, right: box.right, bottom: box.bottom + 3 };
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
  const left = face & Face.italic ? -(box.bottom >> 1) : 0;
  const right = box.right + leanOf(box, face);
  if (face & Face.underline && box.bottom >= 2) {
    // The line keeps a pixel clear of descenders.
    const near = smeared(smeared(ink, DOWN, box.bottom > 2 ? -1 : 0, 1), RIGHT, -1, 1);
    ink = combineRegions(
      ink,
      "union",
      combineRegions(rectRegion({ left, top: 1, right, bottom: 2 }), "subtract", near),
    );
  }
  const halo = haloOf(face);
  return halo
    ? combineRegions(smeared(smeared(ink, RIGHT, -1, halo), DOWN, -1, halo), "subtract", ink)
    : cutAt(ink, inkLimitOf(box, face));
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
  const round = (value: number): number => Math.sign(value) * Math.round(Math.abs(value));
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

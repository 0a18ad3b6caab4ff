import type { FontProvider, SolidPaint, Stroke, TextNode } from "@paleopix/scene";
import {
  compose,
  intersectRects,
  isRectRegion,
  type Matrix,
  meanScale,
  type Rect,
  rectRegion,
} from "@paleopix/scene/geometry";
import { packColor, rowReader, type RowReader } from "@paleopix/scene/image";
import type { PlacedLeaf } from "@paleopix/scene/target";
import { sourceOver } from "./blend.js";
import { type Coverage, MAX_REACH } from "./coverage.js";
import { fill } from "./fill.js";
import type { Mark, TextPainter } from "./plan.js";
import { PHASES, stampsFor } from "./stamps.js";
import { createSurface, imageOf, type Surface } from "./surface.js";
import { snapText } from "./text-space.js";

/** In pixels. A larger glyph is seldom repeated, and a rasteriser fills it sooner. */
const MAX_EM = 128;
const MAX_ADVANCE = MAX_REACH - MAX_EM;
const MAX_OUTLINED_EM = 32;
const MAX_PEN = 4;
const RGB = 0xffffff;

const painter: TextPainter = { kind: "textPainter", suits, draw };

/**
 * For the option `textPainter`. It draws text of one colour and up to 128 pixels to the em, several times as fast as a
 * rasteriser and without one. A program that does not import it carries none of its code.
 */
export const smallText: { readonly kind: "textPainter" } = painter;

function suits({ node, transform }: PlacedLeaf, fonts?: FontProvider): boolean {
  if (node.kind !== "text" || node.blend || node.paint.kind !== "solid" || !fonts) return false;
  const toOutput = compose(transform, node.transform);
  const [a, b, c, d] = toOutput;
  const scale = Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
  if (!(Math.abs(node.font.size) * scale <= MAX_EM)) return false;
  if (node.stroke && !(Math.abs(node.font.size) * scale <= MAX_OUTLINED_EM && isRoundPen(node.stroke, toOutput)))
    return false;
  const font = fonts.resolve(node.font);
  for (const character of node.text) {
    const glyph = font.glyph(character.codePointAt(0)!);
    if (!glyph || Math.abs(glyph.advance) * scale > MAX_ADVANCE) return false;
  }
  return true;
}

/** Whether it is a plain round pen in the output, and no hairline. */
function isRoundPen({ width, join, dash }: Stroke, toOutput: Matrix): boolean {
  const [a, b, c, d] = toOutput;
  const pixels = width * meanScale(toOutput);
  return join === "round" && !dash?.length && a === d && b === -c && pixels > 1 && pixels <= MAX_PEN;
}

function draw(surface: Surface, { leaf, bounds, clip }: Mark, fonts: FontProvider): void {
  if (isRectRegion(clip.region)) return drawWithin(intersectRects(clip.bounds, surface.area), surface, leaf, fonts);
  const area = intersectRects(bounds, surface.area);
  const ink = createSurface(area);
  drawWithin(area, ink, leaf, fonts);
  const readInk = rowReader(imageOf(ink));
  const read: RowReader = (y, x, count, target, start) => readInk(y - area.top, x - area.left, count, target, start);
  fill(surface, area, rectRegion(area), clip.region, { read });
}

function drawWithin(visible: Rect, surface: Surface, leaf: PlacedLeaf, fonts: FontProvider): void {
  const node = leaf.node as TextNode;
  const color = packColor((node.paint as SolidPaint).color) | 0;
  const font = fonts.resolve(node.font);
  const transform = snapText(node, leaf.transform);
  const stampOf = stampsFor(transform, node.stroke && (node.stroke.width * meanScale(transform)) / 2);
  const [a, b, , , e, f] = transform;
  let pen = 0;
  let index = 0;
  for (const character of node.text) {
    const glyph = font.glyph(character.codePointAt(0)!)!;
    const x = Math.round((a * pen + e) * PHASES) / PHASES;
    const y = Math.round((b * pen + f) * PHASES) / PHASES;
    pen += node.advances?.[index++] ?? glyph.advance;
    const isNear = x > visible.left - MAX_REACH && x < visible.right + MAX_REACH;
    if (!(isNear && y > visible.top - MAX_REACH && y < visible.bottom + MAX_REACH)) continue;
    const left = Math.floor(x) | 0;
    const top = Math.floor(y) | 0;
    press(stampOf(glyph, ((x - left) * PHASES) | 0, ((y - top) * PHASES) | 0), left, top, color, visible, surface);
  }
}

function press({ box, values }: Coverage, x: number, y: number, color: number, visible: Rect, surface: Surface): void {
  if (values.length === 0) return;
  const { pixels, area } = surface;
  // `| 0` lets the loops run on integers.
  const left = Math.max(x + box.left, visible.left) | 0;
  const top = Math.max(y + box.top, visible.top) | 0;
  const count = (Math.min(x + box.right, visible.right) - left) | 0;
  const bottom = Math.min(y + box.bottom, visible.bottom) | 0;
  const stampWidth = (box.right - box.left) | 0;
  const surfaceWidth = surface.width | 0;
  const opacity = color >>> 24;
  const ink = color & RGB;
  let from = ((top - y - box.top) * stampWidth + left - x - box.left) | 0;
  let to = ((top - area.top) * surfaceWidth + left - area.left) | 0;
  for (let row = top; row < bottom; row++, from += stampWidth, to += surfaceWidth) {
    for (let step = 0; step < count; step++) {
      const covered = values[from + step];
      if (covered === 0) continue;
      // Multiplying by 257 and dropping 16 bits divides by 255.
      const alpha = ((covered * opacity + 128) * 257) >> 16;
      pixels[to + step] = sourceOver(ink | (alpha << 24), pixels[to + step] | 0) | 0;
    }
  }
}

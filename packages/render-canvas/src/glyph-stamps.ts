// A map's labels repeat a few dozen glyphs many thousand times. Canvas draws each once, and the rest are copies.
import type { FontProvider, Glyph, TextNode } from "@paleopix/scene";
import {
  compose,
  geometryBounds,
  intersectRects,
  isRectRegion,
  type Matrix,
  type Rect,
  regionBounds,
  roundOutRect,
} from "@paleopix/scene/geometry";
import { createRgbaImage, packColor, type RgbaImage } from "@paleopix/scene/image";
import type { PlacedLeaf } from "@paleopix/scene/target";
import { layoutText } from "@paleopix/scene/text";
import { snappedClip } from "./leaves.js";
import type { Outline } from "./shape.js";
import { textToOutput } from "./text.js";

/** With fewer glyphs than this, stamps save no time. */
export const MIN_STAMPED_GLYPHS = 4096;
/** A stamp costs as much as drawing many glyphs, so text that seldom repeats gets few. */
const GLYPHS_PER_STAMP = 32;
const MAX_STAMPS = 4096;
const MAX_STAMP_SIDE = 64;
/** Glyphs share a stamp if they start in the same one of this many parts of a pixel, across and down. */
const PHASES = 8;

/** How much of each pixel a glyph covers, measured from the pixel in which it starts. */
interface Stamp {
  readonly box: Rect;
  readonly coverage: Uint8Array;
}

/** Draws crowds of small, plain text without a call into Canvas for each glyph. */
export class GlyphStamps {
  /** By the scale and slant of the text, then by glyph, then by phase. */
  readonly #stamps = new Map<string, Map<Glyph, (Stamp | undefined)[]>>();
  #stampCount = 0;
  #glyphCount = 0;

  /** `fill` draws an outline in black. */
  constructor(
    private readonly fill: (outline: Outline, area: Rect) => RgbaImage,
    private readonly fonts?: FontProvider,
  ) {}

  /** The leaves on a transparent surface; or nothing, if Canvas has to draw them. */
  draw(leaves: readonly PlacedLeaf[], area: Rect): RgbaImage | undefined {
    for (const { node } of leaves) if (node.kind === "text") this.#glyphCount += node.text.length;
    if (this.#glyphCount < MIN_STAMPED_GLYPHS || !leaves.every(({ node }) => node.kind === "text")) return undefined;
    const image = createRgbaImage(area.right - area.left, area.bottom - area.top);
    const pixels = new Int32Array(image.data.buffer);
    return leaves.every((leaf) => this.#drawText(leaf.node as TextNode, leaf, pixels, area)) ? image : undefined;
  }

  #drawText(node: TextNode, { transform, clips }: PlacedLeaf, pixels: Int32Array, area: Rect): boolean {
    const { paint } = node;
    const regions = clips.map(snappedClip);
    if (node.stroke || node.blend || paint.kind !== "solid" || !regions.every(isRectRegion)) return false;
    const visible = regions.map(regionBounds).reduce(intersectRects, area);
    const target = { pixels, area, visible, color: packColor(paint.color) };
    const [a, b, c, d, e, f] = textToOutput(node, transform);
    const key = `${a} ${b} ${c} ${d}`;
    const byGlyph = this.#stamps.get(key) ?? new Map<Glyph, (Stamp | undefined)[]>();
    for (const { x: pen, glyph } of layoutText(node, this.fonts)) {
      if (!glyph) return false;
      const x = a * pen + e;
      const y = b * pen + f;
      const left = Math.floor(x);
      const top = Math.floor(y);
      const phase = Math.floor((y - top) * PHASES) * PHASES + Math.floor((x - left) * PHASES);
      let stamp = byGlyph.get(glyph)?.[phase];
      if (!stamp) {
        stamp = this.#makeStamp(glyph, [a, b, c, d, x - left, y - top]);
        if (!stamp) return false;
        const phases = byGlyph.get(glyph) ?? [];
        phases[phase] = stamp;
        this.#stamps.set(key, byGlyph.set(glyph, phases));
      }
      press(stamp, left, top, target);
    }
    return true;
  }

  #makeStamp({ outline: path, transform: own }: Glyph, placement: Matrix): Stamp | undefined {
    if (this.#stampCount >= Math.min(MAX_STAMPS, this.#glyphCount / GLYPHS_PER_STAMP)) return undefined;
    const transform = compose(placement, own);
    const box = roundOutRect(geometryBounds(path, transform));
    const width = box.right - box.left;
    const height = box.bottom - box.top;
    if (!(width <= MAX_STAMP_SIDE && height <= MAX_STAMP_SIDE)) return undefined;
    this.#stampCount++;
    const coverage = new Uint8Array(width * height);
    if (coverage.length === 0) return { box, coverage };
    const { data } = this.fill({ path, transform }, box);
    return { box, coverage: coverage.map((_, at) => data[4 * at + 3]) };
  }
}

interface StampTarget {
  /** Those of `area`, with straight alpha. */
  readonly pixels: Int32Array;
  readonly area: Rect;
  readonly visible: Rect;
  readonly color: number;
}

function press({ box, coverage }: Stamp, x: number, y: number, { pixels, area, visible, color }: StampTarget): void {
  // `| 0` lets the loops run on integers.
  const left = Math.max(x + box.left, visible.left) | 0;
  const count = (Math.min(x + box.right, visible.right) - left) | 0;
  const bottom = Math.min(y + box.bottom, visible.bottom) | 0;
  if (!(x + box.left < visible.right && y + box.top < visible.bottom)) return;
  if (!(x + box.right > visible.left && y + box.bottom > visible.top)) return;
  const opacity = color >>> 24;
  const ink = color & RGB;
  for (let row = Math.max(y + box.top, visible.top) | 0; row < bottom; row++) {
    const from = ((row - y - box.top) * (box.right - box.left) + left - x - box.left) | 0;
    const to = ((row - area.top) * (area.right - area.left) + left - area.left) | 0;
    for (let step = 0; step < count; step++) {
      const covered = coverage[from + step];
      if (covered !== 0) pixels[to + step] = over(ink, scaled(covered, opacity), pixels[to + step]);
    }
  }
}

const RGB = 0xffffff;

/** A share of a value, both from 0 to 255. */
const scaled = (value: number, share: number): number => ((value * share + 128) * 257) >> 16;

function over(ink: number, alpha: number, under: number): number {
  const kept = scaled(under >>> 24, 255 - alpha);
  let result = (alpha + kept) << 24;
  if (kept === 0 || (under & RGB) === ink) return result | ink;
  for (let shift = 0; shift < 24; shift += 8) {
    result |= ((((ink >> shift) & 0xff) * alpha + ((under >> shift) & 0xff) * kept) / (alpha + kept) + 0.5) << shift;
  }
  return result;
}

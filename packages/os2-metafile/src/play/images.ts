import { concatBytes, toHex } from "@paleopix/bytes";
import { BLACK, PathBuilder, sameColor, WHITE } from "@paleopix/scene";
import {
  boundsOfPoints,
  compose,
  intersectRects,
  isEmptyRect,
  type Matrix,
  meanScale,
  type Point,
  type Rect,
  rectOfSize,
  rectToRect,
  transformPath,
  transformPoint,
  translation,
} from "@paleopix/scene/geometry";
import { cropImage } from "@paleopix/scene/image";
import { WORK } from "@paleopix/scene/play";
import { Mix, MIX_OF_TRUTH_TABLE, SOLID_PATTERN } from "../constants.js";
import type { Orders } from "../orders.js";
import type { Bitmaps } from "./bitmaps.js";
import { MetafileContext } from "./context.js";
import { bitLayers, mixingOf } from "./inks.js";
import type { Patterns } from "./patterns.js";

/** Draws the 1-bit images that orders carry, and the bitmaps that they name. */
export class Images {
  #open?: { readonly width: number; readonly height: number; readonly corner: Point; readonly rows: Uint8Array[] };

  constructor(
    private readonly context: MetafileContext,
    private readonly bitmaps: Bitmaps,
    private readonly patterns: Patterns,
  ) {}

  begin({ from, width, height }: Orders["beginImage"]): void {
    const { context } = this;
    this.end();
    context.budget.checkPixels(width, height, context.offset);
    context.attributes.position = from ?? context.attributes.position;
    this.#open = { width, height, corner: transformPoint(context.transform, context.attributes.position), rows: [] };
  }

  add(data: Uint8Array): void {
    this.context.spend(WORK.row + data.length * WORK.decodedByte);
    if (this.#open) this.#open.rows.push(data);
    else this.context.loss("malformed", "image data stands outside any image, and is left out");
  }

  end(): void {
    const { context } = this;
    if (!this.#open) return;
    const { width, height, corner, rows } = this.#open;
    this.#open = undefined;
    if (width * height === 0) return;
    const data = concatBytes(rows);
    const stride = Math.ceil(width / 8);
    const present = Math.min(height, Math.floor(data.length / stride));
    if (present < height) context.loss("truncated", `an image's data ends after ${present} of ${height} rows`);
    if (present === 0) return;
    const pixel = context.frame.devicePixel;
    const transform: Matrix = [pixel, 0, 0, pixel, Math.round(corner.x), Math.round(corner.y)];
    for (const { palette, blend } of bitLayers(context, "image")) {
      const image = { format: "indexed", depth: 1, width, height: present, stride, data, palette } as const;
      context.draw({ kind: "image", image, transform, blend });
    }
  }

  /** The operation's result for bits of pattern, source and destination is its bit 4P + 2S + D. */
  blit(order: Orders["bitBlit"]): void {
    const operation = order.operation & 0xff;
    const usesSource = (operation & 0x33) !== ((operation >> 2) & 0x33);
    const target = this.#targetOf(order.target);
    if (usesSource) this.#blitBitmap(order, target, this.#sourceMix(operation));
    else this.#blitPattern(target, MIX_OF_TRUTH_TABLE[(operation & 0x03) | ((operation >> 2) & 0x0c)]);
  }

  /** The far corner is included: the target reaches one pixel further, or one unit where units are finer. */
  #targetOf(corners: readonly Point[]): Rect {
    const { transform, frame } = this.context;
    const edge = Math.min(1, frame.devicePixel / meanScale(transform));
    const { left, top, right, bottom } = boundsOfPoints(corners);
    return { left, top: bottom + edge, right: right + edge, bottom: top };
  }

  /** A pattern of plain black or white picks one half of the operation. */
  #sourceMix(operation: number): number {
    const { patternColor, patternSet, patternSymbol } = this.context.attributes;
    const whereClear = operation & 0x0f;
    const whereSet = operation >> 4;
    const isPlain = patternSet === 0 && patternSymbol === SOLID_PATTERN;
    if (whereClear === whereSet || (isPlain && sameColor(patternColor, BLACK))) return MIX_OF_TRUTH_TABLE[whereClear];
    if (isPlain && sameColor(patternColor, WHITE)) return MIX_OF_TRUTH_TABLE[whereSet];
    const name = `raster operation ${toHex(operation)}`;
    this.context.loss("unsupported", `${name} combines a bitmap with a pattern; the bitmap is copied instead`);
    return Mix.overpaint;
  }

  #blitPattern(target: Rect, mix: number): void {
    const { attributes, transform } = this.context;
    const { patternMix, patternBackgroundMix } = attributes;
    Object.assign(attributes, { patternMix: mix, patternBackgroundMix: mix });
    const inks = this.patterns.inks();
    Object.assign(attributes, { patternMix, patternBackgroundMix });
    const geometry = transformPath(transform, new PathBuilder().rect(target).build());
    for (const ink of inks) this.context.draw({ kind: "shape", geometry, ...ink });
  }

  #blitBitmap({ handle, source: [left, bottom, right, top] }: Orders["bitBlit"], target: Rect, mix: number): void {
    const { context, bitmaps } = this;
    const bitmap = bitmaps.get(handle);
    const mixing = mixingOf(context, mix);
    if (!bitmap || !mixing) return;
    const source = { left, top: bitmap.top - top, right, bottom: bitmap.top - bottom };
    const wanted = boundsOfPoints([
      { x: left, y: source.top },
      { x: right, y: source.bottom },
    ]);
    const area = intersectRects(wanted, rectOfSize(bitmap.image.width, bitmap.image.height));
    if (isEmptyRect(area)) return context.loss("malformed", "a bit transfer's source lies outside its bitmap");

    let image = cropImage(bitmap.image, area);
    if (image.data.buffer !== bitmap.image.data.buffer) bitmaps.charge(image.data.length);
    if (image.format === "indexed" && image.palette.length === 0) {
      image = { ...image, palette: [context.attributes.imageBackground, context.attributes.imageColor] };
    }
    const transform = compose(context.transform, rectToRect(source, target), translation(area.left, area.top));
    context.draw({ kind: "image", image: bitmaps.recolored(image, mixing), transform, blend: mixing.blend });
  }
}

import type { Blend, Image, TilePaint } from "@paleopix/scene";
import { compose, type Matrix, type Rect, type Region } from "@paleopix/scene/geometry";
import { isOpaque, packColor, type RowReader } from "@paleopix/scene/image";
import type { PlacedLeaf } from "@paleopix/scene/target";
import { blenderFor, fade, sourceOver } from "./blend.js";
import { forEachSpan } from "./regions.js";
import { imageReader } from "./sample.js";
import { indexOf, type Surface } from "./surface.js";
import { snapTile, tileReader } from "./tile.js";

/** The colours that a leaf gives to each output pixel. */
export interface Source {
  readonly read: RowReader;
  readonly opaque?: boolean;
  /** In its alpha, how much of each pixel the geometry covers, where that is not all. */
  readonly coverage?: RowReader;
}

/** An RGBA image is assumed to have transparency, as checking would cost as much as blending. */
const isSurelyOpaque = (image: Image): boolean => image.format !== "rgba" && isOpaque(image);

// Up to this length, a loop is faster than a call to `TypedArray.fill`.
const SHORT_RUN = 16;
// The same for making a view to copy from.
const SHORT_COPY = 48;

function solidReader(word: number): RowReader {
  return (_y, _x, count, target, start) => {
    if (count > SHORT_RUN) target.fill(word, start, start + count);
    else for (let at = start; at < start + count; at++) target[at] = word;
  };
}

/** Finds the sources of leaves, on a surface that `magnify` makes finer than the output. */
export function sourceFinder(magnify: Matrix): (leaf: PlacedLeaf) => Source {
  // Many shapes share one pattern.
  const tiles = new Map<Image, { key: string; source: Source }>();

  function tileSource(paint: TilePaint, transform: Matrix): Source {
    const key = [transform, paint.transform].join();
    const known = tiles.get(paint.image);
    if (known?.key === key) return known.source;
    const tile = snapTile(paint, transform);
    const read = tileReader({ ...tile, transform: compose(magnify, tile.transform) });
    const source = { read, opaque: isOpaque(paint.image) };
    tiles.set(paint.image, { key, source });
    return source;
  }

  return ({ node, transform }) => {
    if (node.kind === "image") {
      const read = imageReader(node.image, compose(magnify, transform, node.transform), node.smooth);
      return { read, opaque: isSurelyOpaque(node.image) };
    }
    const { paint } = node;
    if (paint.kind === "tile") return tileSource(paint, transform);
    const color = paint.kind === "solid" ? paint.color : paint.stops[0].color;
    return { read: solidReader(packColor(color) | 0), opaque: color.a === 255 };
  };
}

/** Draws a source through a region and a clip, within `area`. */
export function fill(surface: Surface, area: Rect, region: Region, clip: Region, source: Source, blend?: Blend): void {
  const { pixels } = surface;
  const { read, coverage } = source;
  if (source.opaque && !blend) {
    return forEachSpan(region, clip, area, (y, x, count) => read(y, x, count, pixels, indexOf(surface, x, y)));
  }
  const colors = new Uint32Array(area.right - area.left);
  const cover = coverage && colors.slice();
  const blendRun = blend ? runBlender(blend) : runOver;
  forEachSpan(region, clip, area, (y, x, count) => {
    read(y, x, count, colors, 0);
    if (cover) coverage(y, x, count, cover, 0);
    blendRun(colors, pixels, indexOf(surface, x, y), count, cover);
  });
}

type RunBlender = (colors: Uint32Array, pixels: Uint32Array, start: number, count: number, cover?: Uint32Array) => void;

const runOver: RunBlender = (colors, pixels, start, count) => {
  for (let at = 0; at < count;) {
    const alpha = colors[at] >>> 24;
    const end = endOfAlpha(colors, at, count);
    if (alpha === 255 && end - at > SHORT_COPY) pixels.set(colors.subarray(at, end), start + at);
    else if (alpha === 255) for (; at < end; at++) pixels[start + at] = colors[at];
    else if (alpha > 0)
      for (; at < end; at++) pixels[start + at] = sourceOver(colors[at] | 0, pixels[start + at] | 0) | 0;
    at = end;
  }
};

/** Where the pixels end that have the alpha of the one at `at`. As a rule they are many, so it takes four at once. */
function endOfAlpha(colors: Uint32Array, at: number, end: number): number {
  const first = colors[at];
  for (; at < end - 4; at += 4) {
    const nearer = (colors[at + 1] ^ first) | (colors[at + 2] ^ first);
    const further = (colors[at + 3] ^ first) | (colors[at + 4] ^ first);
    if ((nearer | further) >> 24 !== 0) break;
  }
  do at++;
  while (at < end && (colors[at] ^ first) >> 24 === 0);
  return at;
}

function runBlender(blend: Blend): RunBlender {
  const blender = blenderFor(blend);
  return (colors, pixels, start, count, cover) => {
    let lastSource = 0;
    let lastDestination = 0;
    let result = 0;
    for (let at = 0; at < count; at++) {
      const source = colors[at] | 0;
      const destination = pixels[start + at] | 0;
      // Flat art repeats the same pair of colours, so the last result is reused.
      if (at === 0 || source !== lastSource || destination !== lastDestination) {
        lastSource = source;
        lastDestination = destination;
        result = blender(source, destination);
      }
      pixels[start + at] = cover ? fade(destination, result, cover[at] >>> 24) : result;
    }
  };
}

import type { Image } from "@paleopix/scene";
import { transformPoint, translation } from "@paleopix/scene/geometry";
import { type IndexedImage, packColor } from "@paleopix/scene/image";
import { cached } from "@paleopix/scene/target";
import { SOLID_PATTERN, TILE_SIZE } from "../constants.js";
import type { Bitmaps } from "./bitmaps.js";
import { MetafileContext } from "./context.js";
import { backgroundInk, type BitLayer, bitLayers, foregroundInk, type Ink, mixingOf } from "./inks.js";

const BUILT_IN_SETS = [0x00, 0xff];
const BLANK_PATTERNS = [15, 64];

/** How many of 64 pixels patterns 1 to 8 set. */
const DOT_COUNTS = [60, 52, 44, 32, 20, 12, 4, 2];

type Bits = (x: number, y: number) => boolean;

/** With y pointing up. The real bits depended on the display driver. */
const HATCHES: Readonly<Record<number, Bits | undefined>> = {
  9: (x) => x === 0,
  10: (_, y) => y === 0,
  11: (x, y) => x === y,
  12: (x, y) => x >> 1 === y % 4,
  13: (x, y) => 7 - x === y,
  14: (x, y) => (7 - x) >> 1 === y % 4,
  17: (x, y) => (x + y) % 2 === 0,
  18: (x, y) => x === 0 || y === 0,
  19: (x, y) => x === y || 7 - x === y,
};

/** A pixel's place, from 0 to 63, in an ordered dither. */
function ditherRank(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return rank;
}

/** The bits of a pattern of the built-in set, unless it is solid, blank or unknown. */
export function builtInTile(symbol: number): IndexedImage | undefined {
  const dots = DOT_COUNTS[symbol - 1];
  const isSet: Bits | undefined = dots ? (x, y) => ditherRank(x, y) < dots : HATCHES[symbol];
  if (!isSet) return undefined;
  const data = new Uint8Array(TILE_SIZE);
  for (let y = 0; y < TILE_SIZE; y++) {
    for (let x = 0; x < TILE_SIZE; x++) if (isSet(x, y)) data[TILE_SIZE - 1 - y] |= 0x80 >> x;
  }
  return { format: "indexed", depth: 1, width: TILE_SIZE, height: TILE_SIZE, stride: 1, data, palette: [] };
}

/** Turns the pattern attributes into the inks that fill an area. */
export class Patterns {
  /** Fills of one pattern in one colour share an image, which renderers then prepare once. */
  readonly #tiles = new Map<string, Image>();

  constructor(
    private readonly context: MetafileContext,
    private readonly bitmaps: Bitmaps,
  ) {}

  inks(): Ink[] {
    const { context } = this;
    const { patternSet, patternSymbol } = context.attributes;
    if (!BUILT_IN_SETS.includes(patternSet))
      return this.#bitmapInks(patternSet) ?? this.#solidInstead("set", patternSet);
    if (patternSymbol === SOLID_PATTERN) return listOf(foregroundInk(context, "pattern"));
    if (BLANK_PATTERNS.includes(patternSymbol)) return listOf(backgroundInk(context, "pattern"));
    const tile = builtInTile(patternSymbol);
    return tile ? this.#twoColorInks(`symbol ${patternSymbol}`, tile) : this.#solidInstead("symbol", patternSymbol);
  }

  #solidInstead(what: string, value: number): Ink[] {
    this.context.loss("unsupported", `pattern ${what} ${value} is not available, so its areas are filled solid`);
    return listOf(foregroundInk(this.context, "pattern"));
  }

  #bitmapInks(id: number): Ink[] | undefined {
    const { context } = this;
    const handle = context.resources.patternHandles.get(id);
    const image = handle === undefined ? undefined : this.bitmaps.get(handle)?.image;
    if (!image) return undefined;
    if (image.format === "indexed" && image.depth === 1) return this.#twoColorInks(`set ${id}`, image);
    const mixing = mixingOf(context, context.attributes.patternMix);
    return mixing ? [this.#tiled(this.bitmaps.recolored(image, mixing), mixing)] : [];
  }

  #twoColorInks(name: string, bits: IndexedImage): Ink[] {
    return bitLayers(this.context, "pattern").map((layer) => {
      const key = `${name} ${layer.palette.map(packColor).join()}`;
      const tile = cached(this.#tiles, key, () => ({ ...bits, palette: layer.palette }));
      return this.#tiled(tile, layer);
    });
  }

  /** Tiles are in device pixels; only their origin is transformed. */
  #tiled(image: Image, { blend }: Pick<BitLayer, "blend">): Ink {
    const { x, y } = transformPoint(this.context.transform, this.context.attributes.patternOrigin);
    const transform = translation(Math.round(x) % image.width, Math.round(y) % image.height);
    return { paint: { kind: "tile", image, transform }, blend };
  }
}

function listOf(ink: Ink | undefined): Ink[] {
  return ink ? [ink] : [];
}

import type { BitwiseOperation, Blend, PorterDuffOperator } from "@paleopix/scene";
import { packColor } from "@paleopix/scene/image";
import { channelBlender } from "./channel-blend.js";
import { WHITE } from "./surface.js";

/** The pixel that results when a source pixel is drawn on a destination pixel. All are `packColor` words. */
export type Blender = (source: number, destination: number) => number;

const OPAQUE = 0xff << 24;
const RGB = 0xffffff;
/** Two channels with room between them, which can be multiplied at once. */
const RED_BLUE = 0xff00ff;

export function sourceOver(source: number, destination: number): number {
  const alpha = source >>> 24;
  if (alpha === 255) return source;
  if (alpha === 0) return destination;
  const rest = 255 - alpha;
  if (destination >>> 24 < 255) return weightedMix(source, alpha, destination, ((destination >>> 24) * rest) / 255);
  // The same on opaque paper, in whole numbers. Adding a 256th and dropping 8 bits divides by 255.
  const sides = (Math.imul(source & RED_BLUE, alpha) + Math.imul(destination & RED_BLUE, rest) + 0x800080) | 0;
  const green = ((source >> 8) & 0xff) * alpha + ((destination >> 8) & 0xff) * rest + 0x80;
  return OPAQUE | (((sides + ((sides >> 8) & RED_BLUE)) >> 8) & RED_BLUE) | ((green + (green >> 8)) & 0xff00);
}

/** Goes from one pixel towards another by a coverage from 0 to 255. */
export function fade(from: number, to: number, coverage: number): number {
  if (coverage === 0 || coverage === 255) return coverage === 0 ? from : to;
  return weightedMix(to, ((to >>> 24) * coverage) / 255, from, ((from >>> 24) * (255 - coverage)) / 255);
}

/** Mixes two colours in proportion to their weights, whose sum is the alpha of the result. */
function weightedMix(one: number, weight: number, other: number, otherWeight: number): number {
  const alpha = weight + otherWeight;
  if (alpha === 0) return 0;
  const share = weight / alpha;
  let result = (alpha + 0.5) << 24;
  for (let shift = 0; shift < 24; shift += 8) {
    const base = (other >> shift) & 0xff;
    result |= (base + (((one >> shift) & 0xff) - base) * share + 0.5) << shift;
  }
  return result;
}

export const onPaper = (pixel: number): number => sourceOver(pixel, WHITE);

/** Whether the blend takes alpha as a value to compute with, so that it may leave pixels less opaque. */
export function computesAlpha(blend: Blend | undefined): boolean {
  return blend?.kind === "porter-duff" || blend?.kind === "channels";
}

export function blenderFor(blend: Blend): Blender {
  if (blend.kind === "porter-duff") return porterDuff(blend.operator);
  if (blend.kind === "channels") return channelBlender(blend, sourceOver);
  const mix = colorMixer(blend);
  return (source, destination) => {
    const paper = onPaper(destination) & RGB;
    const color = mix(source & RGB, paper) & RGB;
    // Ink that changes nothing does not make see-through paper opaque.
    return color === paper ? destination : sourceOver(color | (source & OPAQUE), destination);
  };
}

const BITWISE: Record<BitwiseOperation, Blender> = {
  and: (s, d) => s & d,
  or: (s, d) => s | d,
  xor: (s, d) => s ^ d,
  nand: (s, d) => ~(s & d),
  nor: (s, d) => ~(s | d),
  xnor: (s, d) => ~(s ^ d),
  invert: (_, d) => ~d,
  "source-and-not": (s, d) => s & ~d,
  "source-or-not": (s, d) => s | ~d,
  "not-source-and": (s, d) => ~s & d,
  "not-source-or": (s, d) => ~s | d,
};

const SEPARABLE = {
  darken: (s, d) => Math.min(s, d),
  lighten: (s, d) => Math.max(s, d),
  multiply: (s, d) => (s * d) / 255 + 0.5,
  screen: (s, d) => s + d - (s * d) / 255 + 0.5,
  difference: (s, d) => Math.abs(s - d),
  exclusion: (s, d) => s + d - (2 * s * d) / 255 + 0.5,
} satisfies Record<string, Blender>;

// Keeps a sum that should be whole from falling just short of it.
const ROUNDING_SLACK = 1e-9;

function colorMixer(blend: Exclude<Blend, { kind: "porter-duff" | "channels" }>): Blender {
  switch (blend.kind) {
    case "bitwise":
      return BITWISE[blend.operation];
    case "add":
    case "subtract": {
      const { limit } = blend;
      const limits = limit && [limit.r, limit.g, limit.b];
      if (blend.kind === "add") return eachChannel((s, d, channel) => Math.min(d + s, limits?.[channel] ?? Infinity));
      return eachChannel((s, d, channel) => Math.max(d - s, limits?.[channel] ?? -Infinity));
    }
    case "mix":
      return eachChannel((s, d, channel) => d + (s - d) * blend.weights[channel] + ROUNDING_SLACK);
    case "darker-color":
      return (s, d) => (brightness(s) < brightness(d) ? s : d);
    case "lighter-color":
      return (s, d) => (brightness(s) > brightness(d) ? s : d);
    case "swap": {
      const [one, other] = blend.colors.map((color) => packColor(color) & RGB);
      return (_, d) => (d === one ? other : d === other ? one : d);
    }
    default:
      return eachChannel(SEPARABLE[blend.kind]);
  }
}

/** Results are rounded down, and wrap round. */
function eachChannel(mix: (source: number, destination: number, channel: number) => number): Blender {
  return (s, d) =>
    (mix(s & 0xff, d & 0xff, 0) & 0xff) |
    ((mix((s >> 8) & 0xff, (d >> 8) & 0xff, 1) & 0xff) << 8) |
    (mix(s >> 16, d >> 16, 2) << 16);
}

const brightness = (color: number): number => 30 * (color & 0xff) + 59 * ((color >> 8) & 0xff) + 11 * (color >> 16);

// What is kept of the source, then of the destination, as a constant and a multiple of the other's alpha.
const PORTER_DUFF: Record<PorterDuffOperator, readonly [number, number, number, number]> = {
  "source-in": [0, 1, 0, 0],
  "source-out": [1, -1, 0, 0],
  "source-atop": [0, 1, 1, -1],
  "destination-over": [1, -1, 1, 0],
  "destination-in": [0, 0, 0, 1],
  "destination-out": [0, 0, 1, -1],
  "destination-atop": [1, -1, 0, 1],
  xor: [1, -1, 1, -1],
  clear: [0, 0, 0, 0],
};

function porterDuff(operator: PorterDuffOperator): Blender {
  const [sourceBase, sourceSlope, destinationBase, destinationSlope] = PORTER_DUFF[operator];
  return (source, destination) => {
    const sourceShare = sourceBase + (sourceSlope * (destination >>> 24)) / 255;
    const destinationShare = destinationBase + (destinationSlope * (source >>> 24)) / 255;
    return weightedMix(source, (source >>> 24) * sourceShare, destination, (destination >>> 24) * destinationShare);
  };
}

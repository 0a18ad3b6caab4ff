import type { ChannelBlend, ChannelRange, ChannelRule, ColorMatrix } from "@paleopix/scene";
import { colorSpaceToRgb, componentCount, rgbToColorSpace } from "@paleopix/scene/image";
import type { Blender } from "./blend.js";
import { WHITE } from "./surface.js";

/** Components were 16 bits wide, which shows in bitwise operations, in wrapping and in what counts as equal. */
const ONE = 0xffff;
/** Pixels have only 8 bits, so values within half a step of theirs are the same. */
const SLACK = 0.5 / 255;

type Operation = (s: number, d: number, operand: number, sourceAlpha: number, destinationAlpha: number) => number;

const bits = (value: number): number => Math.round(value * ONE);
const mean = (s: number, sWeight: number, d: number, dWeight: number): number =>
  (s * sWeight + d * dWeight) / (sWeight + dWeight) || 0;

const OPERATIONS: Record<ChannelRule["operation"], Operation> = {
  keep: (_, d) => d,
  copy: (s) => s,
  add: (s, d) => s + d,
  mix: (s, d, p) => d + (s - d) * p,
  migrate: (s, d, p) => d + Math.max(-p, Math.min(p, s - d)),
  minimum: (s, d) => Math.min(s, d),
  maximum: (s, d) => Math.max(s, d),
  // Highlighting compares whole colours, so `highlight` below has already done it.
  highlight: (_, d) => d,
  and: (s, d) => (bits(s) & bits(d)) / ONE,
  or: (s, d) => (bits(s) | bits(d)) / ONE,
  xor: (s, d) => (bits(s) ^ bits(d)) / ONE,
  multiply: (s, d) => s * d,
  screen: (s, d) => s + d - s * d,
  exclusion: (s, d) => s + d - 2 * s * d,
  over: (s, d, _, sa, da) => mean(s, sa, d, (1 - sa) * da),
  atop: (s, d, _, sa) => mean(s, sa, d, 1 - sa),
  exclude: (s, d, _, sa, da) => (s * sa * (1 - da) + d * da * (1 - sa)) / (sa + da - sa * da) || 0,
  fade: (s, d, _, sa, da) => mean(s, sa, d, da),
};

export function channelBlender(blend: ChannelBlend, sourceOver: Blender): Blender {
  const { space, channels } = blend;
  const alphaAt = componentCount(space);
  const hasAlpha = channels.length > alphaAt;
  const s = new Float64Array(5);
  const d = new Float64Array(5);
  const scratch = new Float64Array(5);

  function unpack(pixel: number, color: Float64Array): void {
    for (let at = 0; at < 3; at++) color[at] = ((pixel >> (8 * at)) & 0xff) / 255;
    rgbToColorSpace(space, color);
    color.fill(0, alphaAt);
    if (hasAlpha) color[alphaAt] = (pixel >>> 24) / 255;
  }

  function passes(color: Float64Array, range: "sourceRange" | "destinationRange", reject = false): boolean {
    for (let at = 0; at < channels.length; at++) if (!isWithin(color[at], channels[at][range])) return reject;
    return !reject;
  }

  function multiply(color: Float64Array, matrix: ColorMatrix | undefined): void {
    if (!matrix) return;
    scratch.set(color);
    for (let column = 0; column < 4; column++) {
      color[column] = matrix[16 + column];
      for (let row = 0; row < 4; row++) color[column] += scratch[row] * matrix[4 * row + column];
    }
  }

  const highlighted = channels.flatMap(({ operation }, at) => (operation === "highlight" ? [at] : []));

  /** A destination that equals the source becomes the operands' colour, and the other way round. */
  function highlight(): void {
    let isSource = true;
    let isOperand = true;
    for (const at of highlighted) {
      const { operand = 0, reverse } = channels[at];
      isSource &&= Math.abs(d[at] - s[at]) < SLACK;
      isOperand &&= Math.abs((reverse ? s[at] : d[at]) - operand) < SLACK;
    }
    for (const at of highlighted) {
      const { operand = 0, reverse } = channels[at];
      // A reversed channel takes its result from `s`.
      const target = reverse ? s : d;
      if (isSource) target[at] = operand;
      else if (isOperand) target[at] = reverse ? d[at] : s[at];
    }
  }

  return (source, destination) => {
    if (source >>> 24 === 0) return destination;
    unpack(source, s);
    unpack(hasAlpha ? destination : sourceOver(destination, WHITE), d);
    if (!passes(s, "sourceRange", blend.rejectSource)) return destination;
    if (!passes(d, "destinationRange", blend.rejectDestination)) return destination;
    multiply(s, blend.sourceMatrix);
    multiply(d, blend.destinationMatrix);
    const sa = hasAlpha ? s[alphaAt] : 1;
    const da = hasAlpha ? d[alphaAt] : 1;
    if (highlighted.length > 0) highlight();
    for (let at = 0; at < channels.length; at++) {
      const { operation, operand = 0, reverse } = channels[at];
      const operate = OPERATIONS[operation];
      d[at] = reverse ? operate(d[at], s[at], operand, da, sa) : operate(s[at], d[at], operand, sa, da);
    }
    multiply(d, blend.resultMatrix);
    for (let at = 0; at < channels.length; at++) d[at] = limit(d[at], channels[at]);
    const alpha = hasAlpha ? Math.round(d[alphaAt] * 255) : source >>> 24;
    colorSpaceToRgb(space, d);
    const result = (d[0] * 255 + 0.5) | ((d[1] * 255 + 0.5) << 8) | ((d[2] * 255 + 0.5) << 16) | (alpha << 24);
    return hasAlpha ? result : sourceOver(result, destination);
  };
}

function isWithin(value: number, range: ChannelRange | undefined): boolean {
  if (!range) return true;
  const aboveMinimum = value > range[0] - SLACK;
  const belowMaximum = value < range[1] + SLACK;
  return range[0] > range[1] ? aboveMinimum || belowMaximum : aboveMinimum && belowMaximum;
}

function limit(value: number, { wrap, clamp }: ChannelRule): number {
  const result = Math.max(0, Math.min(1, wrap ? (bits(value) & ONE) / ONE : value));
  if (!clamp || isWithin(result, clamp)) return result;
  return Math.abs(result - clamp[0]) < Math.abs(result - clamp[1]) ? clamp[0] : clamp[1];
}

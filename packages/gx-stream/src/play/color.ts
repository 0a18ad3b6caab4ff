import { hasSignature } from "@paleopix/bytes";
import { BLACK, type Color, rgb } from "@paleopix/scene";
import { colorSpaceToRgb } from "@paleopix/scene/image";
import { SPACE } from "../constants.js";
import type { GxColorSet, GxInk } from "../graph/objects.js";
import { spaceLayout, type SpaceLayout } from "../spaces.js";
import type { GxContext } from "./context.js";

/** Converts the colour at a place in some bytes to a `packColor` word. */
export type ColorDecoder = (bytes: Uint8Array, at: number) => number;

/** A decoder that allocates nothing, so that it can serve for every pixel of a bitmap. */
export function colorDecoder({ model, channels, alpha, bits, words }: SpaceLayout, leastAlpha: number): ColorDecoder {
  const count = channels + Number(alpha !== "none");
  const [alphaAt, colorAt] = alpha === "first" ? [0, 1] : [channels, 0];
  const largest = 2 ** bits - 1;
  const fields = new Float64Array(count);
  const color = new Float64Array(4);
  const hasAlpha = alpha !== "none";
  const toByte = model === "rgb" || model === "gray" ? highByte : nearestByte;
  return (bytes, at) => {
    // Packed components sit at the low end, so they are taken from the last byte backwards.
    let from = at + 2 * words;
    let held = 0;
    let heldBits = 0;
    for (let index = count - 1; index >= 0; index--) {
      for (; heldBits < bits; heldBits += 8) held |= bytes[--from] << heldBits;
      fields[index] = (held & largest) / largest;
      held >>= bits;
      heldBits -= bits;
    }
    for (let index = 0; index < channels; index++) color[index] = fields[colorAt + index];
    // The two chroma components of YIQ are signed.
    if (model === "yiq") for (let index = 1; index < 3; index++) color[index] += color[index] < 0.5 ? 0.5 : -0.5;
    colorSpaceToRgb(model, color);
    const opacity = hasAlpha ? Math.max(leastAlpha, toByte(fields[alphaAt])) : 0xff;
    return (toByte(color[0]) | (toByte(color[1]) << 8) | (toByte(color[2]) << 16) | (opacity << 24)) >>> 0;
  };
}

/** For a colour that had to be converted. */
function nearestByte(fraction: number): number {
  return Math.round(fraction * 0xff);
}

/** The high byte of a stored component, as QuickDraw and GX showed it on an 8-bit screen. */
function highByte(fraction: number): number {
  return Math.round(fraction * 0xffff) >> 8;
}

/** Converts colours given as 16-bit words; `undefined` if the space is not one of colours. */
function converterFor(space: number, leastAlpha: number): ((components: readonly number[]) => Color) | undefined {
  const layout = spaceLayout(space);
  if (!layout) return undefined;
  const decode = colorDecoder(layout, leastAlpha);
  return (components) => {
    const word = decode(Uint8Array.from(components.flatMap((value) => [value >> 8, value])), 0);
    return rgb(word & 0xff, (word >> 8) & 0xff, (word >> 16) & 0xff, word >>> 24);
  };
}

/** The first `count` colours of a set. */
export function paletteOf(set: GxColorSet, count: number, leastAlpha: number, context: GxContext): Color[] {
  const convert = converterFor(set.space, leastAlpha);
  if (!convert)
    context.loss("malformed", `a colour set is in space ${set.space}, which has no colours, so black is used`);
  return convert ? set.colors.slice(0, count).map(convert) : [];
}

/** An ink's colour. Its alpha is raised to `leastAlpha`. */
export function colorOf({ color }: GxInk, leastAlpha: number, context: GxContext): Color {
  context.profiles.add(color.profile);
  const isIndexed = color.space === SPACE.indexed;
  const space = isIndexed ? color.colorSet?.space : color.space;
  const components = isIndexed ? color.colorSet?.colors[color.components[0] - 1] : color.components;
  const result = components && converterFor(space ?? SPACE.none, leastAlpha)?.(components);
  if (result) return result;
  const problem = isIndexed ? "an ink's index is not in its colour set" : "an ink has no colour space";
  context.loss("malformed", `${problem}, so black is used`);
  return BLACK;
}

const ICC_SPACE_AT = 16;
const ICC_SIGNATURE_AT = 36;

/** A Scene has one profile, so it is kept only if it is ICC, for RGB, and that of every colour drawn. */
export function soleProfile({ profiles, log }: GxContext): Uint8Array | undefined {
  const data = [...profiles].find((profile) => profile !== undefined)?.data;
  if (!data) return undefined;
  const isRgb = hasSignature(data, "acsp", ICC_SIGNATURE_AT) && hasSignature(data, "RGB ", ICC_SPACE_AT);
  if (isRgb && profiles.size === 1) return data;
  log.remark("approximated", 0, "ColorSync profiles are not applied, so colours are taken as sRGB");
  return undefined;
}

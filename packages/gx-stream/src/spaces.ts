import type { ColorSpace } from "@paleopix/scene";
import { SPACE } from "./constants.js";

/** What the parts of a colour space's number mean. */
export interface SpaceLayout {
  readonly model: ColorSpace;
  /** Components, without alpha. */
  readonly channels: number;
  readonly alpha: "none" | "first" | "last";
  /** Bits in each component. */
  readonly bits: number;
  /** 16-bit words in one colour. */
  readonly words: number;
}

/** The models in the order of their numbers, which start at 1. */
export const MODELS: readonly ColorSpace[] = ["rgb", "cmyk", "hsv", "hls", "yxy", "xyz", "luv", "lab", "yiq", "gray"];

export const ALPHA_SPACE = 0x80;
const ALPHA_FIRST = 0x1000;
const MODEL_MASK = 0x7f;
const PACKING_MASK = 0xf00;
const PACKED_BITS = [5, 8, 10];
const MAX_WORDS = 4;

/** `undefined` for no space, the indexed space and numbers that GX does not define. */
export function spaceLayout(space: number): SpaceLayout | undefined {
  const model = MODELS[(space & MODEL_MASK) - 1] as ColorSpace | undefined;
  const packing = (space & PACKING_MASK) >> 8;
  if (!model || space >= 2 * ALPHA_FIRST || (packing !== 0 && !PACKED_BITS.includes(packing))) return undefined;
  const channels = model === "gray" ? 1 : model === "cmyk" ? 4 : 3;
  const alpha = space & ALPHA_SPACE ? (space & ALPHA_FIRST ? "first" : "last") : "none";
  const bits = packing || 16;
  const words = Math.ceil(((channels + Number(alpha !== "none")) * bits) / 16);
  return words > MAX_WORDS ? undefined : { model, channels, alpha, bits, words };
}

/** How many words a stream stores for one colour; `undefined` in an unknown space. */
export function wordsPerColor(space: number): number | undefined {
  if (space === SPACE.none) return 0;
  return space === SPACE.indexed ? 1 : spaceLayout(space)?.words;
}

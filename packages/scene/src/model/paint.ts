import type { Matrix } from "../geometry/matrix.js";
import type { Point } from "../geometry/rect.js";
import type { Image } from "../image/image.js";

/** sRGB with straight (not premultiplied) alpha. Each channel is a whole number from 0 to 255. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly a: number;
}

/** What a shape or text is filled or stroked with. */
export type Paint = SolidPaint | TilePaint | GradientPaint;

/** One colour everywhere. */
export interface SolidPaint {
  readonly kind: "solid";
  readonly color: Color;
}

/** An image repeated in both directions. Its transparent pixels leave the destination alone. */
export interface TilePaint {
  readonly kind: "tile";
  readonly image: Image;
  /** From the image's pixels to the node's space. */
  readonly transform: Matrix;
  /** Interpolate when enlarging, as for a sampled gradient. */
  readonly smooth?: boolean;
}

/** The end colours continue beyond the first and last stop. */
export interface GradientPaint {
  readonly kind: "gradient";
  readonly shape:
    | { readonly kind: "linear"; readonly from: Point; readonly to: Point }
    | { readonly kind: "radial"; readonly center: Point; readonly radius: number };
  /** At least one, in order of `position`, which runs from 0 to 1. */
  readonly stops: readonly { readonly position: number; readonly color: Color }[];
}

/** Opaque black. */
export const BLACK: Color = { r: 0, g: 0, b: 0, a: 255 };
/** Opaque white. */
export const WHITE: Color = { r: 255, g: 255, b: 255, a: 255 };
/** Black with no opacity. */
export const TRANSPARENT: Color = { r: 0, g: 0, b: 0, a: 0 };

/** A colour from channels of 0 to 255, opaque by default. */
export function rgb(r: number, g: number, b: number, a = 255): Color {
  return { r, g, b, a };
}

/** An opaque colour from 0xRRGGBB. */
export function hexColor(value: number): Color {
  return rgb((value >> 16) & 0xff, (value >> 8) & 0xff, value & 0xff);
}

/** Reads `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`; the `#` is optional. */
export function parseColor(text: string): Color | undefined {
  const digits = /^#?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const full = digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits;
  return { ...hexColor(parseInt(full.slice(0, 6), 16)), a: parseInt(full.slice(6) || "ff", 16) };
}

/** Whether all four channels are equal. */
export function sameColor(one: Color, other: Color): boolean {
  return one.r === other.r && one.g === other.g && one.b === other.b && one.a === other.a;
}

/** The paint of one colour. */
export function solid(color: Color): SolidPaint {
  return { kind: "solid", color };
}

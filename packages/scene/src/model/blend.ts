import type { Color } from "./paint.js";

/**
 * How a source colour S meets the destination D. Except in `porter-duff`, the source's alpha is coverage: the result
 * is faded towards D by it, so transparent source pixels change nothing. Undrawn destination counts as white paper.
 */
export type Blend =
  | { readonly kind: "bitwise"; readonly operation: BitwiseOperation }
  /** min(D + S, limit) or max(D − S, limit) for each channel; with no `limit`, the sum wraps round. */
  | { readonly kind: "add" | "subtract"; readonly limit?: Color }
  /** floor(S·w + D·(1 − w)), with a weight from 0 to 1 for each of red, green and blue. */
  | { readonly kind: "mix"; readonly weights: readonly [number, number, number] }
  /** The separable blend modes of CSS and PDF that bear these names. */
  | { readonly kind: "darken" | "lighten" | "multiply" | "screen" | "difference" | "exclusion" }
  /** The whole of S or of D, whichever is darker or lighter. */
  | { readonly kind: "darker-color" | "lighter-color" }
  /** Highlighting: a D that equals one of the two colours becomes the other. */
  | { readonly kind: "swap"; readonly colors: readonly [Color, Color] }
  /** Acts only where the node's geometry covers, unlike the Canvas operations of these names. */
  | { readonly kind: "porter-duff"; readonly operator: PorterDuffOperator }
  | ChannelBlend;

/** Functions of the bits of S and D. Those that ignore D need no blend. */
export type BitwiseOperation =
  | "and"
  | "or"
  | "xor"
  | "nand"
  | "nor"
  | "xnor"
  | "invert" // NOT D
  | "source-and-not" // S AND NOT D
  | "source-or-not" // S OR NOT D
  | "not-source-and" // NOT S AND D
  | "not-source-or"; // NOT S OR D

/** The compositing operators other than source-over, named as in Canvas. */
export type PorterDuffOperator =
  | "source-in"
  | "source-out"
  | "source-atop"
  | "destination-over"
  | "destination-in"
  | "destination-out"
  | "destination-atop"
  | "xor"
  | "clear";

/** Colour spaces whose components all run from 0 to 1. */
export type ColorSpace = "rgb" | "cmyk" | "hsv" | "hls" | "yxy" | "xyz" | "luv" | "lab" | "yiq" | "gray";

/** Five rows of four: a row for each input component, then one of offsets. */
export type ColorMatrix = readonly number[];

/** A range within 0 to 1. A minimum above its maximum selects the values outside. */
export type ChannelRange = readonly [minimum: number, maximum: number];

/**
 * The general blend: a rule for each component of any colour space. It is far slower than the others, so players use
 * it only when none of those will do. Pixels whose source alpha is 0 are left alone.
 */
export interface ChannelBlend {
  readonly kind: "channels";
  readonly space: ColorSpace;
  /** One for each component of `space`. One more makes alpha a component, instead of coverage. */
  readonly channels: readonly ChannelRule[];
  readonly sourceMatrix?: ColorMatrix;
  readonly destinationMatrix?: ColorMatrix;
  readonly resultMatrix?: ColorMatrix;
  /** Draw where the source, or the destination, is *not* within every channel's range. */
  readonly rejectSource?: boolean;
  readonly rejectDestination?: boolean;
}

/** How a blend combines one channel of the source with the destination. */
export interface ChannelRule {
  readonly operation:
    | "keep"
    | "copy"
    | "add"
    | "mix"
    | "migrate"
    | "minimum"
    | "maximum"
    | "highlight"
    | "and"
    | "or"
    | "xor"
    | "multiply"
    | "screen"
    | "exclusion"
    | "over"
    | "atop"
    | "exclude"
    | "fade";
  /** The weight of `mix`, the step of `migrate` or the value of `highlight`, whose channels are compared together. */
  readonly operand?: number;
  /** Exchange source and destination. */
  readonly reverse?: boolean;
  /** Let the result wrap round before it is clamped. */
  readonly wrap?: boolean;
  readonly sourceRange?: ChannelRange;
  readonly destinationRange?: ChannelRange;
  readonly clamp?: ChannelRange;
}
